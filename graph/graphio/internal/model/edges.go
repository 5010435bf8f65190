package model

import (
	"slices"

	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/graphio/internal/weight"
)

// Edges holds a file's edges until its end settles the number of vertices, the
// direction and the type of the weights.
type Edges struct {
	Ends   [][2]int32
	TwoWay []bool
	// Both are nil for as long as every weight is 1. The first fraction moves
	// the weights from wholes to reals.
	wholes []int64
	reals  []float64
}

// Len returns the number of edges, with loops and repeats.
func (e *Edges) Len() int { return len(e.Ends) }

func (e *Edges) add(from, to int32, w weight.Weight, direction graph.Direction) {
	switch {
	case e.reals != nil || w.Real != 0:
		e.makeReal()
		e.reals = Push(e.reals, w.Float())
	case e.wholes != nil:
		e.wholes = Push(e.wholes, w.Whole)
	case w != weight.One:
		e.wholes = append(slices.Repeat([]int64{1}, e.Len()), w.Whole)
	}
	e.Ends = Push(e.Ends, [2]int32{from, to})
	e.TwoWay = Push(e.TwoWay, direction == graph.Undirected)
}

// Push is append with doubling, which copies long slices far less often.
// slices.Grow would overshoot, and clear more than twice the length.
func Push[T any](s []T, item T) []T {
	if len(s) == cap(s) {
		s = append(make([]T, 0, max(2*len(s), 8)), s...)
	}
	return append(s, item)
}

// Weight returns the weight of edge i.
func (e *Edges) Weight(i int) weight.Weight {
	switch {
	case e.reals != nil:
		return weight.Weight{Real: e.reals[i]}
	case e.wholes != nil:
		return weight.Weight{Whole: e.wholes[i]}
	}
	return weight.One
}

func (e *Edges) makeReal() {
	if e.reals != nil {
		return
	}
	reals := make([]float64, e.Len())
	for i := range reals {
		reals[i] = e.Weight(i).Float()
	}
	e.wholes, e.reals = nil, reals
}

// Renumber replaces both ends of every edge.
func (e *Edges) Renumber(vertexOf func(old uint32) int32) {
	for i, ends := range e.Ends {
		e.Ends[i] = [2]int32{vertexOf(uint32(ends[0])), vertexOf(uint32(ends[1]))}
	}
}

// DropFirst removes the first edge.
func (e *Edges) DropFirst() {
	e.Ends, e.TwoWay = e.Ends[1:], e.TwoWay[1:]
	if e.wholes != nil {
		e.wholes = e.wholes[1:]
	}
	if e.reals != nil {
		e.reals = e.reals[1:]
	}
}

// Close makes edge i one that is not there.
func (e *Edges) Close(i int) {
	e.Ends[i][1] = e.Ends[i][0] // Loops are dropped, unless they are negative.
	if e.wholes != nil {
		e.wholes[i] = 0
	}
	if e.reals != nil {
		e.reals[i] = 0
	}
}

// DropWeights gives weight 1 to the edges so far.
func (e *Edges) DropWeights() { e.wholes, e.reals = nil, nil }
