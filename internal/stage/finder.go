package stage

import (
	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/scope"
	"github.com/distenum/distenum/internal/search"
	"github.com/distenum/distenum/internal/search/bfs"
	"github.com/distenum/distenum/internal/search/dijkstra"
	"github.com/distenum/distenum/internal/search/nearest"
)

// finder is the search of a Row, with what the Row must know of it.
type finder struct {
	search.Finder
	single pathFinder // nil if a vertex is found from several sources
	name   string

	merged         bool // whether a row has several sources
	reportsSeeds   bool // whether Advance gives the pair of a seed with itself
	pairsPerVertex int
}

type pathFinder interface {
	search.Single
	PathTo(v int) ([]int, error)
}

// single returns breadth-first search for an unweighted graph, and else Dijkstra's.
func single(s *scope.Scope, c search.Config, m *credit.Meter) finder {
	f := finder{merged: c.Merged, pairsPerVertex: 1}
	switch {
	case !s.Graph.Weighted():
		f.single, f.name = bfs.New(s.Graph, c, m), "breadth-first search"
	case s.StrictHeap:
		f.single, f.name = dijkstra.NewStrict(s.Graph, c, m), "Dijkstra on a strict Fibonacci heap"
	default:
		f.single, f.name = dijkstra.New(s.Graph, c, m), "Dijkstra"
	}
	f.Finder = f.single
	return f
}

func merged(s *scope.Scope, m *credit.Meter) finder {
	f := single(s, search.Config{Paths: s.NextHops, Merged: true}, m)
	if s.Graph.Potential != nil {
		f.Finder, f.reportsSeeds = offsetSeeds{f.single.(*dijkstra.Search), s.Graph}, true
	}
	return f
}

func kNearest(s *scope.Scope, k int, m *credit.Meter) finder {
	return finder{Finder: nearest.New(s.Graph, k, !s.NoSelf, s.NextHops, m), name: "multi-label Dijkstra", merged: true, pairsPerVertex: k}
}

// offsetSeeds makes reduced distances from several sources comparable. Each is the
// true one plus the potential of its source, so a source starts that much earlier.
type offsetSeeds struct {
	*dijkstra.Search
	graph *csr.Graph
}

func (o offsetSeeds) Seed(source int32) { o.SeedAt(source, offset(o.graph, source)) }

func offset(g *csr.Graph, source int32) csr.Dist {
	return g.Sub(g.GreatestPotential, g.Potential[source])
}

func removeOffsets(g *csr.Graph, found []csr.Pair) {
	for i := range found {
		found[i].Dist = g.Sub(found[i].Dist, offset(g, found[i].From))
	}
}
