package eccentricity

import (
	"iter"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/search"
	"github.com/distenum/distenum/internal/search/single/bfs"
	"github.com/distenum/distenum/internal/search/single/dijkstra"
)

// The search from a pivot needs no
// delay bound. It is breadth-first search or Dijkstra's algorithm, as the graph needs.

const (
	// sliceSteps is the work between two chances to stop: well under a millisecond.
	sliceSteps = 1 << 16

	// A run of pairs starts short, so that a caller who wants few wastes little, and
	// doubles up to a length that fits the first-level cache.
	firstRunLen, mostRunLen = 16, 256
)

// wholeSearch reuses its memory from one source to the next.
type wholeSearch struct {
	// Name says what runs, for people.
	Name string

	finder  search.Finder
	meter   credit.Meter
	stopped func() bool
	found   [mostRunLen]csr.Pair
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

// From yields the other vertices within limit of source, nearest first, in runs that
// are not empty. A run is valid until the next. If the graph has a potential, the
// distances are the reduced ones.
func (s *wholeSearch) From(source int32, limit csr.Dist) iter.Seq[[]csr.Pair] {
	return func(yield func([]csr.Pair) bool) {
		s.finder.Start(limit)
		s.finder.Seed(source)
		for runLen := firstRunLen; !s.stopped(); runLen = min(2*runLen, mostRunLen) {
			s.meter.Grant(sliceSteps)
			count, exhausted := s.finder.Advance(s.found[:runLen])
			if count > 0 && !yield(s.found[:count]) {
				return
			}
			if exhausted {
				return
			}
		}
	}
}
