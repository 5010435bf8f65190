// Package route finds the distance or a shortest path between two vertices. It counts
// against no meter, and has no delay bound. On a graph with a contraction hierarchy it
// climbs that from both ends, unless a small plain search finds the target first. If
// edges have changed since, the old hierarchy guides a search. On other graphs it
// runs a plain search from each end.
package route

import (
	"slices"

	"github.com/distenum/distenum/internal/arena"
	"github.com/distenum/distenum/internal/choice"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/search/route/astar"
	"github.com/distenum/distenum/internal/search/route/ball"
	"github.com/distenum/distenum/internal/search/route/climb"
)

// Finder is the scratch memory of one goroutine. It serves any graph.
type Finder struct {
	n int // the vertices of the graph that it was borrowed for

	prepared climb.Route
	changed  astar.Route // whose plain search also serves graphs without a guide
	foundBy  finding

	path     []int32
	visited  ball.Numbering // the vertices of path, for dropCycles
	lastSeen []int          // by number in visited: the last index of that vertex in path
}

// finding names the search that has found the latest route.
type finding int

const (
	fromBothEnds finding = iota // by a plain search from each end
	byClimbs                    // in the hierarchy
	byGuide                     // with the help of an old hierarchy
	nearby                      // by the forward search alone, before the hierarchy was needed
)

var finders arena.Pool[Finder]

// Borrow returns a Finder for graphs of the size of g, which the caller should Return. If
// cancelled is not nil, a long search ends with a void result once that reports true.
func Borrow(g *csr.Graph, cancelled func() bool) *Finder {
	f := finders.Get(g.N)
	f.n = g.N
	f.changed.Plain.Cancelled = cancelled
	return f
}

// Return gives f to a later Borrow.
func (f *Finder) Return() {
	f.changed.Forget()
	finders.Put(f.n, f)
}

// Name says which search finds a route on g.
func Name(g *csr.Graph) string {
	switch searchFor(g) {
	case byClimbs:
		return "hierarchy climbs from both ends"
	case byGuide:
		return "searches that an old hierarchy guides"
	}
	return "plain searches from both ends"
}

// searchFor returns the search for ends that are not near each other.
func searchFor(g *csr.Graph) finding {
	switch {
	case choice.ForRoute(g) == choice.Meetings:
		return byClimbs
	case astar.Budget(g) > 0 && choice.ForRoute(g.Guide.Exact) == choice.Meetings:
		return byGuide
	}
	return fromBothEnds
}

// Distance returns the distance between two vertices by the weights as they were given,
// so it may be negative. It returns Inf if there is no path.
func Distance(g *csr.Graph, from, to int32) csr.Dist {
	f := Borrow(g, nil)
	d := f.Reduced(g, from, to, g.Inf)
	f.Return()
	return g.Restore(from, to, d)
}

// Path returns the vertices of a shortest path, none of them twice, and its length as
// Distance gives it. It returns nil and Inf if there is no path. If g has a hierarchy,
// that must have Shortcuts.
func Path(g *csr.Graph, from, to int32) ([]int, csr.Dist) {
	f := Borrow(g, nil)
	defer f.Return()
	d := f.Reduced(g, from, to, g.Inf)
	if d == g.Inf {
		return nil, d
	}
	switch f.foundBy {
	case fromBothEnds:
		f.path = f.changed.Plain.AppendPath(f.path[:0], g)
	case byClimbs:
		f.path = f.prepared.AppendPath(f.path[:0], g.Hierarchy)
		if f.path == nil { // the hierarchy is false
			plain := *g
			plain.Hierarchy = nil
			return Path(&plain, from, to)
		}
	case byGuide:
		f.path = append(f.path[:0], f.changed.Path...)
	case nearby:
		f.path = f.path[:0]
		for v := to; v != csr.NoVertex; v = f.changed.Plain.Forward.Parent(v) {
			f.path = append(f.path, v)
		}
		slices.Reverse(f.path)
	}
	if g.Absorbs {
		f.dropCycles()
	}
	return Widen(f.path), g.Restore(from, to, d)
}

// Widen returns a copy of a path, as users get it.
func Widen(path []int32) []int {
	wide := make([]int, len(path))
	for i, v := range path {
		wide[i] = int(v)
	}
	return wide
}

// Reduced returns the distance between two vertices by g.Weights, which are the reduced
// ones if g has a Potential, or Inf if there is no path. It may return Inf for any
// distance of at least bound, which must be positive and at most Inf.
func (f *Finder) Reduced(g *csr.Graph, from, to int32, bound csr.Dist) csr.Dist {
	f.foundBy = searchFor(g)
	switch f.foundBy {
	case fromBothEnds:
		return f.changed.Plain.Distance(g, from, to, bound, ball.Unlimited)
	case byGuide:
		return f.changed.Distance(g, from, to, bound)
	}
	// If the ends are near, a short plain search is faster than the hierarchy.
	if budget := choice.PlainRouteSteps(g, from, to); int64(g.Degree(from)) < budget {
		ball := &f.changed.Plain.Forward
		ball.StartAt(g, from)
		ball.Reach(to, bound, budget)
		if ball.Dist(to) <= ball.Radius() {
			f.foundBy = nearby
			return min(ball.Dist(to), g.Inf)
		}
	}
	return g.FromHierarchy(f.prepared.Distance(g.Hierarchy, from, to))
}

// Cost returns the cost of the latest search, which must have been on g.
func (f *Finder) Cost(g *csr.Graph) choice.Cost {
	switch f.foundBy {
	case byClimbs:
		return choice.RouteCost(g.Hierarchy, f.prepared.Steps())
	case byGuide:
		return choice.StepCost(g) * choice.Cost(f.changed.Steps)
	case nearby:
		return choice.StepCost(g) * choice.Cost(f.changed.Plain.Forward.Steps)
	}
	return choice.StepCost(g) * choice.Cost(f.changed.Plain.Steps())
}

// dropCycles cuts the cycles out of f.path: from each vertex it goes on where the path
// leaves that vertex for the last time. The cycles weigh nothing, since the path is a
// shortest one.
func (f *Finder) dropCycles() {
	f.visited.Reset()
	f.lastSeen = f.lastSeen[:0]
	for i, v := range f.path {
		if number := f.visited.Find(v); number != ball.NoNumber {
			f.lastSeen[number] = i
		} else {
			f.visited.Add(v)
			f.lastSeen = append(f.lastSeen, i)
		}
	}
	if len(f.lastSeen) == len(f.path) {
		return
	}
	kept := f.path[:0]
	for i := 0; i < len(f.path); i++ {
		v := f.path[i]
		kept = append(kept, v)
		i = f.lastSeen[f.visited.Find(v)]
	}
	f.path = kept
}
