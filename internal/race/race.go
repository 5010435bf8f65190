// Package race runs batches of searches for as long as they beat single ones.
//
// A batch searches from up to 64 sources together, and fills a tile with their distances.
// Whether that pays depends on the graph, on how close the sources lie and on how far they
// search, and no estimate gets that right everywhere. So a [Runner] measures. It takes
// samples of what the batch has found, and a choice.Score says whether that is worth what
// it has cost. If not, the batch is given up, and the caller searches from its sources one
// by one. All measures are steps, never the clock, so each run makes the same choices.
package race

import (
	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/choice"
	"github.com/distenum/distenum/internal/query/scope"
	"github.com/distenum/distenum/internal/search/batch/tile"
)

// Outcome says how a batch stands.
type Outcome int

const (
	// Running means that the meter is spent, and the batch has yet to end.
	Running Outcome = iota
	// Won means that the tile is done. It is the caller's to read until the next Start.
	Won
	// Lost means that the batch has been given up.
	Lost
)

// WorstLane bounds the steps of a batch, for each of its sources, as a multiple of the
// bound of a single search (search.Cost.Search). Only unbounded plans use it, to state how
// long one wait could be, so a value that is too high costs no time.
//
// The value is measured, not derived. TestWorstLaneCoversEveryBatch runs batches to their
// end on graphs that are hard for them, and requires that they take at most an eighth of
// it. The dearest are on tiny graphs, where the first memory of a batch outweighs the
// search. The margin is for the graphs that the test does not know, and for giving the
// pairs of the tile.
const WorstLane = 128

// Runner runs one batch of a scope after another, in one tile.
//
// A batch passes through up to three phases. A sample searches from one source, to see
// whether the rows are too short for a batch to pay. A second test sees whether the sources
// lie too far apart. Then the batch searches, and is judged from time to time.
type Runner struct {
	Tile *tile.Tile

	// MustFinish keeps a batch from being given up once it has begun.
	MustFinish bool

	// InOrder keeps a batch from being skipped while the score pauses batches. With
	// MustFinish, every batch is then won, which keeps the rows in order.
	InOrder bool

	scope *scope.Scope
	score *choice.Score
	meter *credit.Meter

	// These are made when they are first needed.
	plain, swept *batchSearch // the searches without the hierarchy, and with it
	sample       *sampleRow
	scatter      *scatter

	winner *batchSearch // of the latest batch that was won

	// The batch under way.
	sources   []int32
	phase     phase
	search    *batchSearch // nil until the phase is searching
	nextCheck choice.Cost  // what it may have spent when it is judged again
	progress  progress
}

type phase int

const (
	sampling  phase = iota // searching from one source, to see whether the rows are short
	measuring              // finding out whether the sources lie too far apart
	searching              // filling the tile
	comparing              // searching from one source, to learn the cost that the batch must beat
	pricing                // searching from one source, for StartRow
	lost                   // given up
)

// New returns a Runner for the batches of s, whose tile has the given encoding. The
// caller adds the rows that run alone to the score.
func New(s *scope.Scope, e tile.Encoding, score *choice.Score, m *credit.Meter) *Runner {
	return &Runner{Tile: tile.New(s.Graph.N, e, m), scope: s, score: score, meter: m}
}

// MoveTo makes r use prepared, a copy of its scope whose graph has a hierarchy. It keeps
// the tile, whose memory is dear.
func (r *Runner) MoveTo(prepared *scope.Scope) { r.scope = prepared }

// Name says which search has won last. There must be one.
func (r *Runner) Name() string { return r.winner.Name() }

// Spent returns the cost of the search of the latest batch, apart from its memory.
func (r *Runner) Spent() choice.Cost {
	if r.search == nil {
		return 0
	}
	return r.search.spent
}

// Projected returns what the batch under way will cost if it keeps its pace, or 0 if that
// is unknown. If the score lacks the cost of a row, Projected also makes the
// next call of Work find that out.
func (r *Runner) Projected() choice.Cost {
	if r.phase != searching || r.search == r.swept {
		return 0
	}
	if r.score.Row() == 0 {
		r.startSample(comparing, choice.Unlimited)
		return 0
	}
	r.progress.sample(r.scope, r.Tile, r.meter)
	return r.score.Projected(len(r.sources), r.Spent(), r.progress.Progress)
}

// StepCost returns the cost of a step of the batch under way.
func (r *Runner) StepCost() choice.Cost {
	if r.search == nil {
		return choice.BitsStep
	}
	return choice.BatchCost(r.Tile, 1, r.search.step)
}

// Start begins a batch of distinct sources. It may interrupt an earlier one.
func (r *Runner) Start(sources []int32) {
	r.sources = sources
	r.search = nil
	if budget := r.score.SampleBudget(len(sources)); budget > 0 {
		r.startSample(sampling, budget)
	} else {
		r.begin()
	}
}

// StartRow begins to search from one source, only to put the cost of a row
// in the score. Work then ends with Lost.
func (r *Runner) StartRow(source int32) {
	r.sources = []int32{source}
	r.search = nil
	r.startSample(pricing, choice.Unlimited)
}

// startSample enters the phase p, which searches from the middle source until that has cost
// more than budget.
func (r *Runner) startSample(p phase, budget choice.Cost) {
	if r.sample == nil {
		r.sample = newSampleRow(r.scope, r.meter)
	}
	r.sample.start(r.sources[len(r.sources)/2], budget)
	r.phase = p
}

// begin starts the batch as the score says, once any sample is over.
func (r *Runner) begin() {
	start := r.score.Begin(len(r.sources))
	switch {
	case start == choice.Swept:
		r.startSwept()
	case start == choice.Alone && !r.InOrder:
		r.phase = lost
	case r.MustFinish || r.scope.EagerBatches || len(r.sources) == 1:
		r.startPlain()
	default:
		if r.scatter == nil {
			r.scatter = newScatter(r.scope.Graph, r.meter)
		}
		r.scatter.start(r.sources)
		r.phase = measuring
	}
}

func (r *Runner) startPlain() {
	if r.plain == nil {
		r.plain = newPlain(r.scope, r.Tile, r.meter)
	}
	r.startSearch(r.plain)
}

func (r *Runner) startSwept() {
	if r.swept == nil {
		r.swept = newSwept(r.scope, r.Tile, r.meter)
	}
	r.startSearch(r.swept)
}

func (r *Runner) startSearch(search *batchSearch) {
	search.Start(r.sources, r.scope.LimitOfAll(r.sources))
	search.spent = 0
	r.search = search
	r.phase = searching
	r.progress = progress{}
	r.nextCheck = r.score.FirstCheck(len(r.sources))
}

// Work goes on until the meter is spent or the batch has ended.
func (r *Runner) Work() Outcome {
	for !r.meter.Spent() {
		switch r.phase {
		case sampling, comparing, pricing:
			r.workSample()
		case measuring:
			r.workScatter()
		case searching:
			done := r.workSearch()
			if done {
				r.winner = r.search
				return Won
			}
		case lost:
			return Lost
		}
	}
	return Running
}

func (r *Runner) workSample() {
	over := r.sample.work()
	if !over {
		return
	}
	switch r.phase {
	case sampling:
		r.score.Sampled(r.sample.cost(), r.sample.ended)
		r.begin()
	case comparing:
		r.score.RanAlone(1, r.sample.cost())
		r.phase = searching
	case pricing:
		r.score.RanAlone(1, r.sample.cost())
		r.phase = lost
	}
}

func (r *Runner) workScatter() {
	apart, done := r.scatter.work()
	switch {
	case !done: // the meter is spent
	case apart && r.score.TurnsToHierarchy(len(r.sources), 0, true):
		r.startSwept()
	case apart:
		r.score.Scattered(len(r.sources))
		r.phase = lost
	default:
		r.startPlain()
	}
}

// workSearch runs the batch until the meter is spent, and reports whether the tile is done.
// A batch on the hierarchy is never judged.
func (r *Runner) workSearch() bool {
	done := r.search.fill(r.Tile, r.meter)
	if r.search == r.swept {
		return done
	}
	if !done {
		if r.Spent() >= r.nextCheck {
			r.judge()
		}
		return false
	}
	r.progress.sample(r.scope, r.Tile, r.meter)
	batch := r.Spent() + choice.DeliveryCost(r.scope, r.Tile)
	r.score.Finished(len(r.sources), batch, r.progress.Open+r.progress.Settled)
	return true
}

// judge compares what the batch has spent with what it has found. It moves the batch to the
// hierarchy, gives it up, or lets it go on until its next check.
func (r *Runner) judge() {
	sources, spent := len(r.sources), r.Spent()
	if r.score.TurnsToHierarchy(sources, spent, false) {
		r.startSwept()
		return
	}
	r.progress.sample(r.scope, r.Tile, r.meter)
	budget := r.score.Budget(sources, r.progress.Progress)
	behind := spent > budget && !r.MustFinish && !r.progress.allSettled(sources)
	switch {
	case behind && r.score.Row() == 0:
		r.startSample(comparing, choice.Unlimited)
	case behind && r.score.GivesUp(sources, spent, r.progress.Progress):
		r.giveUp()
	default:
		r.nextCheck = r.score.NextCheck(sources, spent, budget)
	}
}

// giveUp ends the batch, unless the hierarchy can take over.
func (r *Runner) giveUp() {
	if r.score.TurnsToHierarchy(len(r.sources), r.Spent(), true) {
		r.startSwept()
		return
	}
	r.score.Lost(len(r.sources))
	r.phase = lost
}
