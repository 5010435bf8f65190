package choice

import (
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/search/allpairs/eccentricity"
)

// The diameter and the radius come from a few single searches, the pivots, which bound the
// eccentricities of the other members of their strong component. A vertex is closed once its
// bounds show that it cannot change the result. Those that stay open go to batches.
//
// These are the least costs of a pair in a batch, on any graph (bench: metrics on facebook,
// with and without weights).
const unweightedPair, weightedPair Cost = 0.25, 2

// A pivot also updates the bounds of each vertex that it finds, which makes it pivotFactor
// times as dear as a search. To reverse a graph takes reverseVertex and reverseArc (bench:
// the diameter of porto).
const (
	pivotFactor                    = 1.5
	reverseVertex, reverseArc Cost = 150, 15
)

const (
	// riskedShare is the part of what batches from all members would cost that the
	// pivots may spend beyond what they have saved. It is the most that a ring loses
	// (sweep: Diameter).
	riskedShare = 0.2

	// Fewer than leastRounds close next to nothing: a hub, an end and a centre.
	leastRounds = 3

	// After every trialRounds, the pivots must have halved the open vertices or have
	// paid for themselves (bench: the diameter of twitter).
	trialRounds = 16
)

// pivotBudget weighs the pivots against batch searches from the vertices that they close.
type pivotBudget struct {
	members    int
	vertexCost Cost // of a vertex that a pivot finds, with its arcs
	sourceCost Cost // of a source in a batch

	rounds int
	spent  Cost

	// These are as they were when the current trial began.
	trialOpen  int
	trialSpent Cost
}

// PivotBudget is an eccentricity.BudgetRule. It returns nil for a strong component whose
// risked share would not even pay for leastRounds pivots and, if g is directed, for reversing g.
func PivotBudget(g *csr.Graph, members []int32) eccentricity.Budget {
	var arcs int64
	for _, v := range members {
		arcs += int64(g.Degree(v))
	}
	size := Cost(len(members))
	pair := unweightedPair
	if g.Weighted() {
		pair = weightedPair
	}
	pivot := pivotFactor * SearchCost(g, 1, int64(len(members)), arcs)
	entry := leastRounds * pivot
	if !g.Undirected {
		entry = 2*entry + Cost(g.N)*reverseVertex + Cost(len(g.Heads))*reverseArc
	}
	if entry >= riskedShare*size*size*pair {
		return nil
	}
	return &pivotBudget{members: len(members), vertexCost: pivot / size, sourceCost: size * pair}
}

// Allows reports whether another pivot may run, while the given number of members is open.
func (b *pivotBudget) Allows(open int) bool {
	if b.rounds%trialRounds == 0 {
		halved := open <= b.trialOpen/2
		paid := Cost(b.trialOpen-open)*b.sourceCost >= b.spent-b.trialSpent
		if b.rounds > 0 && !halved && !paid {
			return false
		}
		b.trialOpen = open
		b.trialSpent = b.spent
	}
	saved := Cost(b.members-open) * b.sourceCost
	return b.spent < saved+riskedShare*Cost(b.members)*b.sourceCost
}

// Charge counts a pivot that has found the given number of vertices.
func (b *pivotBudget) Charge(found int) {
	b.rounds++
	b.spent += Cost(found) * b.vertexCost
}
