package astar

import (
	"math"

	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/search/route/ball"
	"github.com/distenum/distenum/internal/search/route/climb"
)

const (
	// A plain search gets 1/aimDivisor of the aimSteps first, in case the ends are near.
	aimDivisor = 64

	// It gets plainTurn steps more once the guided one has taken guidedTurn. Most routes on
	// roads take fewer, and so need no reverse of the graph.
	guidedTurn, plainTurn = 1 << 14, 1 << 12
)

// Route finds one shortest path after another, on any graphs that have a [Budget]. The zero
// Route is ready to use.
type Route struct {
	// Path has the vertices of the path that Distance has just found, unless it has returned
	// Inf. If the graph Absorbs, they may have a cycle that weighs nothing.
	Path []int32

	// Steps counts the work of the last Distance.
	Steps int64

	// Plain is the search from both ends. Its Cancelled ends the guided one too.
	Plain ball.BothEnds

	from, to      int32
	limit, length csr.Dist

	old    climb.Route
	bound  lowerBound
	guided search
}

// Distance returns the distance between two vertices, or Inf. It may return Inf for any that
// is at least limit, which must be positive and at most Inf.
//
// The guided search takes turns with a plain one from both ends. That wins in a small world, or
// if a closure has cut the target off, and takes over when the Budget is spent.
func (r *Route) Distance(g *csr.Graph, from, to int32, limit csr.Dist) csr.Dist {
	r.from, r.to, r.limit, r.Steps = from, to, limit, 0
	if r.tryOldPath(g) || r.tryPlain(g, aimSteps(g)/aimDivisor) {
		return r.length
	}
	done := r.bound.aim(g, to)
	if done {
		r.guided.aim(g, to, &r.bound)
		r.guided.seed(from, 0)
		done = r.tryGuided(g, min(guidedTurn, Budget(g))) || r.tryPlain(g, plainTurn)
		for spent := int64(guidedTurn); !done && spent < Budget(g); spent += guidedTurn {
			done = r.tryGuided(g, spent+guidedTurn) || r.Plain.Cancelled != nil && r.Plain.Cancelled()
		}
		r.Steps += r.guided.steps
	}
	r.Steps += r.bound.potential.Steps
	if !done {
		r.tryPlain(g, ball.Unlimited)
	}
	return r.length
}

// tryPlain searches from both ends, and reports whether it has ended within budget. Like the
// other tries, it has then set length and Path.
func (r *Route) tryPlain(g *csr.Graph, budget int64) bool {
	if budget == 0 {
		return false
	}
	r.length = r.Plain.Distance(g, r.from, r.to, r.limit, budget)
	r.Steps += r.Plain.Steps()
	if r.length < g.Inf {
		r.Path = r.Plain.AppendPath(r.Path[:0], g)
	}
	return r.Plain.Steps() <= budget
}

// tryGuided lets the guided search go on until its steps reach budget.
func (r *Route) tryGuided(g *csr.Graph, budget int64) bool {
	r.length = r.guided.run(r.limit, budget)
	if r.guided.end != ball.NoNumber {
		r.Path = r.guided.appendPath(r.Path[:0])
		return true
	}
	isBeyond := r.length >= r.limit
	r.length = g.Inf
	return isBeyond
}

// tryOldPath finds the shortest path from before the changes, which takes a fraction of a
// guided search. If no arc is lighter, and the path is no longer than it was, it still is one.
func (r *Route) tryOldPath(g *csr.Graph) bool {
	// A path on a map has about √n arcs.
	changesOnPath := math.Sqrt(float64(g.N)) * float64(g.Guide.Changed) / float64(len(g.Heads))
	if len(g.Guide.Lighter) > 0 || changesOnPath > 1 {
		return false
	}
	old := g.Guide.Exact
	was := old.FromHierarchy(r.old.Distance(old.Hierarchy, r.from, r.to))
	r.Steps += r.old.Steps()
	if was == g.Inf {
		r.length = was
		return true
	}
	r.Path = r.old.AppendPath(r.Path[:0], old.Hierarchy)
	if r.Path == nil { // the hierarchy is false
		return false
	}
	r.Steps += int64(len(r.Path))
	r.length = 0
	for i, head := range r.Path[1:] {
		r.length = min(g.Add(r.length, g.OriginalWeight(r.Path[i], head)), g.Inf)
	}
	return r.length < g.Inf && r.length <= withRounding(g, was, len(r.Path))
}

// Forget drops the references to the last graph, so that a pool does not keep it.
func (r *Route) Forget() {
	r.guided.graph, r.bound.old = nil, nil
	r.Plain.Forget()
	r.bound.potential.Forget()
}
