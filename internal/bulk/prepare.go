package bulk

import (
	"context"
	"slices"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/query"
	"github.com/distenum/distenum/internal/scope"
	"github.com/distenum/distenum/internal/search/contraction"
	"github.com/distenum/distenum/internal/search/fastest"
	"github.com/distenum/distenum/internal/sink"
	"github.com/distenum/distenum/internal/stage"
	"github.com/distenum/distenum/internal/tile"
)

// Prepare returns g with a hierarchy, or g itself if it has one or none pays.
func Prepare(g *csr.Graph, contexts query.Contexts, workers int) (*csr.Graph, error) {
	return prepareBy(g, contexts, func(ctx context.Context, encoded *csr.Graph) (*csr.Hierarchy, error) {
		return contraction.Build(ctx, encoded, workers)
	})
}

// prepareFor tries to build a hierarchy for one job, on a budget that is a part of
// what it would save. It reports whether it has. If a context ends, the searches will
// notice too.
func prepareFor(s *scope.Scope, saving float64, build func(ctx context.Context, encoded *csr.Graph, budget int64) (*csr.Hierarchy, error)) (*csr.Graph, bool) {
	budget := min(saving/budgetDivisor, 1<<62)
	if budget < leastBudget*sizeOf(s.Graph) {
		return nil, false
	}
	g, err := prepareBy(s.Graph, s.Contexts, func(ctx context.Context, encoded *csr.Graph) (*csr.Hierarchy, error) {
		return build(ctx, encoded, int64(budget))
	})
	return g, err == nil && g != s.Graph
}

func prepareBy(g *csr.Graph, contexts query.Contexts, build func(context.Context, *csr.Graph) (*csr.Hierarchy, error)) (*csr.Graph, error) {
	if g.Hierarchy != nil {
		return g, contexts.Err()
	}
	ctx, release := contexts.Join()
	defer release()
	h, err := build(ctx, tile.AsEncoded(g))
	switch {
	case err != nil || contexts.Err() != nil:
		return nil, contexts.Err()
	case h == nil:
		return g, nil
	}
	return g.WithHierarchy(h), nil
}

// The cost model of the scout, in the units of contraction's budget. Size is the
// graph's vertices and arcs.
const (
	// A step of a batch takes so many units, and twice as many once the tile
	// outgrows the cache.
	stepUnits = 2

	// A single search takes so much for each unit of size.
	bfsUnits, dijkstraUnits = 5, 25

	// A hierarchy needs a budget of so much for each unit of size, and can use so much.
	leastBudget, ampleBudget = 450, 1200

	// Contraction may take this part of what it would save. If it fails, that is the loss.
	budgetDivisor = 2

	// A probe may always take so much for each unit of size, which is small
	// beside a hierarchy.
	probeUnits = 100

	// scatteredSteps is what a batch of scattered sources takes for each unit of size.
	scatteredSteps = 200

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
	size := sizeOf(s.Graph)
	units := float64(stepUnits)
	if s.Graph.N > fastest.CachedVertices {
		units *= 2
	}
	if s.Graph.Hierarchy != nil || float64(batches)*scatteredSteps*units < budgetDivisor*leastBudget {
		return true
	}
	sweep := sweepSteps * float64(min(int64(s.Graph.N), verticesPerTarget*int64(len(s.Targets.List))))
	enough := sweep + size*max(budgetDivisor*ampleBudget/float64(batches), probeUnits)/units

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
	j.prepare((spent/float64(probes) - sweep) * units * float64(len(j.batches)))
	return true
}

// prepare is prepareFor. It moves the job to the hierarchy, if it gets one.
func (j *Job) prepare(saving float64) bool {
	g, ok := prepareFor(j.scope, saving, func(ctx context.Context, encoded *csr.Graph, budget int64) (*csr.Hierarchy, error) {
		return contraction.BuildWithin(ctx, encoded, j.scope.Workers, budget)
	})
	if !ok {
		return false
	}
	j.scope = j.scope.On(g)
	if j.first != nil {
		j.first = &runner{j.first.On(g), j.scope, j.first.meter}
	}
	return true
}

// scattered reports whether the batch in the middle would share no work.
func (j *Job) scattered() bool {
	m := new(credit.Meter)
	scatter := fastest.NewScatter(j.scope.Graph, m)
	scatter.Start(j.batches[(len(j.batches)-1)/2])
	for j.scope.Contexts.Err() == nil {
		m.Grant(slice)
		if scattered, done := scatter.Work(); done {
			return scattered
		}
	}
	return false
}

// singlesCost estimates that of all sources one by one. A cutoff or targets may keep
// a search small, so it counts the vertices that one of them finds.
func (j *Job) singlesCost() float64 {
	s := j.scope
	all := plainUnits(s.Graph) * sizeOf(s.Graph) * float64(len(s.Sources))
	if all < budgetDivisor*leastBudget*sizeOf(s.Graph) || !s.Within && !s.Targets.Given {
		return all
	}
	m := new(credit.Meter)
	bank := sink.NewBank(m)
	row := stage.NewRow(sink.New(s, sink.Rule{}, bank), false)
	row.Begin(s.Sources[len(s.Sources)/2:][:1])
	for m.Grant(slice); s.Contexts.Err() == nil && !row.Work(); m.Grant(slice) {
		for len(bank.Withdraw(sink.ChunkLen)) > 0 {
		}
	}
	return all * float64(row.Found()) / float64(s.Graph.N)
}
