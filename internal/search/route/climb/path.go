package climb

import (
	"slices"

	"github.com/distenum/distenum/internal/csr"
)

// A hop is an arc of the hierarchy on a path.
type hop struct {
	via csr.Via // in the direction of the search that took it
	to  int32   // a position
}

// unpacker is the scratch of AppendPath.
type unpacker struct {
	outward, inward []hop   // from the source on, and from the target back
	crossing        []int32 // the positions of the path in the core
	links           []link
	splits          []split
}

// AppendPath appends the vertices of the path that Distance has just found in h,
// which must have Shortcuts. If weights are zero or vanish in a sum, the path may
// have a cycle that weighs nothing.
//
// It returns nil if h holds no such path, or one of far more vertices than the graph
// has. A forged file can give such a hierarchy.
func (r *Route) AppendPath(path []int32, h *csr.Hierarchy) []int32 {
	r.outward = r.out.appendHops(r.outward[:0], h, &h.Up, r.entry)
	r.inward = r.in.appendHops(r.inward[:0], h, &h.Down, r.exit)
	if h.Table.Size > 0 {
		r.walkTable(h)
	}
	if r.entry != r.exit && !r.walkCore(h) {
		return nil
	}

	// The way back from the target joins on, with each hop turned round.
	source, target := r.out.reached.Vertices[0], r.in.reached.Vertices[0]
	for i, back := range slices.Backward(r.inward) {
		to := target
		if i > 0 {
			to = r.inward[i-1].to
		}
		r.outward = append(r.outward, hop{back.via.Reversed(), to})
	}
	return r.unpack(path, h, source)
}

// appendHops fills the empty list hops with those from the start of the climb to the
// position p. A climb keeps no parents, which only a path needs. But a parent was taken
// before its child, so one pass backward finds them all.
func (c *climb) appendHops(hops []hop, h *csr.Hierarchy, arcs *csr.Arcs, p int32) []hop {
	d := c.dist[c.reached.Find(p)]
	for _, tail := range slices.Backward(c.below) {
		if tail.Position <= p || tail.Dist > d {
			continue
		}
		heads, weights := arcs.Of(tail.Position)
		if i := slices.Index(heads, p); i >= 0 && h.Add(tail.Dist, weights[i]) == d {
			hops = append(hops, hopOf(arcs, tail.Position, i))
			p, d = tail.Position, tail.Dist
		}
	}
	slices.Reverse(hops)
	return hops
}

// hopOf returns arc number i in the list of p.
func hopOf(arcs *csr.Arcs, p int32, i int) hop {
	arc := int(arcs.Offsets[p]) + i
	return hop{arcs.Vias[arc], arcs.Heads[arc]}
}

// walkTable moves the entry and the exit up the hierarchy until they meet, or both lie
// in the core, and records the hops. The one with the greater position cannot be the
// peak of the path between them. So the path leaves it by one of its own arcs, and the
// table tells by which. It stops early at a position that has no arc.
func (r *Route) walkTable(h *csr.Hierarchy) {
	reversed := h.Table.Reversed()
	for r.entry != r.exit && int(max(r.entry, r.exit)) >= h.Core {
		switch {
		case r.entry > r.exit && h.Up.Offsets[r.entry] < h.Up.Offsets[r.entry+1]:
			next := bestHop(h, &h.Up, &reversed, r.entry, r.exit)
			r.outward = append(r.outward, next)
			r.entry = next.to
		case r.entry < r.exit && h.Down.Offsets[r.exit] < h.Down.Offsets[r.exit+1]:
			next := bestHop(h, &h.Down, &h.Table, r.exit, r.entry)
			r.inward = append(r.inward, next)
			r.exit = next.to
		default:
			return
		}
	}
}

// bestHop returns the arc of p that begins the shortest path to goal. The table
// must run against the arcs, so that it is read along the row of goal.
func bestHop(h *csr.Hierarchy, arcs *csr.Arcs, table *csr.Table, p, goal int32) hop {
	heads, weights := arcs.Of(p)
	best, least := 0, h.Inf
	for i, head := range heads {
		if d := h.Add(weights[i], table.At(goal, head)); d < least {
			best, least = i, d
		}
	}
	return hopOf(arcs, p, best)
}

// walkCore adds the hops from the entry to the exit, and reports whether the core joins
// them. Without a table, Distance has already found the crossing.
func (r *Route) walkCore(h *csr.Hierarchy) bool {
	if int(max(r.entry, r.exit)) >= h.Core {
		return false
	}
	if h.Table.Size > 0 {
		r.searchCore(h, []csr.Label{{Position: r.entry}}, []csr.Label{{Position: r.exit}}, h.Inf)
		if r.core.Middle == csr.NoVertex {
			return false
		}
		r.crossing = r.core.AppendMet(r.crossing[:0])
	}
	for i, head := range r.crossing[1:] {
		tail := r.crossing[i]
		heads, _ := h.Up.Of(tail)
		arc := slices.Index(heads, head)
		if arc < 0 {
			return false
		}
		r.outward = append(r.outward, hopOf(&h.Up, tail, arc))
	}
	return true
}

// A link is a vertex of the path, in a linked list.
type link struct{ vertex, next int32 }

// A split is a shortcut that is yet to be unpacked. Its vertices go into the path after
// the link whose index is after.
type split struct {
	via   csr.Via
	after int32
}

// unpack appends the source, and the vertices of the outward hops with all that
// they bypass. It returns nil once those are several times the vertices of the graph.
//
// A recursion would wait for each record before it knows the next. Here the
// shortcuts pass through a queue, so the processor fetches many records at once,
// and each puts its middle into a linked list.
func (u *unpacker) unpack(path []int32, h *csr.Hierarchy, source int32) []int32 {
	links := append(u.links[:0], link{h.Order[source], 1})
	splits := u.splits[:0]
	for i, hop := range u.outward {
		links = append(links, link{h.Order[hop.to], int32(i + 2)})
		if hop.via.Index() != 0 {
			splits = append(splits, split{hop.via, int32(i)})
		}
	}
	for taken := 0; taken < len(splits); taken++ {
		if taken/4 > len(h.Order) {
			return nil
		}
		s := splits[taken]
		record, turn := &h.Shortcuts[s.via.Index()], s.via.Turn()
		middle := int32(len(links))
		links = append(links, link{record.Middle, links[s.after].next})
		links[s.after].next = middle

		// If turn is 1, the halves change places, and the xor reverses each. Both are
		// written to the queue, and kept only if they are shortcuts, which takes no
		// branch.
		first, second := record.Halves[turn]^turn, record.Halves[turn^1]^turn
		end := len(splits)
		splits = append(splits, split{first, s.after}, split{})
		end += oneIfShortcut(first)
		splits[end] = split{second, middle}
		splits = splits[:end+oneIfShortcut(second)]
	}
	var at int32
	for range links {
		path = append(path, links[at].vertex)
		at = links[at].next
	}
	u.links, u.splits = links, splits
	return path
}

// oneIfShortcut returns 1 if via bypasses any vertex, and else 0.
func oneIfShortcut(via csr.Via) int { return csr.OneIf(via.Index() != 0) }
