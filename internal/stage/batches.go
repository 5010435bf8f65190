package stage

import (
	"math"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/arena"
	"github.com/distenum/distenum/internal/scope"
	"github.com/distenum/distenum/internal/search/fastest"
	"github.com/distenum/distenum/internal/sink"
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
type Batches struct {
	row      *Row
	share    scope.Share
	encoding tile.Encoding
	cover    Cover

	scatter  *fastest.Scatter
	search   *fastest.Search // made with the first batch, as is the delivery
	delivery delivery

	pending []int32 // the sources of the batch whose rows have not begun
	state   batchState
	alone   bool // whether the row is running

	allowance       int64
	rowSteps        int64
	rest            rest
	batched, single int // rows
}

// Cover is the credit that single rows need.
type Cover struct {
	Reserve int64 // outputs that must stay in the bank

	// Waived is for a plan without a bound. Its batches wait for no savings.
	Waived bool
}

type batchState int

const (
	unstarted batchState = iota
	measuring            // whether its sources are scattered
	searching
	finished
	delivering
)

const (
	// savedRows limits the savings, and so the memory of the bank, to so many rows.
	// At a slice for each output, they pay for 3,000 steps a vertex.
	savedRows = 4

	// spareOutputs cover the rounding of steps to outputs, and the slice under way.
	spareOutputs = 4
)

// NewBatches returns the stage for the rows of a share. The row stands in when
// the savings are spent.
func NewBatches(row *Row, share scope.Share, e tile.Encoding, cover Cover) *Batches {
	return arena.Copy(row.sink.Meter, Batches{row: row, share: share, encoding: e, cover: cover})
}

// Name says which search has given the most rows.
func (b *Batches) Name() string {
	if b.batched > b.single {
		return b.search.Name()
	}
	return b.row.Name()
}

// Rewind implements Repeatable.
func (b *Batches) Rewind() { b.share.Rewind() }

// Debt implements credit.Producer. A batch that is searching owes nothing, since
// it can pause at any step.
func (b *Batches) Debt() int64 {
	if b.state == delivering {
		return b.delivery.debt()
	}
	return b.row.Debt()
}

// Work implements credit.Producer.
func (b *Batches) Work() bool {
	k := b.row.sink
	for !k.Meter.Spent() {
		switch {
		case b.alone:
			before := k.Meter.Steps() - credit.AllocationSteps(k.Meter.Bytes())
			if b.alone = !b.row.Work(); b.row.found > b.rest.longRow {
				b.rest.left = 0
			}
			took := k.Meter.Steps() - credit.AllocationSteps(k.Meter.Bytes()) - before
			b.rowSteps += took
			b.allowance += 3 * took
			if b.rest.left == 0 {
				b.saveForAllowance()
			}
		case b.state == delivering:
			b.deliver()
		case len(b.pending) == 0:
			b.pending, b.state = b.share.Take(b.encoding.Width(k.Scope.Graph.N)), unstarted
			if b.rest.left = max(b.rest.left-1, 0); len(b.pending) == 0 {
				return true
			}
		case b.state <= measuring && (b.rest.left > 0 || len(b.pending) < LeastBatch(k.Scope)):
			b.save(0)
			b.runAlone()
		case !b.affordable():
			b.runAlone()
		case b.state == unstarted:
			if b.scatter == nil {
				b.scatter = fastest.NewScatter(k.Scope.Graph, k.Meter)
			}
			b.scatter.Start(b.pending)
			b.state = measuring
		case b.state == measuring:
			if apart, done := b.scatter.Work(); done && apart {
				b.rest.begin(math.MaxInt64)
			} else if done {
				b.start(k)
			}
		case b.state == searching:
			before := k.Meter.Steps()
			if b.search.Work() {
				b.finish()
			}
			b.allowance -= k.Meter.Steps() - before
		default:
			lanes := b.delivery.begin(len(b.search.Tile.Sources) - len(b.pending))
			b.pending, b.state, b.batched = b.pending[lanes:], delivering, b.batched+lanes
			b.allowance += 3 * b.rowSteps * int64(lanes)
		}
	}
	return false
}

func (b *Batches) affordable() bool {
	need := b.cover.Reserve + spareOutputs
	if b.state == finished {
		need += outputsFor(b.delivery.steps())
	}
	if !b.cover.Waived && (b.state == searching && b.allowance <= 0 || b.search == nil && b.allowance < 8000) {
		return false
	}
	return b.cover.Waived || b.row.sink.Bank.Len() > need
}

// outputsFor returns the outputs that pay for some work at any grant.
func outputsFor(steps int64) int64 { return steps / (credit.Slice / 2) }

func (b *Batches) mostSavings() int64 {
	return savedRows*int64(b.row.sink.Scope.Graph.N) + sink.ChunkLen
}

func (b *Batches) save(outputs int64) {
	if !b.cover.Waived {
		b.row.sink.Bank.Savings = outputs
	}
}

func (b *Batches) saveForAllowance() {
	steps := max(b.allowance, 0)
	if b.delivery != nil {
		steps += b.delivery.steps()
	}
	b.save(min(outputsFor(steps)+2*spareOutputs, b.mostSavings()))
}

func (b *Batches) runAlone() {
	b.rowSteps = 0
	b.row.Begin(b.pending[:1])
	b.pending, b.alone = b.pending[1:], true
	b.single++
}

func (b *Batches) start(k *sink.Sink) {
	if b.search == nil {
		b.search = NewBatchSearch(k.Scope, b.encoding, k.Meter)
		b.delivery = newDelivery(k, b.search.Tile)
	}
	b.search.Start(b.pending, k.Scope.LimitOfAll(b.pending))
	b.state = searching
}

// finish saves for twice what this batch has taken, at a slice an output. More would only
// push the pairs out of the cache while they wait.
func (b *Batches) finish() {
	b.state = finished
	b.delivery.turn()
	b.save(min(outputsFor(b.search.Spent()+b.delivery.steps())+sink.ChunkLen, b.mostSavings()))
}

func (b *Batches) deliver() {
	if !b.delivery.work() {
		return
	}
	switch b.state = finished; {
	case len(b.pending) > 0:
	case b.delivery.sparse() && !b.row.sink.Scope.Targets.Given:
		b.rest.begin(int64(b.search.Tile.Len())) // a row longer than the whole tile is of another kind
	default:
		b.rest = rest{}
	}
}

// rest is a number of batches whose rows run alone, after one whose searches would
// share little. Each rest is twice as long as the one before, until a batch pays.
type rest struct {
	left, last int
	longRow    int64 // a longer row ends it
}

func (r *rest) begin(longRow int64) {
	const longest = 64
	r.last = min(max(2*r.last, 1), longest)
	r.left, r.longRow = r.last+1, longRow // this batch counts too
}
