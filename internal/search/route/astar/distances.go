package astar

import (
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/search/route/ball"
)

// Distances gives the distance from any vertex to one target, and works out little more than
// it is asked for.
//
// A hierarchy has the answer at once. Otherwise each question is a search, guided if the graph
// has a Guide, which ends where it meets the path of an earlier one. When those searches have
// spent their budget, one backward search from the target takes over, and goes on whenever it
// is asked for more. So all questions together cost little more than a whole search.
type Distances struct {
	search
	bound    lowerBound
	target   int32
	budget   int64
	backward *ball.Ball // nil until the budget is spent
}

// noEstimate is the estimator of a plain search.
type noEstimate struct{}

func (noEstimate) From(int32) csr.Dist { return 0 }

// NewDistances returns the distances to a target in g.
func NewDistances(g *csr.Graph, target int32) *Distances {
	d := &Distances{search: search{graph: g}, target: target, budget: Budget(g)}
	if g.Hierarchy != nil { // which needs no search
		d.bound.aim(g, target)
		return d
	}
	if d.budget > 0 && d.bound.aim(g, target) {
		d.aim(g, target, &d.bound)
		return d
	}
	// Plain searches are worth about what clearing the arrays of the backward one costs. For
	// questions near the target they spare those, and the reverse of the graph.
	const verticesPerStep = 64
	d.budget = int64(g.N / verticesPerStep)
	d.aim(g, target, noEstimate{})
	return d
}

// From returns the distance from v, or Inf.
func (d *Distances) From(v int32) csr.Dist {
	g := d.graph
	if g.Hierarchy != nil {
		return d.bound.From(v)
	}
	if d.backward == nil {
		d.restart()
		d.seed(v, 0)
		if length := d.run(g.Inf, d.budget); d.end != ball.NoNumber || length == g.Inf {
			d.learn(length)
			return length
		}
		d.search = search{graph: g} // frees the labels
		d.backward = new(ball.Ball)
		d.backward.StartAt(g.Reversed(), d.target)
	}
	d.backward.Reach(v, g.Inf, ball.Unlimited)
	return min(d.backward.Dist(v), g.Inf)
}

// learn raises the estimates by what a finished run has shown, so that the next need not look
// at the same dead ends (adaptive A*: Koenig and Likhachev, 2005). No vertex is nearer to the
// target than the length less its own distance, and on the path that is exact.
func (d *Distances) learn(length csr.Dist) {
	g := d.graph
	// With floats, all this holds only up to the rounding of the length. So the bound leaves
	// a margin, and the end of the path, which is short beside the length, is not trusted.
	least, trusted := length, csr.Dist(0)
	if g.Float {
		least, trusted = csr.ToDist(g.Value(length)*(1-0x1p-40)), csr.ToDist(g.Value(length)/256)
	}
	for _, number := range d.reached {
		switch l := &d.labels[number]; {
		case length == g.Inf:
			l.estimate = g.Inf
		case l.dist < least:
			l.estimate = max(l.estimate, g.Sub(least, l.dist))
		}
	}
	if length == g.Inf {
		return
	}
	rest := d.labels[d.end].estimate
	for head := d.end; d.labels[head].parent != ball.NoNumber; head = d.labels[head].parent {
		tail := d.labels[head].parent
		rest = g.Add(rest, ball.WeightOf(g, d.seen.Vertices[tail], d.seen.Vertices[head]))
		if rest >= trusted {
			d.labels[tail].estimate, d.labels[tail].exact = rest, true
		}
	}
}
