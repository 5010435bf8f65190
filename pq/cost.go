package pq

import "math/bits"

// OfferSteps bounds the steps of an Offer to a [Strict] or, amortised, to a
// [Hybrid], apart from the pages that it takes.
const OfferSteps = 9 // the operation, a link, a loss reduction and six free reductions

// PopSteps bounds the steps of a Pop or Delete on any queue of at most n items.
// For a [Hybrid] it includes the rounds that the operation earns. It takes O(1)
// time.
func PopSteps(n int) int {
	// With R = maxRank(n), the root of a Strict has at most 2R+2 children, each scanned and
	// linked. Then come at most R+2 loss reductions and 3R+4 free reductions, and the
	// operation itself and one link take a step each.
	strict := 8*maxRank(n) + 12
	// A tree takes a step, and replays its rounds. A Hybrid earns those again.
	tree := 2*depth(n) + 1
	return strict + tree
}

// depth bounds the steps of all rounds in a tree that has had at most n entrants at a time.
func depth(n int) int { return bits.Len(uint(n))/roundsPerStep + 1 }

// maxRank is R = 1.25 log₂ n + 6, rounded up. It bounds every rank in a Strict of n items,
// and R+1 bounds both its free nodes and its total loss. TestStateMachine checks all three.
func maxRank(n int) int { return (5*bits.Len(uint(n))+3)/4 + 6 }
