package table

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"strconv"
)

// Error says what is wrong with an input, and which option of package graphio may get it read.
type Error struct {
	Line      int // from 1; 0 if the fault has no one place
	Cause     string
	Option    string  // one of the Opt constants, or empty
	Otherwise string  // a second one, for the other reading
	Mark      *string // the text in place of a weight, if it may mean no edge
	Err       error   // the underlying error, if any
}

// The values of Error.Option.
const (
	OptFormat          = "WithFormat"
	OptUnweighted      = "Unweighted"
	OptWeightColumn    = "WeightColumn"
	OptEndColumns      = "EndColumns"
	OptDirectionColumn = "DirectionColumn"
	OptReverseColumn   = "ReverseWeightColumn"
	OptDirection       = "WithDirection"
	OptEncoding        = "WithEncoding"
	OptThroughZones    = "ThroughZones"
	OptVertices        = "Limits.Vertices"
	OptEdges           = "Limits.Edges"
	OptLineBytes       = "Limits.LineBytes"
	OptNesting         = "Limits.Nesting"
)

func (e *Error) Error() string { return e.Cause }

// ErrorAt returns a fault in the given line.
func ErrorAt(line int, format string, args ...any) *Error {
	return &Error{Line: line, Cause: fmt.Sprintf(format, args...)}
}

// ReadError returns the fault of a read that failed in the given line.
func ReadError(line int, err error) *Error {
	if own := new(Error); errors.As(err, &own) {
		own.Line = cmp.Or(own.Line, line)
		return own
	}
	if errors.Is(err, io.ErrUnexpectedEOF) {
		return ErrorAt(line, "the file is cut short").Wrap(err)
	}
	return ErrorAt(line, "%v", err).Wrap(err)
}

// See sets the option that may help.
func (e *Error) See(option string) *Error {
	e.Option = option
	return e
}

// Or sets a second option.
func (e *Error) Or(option string) *Error {
	e.Otherwise = option
	return e
}

// MayMeanNoEdge sets the mark, unless the text is too long to be one.
func (e *Error) MayMeanNoEdge(text []byte) *Error {
	if mark := string(text); len(mark) <= longestQuote {
		e.Mark = &mark
	}
	return e
}

// Wrap sets the underlying error.
func (e *Error) Wrap(err error) *Error {
	e.Err = err
	return e
}

// longestQuote is the most bytes of input that a message repeats.
const longestQuote = 40

// Quote makes a piece of input short and safe enough for a message.
func Quote[S string | []byte](text S) string {
	if len(text) > longestQuote {
		return fmt.Sprintf("%.*q…", longestQuote*3/4, text[:longestQuote])
	}
	return strconv.Quote(string(text))
}
