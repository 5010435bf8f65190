// Package climb answers small questions on a contraction hierarchy: one distance, one
// path, a small table, or the distances to one target as they are asked for.
// [csr.Hierarchy] defines the positions, the core and the top.
//
// A climb follows arcs up from one end, and so touches a few dozen vertices of a road
// graph. It stops at the top of the hierarchy, and the positions at which it arrives
// there are its entries. A shortest path either turns below the top, at a vertex that
// the climbs from both its ends have reached, or crosses the top from an entry of one to
// an entry of the other. That crossing is looked up in the hierarchy's table, as in
// transit node routing (Arz, Luxen and Sanders, 2013). If there is no table, the top is
// the core, and is searched.
//
// The distances from several sources to several targets take one climb for each of them
// (Knopp et al., 2007); see [Table].
//
// All distances are in the arithmetic of the hierarchy. A step is a vertex taken, an arc
// read or a cell of the table read. Memory is in proportion to what the climbs touch,
// unless the core has to be searched.
package climb

import (
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/search/route/ball"
)

// climb is the search from one end.
type climb struct {
	reached ball.Numbering // of positions
	dist    []csr.Dist     // by number in reached; at most Inf

	// waiting has a key for each position that is yet to be taken, ascending. A key has
	// the position in its high half, so keys sort by position, and its number in reached
	// in the low half.
	waiting []uint64

	below   []csr.Label // the positions below the top, in the order taken
	entries []csr.Label // the positions of the top that the climb has reached
	steps   int64
}

// run climbs from the seeds along arcs, which are h.Up or h.Down.
//
// Arcs lead only to positions with a lower number. So if the greatest number that waits
// goes next, its distance is final, and no queue by distance is needed.
func (c *climb) run(h *csr.Hierarchy, arcs *csr.Arcs, seeds ...csr.Label) {
	c.reached.Reset()
	c.dist = c.dist[:0]
	c.below, c.entries = c.below[:0], c.entries[:0]
	c.steps = 1
	sum := h.Arithmetic
	top := int32(h.Top())
	for _, seed := range seeds {
		if number := c.reached.Find(seed.Position); number != ball.NoNumber {
			c.dist[number] = min(c.dist[number], seed.Dist)
		} else {
			c.reach(seed.Position, seed.Dist, top)
		}
	}
	for len(c.waiting) > 0 {
		key := c.waiting[len(c.waiting)-1]
		c.waiting = c.waiting[:len(c.waiting)-1]
		tail := csr.Label{Dist: c.dist[uint32(key)], Position: int32(key >> 32)}
		c.below = append(c.below, tail)
		heads, weights := arcs.Of(tail.Position)
		c.steps += int64(1 + len(heads))
		for i, head := range heads {
			d := sum.Add(tail.Dist, weights[i])
			if number := c.reached.Find(head); number != ball.NoNumber {
				c.dist[number] = min(c.dist[number], d)
			} else if d < sum.Inf {
				c.reach(head, d, top)
			}
		}
	}
	for number, p := range c.reached.Vertices {
		if p < top {
			c.entries = append(c.entries, csr.Label{Dist: c.dist[number], Position: p})
		}
	}
}

// reach gives the new position p the distance d, and makes it wait unless it is in the
// top. Few wait at any time, so they are kept in order by insertion.
func (c *climb) reach(p int32, d csr.Dist, top int32) {
	number := c.reached.Add(p)
	c.dist = append(c.dist, d)
	if p < top {
		return
	}
	key := uint64(p)<<32 | uint64(number)
	c.waiting = append(c.waiting, key)
	hole := len(c.waiting) - 1
	for ; hole > 0 && c.waiting[hole-1] > key; hole-- {
		c.waiting[hole] = c.waiting[hole-1]
	}
	c.waiting[hole] = key
}

// dropDominated drops each entry that is reached no later by way of another entry, which
// on roads leaves about a quarter. The table must be in the direction of the climb.
func (c *climb) dropDominated(table *csr.Table, sum csr.Arithmetic) {
	// The nearest entry that is left stays, and is held against all the others.
	for kept := 0; kept < len(c.entries); kept++ {
		left := c.entries[kept:]
		nearest := 0
		for i, e := range left {
			if e.Dist < left[nearest].Dist {
				nearest = i
			}
		}
		left[0], left[nearest] = left[nearest], left[0]
		best := left[0]
		count := 1 // of the entries of left that stay
		for _, e := range left[1:] {
			left[count] = e
			if sum.Add(best.Dist, table.At(best.Position, e.Position)) > e.Dist {
				count++
			}
		}
		c.steps += int64(len(left))
		c.entries = c.entries[:kept+count]
	}
}

// forward climbs from a source.
func (c *climb) forward(h *csr.Hierarchy, source int32) {
	c.run(h, &h.Up, csr.Label{Position: h.Position[source]})
	if h.Table.Size > 0 {
		c.dropDominated(&h.Table, h.Arithmetic)
	}
}

// backward climbs from a target, against the arcs.
func (c *climb) backward(h *csr.Hierarchy, target int32) {
	c.run(h, &h.Down, csr.Label{Position: h.Position[target]})
	if h.Table.Size > 0 {
		reversed := h.Table.Reversed()
		c.dropDominated(&reversed, h.Arithmetic)
	}
}
