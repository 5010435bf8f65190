package bulk

import (
	"math"
	"slices"

	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/query"
	"github.com/distenum/distenum/internal/search/contraction"
	"github.com/distenum/distenum/internal/tile"
)

// Prepare returns g with a hierarchy, or g itself if it has one or none pays.
func Prepare(g *csr.Graph, contexts query.Contexts, workers int) (*csr.Graph, error) {
	return prepareWithin(g, contexts, workers, math.MaxInt64)
}

func prepareWithin(g *csr.Graph, contexts query.Contexts, workers int, budget int64) (*csr.Graph, error) {
	if g.Hierarchy != nil {
		return g, contexts.Err()
	}
	ctx, release := contexts.Join()
	defer release()
	h, err := contraction.BuildWithin(ctx, tile.AsEncoded(g), workers, budget)
	switch {
	case err != nil || contexts.Err() != nil:
		return nil, contexts.Err()
	case h == nil:
		return g, nil
	}
	return g.WithHierarchy(h), nil
}

// The cost model of the scout. A step of a batch and a unit of contraction's budget
// are each about a nanosecond. Size is the graph's vertices and arcs.
const (
	// A hierarchy needs a budget of so much for each unit of size, and can use so much.
	leastBudget, ampleBudget = 450, 1200

	// Contraction may take this part of what it would save. If it fails, that is the loss.
	budgetDivisor = 2

	// A probe may always take so many steps for each unit of size, which is small
	// beside a hierarchy.
	probeSteps = 100

	// mostLaneSteps is what a batch of scattered sources takes for each unit of size.
	mostLaneSteps = 400

	// A sweep takes sweepSteps for each vertex, and about verticesPerTarget of
	// them lie above a target.
	sweepSteps, verticesPerTarget = 35, 16

	// There is one probe, and one more for so many batches, up to a limit.
	batchesPerProbe, mostProbes = 32, 8
)

// scout builds a hierarchy if that would save more than it costs. To find out, it
// tries some batches that are spread over the job, each only until it is clear.
// Those that get through go to visit, if their order is free. It reports false if
// visit has.
func (j *Job) scout(visit func(*tile.Tile) bool) bool {
	s, batches := j.scope, len(j.batches)
	size := float64(s.Graph.N + len(s.Graph.Heads))
	if s.Graph.Hierarchy != nil || batches*mostLaneSteps < budgetDivisor*leastBudget {
		return true
	}
	sweep := sweepSteps * float64(min(int64(s.Graph.N), verticesPerTarget*int64(len(s.Targets.List))))
	enough := sweep + size*max(budgetDivisor*ampleBudget/float64(batches), probeSteps)

	j.first = j.newRunner()
	probes, spent := min(1+batches/batchesPerProbe, mostProbes), 0.0
	for probe := range probes { // from the back, so that a deletion moves no later probe
		i := batches - 1 - (2*probe+1)*(batches-1)/(2*probes)
		done := j.first.search(j.batches[i], int64(enough), nil)
		spent += float64(j.first.Spent())
		if done && !j.ordered {
			j.batches = slices.Delete(j.batches, i, i+1)
			if !visit(j.first.Tile) {
				return false
			}
		}
	}
	budget := (spent/float64(probes) - sweep) * float64(len(j.batches)) / budgetDivisor
	if budget < leastBudget*size {
		return true
	}
	if g, _ := prepareWithin(s.Graph, s.Contexts, s.Workers, int64(min(budget, 1<<62))); g != nil && g != s.Graph {
		j.scope, j.first = s.On(g), nil
	}
	return true // if a context has ended, the searches will notice too
}
