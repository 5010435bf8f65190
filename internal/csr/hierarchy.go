package csr

// Arcs holds a list of arcs for each position of a Hierarchy. The arcs of p are
// Offsets[p] to Offsets[p+1], by weight. Heads are positions.
type Arcs struct {
	Offsets []int32
	Heads   []int32
	Weights []Dist // a Hierarchy has them even if its graph is unweighted

	// Vias has the vertices that each arc bypasses, in the order from the owner of
	// its list to its head. It is nil unless the Hierarchy has Shortcuts.
	Vias []Via
}

// Of returns the arcs of p.
func (a *Arcs) Of(p int32) (heads []int32, weights []Dist) {
	first, end := a.Offsets[p], a.Offsets[p+1]
	return a.Heads[first:end], a.Weights[first:end]
}

// Hierarchy is a contraction hierarchy of a Graph. It orders the vertices by importance,
// and adds shortcuts: arcs that stand for paths over less important vertices. The place
// of a vertex in that order is its position. Position 0 is the most important, so going
// up the hierarchy means going to lower positions. The first Core positions are the
// core, which has not been contracted.
//
// Any finite distance is the length of a path that follows Up to ever lower positions,
// then moves within the core, and then follows Down backward to ever higher positions.
// Any of the three parts may be empty.
type Hierarchy struct {
	// Arithmetic is that of the weights. If the graph is unweighted, they count arcs;
	// see FromHierarchy.
	Arithmetic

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

	// Shortcuts is what the Vias refer to, or nil if paths cannot be unpacked.
	Shortcuts []Shortcut

	// Table has the distances among the first positions. It is empty, or covers at
	// least the core.
	Table Table

	// MeanClimb is the mean size of a climb, over a sample of vertices. It is zero if
	// nobody has measured it.
	MeanClimb ClimbSize
}

// ClimbSize is the size of a climb: a search from one vertex along Up or Down that stops
// where it enters the top (see [Hierarchy.Top]).
type ClimbSize struct {
	Steps   int // the vertices that it takes, and the arcs and cells that it reads
	Below   int // the positions below the top that it reaches
	Entries int // the positions of the top at which a shortest path from it can arrive
}

// Top returns the number of positions in the top, at which a climb can stop: those that
// the Table covers, or else those of the core.
func (h *Hierarchy) Top() int { return max(h.Core, h.Table.Size) }

// FromHierarchy converts a distance in the hierarchy of g, at most its Inf, to one in g.
func (g *Graph) FromHierarchy(d Dist) Dist {
	switch h := g.Hierarchy; {
	case d == h.Inf:
		return g.Inf
	case g.Weighted():
		return d
	}
	return g.Length(int(min(d, Dist(g.N)))) // only a false hierarchy, or a bound over new arcs, has more
}

// Via names the vertices that an arc of a Hierarchy bypasses. Its lowest bit is set if
// they come in reverse, and its other bits are an index in Shortcuts. The index 0 stands
// for none: the arc is one of the graph itself.
type Via uint32

// Index returns the index of v in Shortcuts.
func (v Via) Index() int { return int(v >> 1) }

// Turn returns 1 if the vertices come in reverse, and else 0.
func (v Via) Turn() Via { return v & 1 }

// Reversed returns the same vertices in the opposite order.
func (v Via) Reversed() Via { return v ^ 1 }

// Shortcut is the vertices that an arc bypasses: those of its first half, then
// Middle, and then those of its second half.
type Shortcut struct {
	Halves [2]Via
	Middle int32 // a vertex, not a position
}

// Reversed returns the hierarchy of the graph with every arc turned round. It
// takes O(1) time and shares the arrays of h.
func (h *Hierarchy) Reversed() *Hierarchy {
	r := *h
	r.Up, r.Down = h.Down, h.Up
	r.Table = h.Table.Reversed()
	return &r
}
