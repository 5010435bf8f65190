package main

import (
	"context"
	"fmt"
	"iter"
	"math/rand/v2"
	"slices"

	"github.com/distenum/distenum/apsd"
	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/graph"
)

var pandana = peer{
	name: "pandana", module: "pandana",
	note: "Preparing goes from arrays of edges to a contraction hierarchy: `Network`, which also indexes coordinates, against " +
		"`Build` and `Prepare`. The other rows start from the prepared graph on both sides, and leave that time out. " +
		"Trips are `shortest_path_lengths` against `Pairs`. The nearest places are `set_pois` and `nearest_pois` against `All` with " +
		"`Targets` and `Closest`; pandana needs a radius, and is told the least that suffices. The pairs within a distance are " +
		"`precompute`, which stores them, against `All` with `Within`, whose loop adds them up; that row is of a single run.",
	contests: []contest{{weightedNY, roadTasks}, {porto, roadTasks}},
}

const (
	tripCount    = 20_000
	placeCount   = 1000
	nearestCount = 3
	ballSize     = 100 // about how many vertices lie within the distance of each
)

func roadTasks(g *network) ([]task, error) {
	prepared, err := apsd.Prepare(context.Background(), g)
	if err != nil {
		return nil, err
	}
	random := rand.New(rand.NewPCG(seed, 0))
	return []task{preparing(g), trips(prepared, random), nearestPlaces(prepared, random), pairsWithin(prepared, random)}, nil
}

func preparing(g *network) task {
	edges := slices.Collect(g.Edges())
	return task{Kind: "prepare", title: "preparing", run: func() (total, error) {
		builder := graph.NewBuilder[int64](g.NumVertices(), g.Direction())
		for _, e := range edges {
			builder.AddEdge(e.From, e.To, e.Weight)
		}
		built, err := builder.Build()
		if err == nil {
			_, err = apsd.Prepare(context.Background(), built)
		}
		return total{}, err
	}}
}

func trips(g *network, random *rand.Rand) task {
	list := make([][2]int, tripCount)
	for i := range list {
		list[i] = [2]int{random.IntN(g.NumVertices()), random.IntN(g.NumVertices())}
	}
	return task{Kind: "trips", Trips: list, title: fmt.Sprint(len(list), " trips"), run: func() (total, error) {
		dists, err := apsd.Pairs(context.Background(), g, list)
		var found total
		for _, d := range dists {
			if d != graph.Inf[int64]() {
				found.add(float64(d))
			}
		}
		return found, err
	}}
}

func nearestPlaces(g *network, random *rand.Rand) task {
	places := sample(g, placeCount, random)
	nearest := apsd.All(g, enum.Targets(places...), enum.Closest(nearestCount))
	return task{
		Kind: "nearest", Places: places, Count: nearestCount, Radius: farthest(nearest),
		title: fmt.Sprintf("the %d nearest of %d places", nearestCount, len(places)),
		run:   func() (total, error) { return sumOf(nearest), nil },
	}
}

// pairsWithin takes the median radius of some balls of ballSize vertices.
func pairsWithin(g *network, random *rand.Rand) task {
	const balls = 101
	var radii []int64
	for _, centre := range sample(g, balls, random) {
		radii = append(radii, farthest(apsd.All(g, enum.Sources(centre), enum.Closest(ballSize))))
	}
	slices.Sort(radii)
	radius := radii[len(radii)/2]
	return task{
		Kind: "within", Radius: radius, title: fmt.Sprint("all pairs within ", radius),
		Once: true, // A second precompute would add each pair again.
		run:  func() (total, error) { return sumOf(apsd.All(g, enum.Within(radius))), nil },
	}
}

// sample returns count distinct vertices, or all if there are fewer.
func sample(g *network, count int, random *rand.Rand) []int {
	return random.Perm(g.NumVertices())[:min(count, g.NumVertices())]
}

func farthest(triples iter.Seq[enum.Triple[int64]]) (dist int64) {
	for t := range triples {
		dist = max(dist, t.Dist)
	}
	return dist
}

func sumOf(triples iter.Seq[enum.Triple[int64]]) (found total) {
	for t := range triples {
		found.add(float64(t.Dist))
	}
	return found
}
