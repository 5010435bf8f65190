// Package eccentricity finds the greatest or the least eccentricity of a graph with a
// few searches, by bounds (Takes and Kosters, 2011). The eccentricity e(v) is the
// greatest finite distance from v. No weight may be negative.
//
// A search from a pivot p, and one to it, bound every vertex v of its strong component,
// since they all reach the same vertices:
//
//	max(d(v, p), e(p) - d(p, v)) ≤ e(v) ≤ d(v, p) + e(p)
//
// A vertex is open while its bounds let it beat the best pivot so far. The pivots
// alternate between the most promising open vertex and one from the opposite extreme,
// whose bounds close the most others. Components that are too small for pivots get
// their bounds from the weights of their arcs, and from the components they lead to.
//
// On most graphs a few dozen pivots close all vertices. On a ring each closes only
// itself. So the searches run on a budget, and leave what is still open to the caller.
package eccentricity

import (
	"cmp"
	"slices"

	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/query/progress"
)

// Goal says which eccentricity is wanted.
type Goal int

const (
	// Greatest is the diameter, among the vertices that reach another.
	Greatest Goal = iota
	// Least is the radius.
	Least
)

// Result is the best vertex that was searched from, and those that may yet beat it.
type Result struct {
	// Best is the pair of that vertex and one farthest from it, at the very distance
	// that a plain search finds. Best.From is csr.NoVertex if no vertex was searched
	// from, and Best.To is csr.NoVertex if Best.From reaches nothing.
	Best csr.Pair

	// Open has the vertices that may yet beat it, in the order of the graph's Clustered.
	// It must not be changed.
	Open []int32

	// Searches is the number of searches made.
	Searches int
}

// Find narrows down the vertices of g that may have the goal's eccentricity. The
// tracker advances by one for each that it rules out. Find ends early once stopped
// reports true, and its result is then of no use.
func Find(g *csr.Graph, goal Goal, budgetOf BudgetRule, stopped func() bool, tracker *progress.Tracker) Result {
	if goal == Least && len(g.Tails) < g.N {
		sink := g.Clustered[0] // it reaches nothing, and no eccentricity is below 0
		return Result{Best: csr.PairOf(sink, csr.NoVertex, 0)}
	}
	if budgetOf(g, g.Vertices) == nil || !reachesFar(g, stopped) {
		return allOpen(g)
	}
	return find(g, goal, budgetOf, stopped, tracker)
}

// allOpen returns the Result of making no search.
func allOpen(g *csr.Graph) Result {
	return Result{Best: csr.PairOf(csr.NoVertex, csr.NoVertex, 0), Open: g.Clustered}
}

// find gives pivots to the strong components that get a budget, the largest first.
func find(g *csr.Graph, goal Goal, budgetOf BudgetRule, stopped func() bool, tracker *progress.Tracker) Result {
	parts := csr.StrongComponents(g)
	var large [][]int32
	for c := range int32(parts.Len()) {
		if budgetOf(g, parts.Members(c)) != nil {
			large = append(large, parts.Members(c))
		}
	}
	if len(large) == 0 {
		return allOpen(g)
	}
	slices.SortStableFunc(large, func(a, b []int32) int { return cmp.Compare(len(b), len(a)) })

	b := newBounds(g, goal, stopped)
	b.boundByArcs(parts)
	tracker.SetMethod("bounds from " + b.forward.Name)
	closed := 0
	for _, members := range large {
		closed += b.narrow(members, budgetOf(g, members), tracker)
	}
	if !g.Undirected {
		b.boundByArcs(parts) // the pivots have lowered the bounds that arcs lead to
	}
	result := Result{Best: b.best, Open: b.openOf(g.Clustered), Searches: b.searches}
	if !g.Weighted() {
		result.Best.Dist = g.Length(int(b.best.Dist)) // the bounds count arcs
	}
	tracker.Advance(int64(g.N - len(result.Open) - closed))
	return result
}

// narrow searches from pivots of a strong component until none of its members is open
// or the budget is spent. It returns the number of those that it has closed.
func (b *bounds) narrow(members []int32, budget Budget, tracker *progress.Tracker) (closed int) {
	open := b.openOf(members)
	for round := 0; len(open) > 0 && budget.Allows(len(open)) && !b.stopped(); round++ {
		pivot := b.pivot(round, members, open)
		found := b.searchAround(pivot, members, open)
		budget.Charge(found)
		before := len(open)
		open = slices.DeleteFunc(open, b.isClosed)
		closed += before - len(open)
		tracker.Advance(int64(before - len(open)))
	}
	return closed
}
