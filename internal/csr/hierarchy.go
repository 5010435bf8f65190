package csr

// Arcs holds a list of arcs for each position of a Hierarchy. The arcs of p are
// Offsets[p] to Offsets[p+1], by weight. Heads are positions.
type Arcs struct {
	Offsets []int32
	Heads   []int32
	Weights []Dist // a Hierarchy has them even if its graph is unweighted
}

// Of returns the arcs of p.
func (a *Arcs) Of(p int32) (heads []int32, weights []Dist) {
	first, end := a.Offsets[p], a.Offsets[p+1]
	return a.Heads[first:end], a.Weights[first:end]
}

// Arcs returns the lists of g, with vertices for positions. If g is unweighted,
// they have no Weights.
func (g *Graph) Arcs() Arcs { return Arcs{Offsets: g.Offsets, Heads: g.Heads, Weights: g.Weights} }

// Hierarchy is a contraction hierarchy of a Graph, in that graph's arithmetic.
// Any finite distance is the length of a path that follows Up to ever lower
// positions, then moves within the core, and then follows Down backward to ever
// higher positions. Any of the three parts may be empty.
type Hierarchy struct {
	// Order is the vertex at each position: first the core and then the
	// contracted vertices, all of whose arcs lead to lower positions. Position is
	// its inverse.
	Order    []int32
	Position []int32

	// Core is the number of vertices that are not contracted. It may be 0.
	Core int

	// Up has the arcs that leave a position for a lower one and, for the core,
	// all arcs within the core.
	Up Arcs

	// Down has the arcs that enter a position from a lower one, with the tail in
	// Heads, and the arcs of the core turned round. If the graph is undirected it
	// shares the arrays of Up.
	Down Arcs
}

// Reversed returns the hierarchy of the graph with every arc turned round. It
// takes O(1) time and shares the arrays of h.
func (h *Hierarchy) Reversed() *Hierarchy {
	r := *h
	r.Up, r.Down = h.Down, h.Up
	return &r
}
