package race

import (
	"slices"
	"unsafe"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/choice"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/search"
	"github.com/distenum/distenum/internal/search/bfs"
)

// scatter tells whether the sources of a batch lie so many arcs apart that their
// searches would share nothing. Such a batch is slower than its searches one by one,
// since each of its steps moves a whole block.
//
// The gaps between the sources in the graph's clustered order say how many vertices
// their region has. If a breadth-first search from one of them goes far before it
// has found that many, the region is wide. In a small world it never is.
type scatter struct {
	graph  *csr.Graph
	meter  *credit.Meter
	radius csr.Dist // in arcs

	search  *bfs.Search // made when it is first needed, as is found
	found   []csr.Pair
	missing int      // vertices of the region that the search has yet to find
	reached csr.Dist // arcs
}

func newScatter(g *csr.Graph, m *credit.Meter) *scatter {
	return &scatter{graph: g, meter: m, radius: csr.Dist(choice.ScatterRadius(g))}
}

// start turns to a batch of at least two sources.
func (s *scatter) start(sources []int32) {
	s.missing, s.reached = 0, 0
	region := s.region(sources)
	if region <= 2*int(s.radius) { // even a path is not that wide
		return
	}
	if s.search == nil {
		arcs := *s.graph
		arcs.Arithmetic, arcs.Weights, arcs.Unit = csr.ArithmeticOf[int64](), nil, 1
		s.search, s.found = bfs.New(&arcs, search.Config{}, s.meter), make([]csr.Pair, csr.BatchLen)
		s.meter.Allocated(int(unsafe.Sizeof(arcs) + csr.BatchLen*unsafe.Sizeof(s.found[0])))
	}
	s.search.Start(s.radius)
	s.search.Seed(sources[len(sources)/2])
	s.missing = region
}

// region goes by the median gap, so that a few compact groups count as compact.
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
	const sortSteps = 7 // for each of 64 items
	s.meter.Charge(2 * sortSteps * len(sources))
	return int(min(int64(gaps[len(gaps)/2])*int64(len(sources)), int64(s.graph.N)))
}

// work goes on until the meter is spent. Once it is done, it has the answer.
func (s *scatter) work() (scattered, done bool) {
	for s.missing > 0 && s.reached < s.radius && !s.meter.Spent() {
		count, exhausted := s.search.Advance(s.found)
		if s.missing -= count; count > 0 {
			s.reached = s.found[count-1].Dist
		}
		if exhausted && s.reached < s.radius {
			s.missing = 0
		}
	}
	return s.missing > 0, s.missing <= 0 || s.reached == s.radius
}
