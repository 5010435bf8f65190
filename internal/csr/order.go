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
// meet most vertices at the same few levels, so a word of them shares its work.
// It takes O(n + m) time.
func (g *Graph) cluster() {
	c := clusterer{Graph: g, runs: newRuns(g.N, ClusterSize, detourArcs), lastBall: make([]int32, g.N)}
	for _, v := range g.Vertices {
		if g.IsSink(v) {
			c.place(v)
		}
	}
	// A ball that is hemmed in goes on from the next center, which lies nearby.
	for _, v := range g.breadthFirst(slices.Clone(c.placed)) {
		if c.place(v) {
			c.growBall(v)
		}
	}
	g.Clustered = c.order
	if g.Weighted() {
		g.regroup()
	}
	g.Rank = c.lastBall
	for rank, v := range g.Clustered {
		g.Rank[v] = int32(rank)
	}
	g.Openings = g.OpeningsOf(g.Clustered)
}

// breadthFirst lists the vertices that are not marked, and marks them.
func (g *Graph) breadthFirst(marked marks) []int32 {
	list := make([]int32, 0, len(g.Tails))
	for _, root := range g.Tails {
		if !marked.add(root) {
			continue
		}
		list = append(list, root)
		for i := len(list) - 1; i < len(list); i++ {
			for _, v := range g.Neighbors(list[i]) {
				if marked.add(v) {
					list = append(list, v)
				}
			}
		}
	}
	return list
}

// detourArcs is how many arcs a cluster may follow out of vertices that belong
// to earlier ones. Such detours gather the leftovers of tree-like graphs.
const detourArcs = 12 * ClusterSize

type clusterer struct {
	*Graph
	runs
	lastBall []int32 // for each vertex, the center plus one of the last ball that held it
	ball     []int32 // a vertex that was placed before is complemented
}

// growBall places vertices breadth first from center until the cluster is full.
func (c *clusterer) growBall(center int32) {
	c.ball, c.lastBall[center] = append(c.ball[:0], center), center+1
	for i := 0; i < len(c.ball); i++ {
		neighbors := c.Neighbors(max(c.ball[i], ^c.ball[i]))
		if c.ball[i] < 0 {
			neighbors = neighbors[:min(len(neighbors), c.effort)]
			c.effort -= len(neighbors)
		}
		for _, v := range neighbors {
			switch {
			case c.full():
				return
			case c.lastBall[v] == center+1:
			case c.place(v):
				c.ball, c.lastBall[v] = append(c.ball, v), center+1
			case c.effort > 0:
				c.ball, c.lastBall[v] = append(c.ball, ^v), center+1
			}
		}
	}
}
