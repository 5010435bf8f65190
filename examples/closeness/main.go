// Closeness ranks the members of a social network by closeness centrality. That
// takes four million distances, but no memory for them.
package main

import (
	"cmp"
	"context"
	"fmt"
	"log"
	"slices"

	"github.com/distenum/distenum/apsd/metrics"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/gen"
)

func main() {
	const seed = 1
	network := gen.PreferentialAttachment(2000, 3, seed)
	score, err := closeness(network)
	if err != nil {
		log.Fatal(err)
	}

	ranking := make([]int, len(score))
	for v := range ranking {
		ranking[v] = v
	}
	slices.SortStableFunc(ranking, func(u, v int) int { return cmp.Compare(score[v], score[u]) })
	for _, v := range ranking[:3] {
		fmt.Printf("member %d: closeness %.4f, %d friends\n", v, score[v], network.Degree(v))
	}
}

// closeness returns the scaled closeness of each vertex. By plain closeness, a vertex
// in a tiny component would look central.
func closeness(g *graph.Graph[int64]) ([]float64, error) {
	s, err := metrics.Of(context.Background(), g)
	if err != nil {
		return nil, err
	}
	score := make([]float64, g.NumVertices())
	for v := range score {
		score[v] = s.ScaledCloseness(v)
	}
	return score, nil
}
