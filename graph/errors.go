package graph

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/distenum/distenum/internal/csr"
)

// ErrOverflow is the error of a graph whose weights are so large that the
// length of a path might reach [Inf] or its negative.
var ErrOverflow = errors.New("graph: weights are so large that distances could overflow")

// ErrNegativeWeight is wrapped by the error of a graph that has a negative
// weight, if [Builder.AllowNegative] was not called.
var ErrNegativeWeight = errors.New("negative weights need Builder.AllowNegative")

// NegativeCycleError is the error of a graph with a cycle of negative length,
// through which no path is shortest.
type NegativeCycleError struct {
	// Cycle lists the vertices once each, from the least. An edge leads from each
	// to the next, and from the last to the first. A negative loop has one
	// vertex, and a negative undirected edge has two.
	Cycle []int
}

func newNegativeCycleError(cycle ...int32) *NegativeCycleError {
	first := slices.Index(cycle, slices.Min(cycle))
	e := &NegativeCycleError{Cycle: make([]int, len(cycle))}
	for i := range cycle {
		e.Cycle[i] = int(cycle[(first+i)%len(cycle)])
	}
	return e
}

// Error names the cycle, or the start of a long one.
func (e *NegativeCycleError) Error() string {
	const shown = 20
	if len(e.Cycle) == 0 {
		return "graph: negative cycle"
	}
	var start strings.Builder
	for _, v := range e.Cycle[:min(len(e.Cycle), shown)] {
		fmt.Fprintf(&start, "%d→", v)
	}
	if len(e.Cycle) > shown {
		return fmt.Sprintf("graph: negative cycle %s…→%d of %d edges", &start, e.Cycle[0], len(e.Cycle))
	}
	return fmt.Sprintf("graph: negative cycle %s%d", &start, e.Cycle[0])
}

// publicError returns the error that users know for one of package csr.
func publicError(err error) error {
	var cycle csr.CycleError
	switch {
	case errors.As(err, &cycle):
		return newNegativeCycleError(cycle...)
	case errors.Is(err, csr.ErrOverflow):
		return ErrOverflow
	}
	return fmt.Errorf("graph: %w", err)
}

// rangeError puts off the formatting, so that the function that panics can be inlined.
type rangeError struct{ vertex, n int }

func (e rangeError) Error() string {
	return fmt.Sprintf("graph: vertex %d is out of range for %d vertices", e.vertex, e.n)
}
