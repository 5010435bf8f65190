package eccentricity

import (
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/search/whole"
)

// budget decides how long the pivots of one strong component go on.
type budget interface {
	// allows reports whether another round should run, given the open members.
	allows(open int) bool

	// charge counts a round whose searches have found the given number of vertices.
	charge(found int)
}

// budgetRule returns the budget of a strong component, or nil if it gets no pivots.
type budgetRule func(g *csr.Graph, members []int32) budget

// Costs are in about nanoseconds, though only their ratios count. Those of a single
// search are on the high side, and those of a batch are the least that any graph takes.
const (
	bfsVertexCost, bfsArcCost           = 16, 1
	dijkstraVertexCost, dijkstraArcCost = 80, 3
	reverseVertexCost, reverseArcCost   = 150, 15

	unweightedPairCost, weightedPairCost = 0.25, 2.0
)

const (
	// riskedShare is the part of what batches from all members would cost that the
	// pivots may spend beyond what they have saved. It is the most that a ring loses.
	riskedShare = 0.2

	// Fewer than leastRounds close next to nothing: a hub, an end and a centre.
	leastRounds = 3

	// After every trialRounds, the pivots must have halved the open vertices or have
	// paid for themselves.
	trialRounds = 16
)

// farVertices is well below the size of any component that gets a budget.
const farVertices = 128

// reachesFar reports whether one vertex of a sample reaches farVertices others. If none
// does, batches are so cheap that even finding the components would be a marked loss.
// The vertices of a component lie together in Clustered, so the sample meets a large one.
func reachesFar(g *csr.Graph, stopped func() bool) bool {
	search := whole.New(g, false, stopped)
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

// costBudget weighs the pivots against batch searches from the vertices that they close.
type costBudget struct {
	members    int
	vertexCost float64 // of a vertex that a single search finds, with its arcs
	sourceCost float64 // of a source in a batch

	rounds int
	spent  float64

	// These are as they were when the current trial began.
	trialOpen  int
	trialSpent float64
}

// newBudget is the budgetRule that refuses a component whose risked share would not
// cover leastRounds, and the reverse of a directed graph.
func newBudget(g *csr.Graph, members []int32) budget {
	vertexCost, arcCost, pairCost := float64(bfsVertexCost), float64(bfsArcCost), unweightedPairCost
	if g.Weighted() {
		vertexCost, arcCost, pairCost = dijkstraVertexCost, dijkstraArcCost, weightedPairCost
	}
	arcs := 0
	for _, v := range members {
		arcs += g.Degree(v)
	}
	size := float64(len(members))
	searchCost := size*vertexCost + float64(arcs)*arcCost
	entryCost := leastRounds * searchCost
	if !g.Undirected {
		entryCost = 2*entryCost + float64(g.N)*reverseVertexCost + float64(len(g.Heads))*reverseArcCost
	}
	if entryCost >= riskedShare*size*size*pairCost {
		return nil
	}
	return &costBudget{members: len(members), vertexCost: searchCost / size, sourceCost: size * pairCost}
}

func (b *costBudget) allows(open int) bool {
	if b.rounds%trialRounds == 0 {
		halved := open <= b.trialOpen/2
		paid := float64(b.trialOpen-open)*b.sourceCost >= b.spent-b.trialSpent
		if b.rounds > 0 && !halved && !paid {
			return false
		}
		b.trialOpen = open
		b.trialSpent = b.spent
	}
	saved := float64(b.members-open) * b.sourceCost
	return b.spent < saved+riskedShare*float64(b.members)*b.sourceCost
}

func (b *costBudget) charge(found int) {
	b.rounds++
	b.spent += float64(found) * b.vertexCost
}
