package eccentricity

import (
	"github.com/distenum/distenum/internal/csr"
)

// Budget decides how long the pivots of one strong component go on.
type Budget interface {
	// Allows reports whether another pivot should be searched, given the number of
	// members that are open.
	Allows(open int) bool

	// Charge counts a pivot whose searches have found the given number of vertices.
	Charge(found int)
}

// BudgetRule returns the budget of a strong component, or nil if it gets no pivots.
type BudgetRule func(g *csr.Graph, members []int32) Budget

// farVertices is well below the size of any component that gets a budget.
const farVertices = 128

// reachesFar reports whether one vertex of a sample reaches farVertices others. If none
// does, searching from every vertex is so cheap that even finding the components would
// be a marked loss. The sample is evenly spaced in Clustered, where the vertices of a
// component lie together, so it meets a large one.
func reachesFar(g *csr.Graph, stopped func() bool) bool {
	search := newWholeSearch(g, stopped)
	for rank := g.N - len(g.Tails); rank < g.N; rank += farVertices {
		found := 0
		for run := range search.From(g.Clustered[rank], g.Inf) {
			found += len(run)
			if found >= farVertices {
				return true
			}
		}
	}
	return false
}
