package csr

import (
	"cmp"
	"slices"
)

// ClusterSize is the number of searches that share a machine word.
const ClusterSize = 64

func (g *Graph) listVertices() {
	g.Vertices = make([]int32, g.N)
	for v := range g.Vertices {
		g.Vertices[v] = int32(v)
	}
	g.Tails = g.Vertices
	if slices.ContainsFunc(g.Vertices, g.IsSink) {
		g.Tails = slices.DeleteFunc(slices.Clone(g.Vertices), g.IsSink)
	}
	for _, v := range g.Tails {
		g.FarthestNeighbor = max(g.FarthestNeighbor, g.Lightest(v))
	}
}

// IsSink reports whether no arc leaves v.
func (g *Graph) IsSink(v int32) bool { return g.Offsets[v] == g.Offsets[v+1] }

// Opening is the least distance from a run of ClusterSize sources to any other
// vertex. A sorted enumeration need not touch the run before that distance.
type Opening struct {
	Dist  Dist
	First int // the index of the run's first source
}

// OpeningsOf returns the openings of the runs that have one, the least first.
func (g *Graph) OpeningsOf(sources []int32) []Opening {
	openings := make([]Opening, 0, len(sources)/ClusterSize+1)
	for first := 0; first < len(sources); first += ClusterSize {
		least := g.Inf
		for _, v := range sources[first:][:min(ClusterSize, len(sources)-first)] {
			if !g.IsSink(v) {
				least = min(least, g.Lightest(v))
			}
		}
		if least != g.Inf {
			openings = append(openings, Opening{least, first})
		}
	}
	slices.SortStableFunc(openings, func(a, b Opening) int { return cmp.Compare(a.Dist, b.Dist) })
	return openings
}

// cluster fills Clustered, Rank and Openings. Searches that start close together
// meet most vertices at about the same time, so a batch of them shares its work.
func (g *Graph) cluster() {
	if g.Weighted() {
		g.Clustered = g.spanningOrder()
	} else {
		g.Clustered = g.ballOrder()
	}
	g.Rank = make([]int32, g.N)
	for rank, v := range g.Clustered {
		g.Rank[v] = int32(rank)
	}
	g.Openings = g.OpeningsOf(g.Clustered)
}
