package reduce

import (
	"slices"

	"github.com/distenum/distenum/internal/query/scope"
	"github.com/distenum/distenum/internal/search/batch/tile"
)

// runLen is the most columns that are added up together. Their blocks fit the
// first-level cache.
const runLen = 64

// eachRun calls visit with runs of at most runLen columns, until all targets that have a
// column were in one, or a context ends. It takes them in the order that is fastest to
// read.
func eachRun(s *scope.Scope, t *tile.Tile, visit func([]tile.Column)) {
	if len(s.Targets.List) < t.Len() {
		eachRunOf(s, t, s.Targets.List, visit)
		return
	}
	run := make([]tile.Column, 0, runLen)
	for first := 0; first < t.Len() && !s.Contexts.Ended(); first += runLen {
		run = run[:0]
		for i := first; i < min(first+runLen, t.Len()); i++ {
			if c := t.Column(i); s.Targets.Has(c.Vertex) {
				run = append(run, c)
			}
		}
		visit(run)
	}
}

// eachRunInOrder is like eachRun, but keeps to the order of the list of targets. Sums
// that round need that, since the tile's own order depends on which search has filled
// it.
func eachRunInOrder(s *scope.Scope, t *tile.Tile, visit func([]tile.Column)) {
	// It can look up every target, or sort the columns that the tile has. Sorting in one
	// column costs about as much as lookupsPerSort lookups.
	const lookupsPerSort = 8
	if len(s.Targets.List)/lookupsPerSort < t.Len() {
		eachRunOf(s, t, s.Targets.List, visit)
		return
	}
	places := make([]int32, 0, t.Len())
	for i := range t.Len() {
		if place := s.Targets.Place(t.Column(i).Vertex); place >= 0 {
			places = append(places, place)
		}
	}
	slices.Sort(places)
	vertices := places // each place turns into its vertex
	for i, place := range places {
		vertices[i] = s.Targets.List[place]
	}
	eachRunOf(s, t, vertices, visit)
}

// eachRunOf is like eachRun for the given vertices, in their order.
func eachRunOf(s *scope.Scope, t *tile.Tile, vertices []int32, visit func([]tile.Column)) {
	run := make([]tile.Column, 0, runLen)
	for some := range slices.Chunk(vertices, runLen) {
		if s.Contexts.Ended() {
			return
		}
		run = run[:0]
		for _, v := range some {
			if block := t.Block(t.Node(v)); block != nil {
				run = append(run, tile.Column{Block: block, Vertex: v})
			}
		}
		visit(run)
	}
}
