package explore

import (
	"errors"
	"fmt"

	"github.com/distenum/distenum/graph"
)

var (
	errNilEdges    = errors.New("sssd: the function that lists the edges is nil")
	errInterrupted = errors.New("sssd: the function that lists the edges has panicked, or has used its own Explorer")
	errTooMany     = fmt.Errorf("sssd: the search has found more than %d vertices", maxVertices)
)

// unequalKey says what is wrong with a key that could never be found again.
const unequalKey = "is not equal to itself, as it holds a NaN"

// An edgeError names an edge that a search cannot follow. It matches an error of
// package graph without repeating its text, which is about the Builder.
type edgeError struct {
	text string
	kind error // may be nil
}

func (e *edgeError) Error() string { return e.text }
func (e *edgeError) Unwrap() error { return e.kind }

func newEdgeError[K comparable, W graph.Weight](from, to K, weight W, kind error, fault string) error {
	return &edgeError{fmt.Sprintf("sssd: edge %v→%v of weight %v: %s", from, to, weight, fault), kind}
}
