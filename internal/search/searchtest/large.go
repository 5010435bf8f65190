package searchtest

import (
	"math/rand/v2"
	"slices"

	"github.com/stretchr/testify/require"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/opaque"
	"github.com/distenum/distenum/internal/search"
)

// CheckLarge is CheckSingle for a graph whose matrix would not fit. With each Config in
// turn, it runs a whole search from vertex 0, a small one, and a whole one again.
func CheckLarge[W graph.Weight, S Single](t require.TestingT, g *graph.Graph[W], newSearch SingleMaker[S]) {
	arrays, n := opaque.Open(g), g.NumVertices()
	rng := rand.New(rand.NewPCG(1, 0))
	sources, dist := []int{n / 2, 0}, make([][]W, n)
	for _, source := range sources {
		dist[source] = Row(g, source)
	}
	finite := slices.DeleteFunc(slices.Sorted(slices.Values(dist[0])), func(d W) bool { return d == graph.Inf[W]() })
	radius := finite[min(10, len(finite)-1)]
	for _, c := range []search.Config{{}, {Paths: true, Merged: true}, {Ascending: !arrays.Absorbs}} {
		var m credit.Meter
		s := newSearch(arrays, c, &m)
		for i, limit := range []W{graph.Inf[W](), radius, graph.Inf[W]()} {
			from := sources[1:]
			if i == 2 && c.Merged {
				from = sources
			}
			pairs := Drain(t, s, &m, csr.ToDist(limit), from, rng)
			run[W]{arrays, c, dist, from, limit, pairs}.check(t, s)
		}
	}
}

// CheckSmallSearches asks for the ten nearest vertices from many sources all along path,
// whose edges must join each vertex to the next. Neither the memory nor the steps of one
// search may grow with the number of searches before it.
func CheckSmallSearches[S Single](t require.TestingT, path *graph.Graph[int64], newSearch SingleMaker[S]) {
	const wanted, spacing = 10, 7
	g := opaque.Open(path)
	for _, c := range []search.Config{{}, {Paths: true, Ascending: true}} {
		var m credit.Meter
		s := newSearch(g, c, &m)
		found := make([]csr.Pair, wanted)
		searches := int64(0)
		for source := int32(0); int(source) < g.N-wanted; source += spacing {
			s.Start(g.Inf)
			s.Seed(source)
			for count, exhausted := 0, false; count < wanted; {
				expect(t, !exhausted, "the search ends early", source)
				m.Grant(credit.Slice)
				var more int
				more, exhausted = s.Advance(found[count:])
				count += more
			}
			for _, p := range found {
				expect(t, p.From == source && max(p.To-source, source-p.To) <= wanted, "too far away", p)
			}
			searches++
		}
		require.Less(t, m.Bytes(), int64(80<<10))
		require.Less(t, m.Steps(), searches*wanted*10)
	}
}
