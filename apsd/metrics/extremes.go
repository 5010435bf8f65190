package metrics

import (
	"context"

	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/internal/bulk/reduce"
	"github.com/distenum/distenum/internal/choice"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/query"
	"github.com/distenum/distenum/internal/query/progress"
	"github.com/distenum/distenum/internal/query/scope"
	"github.com/distenum/distenum/internal/search/allpairs/eccentricity"
)

// Diameter returns a farthest pair of distinct vertices that have a path. Its
// distance is [Summary.Diameter]. If there is no such pair, From and To are -1 and
// Dist is 0. NextHop is always -1.
//
// It is exact on every graph, and needs O(n) memory beside the reverse of a directed
// one. It bounds the eccentricities of all vertices by searches from a few, which
// mostly takes some dozens. Where that fails, as on a ring, in a directed graph with
// few cycles or with negative weights, it takes about as long as [Of].
//
// With float weights it can differ from the Summary in the last bits, but only if g is
// prepared or one of the two calls prepares it: a shortcut adds in another order.
//
// It takes the options [enum.Workers] and [enum.Context]. It returns an error for any
// other, for a nil graph, and that of ctx if it ends first.
func Diameter[W graph.Weight](ctx context.Context, g *graph.Graph[W], opts ...enum.Option) (enum.Triple[W], error) {
	best, err := extreme(ctx, g, eccentricity.Greatest, opts)
	return enum.Triple[W]{From: int(best.From), To: int(best.To), Dist: csr.FromDist[W](best.Dist), NextHop: -1}, err
}

// Radius returns a vertex of least eccentricity, and that eccentricity, which is
// [Summary.Radius]. So a vertex that reaches nothing is a centre, with radius 0, unless
// negative weights give another less. If g has no vertices, it returns -1 and 0.
//
// Its cost, rounding, options and errors are those of [Diameter].
func Radius[W graph.Weight](ctx context.Context, g *graph.Graph[W], opts ...enum.Option) (center int, radius W, err error) {
	best, err := extreme(ctx, g, eccentricity.Least, opts)
	return int(best.From), csr.FromDist[W](best.Dist), err
}

// extreme returns a vertex that has the goal's eccentricity as From, and that as Dist.
// For the greatest, To is a vertex at that distance.
func extreme[W graph.Weight](ctx context.Context, g *graph.Graph[W], goal eccentricity.Goal, opts []enum.Option) (csr.Pair, error) {
	none := csr.PairOf(csr.NoVertex, csr.NoVertex, 0)
	s, err := scopeOf(ctx, g, query.Extremes, opts)
	if err != nil {
		return none, err
	}
	tracker := progress.Start(ctx, int64(s.Graph.N))
	bounded := eccentricity.Result{Best: none, Open: s.Sources}
	if s.Graph.Potential == nil { // the bounds do not hold with negative weights
		bounded = eccentricity.Find(s.Graph, goal, choice.PivotBudget, func() bool { return s.Contexts.Ended() }, tracker)
	}
	best := bounded.Best
	if len(bounded.Open) > 0 && !s.Contexts.Ended() {
		best = bestOf(s.WithSources(bounded.Open), goal, best, tracker)
	}
	if err := finish(s, tracker); err != nil {
		return none, err
	}
	return best, nil
}

// bestOf searches from all sources of s, and returns the best of them and of best.
func bestOf(s *scope.Scope, goal eccentricity.Goal, best csr.Pair, tracker *progress.Tracker) csr.Pair {
	g := s.Graph
	totals := reduce.NewTotals(s)
	reduce.Rows(s, totals, tracker)
	for _, v := range s.Sources {
		key, bestKey := g.Key(totals.Of(v).Greatest), g.Key(best.Dist)
		beats := key < bestKey
		if goal == eccentricity.Greatest {
			if totals.Of(v).Count == 0 {
				continue
			}
			beats = key > bestKey
		}
		if beats || best.From == csr.NoVertex {
			best = csr.PairOf(v, csr.NoVertex, totals.Of(v).Greatest)
		}
	}
	if goal == eccentricity.Greatest && best.From != csr.NoVertex && best.To == csr.NoVertex {
		best.To = reduce.Farthest(s, best.From)
	}
	return best
}
