package enumtest

import (
	"iter"

	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/graph"
)

// CheckNearest is [Check] for the output of sssd.Nearest: each vertex comes once
// as To, in order of distance. It adds the rule "nearest source": From is the
// vertex itself if that is a source, -1 if no source reaches it, and otherwise
// any of the nearest. With negative weights a source is no exception, since
// another can be nearer to it than itself. NoSelf leaves out all sources, and Closest
// counts the vertices.
//
// It ignores q.Sources, and panics if a source is not in g or q has a Shard.
func CheckNearest[W graph.Weight](g *graph.Graph[W], sources []int, q Query[W], triples iter.Seq[enum.Triple[W]]) error {
	refuseShard(q)
	q.Sources = append([]int{}, sources...)
	q.RowWise = false
	q.Sorted = true
	c := newChecker(newOracle(g), q)
	r := c.newRow(c.nearest)
	for t := range triples {
		switch {
		case !c.isVertex(t.To):
			return broken(t.From, t.To, noneExtra, "the graph has %d vertices", c.n)
		case r.came[t.To]:
			return broken(t.From, t.To, eachPairOnce, "vertex %d came again", t.To)
		}
		if want := r.pairs[t.To]; t.From != want.from && !c.ties(t.From, want) {
			return broken(t.From, t.To, nearestSource, "want %d, at distance %s", want.from, show(want.dist))
		}
		if err := c.accept(t, r); err != nil {
			return err
		}
	}
	if q.cancelled() {
		return nil
	}
	return r.checkWhole()
}

// nearest returns the pair of v with a nearest source.
func (c *checker[W]) nearest(v int) pair[W] {
	p := pair[W]{from: -1, to: v, dist: graph.Inf[W]()}
	if c.isSource[v] {
		p.from, p.dist = v, 0
	}
	if c.isSource[v] && c.query.NoSelf {
		return p // which is left out, even if another source is nearer
	}
	for _, s := range c.query.Sources {
		if c.dist[s][v] < p.dist {
			p.from, p.dist = s, c.dist[s][v]
		}
	}
	return p
}

// ties reports whether source may stand in for that of nearest.
func (c *checker[W]) ties(source int, nearest pair[W]) bool {
	return nearest.from >= 0 && (c.signed || nearest.from != nearest.to) &&
		c.isVertex(source) && c.same(c.dist[source][nearest.to], nearest.dist)
}
