package bulk

import (
	"context"

	"github.com/distenum/distenum/internal/choice"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/race"
	"github.com/distenum/distenum/internal/search/batch/tile"
	"github.com/distenum/distenum/internal/search/route/contraction"
)

// runSamples runs a few batches that are spread over the job, each only until it is clear what
// the job would cost. It sets the score for the other batches, and builds a hierarchy if
// that saves more than it takes.
//
// A sample that finishes gives its tile to visit, unless that would upset the order of
// RowWise. runSamples reports false if visit has returned false.
func (j *Job) runSamples(visit func(*tile.Tile) bool) bool {
	s := j.scope
	r := j.first
	batches := len(j.batches)
	samples, budget := choice.SampleBatches(s, j.method, batches)
	if samples == 0 {
		return true
	}
	var cost choice.Cost
	var best choice.Score
	for part := range samples {
		i := (2*part + 1) * batches / (2 * samples) // the middle of one of equal parts
		if s.RowWise && part == 0 {
			i = 0 // the one tile that comes in order
		}
		outcome := j.searchAhead(r, i, budget)
		if part == 0 || best.Pausing() {
			best = r.score // so the job pauses only if every sample does
		}
		cost += j.costOf(r, outcome, j.batches[i])
		keepsOrder := !s.RowWise || (i == 0 && !best.Pausing())
		if outcome == race.Won && keepsOrder {
			j.left[i] = false
			if !visit(r.Tile) {
				return false
			}
		}
	}
	j.score = best
	perSource := cost / choice.Cost(samples*len(j.batches[0]))
	j.prepare(choice.HierarchySaving(s, len(j.Left().Sources), perSource))
	return true
}

// searchAhead runs batch i as a sample. Each time its cost has doubled, it projects the cost
// of the whole batch, and stops with race.Running if that is above budget.
func (j *Job) searchAhead(r *runner, i int, budget choice.Cost) race.Outcome {
	part := budget / choice.SampleParts
	outcome := j.search(r, i, part, nil)
	for allowed := 2 * part; outcome == race.Running && allowed <= budget; allowed *= 2 {
		if r.Projected() > budget || j.scope.Contexts.Ended() {
			break
		}
		outcome = j.finish(r, allowed, nil)
	}
	return outcome
}

// costOf estimates the cost of the batch that r has just run with the given outcome, by the
// cheaper of a tile and single rows.
func (j *Job) costOf(r *runner, outcome race.Outcome, batch []int32) choice.Cost {
	switch outcome {
	case race.Won:
		return min(r.Spent(), r.score.Row()*choice.Cost(len(batch)))
	case race.Lost:
		return j.rowCost(batch) * choice.Cost(len(batch))
	}
	return max(r.Spent(), r.Projected())
}

// rowCost searches from one of the sources, and returns what that has cost. It returns 0
// instead if no cost could pay for a hierarchy.
func (j *Job) rowCost(sources []int32) choice.Cost {
	if !choice.MightPrepare(j.scope, j.method, len(j.Left().Sources)) {
		return 0
	}
	j.first.StartRow(sources[len(sources)/2])
	j.finish(j.first, choice.Unlimited, nil)
	return j.first.score.Row()
}

// prepareForLeft builds a hierarchy if that pays for the batches that have lost, and
// reports whether it has.
func (j *Job) prepareForLeft() bool {
	left := j.Left().Sources
	return len(left) > 0 && j.prepare(choice.HierarchySaving(j.scope, len(left), j.rowCost(left)))
}

// prepare tries to build a hierarchy for a part of the cost that it would save, and moves
// the job to it. It reports whether it has. A job makes at most one such attempt.
func (j *Job) prepare(saving choice.Cost) bool {
	budget, worthTrying := choice.PrepareBudget(j.scope.Graph, saving)
	if !j.method.MayPrepare || !worthTrying {
		return false
	}
	j.method.MayPrepare = false
	prepared, ok := prepareFor(j.scope, func(ctx context.Context, encoded *csr.Graph) (*csr.Hierarchy, error) {
		return contraction.BuildWithin(ctx, encoded, j.scope.Workers, budget)
	})
	if ok {
		j.scope = prepared
		j.score = choice.NewSweepingScore(prepared)
		j.first.MoveTo(prepared)
	}
	return ok
}
