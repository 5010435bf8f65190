package csr

import "slices"

// ballOrder lists the sinks, and then balls of BatchLen vertices, by hops.
// It takes O(n + m) time.
func (g *Graph) ballOrder() []int32 {
	c := clusterer{Graph: g, order: make([]int32, 0, g.N+BatchLen), placed: newMarks(g.N), lastBall: make([]int32, g.N)}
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
	return c.order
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
const detourArcs = 12 * BatchLen

type clusterer struct {
	*Graph
	order    []int32
	placed   marks
	effort   int     // the detour arcs left for the last cluster
	lastBall []int32 // for each vertex, the center plus one of the last ball that held it
	ball     []int32 // a vertex that was placed before is complemented
}

// full reports whether the next vertex would begin a cluster.
func (c *clusterer) full() bool { return len(c.order)%BatchLen == 0 }

// place adds v to the last cluster, unless it has been placed.
func (c *clusterer) place(v int32) bool {
	if !c.placed.add(v) {
		return false
	}
	if c.full() {
		c.effort = detourArcs
	}
	c.order = append(c.order, v)
	return true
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

// marks is a set of vertices.
type marks []uint64

func newMarks(n int) marks { return make(marks, n/64+1) }

// add reports whether v is new to the set.
func (m marks) add(v int32) bool {
	word, bit := &m[v>>6], uint64(1)<<(v&63)
	if *word&bit != 0 {
		return false
	}
	*word |= bit
	return true
}
