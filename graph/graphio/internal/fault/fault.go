// Package fault is how the readers say what is wrong with an input, and which
// option may get it read.
package fault

import (
	"errors"
	"fmt"
	"io"
	"strconv"
)

// Error is what package graphio hands out as its own Error.
type Error struct {
	Line   int // from 1; 0 if the fault has no one place
	Cause  string
	Option string // one of the Opt constants, or empty
	Err    error  // the underlying error, if any
}

// The values of Error.Option.
const (
	OptFormat       = "WithFormat"
	OptUnweighted   = "Unweighted"
	OptWeightColumn = "WeightColumn"
	OptEndColumns   = "EndColumns"
	OptVertices     = "Limits.Vertices"
	OptEdges        = "Limits.Edges"
	OptLineBytes    = "Limits.LineBytes"
	OptNesting      = "Limits.Nesting"
)

func (e *Error) Error() string { return e.Cause }

// At returns a fault in the given line.
func At(line int, format string, args ...any) *Error {
	return &Error{Line: line, Cause: fmt.Sprintf(format, args...)}
}

// OfRead returns the fault of a read that failed in the given line.
func OfRead(line int, err error) *Error {
	if errors.Is(err, io.ErrUnexpectedEOF) {
		return At(line, "the file is cut short").Wrap(err)
	}
	return At(line, "%v", err).Wrap(err)
}

// See sets the option that may help.
func (e *Error) See(option string) *Error {
	e.Option = option
	return e
}

// Wrap sets the underlying error.
func (e *Error) Wrap(err error) *Error {
	e.Err = err
	return e
}

// Quote makes a piece of input short and safe enough for a message.
func Quote[S string | []byte](text S) string {
	const most = 40
	if len(text) > most {
		return fmt.Sprintf("%.*q…", most*3/4, text[:most])
	}
	return strconv.Quote(string(text))
}
