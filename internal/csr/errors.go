package csr

import "errors"

// ErrNilGraph is wrapped by every function that is given a nil graph.
var ErrNilGraph = errors.New("the graph is nil (in a graphio.File, Int is nil when a weight has a fraction, " +
	"and Float otherwise; its Graph method is never nil)")

// ErrOverflow is the error of Build if the length of a path might reach Inf.
var ErrOverflow = errors.New("csr: distances could overflow")

// CycleError is the error of Build for a negative cycle, which it lists in the
// order of its arcs.
type CycleError []int32

func (CycleError) Error() string { return "csr: negative cycle" }
