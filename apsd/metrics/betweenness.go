package metrics

import (
	"context"
	"fmt"

	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/internal/bulk/betweenness"
	"github.com/distenum/distenum/internal/query"
	"github.com/distenum/distenum/internal/query/progress"
)

// Betweenness returns a score for each vertex v: the sum, over the pairs of other vertices,
// of the share of their shortest paths that pass through v. It is not normalised, and a pair
// of an undirected graph counts once. Float lengths that agree to about twelve digits tie.
//
// It takes the time of up to n searches, and O(n + m) memory for each of the [enum.Workers].
// The scores have the same bits with any number of those.
//
// [enum.Sources] and [enum.Shard] give the part of the sum whose paths start at those
// sources, so that the parts add up to the whole. On an undirected graph, each end of a pair
// brings half of it. [enum.Within] leaves out the pairs that are farther apart.
//
// It returns an error for any other option but [enum.Context], for a nil graph, for a weight
// of zero or below or one that rounding loses, and that of ctx if it ends first.
func Betweenness[W graph.Weight](ctx context.Context, g *graph.Graph[W], opts ...enum.Option) ([]float64, error) {
	s, err := scopeOf(ctx, g, query.Betweenness, opts)
	if err != nil {
		return nil, err
	}
	if err := checkPositive(g); err != nil {
		return nil, err
	}
	tracker := progress.Start(ctx, int64(len(s.Sources)))
	scores, err := betweenness.Scores(s, tracker)
	if err != nil {
		return nil, fmt.Errorf("metrics: %w", err)
	}
	if err := finish(s, tracker); err != nil {
		return nil, err
	}
	return scores, nil
}

func checkPositive[W graph.Weight](g *graph.Graph[W]) error {
	for from := range g.NumVertices() {
		for to, lightest := range g.Neighbors(from) {
			if lightest > 0 {
				break
			}
			return fmt.Errorf("metrics: betweenness needs positive weights, and edge %d→%d weighs %v: "+
				"if an edge adds no length, shortest paths can circle, and cannot be counted", from, to, lightest)
		}
	}
	return nil
}
