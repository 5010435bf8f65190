package bulk

import (
	"context"

	"github.com/distenum/distenum/internal/choice"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/race"
	"github.com/distenum/distenum/internal/search/contraction"
	"github.com/distenum/distenum/internal/tile"
)

// scout runs a few batches that are spread over the job, each only until it is clear what
// the job would cost. Then it builds a hierarchy if that saves more than it takes, and
// else sets the referee for the other batches. The tiles go to visit if their order is
// free. It reports false if visit has.
func (j *Job) scout(visit func(*tile.Tile) bool) bool {
	s, r, batches := j.scope, j.first, len(j.batches)
	scouts, budget := choice.Scouts(s, j.method, batches)
	if scouts == 0 {
		return true
	}
	var cost choice.Cost
	var verdict choice.Referee
	for scout := range scouts {
		i := (2*scout + 1) * batches / (2 * scouts)
		if s.RowWise && scout == 0 {
			i = 0 // the one tile that comes in order
		}
		outcome := j.searchAhead(r, i, budget)
		if scout == 0 || verdict.Pausing() {
			verdict = r.referee // batches pause only if they have paid for no scout
		}
		cost += j.costOf(r, outcome, j.batches[i])
		if outcome == race.Won && (!s.RowWise || i == 0 && !verdict.Pausing()) {
			j.left[i] = false
			if !visit(r.Tile) {
				return false
			}
		}
	}
	j.referee = verdict
	j.prepare(choice.HierarchySaving(s, len(j.Left().Sources), cost/choice.Cost(scouts*len(j.batches[0]))))
	return true
}

// searchAhead is search for a scout. It stops early if the batch is on its way past the budget.
func (j *Job) searchAhead(r *runner, i int, budget choice.Cost) race.Outcome {
	part := budget / choice.ScoutParts
	outcome := j.search(r, i, part, nil)
	for allowed := 2 * part; outcome == race.Running && allowed <= budget; allowed *= 2 {
		if r.Projected() > budget || j.scope.Contexts.Err() != nil {
			break
		}
		outcome = j.finish(r, allowed, nil)
	}
	return outcome
}

// costOf returns what a batch that r has just run takes at best, in a tile or row by row.
func (j *Job) costOf(r *runner, outcome race.Outcome, batch []int32) choice.Cost {
	switch outcome {
	case race.Won:
		return min(r.Spent(), r.referee.Row()*choice.Cost(len(batch)))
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
	return j.first.referee.Row()
}

// prepareForLeft builds a hierarchy if that pays for the batches that have lost, and
// reports whether it has.
func (j *Job) prepareForLeft() bool {
	left := j.Left().Sources
	return len(left) > 0 && j.prepare(choice.HierarchySaving(j.scope, len(left), j.rowCost(left)))
}

// prepare moves the job to a hierarchy, if it gets one for part of the saving. It tries at most once.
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
		j.referee = choice.NewReferee(choice.Rows, prepared)
		j.first.MoveTo(prepared)
	}
	return ok
}
