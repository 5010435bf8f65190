package eccentricity

import (
	"iter"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/search"
	"github.com/distenum/distenum/internal/search/single/bfs"
	"github.com/distenum/distenum/internal/search/single/dijkstra"
)

const (
	// sliceSteps is the work between two chances to stop: well under a millisecond.
	sliceSteps = 1 << 16

	// runLen pairs fit the first-level cache, and are all that reachesFar needs.
	runLen = farVertices
)

// wholeSearch is breadth-first search or Dijkstra's algorithm, as the graph needs, without a
// bound on the delay. It reuses its memory from one source to the next.
type wholeSearch struct {
	// Name says what runs, for people.
	Name string

	finder  search.Finder
	meter   credit.Meter
	stopped func() bool
	found   [runLen]csr.Pair
}

// newWholeSearch returns a wholeSearch on g, which ends early once stopped reports true.
func newWholeSearch(g *csr.Graph, stopped func() bool) *wholeSearch {
	s := &wholeSearch{Name: "Dijkstra", stopped: stopped}
	if g.Weighted() {
		s.finder = dijkstra.New(g, search.Config{}, &s.meter)
	} else {
		s.Name, s.finder = "BFS", bfs.New(g, search.Config{}, &s.meter)
	}
	return s
}

// From yields the other vertices within limit of source, nearest first, in runs that are not
// empty. A run is valid until the next.
func (s *wholeSearch) From(source int32, limit csr.Dist) iter.Seq[[]csr.Pair] {
	return func(yield func([]csr.Pair) bool) {
		s.finder.Start(limit)
		s.finder.Seed(source)
		for exhausted := false; !exhausted && !s.stopped(); {
			s.meter.Grant(sliceSteps)
			var count int
			count, exhausted = s.finder.Advance(s.found[:])
			if count > 0 && !yield(s.found[:count]) {
				return
			}
		}
	}
}
