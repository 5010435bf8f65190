package stage

import (
	"github.com/distenum/distenum/credit"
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

	search   *fastest.Search // made with the first batch, as is the delivery
	delivery delivery

	pending []int32 // the sources of the batch whose rows have not begun
	state   batchState
	alone   bool // whether the row is running

	rest, nextRest  int // batches for which to run rows alone, after a sparse tile
	batched, single int // rows
}

// Cover is the credit that single rows need.
type Cover struct {
	Reserve int64 // outputs that must stay in the bank
	Grant   int64 // steps for each output

	// Waived is for a plan without a bound. Its batches wait for no savings.
	Waived bool
}

type batchState int

const (
	unstarted batchState = iota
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
	b := &Batches{row: row, share: share, encoding: e, cover: cover, nextRest: 1}
	b.save(b.mostSavings())
	return b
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
			b.alone = !b.row.Work()
		case b.state == delivering:
			b.deliver()
		case len(b.pending) == 0:
			b.pending, b.state = b.share.Take(b.encoding.Width(k.Scope.Graph.N)), unstarted
			if b.rest = max(b.rest-1, 0); len(b.pending) == 0 {
				return true
			}
		case b.state == unstarted && (b.rest > 0 || len(b.pending) < LeastBatch(k.Scope)):
			b.save(0)
			b.runAlone()
		case !b.affordable():
			b.save(b.mostSavings())
			b.runAlone()
		case b.state == unstarted:
			b.start(k)
		case b.state == searching:
			if b.search.Work() {
				b.finish()
			}
		default:
			lanes := b.delivery.begin(len(b.search.Tile.Sources) - len(b.pending))
			b.pending, b.state, b.batched = b.pending[lanes:], delivering, b.batched+lanes
		}
	}
	return false
}

func (b *Batches) affordable() bool {
	need := b.cover.Reserve + spareOutputs
	if b.state == finished {
		need += b.delivery.steps() / b.cover.Grant
	}
	return b.cover.Waived || b.row.sink.Bank.Len() > need
}

func (b *Batches) mostSavings() int64 {
	return savedRows*int64(b.row.sink.Scope.Graph.N) + sink.ChunkLen
}

func (b *Batches) save(outputs int64) {
	if !b.cover.Waived {
		b.row.sink.Bank.Savings = b.cover.Reserve + outputs
	}
}

func (b *Batches) runAlone() {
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

// finish saves for half as much again as this batch has taken. More would only
// push the pairs out of the cache while they wait.
func (b *Batches) finish() {
	b.state = finished
	b.delivery.turn()
	b.save(min(b.search.Spent()*3/2/credit.Slice+b.delivery.steps()/b.cover.Grant+sink.ChunkLen, b.mostSavings()))
}

// deliver rests after a tile whose searches have shared little, and for twice as
// long after each further one.
func (b *Batches) deliver() {
	const longestRest = 64
	if !b.delivery.work() {
		return
	}
	switch b.state = finished; {
	case len(b.pending) > 0:
	case b.delivery.sparse() && !b.row.sink.Scope.Targets.Given:
		b.rest, b.nextRest = b.nextRest+1, min(2*b.nextRest, longestRest)
	default:
		b.nextRest = 1
	}
}
