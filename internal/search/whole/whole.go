// Package whole runs one single-source search after another, for callers that need no
// delay bound: breadth-first search or Dijkstra's algorithm, as the graph needs.
package whole

import (
	"iter"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/search"
	"github.com/distenum/distenum/internal/search/bfs"
	"github.com/distenum/distenum/internal/search/dijkstra"
)

const (
	// sliceSteps is the work between two chances to stop: well under a millisecond.
	sliceSteps = 1 << 16

	// A run of pairs starts short, so that a caller who wants few wastes little, and
	// doubles up to a length that fits the first-level cache.
	firstRunLen, mostRunLen = 16, 256
)

// Search reuses its memory from one source to the next.
type Search struct {
	// Name says what runs, for people.
	Name string

	finder  search.Finder
	meter   credit.Meter
	stopped func() bool
	found   [mostRunLen]csr.Pair
}

// New returns a Search on g, which ends early once stopped reports true. With
// strictHeap, Dijkstra's algorithm uses a strict Fibonacci heap.
func New(g *csr.Graph, strictHeap bool, stopped func() bool) *Search {
	s := &Search{Name: "Dijkstra", stopped: stopped}
	switch {
	case !g.Weighted():
		s.Name = "BFS"
		s.finder = bfs.New(g, search.Config{}, &s.meter)
	case strictHeap:
		s.finder = dijkstra.NewStrict(g, search.Config{}, &s.meter)
	default:
		s.finder = dijkstra.New(g, search.Config{}, &s.meter)
	}
	return s
}

// From yields the other vertices within limit of source, nearest first, in runs that
// are not empty. A run is valid until the next. If the graph has a potential, the
// distances are the reduced ones.
func (s *Search) From(source int32, limit csr.Dist) iter.Seq[[]csr.Pair] {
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
