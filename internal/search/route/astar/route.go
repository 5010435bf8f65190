package astar

import (
	"math"

	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/search/route/ball"
	"github.com/distenum/distenum/internal/search/route/climb"
)

// firstRound is the steps of the guided search before a plain one gets its first turn. Most
// routes on roads take fewer, and so need no reverse of the graph.
const firstRound = 1 << 14

// Route finds one shortest path after another, on any graphs that have a [Budget]. The zero
// Route is ready to use.
type Route struct {
	// Path has the vertices of the path that Distance has just found, unless it has returned
	// Inf. If the graph Absorbs, they may have a cycle that weighs nothing.
	Path []int32

	// Steps counts the work of the last Distance.
	Steps int64

	old    climb.Route
	bound  lowerBound
	search search
}

// Distance returns the distance between two vertices, or Inf. It may return Inf for any that
// is at least limit, which must be positive and at most Inf.
//
// The guided search takes turns with plain, which gets a quarter of its steps. That one wins in
// a small world, or if a closure has cut the target off. When the Budget is spent, it gets all.
func (r *Route) Distance(g *csr.Graph, from, to int32, limit csr.Dist, plain *ball.BothEnds) csr.Dist {
	r.Steps = 0
	if d, ok := r.tryOldPath(g, from, to); ok {
		return d
	}
	budget, started := Budget(g), false
	for steps := int64(firstRound); ; steps *= 4 {
		if !started && steps >= AimSteps(g) {
			started = true
			if !r.start(g, from, to) {
				budget = 0
			}
		}
		if started && budget > 0 {
			if d, ok := r.resume(limit, min(steps, budget)); ok {
				return d
			}
		}
		share := steps / 4
		if steps >= budget {
			share = ball.Unlimited
		}
		d := plain.Distance(g, from, to, limit, share)
		r.Steps += plain.Steps()
		if plain.Steps() <= share {
			if d < g.Inf {
				r.Path = plain.AppendPath(r.Path[:0], g)
			}
			return d
		}
	}
}

// start begins the guided search, or reports false if the guide is of no use for this target.
func (r *Route) start(g *csr.Graph, from, to int32) bool {
	ok := r.bound.aim(g, to)
	r.Steps += r.bound.potential.Steps
	if ok {
		r.search.aim(g, to, &r.bound)
		r.search.seed(from, 0)
	}
	return ok
}

// resume lets the guided search go on up to budget, and reports whether it has ended.
func (r *Route) resume(limit csr.Dist, budget int64) (csr.Dist, bool) {
	s := &r.search
	before := s.steps + r.bound.potential.Steps
	d := s.run(limit, budget)
	r.Steps += s.steps + r.bound.potential.Steps - before
	if s.end == ball.NoNumber {
		return s.graph.Inf, d >= limit
	}
	r.Path = s.appendPath(r.Path[:0])
	return d, true
}

// tryOldPath finds the shortest path from before the changes, which takes a fraction of a
// guided search. If no arc is lighter, and the path is no longer than it was, it still is one.
func (r *Route) tryOldPath(g *csr.Graph, from, to int32) (length csr.Dist, ok bool) {
	old := g.Guide.Exact
	// A path on a map has about √n arcs.
	changesOnPath := math.Sqrt(float64(g.N)) * float64(g.Guide.Changed) / float64(len(g.Heads))
	if len(g.Guide.Lighter) > 0 || changesOnPath > 1 {
		return 0, false
	}
	was := fromOld(g, old, from, to, r.old.Distance(old.Hierarchy, from, to))
	r.Steps += r.old.Steps()
	if was == g.Inf {
		return was, true
	}
	r.Path = r.old.AppendPath(r.Path[:0], old.Hierarchy)
	if r.Path == nil {
		return 0, false
	}
	r.Steps += int64(len(r.Path))
	for i, head := range r.Path[1:] {
		length = min(g.Add(length, weightOf(g, r.Path[i], head)), g.Inf)
	}
	if g.Float { // each sum may round the other way, by one in the last bit
		was += csr.Dist(len(r.Path))
	}
	return length, length <= was
}

// Forget drops the references to the last graph, so that a pool does not keep it.
func (r *Route) Forget() {
	r.search.graph, r.bound.graph, r.bound.old = nil, nil, nil
	r.bound.potential.Forget()
}
