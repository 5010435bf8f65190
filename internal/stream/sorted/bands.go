package sorted

import (
	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/arena"
	"github.com/distenum/distenum/internal/choice"
	"github.com/distenum/distenum/internal/query/scope"
	"github.com/distenum/distenum/internal/search"
	"github.com/distenum/distenum/internal/search/sorted/visited"
	"github.com/distenum/distenum/internal/stream/output"
	"github.com/distenum/distenum/internal/stream/stage"
)

// Bands is the stage for all finite distances but those of the self pairs. It starts with the
// searches that run side by side, and changes to a faster method once they have paid for that.
//
// A band is the pairs whose distances lie in a range. The searches of unsorted output find it,
// cut off at its end, and a [store] sorts it. A [sample] says where the bands end. Each is a small
// multiple of all before it, so work and memory stay in proportion to the output.
//
// The first band is found on savings, while the searches side by side go on and keep the bound.
// They stop at a [gate] once the store has a reserve: so many pairs that their grants pay for all
// later bands at the bound of single searches. Batches stay within that, since they are given
// up where single searches are faster. The next band begins when little more than the reserve is left.
//
// With negative weights, no searches find the pairs in order. The bands then give all of them,
// the self pairs too, and there is no bound.
type Bands struct {
	scope     *scope.Scope
	bank      *output.Bank
	rows      Rows       // nil if there are to be no bands
	side      sideBySide // nil once it has stopped
	name      string
	gate      gate
	table     *visited.Table // that of side
	unreached *Unreached
	grant     int64 // the steps that a pair pays for; zero if the scope is Unbounded
	selfPairs int64 // those that another stage has given

	*banding // nil until the sample is due, so that a short loop does not pay for it
}

// Rows returns the stage that finds the pairs of a scope in no order, without a bound.
type Rows func(band *scope.Scope, bank *output.Bank) stage.Repeatable

// sideBySide is a [Merge] or [Levels].
type sideBySide interface {
	credit.Producer
	Cost() search.Cost
}

const (
	// ahead is the pairs that the first band may have for each that was found side by side.
	// Without a bound, it is also the ratio of their steps.
	ahead = 14

	// leastFound pairs are found side by side in any case, since bands take long to set up.
	// With a bound, bands also need leastSources, to share their searches.
	leastFound, leastSources = 256, 256

	// savedForBands is the savings for bands. Half are kept for sorting a bucket. The others
	// are more than a slice can deposit, so each output that leaves buys a slice of searching.
	savedForBands = 2 * credit.Slice
)

// NewBands returns the stage for s, in the time of [NewMerge]. The argument batches says
// whether rows would run in batches.
func NewBands(s *scope.Scope, rows Rows, batches bool, bank *output.Bank) *Bands {
	b := arena.Copy(bank.Meter, Bands{scope: s, bank: bank, gate: gate{graph: s.Graph}, table: visited.NewTable(s.Graph, s.Sources, bank.Meter)})
	b.unreached = NewUnreached(s, b.table, bank)
	switch {
	case s.Graph.Potential != nil:
		b.name = "bands"
	case s.Graph.Weighted() || s.NextHops:
		b.side, b.name = NewMerge(s, b.table, &b.gate, bank), "Spira's algorithm"
	default:
		b.side, b.name = NewLevels(s, b.table, &b.gate, bank), "level-synchronous BFS"
		batches = false // they are no faster
	}
	if !s.NoSelf {
		b.selfPairs = int64(len(s.Sources))
	}
	pays := batches && (len(s.Sources) >= leastSources || s.EagerBatches && sampleLen(s) > 0)
	// The shards of unordered pairs must all split them alike, whichever method each has got to.
	if (pays || Unbounded(s)) && !(s.Unordered && s.Sharded) {
		b.rows = rows
	}
	if !Unbounded(s) {
		b.grant = b.Cost().Vertex
	}
	return b
}

// Cost returns the bounds of one search. Its Vertex is all that a pair has to pay for.
func (b *Bands) Cost() search.Cost {
	if b.side == nil {
		return search.Cost{Slack: search.WeightedSlack}
	}
	cost := b.side.Cost()
	if b.scope.Unordered { // the pair is found by the search from each end
		cost.Vertex *= 2
	}
	return cost
}

// Name says which method gives the pairs.
func (b *Bands) Name() string { return b.name }

// Unreached returns the stage for the pairs without a path, which must follow b.
func (b *Bands) Unreached() credit.Producer { return b.unreached }

// Debt implements credit.Producer. The pairs in the store count as banked, so the later bands
// are a debt only as far as those pairs do not pay for them.
func (b *Bands) Debt() int64 {
	debt := b.nextDebt()
	if b.side == nil && b.grant > 0 {
		debt += max(0, b.owed-search.Product(b.ready-b.stale, b.grant))
	}
	return debt
}

// nextDebt is the debt of the method that gives the next pairs, or is about to.
func (b *Bands) nextDebt() (debt int64) {
	if b.side != nil {
		debt = b.side.Debt()
	}
	if b.banding != nil && b.grant > 0 { // the stale pairs are sorted too, and then dropped
		debt += b.debt() + b.stale*output.SorterSteps
	}
	return debt
}

// Work implements credit.Producer.
func (b *Bands) Work() bool {
	meter := b.bank.Meter
	if b.banding == nil && b.rows != nil && (b.side == nil || b.paid() >= b.firstDue()) {
		b.start()
	}
	if b.banding == nil {
		return b.side.Work()
	}
	for !meter.Spent() {
		switch {
		case b.searchIsDue():
			b.searchSlice()
		case b.side != nil:
			done := b.workSideBySide()
			if done {
				return true
			}
		case b.ready > 0:
			b.store.give(b.bank, b.floor, b.gate.gave)
		default:
			return true
		}
	}
	return false
}

// paid returns the pairs that the searches side by side have found, at a target or not.
func (b *Bands) paid() int64 { return max(b.table.Pairs(), b.bank.Deposited()-b.selfPairs) }

// firstDue returns the pairs that have to be paid before the sample begins.
func (b *Bands) firstDue() int64 {
	if b.scope.EagerBatches {
		return 1
	}
	return max(leastFound, 4*int64(len(b.scope.Sources)))
}

// searchIsDue reports whether the next steps should go to the sample or to a band.
func (b *Bands) searchIsDue() bool {
	switch {
	case b.sample == nil && len(b.cuts) == 0:
		return false
	case b.side == nil && b.ready == 0:
		return true
	case b.side == nil:
		return b.grant > 0 && b.ready-b.stale <= b.reserve() && b.hasSavings()
	case b.canTakeOver():
		return false
	}
	var paidFor bool
	switch most := ahead * b.paid(); {
	case b.sample != nil: // it is ready by the time that the first band is paid for
		paidFor = float64(b.sample.pairs())*lastCut/cutRatio <= 2*float64(most)
	case b.cuts[0].pairs > choice.MostCells: // too many to hold
	default: // a band may turn out larger than the sample says
		paidFor = b.cuts[len(b.cuts)-1].pairs <= most && b.held <= 2*most
	}
	if b.grant == 0 {
		return paidFor && b.steps <= ahead*(b.bank.Meter.Steps()-b.steps)
	}
	return paidFor && b.hasSavings()
}

// hasSavings reports whether the bank has more than covers the debts, and asks for more.
func (b *Bands) hasSavings() bool {
	b.bank.Savings = min(savedForBands, b.bank.Withdrawn())
	cover := (b.nextDebt()+b.unreached.Debt())/b.grant + 1
	return b.bank.Len() > cover+b.bank.Savings/2+2 // two outputs pay for the slice to come
}

// reserve returns the number of ready pairs below which the next band has to begin.
func (b *Bands) reserve() int64 {
	if b.grant == 0 {
		return 0
	}
	// The second term lets a band of the likely size do with a slice for each output.
	return b.owed/b.grant + 2*cutRatio*b.steps/credit.Slice
}

// canTakeOver reports whether the store has enough pairs for the searches side by side to stop.
func (b *Bands) canTakeOver() bool {
	return b.sample == nil && (len(b.cuts) == 0 || b.ready-b.stale > b.reserve())
}

// splitsTies reports whether the searches side by side could stop within a distance.
func (b *Bands) splitsTies() bool {
	_, isMerge := b.side.(*Merge)
	return isMerge && !b.scope.Graph.Float
}

// workSideBySide reports whether the searches side by side have given all pairs themselves.
func (b *Bands) workSideBySide() bool {
	b.gate.closing = b.canTakeOver() && (b.grant == 0 || b.hasSavings())
	// After a split, the searches still give what they have found ahead, which the store must drop.
	b.gate.maySplit = b.gate.closing && b.splitsTies() && (len(b.cuts) == 0 || b.ready-b.stale-b.table.Pairs() > b.reserve())
	last, given := b.gate.last, b.bank.Deposited()
	done := b.side.Work()
	switch {
	case b.search != nil:
		b.stale = b.bank.Deposited() - b.given
	case b.gate.last != last:
		b.given = given
	}
	if b.gate.shut {
		b.side, b.name = nil, "bands"
		b.floor = b.gate.beyond()
		if b.gate.gave != nil { // the store has to give the rest of the last distance
			b.floor--
		}
		b.unreached.table = b.reached
	}
	return done && !b.gate.shut
}
