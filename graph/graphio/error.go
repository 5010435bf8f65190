package graphio

import (
	"errors"
	"fmt"

	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/internal/table"
)

// Error is a fault in the input, or a misfit between the input and the options.
type Error struct {
	// Line is where the fault is, counted from 1, or 0 if it has no one place.
	Line int
	// Cause says what is wrong.
	Cause string
	// Option names what may get the input read, so that a program can point to
	// its own setting for it: "WithFormat", "Unweighted", "WeightColumn",
	// "EndColumns", "DirectionColumn", "ReverseWeightColumn", "WithDirection",
	// "WithEncoding", "ThroughZones", "Limits.Vertices", "Limits.Edges",
	// "Limits.LineBytes" or "Limits.Nesting". It is empty if none of these helps.
	Option string
	// Otherwise, unless it is empty, names the option for the other reading.
	Otherwise string
	// Mark, unless it is nil, is the text that was refused as a weight and may
	// stand for a missing edge. If it does, [NoEdge] gets the input read.
	Mark *string

	err error
}

// Error returns the line, the cause and the option in one sentence.
func (e *Error) Error() string {
	text := e.Cause
	if e.Line > 0 {
		text = fmt.Sprintf("line %d: %s", e.Line, text)
	}
	if e.Otherwise != "" {
		text += " (see graphio." + e.Option + " or graphio." + e.Otherwise + ")"
	} else if e.Option != "" {
		text += " (see graphio." + e.Option + ")"
	}
	isNegative := errors.Is(e.err, graph.ErrNegativeWeight)
	if isNegative {
		text += "; graphio.AllowNegative accepts it"
	}
	if e.Mark != nil && !(isNegative && e.Option != "") { // two remedies are enough
		text += fmt.Sprintf("; if it means no edge, give graphio.NoEdge(%q)", *e.Mark)
	}
	return text
}

// Unwrap returns the cause, if that is [graph.ErrNegativeWeight], a
// [*graph.NegativeCycleError] or the error of the underlying reader.
func (e *Error) Unwrap() error { return e.err }

// public turns a fault of the internal packages into an Error.
func public(err error) error {
	if f := new(table.Error); errors.As(err, &f) {
		return &Error{Line: f.Line, Cause: f.Cause, Option: f.Option, Otherwise: f.Otherwise, Mark: f.Mark, err: f.Err}
	}
	return err
}
