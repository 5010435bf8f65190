package searchtest

import (
	"math"
	"slices"

	"github.com/stretchr/testify/require"

	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/search"
)

// run is a finished search, with the true distances to check its pairs against.
type run[W graph.Weight] struct {
	graph   *csr.Graph
	config  search.Config
	dist    [][]W // has the rows of the sources
	sources []int
	limit   W
	pairs   []csr.Pair
}

func (r run[W]) check(t require.TestingT, s Single) {
	r.checkDistances(t)
	r.checkReached(t, s)
	if r.config.Paths {
		r.checkPaths(t, s)
	}
}

// expect is require.True for loops over a large graph, where that is too slow.
func expect[T any](t require.TestingT, ok bool, problem string, subject T) {
	if !ok {
		require.Failf(t, problem, "%+v", subject)
	}
}

func (r run[W]) checkDistances(t require.TestingT) {
	reported, last := make([]bool, r.graph.N), csr.Pair{To: csr.NoVertex}
	for _, v := range r.sources {
		reported[v] = true
	}
	for _, p := range r.pairs {
		d := csr.FromDist[W](p.Dist)
		expect(t, !reported[p.To], "reported twice, or a source", p)
		expect(t, slices.Contains(r.sources, int(p.From)), "not from a source", p)
		expect(t, Near(d, r.dist[p.From][p.To]) && Near(d, r.least(int(p.To))) && d <= r.limit, "wrong distance", p)
		tieInOrder := !r.config.Ascending || last.To < p.To
		expect(t, last.Dist < p.Dist || last.Dist == p.Dist && tieInOrder, "out of order", p)
		expect(t, r.config.Paths || p == csr.PairOf(p.From, p.To, p.Dist), "a path that was not asked for", p)
		reported[p.To] = true
		last = p
	}
	for v, ok := range reported {
		d := r.least(v)
		outOfReach := d == graph.Inf[W]() || d > r.limit
		mayRoundPastLimit := csr.IsFloat[W]() && Near(d, r.limit)
		expect(t, ok || outOfReach || mayRoundPastLimit, "a vertex is missing", v)
	}
}

// least returns the distance to v from the nearest source.
func (r run[W]) least(v int) W {
	least := graph.Inf[W]()
	for _, source := range r.sources {
		least = min(least, r.dist[source][v])
	}
	return least
}

func (r run[W]) checkReached(t require.TestingT, s Single) {
	want, got := make([]uint64, r.graph.N), slices.Repeat([]uint64{math.MaxUint64}, r.graph.N)
	for _, v := range r.sources {
		want[v] = 1
	}
	for _, p := range r.pairs {
		want[p.To] = 1
	}
	s.Reached(r.graph.Vertices, got)
	require.True(t, slices.Equal(want, got), "Reached differs from what was reported")
}

// checkPaths checks that each pair extends the path of its parent, that no shortest path
// has fewer hops, and that PathTo follows the parents.
func (r run[W]) checkPaths(t require.TestingT, s Single) {
	g := r.graph
	byVertex, lengths := make([]csr.Pair, g.N), make([]int, g.N) // a length counts vertices
	for _, v := range r.sources {
		byVertex[v], lengths[v] = csr.PairOf(int32(v), int32(v), 0), 1
	}
	for _, p := range r.pairs {
		parent, i := byVertex[p.Parent], slices.Index(g.Neighbors(p.Parent), p.To)
		expect(t, lengths[p.Parent] > 0 && i >= 0, "the parent has no arc to it, or comes later", p)
		if parent.Hop == csr.NoVertex {
			parent.Hop = p.To
		}
		dist := g.Add(parent.Dist, g.Weight(g.Offsets[p.Parent]+int32(i)))
		expect(t, p.From == parent.From && p.Hop == parent.Hop && p.Dist == dist, "not the path of its parent", p)
		byVertex[p.To], lengths[p.To] = p, lengths[p.Parent]+1
	}
	for v, p := range byVertex {
		for arc := g.Offsets[v]; arc < g.Offsets[v+1] && lengths[v] > 0; arc++ {
			head := g.Heads[arc]
			expect(t, g.Add(p.Dist, g.Weight(arc)) != byVertex[head].Dist || lengths[head] <= lengths[v]+1, "too many hops", byVertex[head])
		}
	}
	const samples = 200
	for v := 0; v < g.N; v += g.N/samples + 1 {
		path, err := s.PathTo(v)
		require.Len(t, path, lengths[v])
		if lengths[v] == 0 {
			require.EqualError(t, err, "the search has not reached it")
		}
		on := int32(v)
		for _, got := range slices.Backward(path) {
			expect(t, got == int(on), "PathTo does not follow the parents", path)
			on = byVertex[on].Parent
		}
	}
	_, err := s.PathTo(g.N)
	require.EqualError(t, err, "the vertex is out of range")
}
