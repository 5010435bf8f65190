// Package search says what the shortest-path searches in its subpackages have in
// common.
//
// A search knows no option of package enum. It gets a graph, its sources, a limit on
// the distance, and a meter, which counts work in steps. The caller grants the meter
// some steps. The search charges it for all that it does, returns when the grant is
// spent, and goes on from there when it is called again. Some work cannot stop halfway,
// but never more than a constant, the slack (see [Cost]).
//
// A [Single] has a proven cost, and the bound on the wait for an output rests on that.
// The searches that fill a tile.Tile from a batch of up to 64 sources are faster, and
// need no such proof: a stream runs them only on steps that it has saved up.
//
// In all these packages, an arc leads from its tail to its head, and the list of a
// vertex is the arcs that leave it, sorted by weight. A graph has n vertices and m arcs,
// and Δ is the length of its longest list.
package search

import "github.com/distenum/distenum/internal/csr"

// Single is a search from one source, or from several as if they were one. It
// finds vertices in order of distance.
type Single interface {
	Finder
	Reach
}

// Finder is a search that finds pairs in order of distance.
type Finder interface {
	// Start forgets the last search. The next one reports no distance above limit.
	Start(limit csr.Dist)

	// Seed adds a source, which must not be one already. All calls of Seed come before
	// the first Advance. A source is at 0 from itself, and Advance does not report that.
	Seed(source int32)

	// Advance puts the next pairs in found, which must not be empty, and returns their
	// number. It stops when found is full, when the meter is spent, or when no vertex is
	// left. In the last case the search is exhausted.
	Advance(found []csr.Pair) (count int, exhausted bool)

	// Debt bounds the steps that the vertices reported so far have yet to cause, such as
	// for reading their lists.
	Debt() int64

	// Cost returns the bounds on the steps, which never change.
	Cost() Cost
}

// Reach tells which vertices up to 64 exhausted searches have reached.
type Reach interface {
	// Reached sets bit i of masks[j] just if search i has reached vertices[j].
	// The caller charges a step for each vertex.
	Reached(vertices []int32, masks []uint64)
}
