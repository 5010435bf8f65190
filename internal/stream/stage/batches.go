package stage

import (
	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/arena"
	"github.com/distenum/distenum/internal/choice"
	"github.com/distenum/distenum/internal/query/scope"
	"github.com/distenum/distenum/internal/race"
	"github.com/distenum/distenum/internal/search/batch/tile"
	"github.com/distenum/distenum/internal/stream/output"
)

// Batches is the stage that gives rows many at a time, and keeps the delay of a
// stage that gives them one by one.
//
// A batch is far cheaper than its rows apart, but has no output until it is done,
// and no bound worth having. So it runs only on savings: while the bank holds more
// than single rows would need. When the savings are spent the batch pauses, and
// its first source runs alone, which fills the bank again. The worst that can
// happen is that all rows run alone.
//
// A batch also needs an allowance: an amount of work that it may do ahead of its outputs,
// and that grows with the rows given so far. So a loop that stops early has paid little
// for a batch that it never sees.
type Batches struct {
	singles  singles
	share    scope.Share
	encoding tile.Encoding
	cover    Cover

	score     choice.Score // says whether batches beat single rows
	allowance choice.Cost  // what batches may still spend ahead of their outputs
	runner    *race.Runner // made with the first batch, as is the delivery
	delivery  delivery

	pending []int32 // the sources of the batch whose rows have not begun
	state   batchState

	batched, single int // the numbers of rows that came from batches, and that ran alone
}

// Cover says how much of the bank single rows need to keep their delay. Only what the bank
// holds beyond that is savings.
type Cover struct {
	// Outputs is the number of outputs that must stay in the bank.
	Outputs int64

	// Unbounded is for a plan that has no delay bound. Its batches need no savings and no
	// allowance.
	Unbounded bool
}

type batchState int

const (
	unstarted  batchState = iota // the pending sources have no batch yet, or it was given up
	searching                    // the batch is filling its tile
	finished                     // the tile is done, and has rows that are yet to be given
	delivering                   // the pairs of the tile are going to the bank
)

const (
	// savedRows limits the savings, and so the memory of the bank, to the outputs of two
	// whole rows. At a slice of 768 steps for each output, they pay for about 1,500 steps a
	// vertex.
	savedRows = 2

	// One output is saved for every givenPerSaved that have left the bank. So the first batch,
	// with its memory, begins only when the loop has taken most of a row.
	givenPerSaved = 4

	// spareOutputs is kept in the bank beyond the cover. Two outputs pay for the slice that
	// is about to run, since a grant is at least half a slice. The other two make up for
	// rounding the cover and the delivery to whole outputs.
	spareOutputs = 4
)

// NewBatches returns the stage for the rows of a share, whose tiles have the encoding e. It
// uses row for the sources that run alone.
func NewBatches(row *Row, share scope.Share, e tile.Encoding, cover Cover) *Batches {
	return arena.Copy(row.filter.Meter, Batches{
		singles: makeSingles(row), share: share, encoding: e, cover: cover, score: choice.NewScore(choice.Stream, row.filter.Scope),
		allowance: choice.FirstAllowance(row.filter.Scope),
	})
}

func (b *Batches) filter() *output.Filter { return b.singles.row.filter }

// Name says which search has given the most rows.
func (b *Batches) Name() string {
	if b.batched > b.single {
		return b.runner.Name()
	}
	return b.singles.Name()
}

// Rewind implements Repeatable.
func (b *Batches) Rewind() {
	b.share.Rewind()
	b.singles = makeSingles(b.singles.row)
}

// Debt implements credit.Producer. A batch that is searching owes nothing, since
// it can pause at any step.
func (b *Batches) Debt() int64 {
	if b.state == delivering {
		return b.delivery.debt()
	}
	return b.singles.Debt()
}

// Work implements credit.Producer.
func (b *Batches) Work() bool {
	filter := b.filter()
	for !filter.Meter.Spent() {
		switch {
		case b.singles.running:
			b.singles.workOnRow()
			b.account()
		case b.state == delivering:
			done := b.delivery.work()
			if done {
				b.state = finished
			}
		case len(b.pending) == 0:
			b.pending = b.share.Take(b.encoding.Width(filter.Scope.Graph.N))
			b.state = unstarted
			if len(b.pending) == 0 {
				return true
			}
		case b.state == unstarted && !b.worthStarting():
			b.runAlone(b.pending)
		case !b.affordable():
			b.runAlone(b.pending[:1])
		case b.state == unstarted:
			b.start()
		case b.state == searching:
			b.search()
		default:
			b.beginDelivery()
		}
	}
	return false
}

// worthStarting reports whether the pending sources should be tried as a batch.
func (b *Batches) worthStarting() bool {
	if b.score.Pausing() || len(b.pending) < choice.LeastBatch(b.filter().Scope.Graph) {
		return false
	}
	return b.cover.Unbounded || choice.AllowsBatches(b.allowance)
}

// affordable reports whether the savings and the allowance let the batch take its next
// slice. A delivery cannot pause for a single row, so it needs savings for all of its steps
// before it begins.
func (b *Batches) affordable() bool {
	need := b.cover.Outputs + spareOutputs
	switch {
	case b.cover.Unbounded:
		return true
	case b.state == finished:
		need += outputsFor(b.delivery.steps())
	case b.allowance <= 0:
		return false
	}
	return b.filter().Bank.Len() > need
}

// runAlone starts on the given sources without a batch. They must be the first of the
// pending ones.
func (b *Batches) runAlone(sources []int32) {
	taken := b.singles.begin(sources)
	b.pending = b.pending[taken:]
	b.single += taken
	b.account()
}

// account tells the score what the rows that have ended alone have cost, and adds to the
// allowance for them. It then asks the scheduler to save for a batch, if one is likely to
// follow. The row that is still running counts for that, so the savings are there when it
// ends.
func (b *Batches) account() {
	cost := b.singles.cost()
	allowance := b.allowance + choice.Allowance(b.filter().Scope, cost, max(b.single-1, 0))
	if !b.singles.running && b.singles.rows > 0 {
		b.score.RanAlone(b.singles.rows, cost)
		b.allowance = allowance
		b.singles.resetCost()
	}
	tooEarly := b.runner == nil && !choice.AllowsBatches(allowance)
	if b.score.Pausing() || tooEarly {
		b.save(0)
		return
	}
	steps := choice.BatchSteps(allowance)
	if b.delivery != nil {
		steps += b.delivery.steps()
	}
	b.save(b.savingsFor(steps) + 2*spareOutputs)
}

// outputsFor returns the number of outputs whose grants pay for the given steps. No plan
// has a grant of less than half a slice.
func outputsFor(steps int64) int64 { return steps / (credit.Slice / 2) }

// savingsFor returns the number of outputs to save for work of about the given steps. Each
// output buys one slice, and the result is doubled because the steps are an estimate.
func (b *Batches) savingsFor(steps int64) int64 {
	return 2 * steps / int64(choice.SliceSteps(b.filter().Scope.Graph))
}

// save asks the scheduler to bank the given number of outputs beyond the cover, within the
// limits of savedRows and givenPerSaved.
func (b *Batches) save(outputs int64) {
	if b.cover.Unbounded {
		return
	}
	filter := b.filter()
	limit := min(savedRows*int64(filter.Scope.Graph.N), filter.Bank.Withdrawn()/givenPerSaved)
	filter.Bank.Savings = min(outputs, limit+output.ChunkLen)
}

// start begins a batch of the pending sources.
func (b *Batches) start() {
	if filter := b.filter(); b.runner == nil {
		b.runner = race.New(filter.Scope, b.encoding, &b.score, filter.Meter)
		b.delivery = newDelivery(filter, b.runner.Tile)
	}
	b.runner.Start(b.pending)
	b.state = searching
}

// search runs the batch until it ends or the meter is spent, and takes that work off the
// allowance.
func (b *Batches) search() {
	meter := b.filter().Meter
	before := meter.Steps()
	outcome := b.runner.Work()
	b.allowance -= choice.Cost(meter.Steps()-before) * b.runner.StepCost()
	switch outcome {
	case race.Lost:
		b.state = unstarted
	case race.Won:
		b.state = finished
		b.delivery.newBatch()
		// The next batch will be like this one. To save more would only push the pairs out
		// of the cache while they wait.
		b.save(b.savingsFor(int64(b.runner.Spent()/b.runner.StepCost())+b.delivery.steps()) + output.ChunkLen)
	}
}

// beginDelivery starts to give the pending rows from the tile. The lanes before them are
// skipped: those sources ran alone while the batch was paused, or have been delivered.
func (b *Batches) beginDelivery() {
	lanes := b.delivery.begin(len(b.runner.Tile.Sources) - len(b.pending))
	b.pending = b.pending[lanes:]
	b.batched += lanes
	b.allowance += choice.Allowance(b.filter().Scope, choice.Cost(lanes)*b.score.Row(), b.single)
	b.state = delivering
}
