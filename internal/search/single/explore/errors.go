package explore

import (
	"errors"
	"fmt"

	"github.com/distenum/distenum/graph"
)

var (
	errNilEdges    = errors.New("sssd: the function that lists the edges is nil")
	errNilEstimate = errors.New("sssd: the function that gives the estimates is nil")
	errInterrupted = errors.New("sssd: the function that lists the edges or gives the estimates has panicked, or has used its own Explorer")
	errTooMany     = fmt.Errorf("sssd: the search has found more than %d vertices", maxVertices)
)

// unequalKey says what is wrong with a key that could never be found again.
const unequalKey = "is not equal to itself, as it holds a NaN"

// An inputError names an edge or an estimate that is of no use. It matches an error of
// package graph without repeating its text, which is about the Builder.
type inputError struct {
	text string
	kind error // may be nil
}

func (e *inputError) Error() string { return e.text }
func (e *inputError) Unwrap() error { return e.kind }

func newEdgeError[K comparable, W graph.Weight](from, to K, weight W, kind error, fault string) error {
	return &inputError{fmt.Sprintf("sssd: edge %v→%v of weight %v: %s", from, to, weight, fault), kind}
}

func newEstimateError[K comparable, W graph.Weight](key K, estimate W) error {
	if estimate < 0 {
		return &inputError{fmt.Sprintf("sssd: the estimate %v of vertex %v is negative", estimate, key), graph.ErrNegativeWeight}
	}
	return fmt.Errorf("sssd: the estimate of vertex %v is not a number", key)
}
