// Package search says what the shortest-path searches in its subpackages have in
// common.
//
// A search knows no option of package enum. It gets a graph, sources, a limit and
// a meter. It charges the meter for all that it does, stops when the meter is
// spent, and goes on from there when called again. Work that cannot stop halfway
// is a constant, which fits in [Cost.Slack].
//
// A [Single] has a proven cost, and so keeps the bound on the delay. The searches
// that fill a tile.Tile are faster, and need no proof: a stream runs them only on
// credit that it has saved.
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
	// Start forgets the last search. The next one goes no farther than limit.
	Start(limit csr.Dist)

	// Seed adds a source that is not one yet. All come before the first Advance.
	// A source is at 0 from itself, so Advance does not report it.
	Seed(source int32)

	// Advance puts the next pairs in found, which is not empty. It stops when
	// found is full, when the meter is spent, or when no vertex is left.
	Advance(found []csr.Pair) (count int, exhausted bool)

	// Debt bounds the work that the vertices reported so far have yet to cause.
	Debt() int64

	// Cost returns the bounds, which do not change.
	Cost() Cost
}

// Reach tells which vertices up to 64 exhausted searches have reached.
type Reach interface {
	// Reached sets bit i of masks[j] just if search i has reached vertices[j].
	// The caller charges a step for each vertex.
	Reached(vertices []int32, masks []uint64)
}
