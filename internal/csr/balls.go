package csr

import "slices"

// ballOrder returns the Clustered order of an unweighted graph, in O(n + m) time. It
// lists the sinks, and then fills one cluster of BatchLen vertices after another with
// balls: the vertices that a breadth-first search from a center finds first.
func (g *Graph) ballOrder() []int32 {
	c := clusterer{Graph: g, order: make([]int32, 0, g.N+BatchLen), placed: newMarks(g.N), lastBall: make([]int32, g.N)}
	for _, v := range g.Vertices {
		if g.IsSink(v) {
			c.place(v)
		}
	}
	// A ball may run out of new vertices before its cluster is full. The centers come in
	// breadth-first order, so the next ball, which goes on with that cluster, lies nearby.
	for _, v := range g.breadthFirst(slices.Clone(c.placed)) {
		isNew := c.place(v)
		if isNew {
			c.growBall(v)
		}
	}
	return c.order
}

// breadthFirst lists the vertices that are not marked, in breadth-first order, and marks
// them. All sinks must be marked.
func (g *Graph) breadthFirst(marked marks) []int32 {
	list := make([]int32, 0, len(g.Tails))
	for _, root := range g.Tails {
		isNew := marked.add(root)
		if !isNew {
			continue
		}
		list = append(list, root)
		for i := len(list) - 1; i < len(list); i++ {
			list = marked.appendNew(list, g.Neighbors(list[i]))
		}
	}
	return list
}

// detourArcs is how many arcs the balls of one cluster may follow out of vertices that
// were placed earlier. Such detours gather the leftovers of tree-like graphs, and the
// limit keeps the time linear.
const detourArcs = 12 * BatchLen

// clusterer is the state of ballOrder.
type clusterer struct {
	*Graph
	order    []int32
	placed   marks   // the vertices in order
	effort   int     // the detour arcs left for the last cluster
	lastBall []int32 // for each vertex, the center plus one of the last ball that held it

	// ball is the queue of growBall. It has v for a vertex that this ball has placed, and
	// ^v, which is negative, for one that it only passes on a detour.
	ball []int32
}

// full reports whether the next vertex would begin a cluster.
func (c *clusterer) full() bool { return len(c.order)%BatchLen == 0 }

// place adds v to the order and reports true, unless v has been placed before.
func (c *clusterer) place(v int32) bool {
	isNew := c.placed.add(v)
	if !isNew {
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
	stamp := center + 1 // never 0, which is the stamp of a vertex that no ball has held
	c.ball = append(c.ball[:0], center)
	c.lastBall[center] = stamp
	for i := 0; i < len(c.ball); i++ {
		neighbors := c.Neighbors(max(c.ball[i], ^c.ball[i])) // of v and ^v, the vertex is the greater
		if c.ball[i] < 0 {
			neighbors = neighbors[:min(len(neighbors), c.effort)]
			c.effort -= len(neighbors)
		}
		for _, v := range neighbors {
			if c.full() {
				return
			}
			if c.lastBall[v] == stamp {
				continue
			}
			isNew := c.place(v)
			if isNew {
				c.ball = append(c.ball, v)
				c.lastBall[v] = stamp
			} else if c.effort > 0 {
				c.ball = append(c.ball, ^v)
				c.lastBall[v] = stamp
			}
		}
	}
}

// marks is a set of vertices. Vertex v is bit v%64 of word v/64.
type marks []uint64

func newMarks(n int) marks { return make(marks, n/64+1) }

func (m marks) has(v int32) bool { return m[v>>6]>>(v&63)&1 != 0 }

// add puts v in the set, and reports whether it is new there.
func (m marks) add(v int32) bool {
	word, bit := &m[v>>6], uint64(1)<<(v&63)
	if *word&bit != 0 {
		return false
	}
	*word |= bit
	return true
}

// appendNew puts the vertices in the set, and appends those that are new there to list.
func (m marks) appendNew(list, vertices []int32) []int32 {
	for _, v := range vertices {
		isNew := m.add(v)
		if isNew {
			list = append(list, v)
		}
	}
	return list
}
