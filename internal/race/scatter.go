package race

import (
	"slices"
	"unsafe"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/choice"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/search"
	"github.com/distenum/distenum/internal/search/single/bfs"
)

// scatter tells whether the sources of a batch lie too far apart, counted in arcs, for
// their searches to share any work. Such a batch is slower than its searches one by one,
// since each of its steps moves the lanes of all sources for the sake of one.
//
// The graph's clustered order puts near vertices together, so the gaps between the sources
// in that order say how many vertices their region has. If a breadth-first search from one
// source gets to the radius before it has found that number of vertices, the region is
// wide. In a graph of small diameter it never is.
type scatter struct {
	graph  *csr.Graph
	meter  *credit.Meter
	radius csr.Dist // in arcs

	search  *bfs.Search // made when it is first needed, as is found
	found   []csr.Pair
	missing int      // vertices of the region that the search has yet to find
	reached csr.Dist // how far the search has got, in arcs
}

func newScatter(g *csr.Graph, m *credit.Meter) *scatter {
	return &scatter{graph: g, meter: m, radius: csr.Dist(choice.ScatterRadius(g))}
}

// start turns to a batch of at least two sources.
func (s *scatter) start(sources []int32) {
	s.missing = 0
	s.reached = 0
	region := s.region(sources)
	if region <= 2*int(s.radius) { // even a path is not that wide
		return
	}
	if s.search == nil {
		unweighted := *s.graph
		unweighted.Arithmetic = csr.ArithmeticOf[int64]()
		unweighted.Weights = nil
		unweighted.Unit = 1
		s.search = bfs.New(&unweighted, search.Config{}, s.meter)
		s.found = make([]csr.Pair, csr.BatchLen)
		s.meter.Allocated(int(unsafe.Sizeof(unweighted) + csr.BatchLen*unsafe.Sizeof(s.found[0])))
	}
	s.search.Start(s.radius)
	s.search.Seed(sources[len(sources)/2])
	s.missing = region
}

// region estimates the number of vertices in the region of the sources, as their number
// times their median gap. With the median, a few compact groups count as compact.
func (s *scatter) region(sources []int32) int {
	var buffer [csr.BatchLen]int32
	ranks := buffer[:len(sources)]
	for i, v := range sources {
		ranks[i] = s.graph.Rank[v]
	}
	slices.Sort(ranks)
	gaps := ranks[:len(ranks)-1]
	for i := range gaps {
		gaps[i] = ranks[i+1] - ranks[i]
	}
	slices.Sort(gaps)
	const sortSteps = 7 // for each item of a sort: log₂ 64 + 1
	s.meter.Charge(2 * sortSteps * len(sources))
	return int(min(int64(gaps[len(gaps)/2])*int64(len(sources)), int64(s.graph.N)))
}

// work goes on until the meter is spent. The result scattered is valid only if done is
// true.
func (s *scatter) work() (scattered, done bool) {
	for s.missing > 0 && s.reached < s.radius && !s.meter.Spent() {
		count, exhausted := s.search.Advance(s.found)
		s.missing -= count
		if count > 0 {
			s.reached = s.found[count-1].Dist
		}
		if exhausted && s.reached < s.radius { // all that the source reaches is near
			s.missing = 0
		}
	}
	return s.missing > 0, s.missing <= 0 || s.reached == s.radius
}
