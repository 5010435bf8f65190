package enumtest

import (
	"fmt"
	"slices"

	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/graph"
)

// checker holds the rules that a triple can break when it comes.
type checker[W graph.Weight] struct {
	*oracle[W]
	query              Query[W]
	isSource, isTarget []bool
	previous           *enum.Triple[W]
}

func newChecker[W graph.Weight](o *oracle[W], q Query[W]) *checker[W] {
	switch {
	case q.HasClosest && (q.Closest < 0 || q.Unordered):
		panic(fmt.Sprintf("enumtest: %v: Closest needs a count of zero or more, and refuses Unordered", q))
	case q.hasShard() && (q.Shard < 0 || q.Shard >= q.Shards):
		panic(fmt.Sprintf("enumtest: there is no shard %d of %d", q.Shard, q.Shards))
	}
	return &checker[W]{oracle: o, query: q, isSource: members(o.n, q.Sources), isTarget: members(o.n, q.Targets)}
}

func members(n int, list []int) []bool {
	in := slices.Repeat([]bool{list == nil}, n)
	for _, v := range list {
		mustBeVertex(v, n)
		in[v] = true
	}
	return in
}

func mustBeVertex(v, n int) {
	if v < 0 || v >= n {
		panic(fmt.Sprintf("enumtest: vertex %d is out of range for %d vertices", v, n))
	}
}

// pair is a pair with its true distance.
type pair[W graph.Weight] struct {
	from, to int
	dist     W
}

func (c *checker[W]) atCutoff(p pair[W]) bool {
	return c.query.HasWithin && p.from != p.to && c.tolerance.blurs(float64(p.dist), float64(c.query.Within))
}

// excludedBy names the option that rules out a pair by itself, if one does.
func (c *checker[W]) excludedBy(p pair[W]) string {
	switch q, unreachable := &c.query, p.dist == graph.Inf[W](); {
	case c.isVertex(p.from) && !c.isSource[p.from]:
		return "Sources"
	case !c.isTarget[p.to]:
		return "Targets"
	case q.NoSelf && p.from == p.to:
		return "NoSelf"
	case q.Unordered && p.from > p.to:
		return "Unordered"
	case q.Reachable && unreachable:
		return "Reachable"
	case q.HasWithin && (unreachable || p.dist > q.Within && !c.atCutoff(p)):
		return "Within"
	case q.HasClosest && unreachable:
		return "Closest"
	}
	return ""
}

// accept checks the next triple, which belongs to r.
func (c *checker[W]) accept(t enum.Triple[W], r *row[W]) error {
	d := r.pairs[t.To].dist
	if option := c.excludedBy(pair[W]{from: t.From, to: t.To, dist: d}); option != "" {
		return broken(t.From, t.To, noneExtra, "%s rules it out; its distance is %s", option, show(d))
	}
	if !c.same(t.Dist, d) || t.From == t.To && t.Dist != 0 {
		return broken(t.From, t.To, rightDistance, "got %s, want %s", show(t.Dist), show(d))
	}
	if err := r.admit(t.From, t.To); err != nil {
		return err
	}
	if p := c.previous; p != nil && !c.inOrder(*p, t) {
		return broken(t.From, t.To, rightOrder, "at distance %s, it came after %d→%d at distance %s",
			show(t.Dist), p.From, p.To, show(p.Dist))
	}
	c.previous = &t
	return c.checkNextHop(t, d)
}

func (c *checker[W]) inOrder(first, second enum.Triple[W]) bool {
	switch {
	case c.query.RowWise && first.From != second.From:
		return first.From < second.From
	case c.query.RowWise || c.query.Sorted:
		return first.Dist <= second.Dist
	}
	return true
}

func (c *checker[W]) checkNextHop(t enum.Triple[W], d W) error {
	hop := t.NextHop
	if !c.query.NextHops && hop == 0 {
		return nil // Code that knows nothing of hops leaves the field as it is.
	}
	if !c.query.NextHops || t.From == t.To || !t.Reachable() {
		if hop != -1 {
			return broken(t.From, t.To, rightNextHop, "got %d, want -1", hop)
		}
		return nil
	}
	if !c.isVertex(hop) || c.graph.Weight(t.From, hop) == graph.Inf[W]() {
		return broken(t.From, t.To, rightNextHop, "there is no edge %d→%d", t.From, hop)
	}
	if through := plus(c.graph.Weight(t.From, hop), c.dist[hop][t.To]); !c.same(through, d) {
		return broken(t.From, t.To, rightNextHop, "the way through %d has length %s, not %s", hop, show(through), show(d))
	}
	return nil
}
