package stage

import (
	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/arena"
	"github.com/distenum/distenum/internal/choice"
	"github.com/distenum/distenum/internal/output"
	"github.com/distenum/distenum/internal/race"
	"github.com/distenum/distenum/internal/scope"
	"github.com/distenum/distenum/internal/tile"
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
// A batch also needs an allowance, which the rows given so far have earned. So a loop
// that stops early has paid little for a batch that it never sees.
type Batches struct {
	singles  singles
	share    scope.Share
	encoding tile.Encoding
	cover    Cover

	referee   choice.Referee
	allowance choice.Cost
	runner    *race.Runner // made with the first batch, as is the delivery
	delivery  delivery

	pending []int32 // the sources of the batch whose rows have not begun
	state   batchState

	batched, single int // rows
}

// Cover is the credit that single rows need.
type Cover struct {
	// Outputs is the number that must stay in the bank.
	Outputs int64

	// Unbounded is for a plan without a bound. Its batches need no savings and no allowance.
	Unbounded bool
}

type batchState int

const (
	unstarted batchState = iota
	searching
	finished
	delivering
)

const (
	// savedRows limits the savings, and so the memory of the bank, to that many rows.
	// At a slice for each output, they pay for 1,500 steps a vertex.
	savedRows = 2

	// spareOutputs cover the rounding of steps to outputs, and the slice under way.
	spareOutputs = 4
)

// NewBatches returns the stage for the rows of a share. The row stands in when
// the savings are spent.
func NewBatches(row *Row, share scope.Share, e tile.Encoding, cover Cover) *Batches {
	return arena.Copy(row.filter.Meter, Batches{
		singles: makeSingles(row), share: share, encoding: e, cover: cover, referee: choice.NewReferee(choice.Stream, row.filter.Scope),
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
func (b *Batches) Rewind() { b.share.Rewind() }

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
	k := b.filter()
	for !k.Meter.Spent() {
		switch {
		case b.singles.running:
			b.singles.goOn()
			b.account()
		case b.state == delivering:
			if b.delivery.work() {
				b.state = finished
			}
		case len(b.pending) == 0:
			b.pending = b.share.Take(b.encoding.Width(k.Scope.Graph.N))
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

func (b *Batches) worthStarting() bool {
	if b.referee.Pausing() || len(b.pending) < choice.LeastBatch(b.filter().Scope.Graph) {
		return false
	}
	return b.cover.Unbounded || choice.AllowsBatches(b.allowance)
}

// affordable reports whether the batch may take its next slice.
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

func (b *Batches) runAlone(sources []int32) {
	taken := b.singles.begin(sources)
	b.pending = b.pending[taken:]
	b.single += taken
	b.account()
}

// account tells the referee of the rows that have ended alone, and adds what they allow.
// While a row is running, it saves up for the batch that will follow.
func (b *Batches) account() {
	cost := b.singles.cost()
	allowance := b.allowance + choice.Allowance(b.filter().Scope, cost, max(b.single-1, 0))
	if !b.singles.running && b.singles.rows > 0 {
		b.referee.RanAlone(b.singles.rows, cost)
		b.allowance = allowance
		b.singles.forget()
	}
	if b.referee.Pausing() || !choice.AllowsBatches(allowance) && b.runner == nil {
		b.save(0)
		return
	}
	steps := choice.BatchSteps(allowance)
	if b.delivery != nil {
		steps += b.delivery.steps()
	}
	b.save(b.savingsFor(steps) + 2*spareOutputs)
}

// outputsFor returns the outputs that pay for the given steps at any grant.
func outputsFor(steps int64) int64 { return steps / (credit.Slice / 2) }

// savingsFor returns the outputs that pay for the given steps twice, at a slice for each.
func (b *Batches) savingsFor(steps int64) int64 {
	return 2 * steps / int64(choice.SliceSteps(b.filter().Scope.Graph))
}

func (b *Batches) save(outputs int64) {
	if k := b.filter(); !b.cover.Unbounded {
		k.Bank.Savings = min(outputs, savedRows*int64(k.Scope.Graph.N)+output.ChunkLen)
	}
}

func (b *Batches) start() {
	if k := b.filter(); b.runner == nil {
		b.runner = race.New(k.Scope, b.encoding, &b.referee, k.Meter)
		b.delivery = newDelivery(k, b.runner.Tile)
	}
	b.runner.Start(b.pending)
	b.state = searching
}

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
		b.delivery.turn()
		// The next batch will be like this one. To save more would only push the pairs out
		// of the cache while they wait.
		b.save(b.savingsFor(int64(b.runner.Spent()/b.runner.StepCost())+b.delivery.steps()) + output.ChunkLen)
	}
}

func (b *Batches) beginDelivery() {
	lanes := b.delivery.begin(len(b.runner.Tile.Sources) - len(b.pending))
	b.pending = b.pending[lanes:]
	b.batched += lanes
	b.allowance += choice.Allowance(b.filter().Scope, choice.Cost(lanes)*b.referee.Row(), b.single)
	b.state = delivering
}
