package sorted

import (
	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/arena"
	"github.com/distenum/distenum/internal/choice"
	"github.com/distenum/distenum/internal/csr"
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
// cut off at its end, and a [store] sorts it. A [sample] says where the bands end. Each is about
// three times as large as all before it, so work and memory stay in proportion to the output.
//
// The first band is found on savings, while the searches side by side go on and keep the bound.
// They stop at a [gate] once the store has a reserve: so many pairs that their grants pay for all
// later bands, even if each source has to be searched alone. The next band begins when little
// more than that reserve is left.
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

// banding is the state of the search for bands.
type banding struct {
	found  *output.Bank // where the searches put their pairs
	sample *sample      // nil once the cuts are known
	cuts   []cut        // of the bands that are not complete, the last one first
	store  store
	storeCounts

	bandSteps int64 // the bound on the search for one band
	owed      int64 // the same for all that is left of them
	steps     int64 // of all searching so far

	nextKey uint64 // the least of the next band
	floor   uint64 // the pairs below this key were given side by side
	given   int64  // the pairs that the bank had got when the first band began
	stale   int64  // bounds the pairs in the store that the searches side by side have given since

	// One stage serves all bands, so that they share its memory and what it learns of the graph.
	search stage.Repeatable
	band   *scope.Scope // that of search, whose cutoff moves from band to band

	// The band under way.
	begun, searched  bool
	reached          *visited.Table
	unmarked, unheld []csr.Pair // on their way from found to reached, and to the store
}

const (
	// ahead is the pairs that the first band may have for each that was found side by side.
	// Without a bound, it is also the ratio of their steps.
	ahead = 12

	// leastFound pairs are found side by side in any case, since bands take long to set up.
	// With a bound, bands also need leastSources, to share their searches.
	leastFound, leastSources = 256, 256

	// savedForBands is the savings for bands. Half are kept for sorting a bucket. The others
	// are more than a slice can deposit, so each output that leaves buys a slice of searching.
	savedForBands = 2 * credit.Slice

	// heldSteps bounds the steps of marking and storing a pair, with its memory.
	heldSteps = 4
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
			before := meter.Steps()
			for !meter.Spent() && b.find() {
			}
			b.steps += meter.Steps() - before
			b.owed = max(0, b.owed-(meter.Steps()-before))
		case b.side != nil:
			done := b.workSideBySide()
			if done {
				return true
			}
		case b.ready > 0:
			b.store.give(b.bank, b.floor)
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

func (b *Bands) start() {
	s, meter := b.scope, b.bank.Meter
	b.banding = arena.Copy(meter, banding{found: output.NewBank(meter)})
	b.store = newStore(s, &b.storeCounts, meter)
	if sampleLen(s) > 0 {
		b.sample = newSample(s.UpTo(s.Graph.Inf), b.found)
	} else {
		b.cuts = []cut{{s.Graph.Key(s.Graph.DistanceBound), int64(len(s.Sources)) * int64(len(s.Targets.List))}}
	}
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
	case b.sample != nil:
		paidFor = float64(b.sample.pairs())*lastCut/cutRatio <= 2*float64(most)
	case b.cuts[0].pairs > choice.MostCells:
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

// workSideBySide reports whether the searches side by side have given all pairs themselves.
func (b *Bands) workSideBySide() bool {
	b.gate.closing = b.canTakeOver() && (b.grant == 0 || b.hasSavings())
	done := b.side.Work()
	if b.search != nil {
		b.stale = b.bank.Deposited() - b.given
	}
	if b.gate.shut {
		b.side, b.name = nil, "bands"
		b.floor = b.gate.beyond()
		b.unreached.table = b.reached
	}
	return done && !b.gate.shut
}

// find does a short piece of work on the sample or on a band, and reports whether more is left
// of that.
func (b *Bands) find() bool {
	switch {
	case b.sample != nil:
		done := b.sample.work()
		if done {
			b.cut()
		}
		return !done
	case !b.begun:
		b.beginBand()
	case len(b.unmarked) > 0:
		b.unmarked = mark(b.scope, b.reached, b.unmarked, b.bank.Meter)
	case len(b.unheld) > 0:
		b.unheld = b.store.add(b.unheld)
	case b.found.Len() > 0:
		b.unheld = b.found.Withdraw(output.ChunkLen)
		if len(b.cuts) == 1 && !b.scope.Reachable { // the last band finds all pairs that have a path
			b.unmarked = b.unheld
		}
	case !b.searched:
		b.searched = b.search.Work()
	default:
		b.store.end()
		b.begun, b.searched = false, false
		b.cuts = b.cuts[:len(b.cuts)-1]
		b.owed = search.Product(int64(len(b.cuts)), b.bandSteps)
		return false
	}
	return true
}

// cut plans the bands by the complete sample.
func (b *Bands) cut() {
	s, pairs := b.scope, b.sample.pairs()
	least := int64(len(s.Sources)) // a band costs a search from each
	if b.side != nil {
		least = max(least, pairs/8) // which leaves at most two cuts
	}
	if b.grant > 0 {
		b.bandSteps = search.Product(int64(len(s.Sources)), b.sample.rowSteps+heldSteps*int64(s.Graph.N))
		least = max(least, 3*b.bandSteps/b.grant) // enough to pay for two more bands, with a margin
	}
	b.cuts = b.sample.cuts(least)
	b.owed = search.Product(int64(len(b.cuts)), b.bandSteps)
	b.sample = nil
}

// beginBand starts the search for the band that ends at the next cut.
func (b *Bands) beginBand() {
	if b.search == nil {
		b.setUp()
	}
	end, cutoff := b.cuts[len(b.cuts)-1], b.scope.Graph.Inf
	if len(b.cuts) > 1 {
		cutoff = b.scope.Graph.FromKey(end.key)
	}
	*b.band = *b.scope.On(b.band.Graph).UpTo(cutoff)
	b.search.Rewind()
	b.store.begin(b.nextKey, end.key, end.pairs)
	b.nextKey = max(b.nextKey, end.key+1)
	b.begun = true
}

// setUp makes what all bands share.
func (b *Bands) setUp() {
	s, g := b.scope, *b.scope.Graph
	if g.Float && len(b.cuts) > 1 { // sweeps round differently, which could put a pair in two bands
		g.Hierarchy = nil
	}
	b.band = s.On(&g).UpTo(g.Inf)
	b.search = b.rows(b.band, b.found)
	b.reached = visited.NewTable(s.Graph, s.Sources, b.bank.Meter)
	b.nextKey, b.given = b.gate.beyond(), b.bank.Deposited()
	if b.side == nil {
		b.nextKey, b.unreached.table = s.Floor(csr.NoVertex, 0), b.reached
	}
}
