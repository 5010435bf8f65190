package main

import (
	"context"

	"github.com/distenum/distenum/apsd/metrics"
)

var networKit = peer{
	name: "NetworKit", module: "networkit",
	note: "The graphs are undirected and unweighted, where NetworKit has its fast way to the diameter. Each side starts from its own " +
		"built graph, with nothing prepared. Closeness is `Closeness`, generalized, against `metrics.Of` and `ScaledCloseness`. " +
		"The diameter is `Diameter`, exact, against `metrics.Diameter`.",
	contests: []contest{
		{facebook, closenessAndDiameter},
		{condMat, closenessAndDiameter},
		// Closeness would take NetworKit many minutes on these.
		{twitter, diameterAlone},
		{ny, diameterAlone},
	},
}

func closenessAndDiameter(g *network) ([]task, error) { return []task{closeness(g), diameter(g)}, nil }

func diameterAlone(g *network) ([]task, error) { return []task{diameter(g)}, nil }

func closeness(g *network) task {
	return task{Kind: "closeness", title: "closeness", run: func() (total, error) {
		summary, err := metrics.Of(context.Background(), g)
		if err != nil {
			return total{}, err
		}
		var found total
		for v := range g.NumVertices() {
			found.add(summary.ScaledCloseness(v))
		}
		return found, nil
	}}
}

func diameter(g *network) task {
	return task{Kind: "diameter", title: "diameter", run: func() (total, error) {
		pair, err := metrics.Diameter(context.Background(), g)
		return total{Count: 1, Sum: float64(pair.Dist)}, err
	}}
}
