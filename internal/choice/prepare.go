package choice

import (
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/query/scope"
)

// The costs of a hierarchy that a bulk call builds for itself (bench: Matrix on NY; sweep:
// tables on cal). The size of a graph is the number of its vertices and arcs. A sample is a
// batch that runs ahead of the others, to show what they will cost without a hierarchy.
const (
	// A hierarchy needs leastBudget for each unit of size, and can use ampleBudget.
	leastBudget, ampleBudget Cost = 450, 1200

	// Contraction may take 1/budgetDivisor of what it would save. If it fails, that is the loss.
	budgetDivisor = 2

	// A sample may always take leastSampleBudget for each unit of size, which is small beside a hierarchy.
	leastSampleBudget Cost = 100

	// A batch on a hierarchy that is yet to be built takes about futureColumn for each
	// vertex that it sweeps, and verticesPerTarget of them lie above a target.
	futureColumn      Cost  = 100
	verticesPerTarget int64 = 16

	// There is one sample, and one more for every batchesPerSample, up to mostSampleBatches.
	batchesPerSample, mostSampleBatches = 32, 8

	// A job of fewer than leastSampled batches has no sample unless it might prepare,
	// since its workers would wait for that (bench: Workers).
	leastSampled = 8
)

// SampleParts says when the whole cost of a sample is first projected: after 1/SampleParts of
// its budget. That is repeated each time its cost has doubled (bench: Matrix on NY).
const SampleParts = 8

// PrepareBudget returns what a hierarchy for g may cost if it would save the given cost.
// It reports false if that is too little to try.
func PrepareBudget(g *csr.Graph, saving Cost) (budget int64, ok bool) {
	share := min(saving/budgetDivisor, 1<<62)
	return int64(max(share, 0)), share >= leastBudget*sizeOf(g)
}

// MightPrepare reports whether a hierarchy would pay for the given number of sources of s
// if each of them had to search the whole graph.
func MightPrepare(s *scope.Scope, m Method, sources int) bool {
	_, pays := PrepareBudget(s.Graph, HierarchySaving(s, sources, WholeRowCost(s.Graph)))
	return m.MayPrepare && pays
}

// SampleBatches returns how many of the batches of a bulk job run ahead of the others, to find
// out whether batches pay and whether a hierarchy would. It also returns what one of them
// may cost: more would change nothing, since a hierarchy pays by then.
func SampleBatches(s *scope.Scope, m Method, batches int) (count int, budget Cost) {
	count = min(1+batches/batchesPerSample, mostSampleBatches)
	switch {
	case len(s.Sources) > csr.BatchLen && MightPrepare(s, m, len(s.Sources)):
		return count, futureBatchCost(s) + sizeOf(s.Graph)*max(budgetDivisor*ampleBudget/Cost(batches), leastSampleBudget)
	case batches >= leastSampled || m.MustFinish:
		return count, Unlimited
	}
	return 0, 0
}

// HierarchySaving returns what a hierarchy would save the given number of sources of s, if
// each has the given cost without it.
func HierarchySaving(s *scope.Scope, sources int, each Cost) Cost {
	batches := (sources + csr.BatchLen - 1) / csr.BatchLen
	return each*Cost(sources) - futureBatchCost(s)*Cost(batches)
}

func futureBatchCost(s *scope.Scope) Cost {
	return futureColumn * Cost(min(int64(s.Graph.N), verticesPerTarget*int64(len(s.Targets.List))))
}
