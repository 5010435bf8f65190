package stage

import (
	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/query/scope"
	"github.com/distenum/distenum/internal/search"
	"github.com/distenum/distenum/internal/search/single/bfs"
	"github.com/distenum/distenum/internal/search/single/dijkstra"
	"github.com/distenum/distenum/internal/search/single/nearest"
)

// finder is the search of a Row, with what the Row must know of it.
type finder struct {
	search.Finder
	single pathFinder // the same search, or nil if it finds a vertex from several sources
	name   string

	merged         bool // whether a row has several sources
	reportsSeeds   bool // whether Advance gives the pair of a seed with itself
	pairsPerVertex int  // the most sources that it reports for one vertex
}

// pathFinder is a search that finds each vertex once, and can tell the path to it.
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

// merged returns the search that finds each vertex from the nearest of several sources.
func merged(s *scope.Scope, m *credit.Meter) finder {
	f := single(s, search.Config{Paths: s.NextHops, Merged: true}, m)
	if s.Graph.Potential != nil {
		f.Finder = offsetSeeds{f.single.(*dijkstra.Search), s.Graph}
		f.reportsSeeds = true // a source may be nearer to another than to itself
	}
	return f
}

// kNearest returns the search that finds each vertex from its k nearest sources.
func kNearest(s *scope.Scope, k int, m *credit.Meter) finder {
	return finder{Finder: nearest.New(s.Graph, k, !s.NoSelf, s.NextHops, m), name: "multi-label Dijkstra", merged: true, pairsPerVertex: k}
}

// offsetSeeds is Dijkstra's algorithm from several sources, on weights that a potential h
// has reduced. The reduced distance from u to v is d(u, v) + h(u) - h(v), so those from two
// sources cannot be compared. Starting each source u at the offset max h - h(u), in place
// of 0, cancels the term that depends on u.
type offsetSeeds struct {
	*dijkstra.Search
	graph *csr.Graph
}

func (o offsetSeeds) Seed(source int32) { o.SeedAt(source, offset(o.graph, source)) }

// offset returns the distance at which offsetSeeds starts a source. It is never negative.
func offset(g *csr.Graph, source int32) csr.Dist {
	return g.Sub(g.GreatestPotential, g.Potential[source])
}

// removeOffsets turns the distances that offsetSeeds has found into reduced ones.
func removeOffsets(g *csr.Graph, found []csr.Pair) {
	for i := range found {
		found[i].Dist = g.Sub(found[i].Dist, offset(g, found[i].From))
	}
}
