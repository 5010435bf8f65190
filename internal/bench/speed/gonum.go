package main

import (
	"math"

	gonum "gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/path"
	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/graph/traverse"
)

const gonumSources = 24

func gonumSearches(s *subject[int64]) trial {
	g := simple.NewWeightedDirectedGraph(0, math.Inf(1))
	for u := range s.n {
		g.AddNode(simple.Node(u))
	}
	for u := range s.n {
		for v, w := range s.g.Neighbors(u) {
			g.SetWeightedEdge(simple.WeightedEdge{F: simple.Node(u), T: simple.Node(v), W: float64(w)})
		}
	}
	sample := spread(s.from, gonumSources)
	return trial{name: "gonum", sample: sample, run: counting(func() (found total) {
		var search traverse.BreadthFirst
		for _, source := range sample {
			if !s.g.Weighted() {
				search.Reset()
				search.Walk(g, simple.Node(source), func(_ gonum.Node, depth int) bool {
					found = found.plus(single(depth))
					return false
				})
				continue
			}
			tree := path.DijkstraFrom(simple.Node(source), g)
			for v := range int64(s.n) {
				if d := tree.WeightTo(v); !math.IsInf(d, 1) {
					found = found.plus(single(int64(d)))
				}
			}
		}
		return found
	})}
}
