package csr

import (
	"errors"
	"fmt"
)

// ErrNilGraph is wrapped by every function that is given a nil graph.
var ErrNilGraph = errors.New("the graph is nil (in a graphio.File, Int is nil when a weight has a fraction, " +
	"and Float otherwise; its Graph method is never nil)")

// ErrOverflow is the error of Build if the length of a path might reach Inf.
var ErrOverflow = errors.New("csr: distances could overflow")

// ErrTooManyArcs is the error of With for more than MaxSize arcs.
var ErrTooManyArcs = fmt.Errorf("cannot have more than %d directed edges, or half as many undirected ones", MaxSize)

// CycleError is the error of Build for a negative cycle, which it lists in the
// order of its arcs.
type CycleError []int32

func (CycleError) Error() string { return "csr: negative cycle" }

// LostWeightError is the error of Build for a float weight that is too small to be told
// apart from others beside the most negative distance.
type LostWeightError struct {
	Tail, Head     int32
	Weight, Beside float64
}

func (e LostWeightError) Error() string {
	return fmt.Sprintf("edge %d→%d has the weight %v, which rounding would swallow beside a path of length %v: "+
		"make the negative weights less extreme, round the small ones to zero, or use integers", e.Tail, e.Head, e.Weight, e.Beside)
}
