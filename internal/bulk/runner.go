package bulk

import (
	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/choice"
	"github.com/distenum/distenum/internal/race"
)

// runner is the race of one goroutine, with the score and the meter that it uses.
type runner struct {
	*race.Runner
	score choice.Score
	meter credit.Meter
}

func (j *Job) newRunner() *runner {
	r := new(runner)
	r.Runner = race.New(j.scope, j.encoding, &r.score, &r.meter)
	return r
}

// A batch is judged, and the contexts are looked at, after each slice of steps. The slices
// grow by a quarter each time, from firstSlice to slice, which takes well under a millisecond.
const firstSlice, slice = 1 << 11, 1 << 16

// search runs batch i. It returns race.Running if that has cost more than budget, or if
// stop is closed or a context ends first.
func (j *Job) search(r *runner, i int, budget choice.Cost, stop <-chan struct{}) race.Outcome {
	r.score = j.score
	r.Start(j.batches[i])
	return j.finish(r, budget, stop)
}

// finish goes on with what r has started. It returns like search.
func (j *Job) finish(r *runner, budget choice.Cost, stop <-chan struct{}) race.Outcome {
	for steps := firstSlice; r.Spent() <= budget && !j.scope.Contexts.Ended(); steps = min(steps+steps/4, slice) {
		select {
		case <-stop:
			return race.Running
		default:
		}
		r.meter.Grant(steps)
		outcome := r.Work()
		if outcome == race.Won && j.tracker != nil {
			j.tracker.SetMethod(r.Name())
		}
		if outcome != race.Running {
			return outcome
		}
	}
	return race.Running
}
