package choice

import "github.com/distenum/distenum/internal/query/scope"

// Referee decides the race between batches and single rows. It hears what both have
// cost, and says whether a batch may go on.
//
// A batch has credit for what it has found: the cost of finding that row by row. It also has a
// grace for its start, when its searches have yet to meet and share little. It loses once it
// has spent more than the two together. After a loss the next sources run one by one. That
// pause is twice as long each time, so a graph on which batches never pay loses little.
//
// A Referee is a plain value: a copy goes on from what the original has heard.
type Referee struct {
	scope *scope.Scope
	row   Cost // of one source alone, or 0 if unknown

	// leastRow is what a row alone costs even if its search finds nothing.
	leastRow Cost

	// These say whether batches have taken their memory, without the hierarchy and with it.
	// Until then, the first batch has to pay for that too.
	unsweptReady, sweptReady bool

	alwaysSweeps bool // whether batches take the hierarchy without a probe

	saved Cost // by the latest batch, if it has paid

	pause     int  // the sources that are yet to run one by one
	lastPause int  // the length of the latest pause
	longRow   Cost // a dearer row is of another kind, and ends the pause
}

// Progress is what a batch has found, as the cost of finding it row by row.
type Progress struct {
	Open    Cost // in lanes that are still searching
	Settled Cost // in lanes that have reached all targets
}

const (
	// startPerSource is what a batch may spend before it is judged (sweep: near tables).
	startPerSource Cost = 400

	// The grace of a batch is a row for every sourcesPerGrace, and at most graceRows.
	// Scattered sources need it to meet, and a path loses it (sweep: rows of a path).
	sourcesPerGrace, graceRows = 8, 4

	// A lane that has reached its targets keeps 1/settledDivisor of its credit. So a
	// batch waits a little for its last lanes, but not for a dead end (sweep: dead end).
	settledDivisor = 2

	// A pause is between leastPause and mostPause sources long (sweep: Within).
	leastPause, mostPause = 64, 1 << 14

	// A row that costs longRowFactor times as much as those of a lost batch is of another
	// kind, for which batches may pay again (sweep: islands).
	longRowFactor = 8

	// A stream lists the pairs without a path too. Row by row, each costs unreachedPair more
	// than in a batch (bench: All on wiki-Vote).
	unreachedPair Cost = 2

	// A probe may cost 1/probeDivisor of a batch on the hierarchy, which is the loss if
	// that is needed after all (bench: prepared NY; sweep: paths of ten).
	probeDivisor = 32

	// After long rows the next are most likely long too, so their probe gets only
	// 1/repeatedProbeDivisor of that. It still notices an island (bench: metrics on prepared NY).
	repeatedProbeDivisor = 8
)

// NewReferee returns a Referee that has heard nothing yet.
func NewReferee(call Call, s *scope.Scope) Referee {
	r := Referee{scope: s}
	if call == Stream && !s.Reachable {
		r.leastRow = unreachedPair * Cost(len(s.Targets.List))
	}
	if !s.Targets.Given && !s.IsLimited() {
		r.row = WholeRowCost(s.Graph)
	}
	return r
}

// NewSweepingReferee returns the Referee for a bulk call that has built the hierarchy of s for
// itself. That was found to pay even if every batch sweeps it, so none needs a probe.
func NewSweepingReferee(s *scope.Scope) Referee {
	r := NewReferee(Rows, s)
	r.alwaysSweeps = true
	return r
}

// Row returns the cost of one source alone, or 0 if r does not know it yet.
func (r *Referee) Row() Cost { return r.row }

// Pausing reports whether the next sources should run one by one.
func (r *Referee) Pausing() bool { return r.pause > 0 }

// RanAlone tells r that some rows have been found one by one, at the given total cost.
func (r *Referee) RanAlone(rows int, cost Cost) {
	r.row = max(cost/Cost(rows), r.leastRow)
	r.pause = max(r.pause-rows, 0)
	if r.row >= r.longRow { // earlier losses say nothing of such rows
		r.pause = 0
		r.lastPause = 0
	}
}

// Finished tells r what a whole batch has cost, and what its rows would have.
func (r *Referee) Finished(sources int, batch, alone Cost) {
	alone = max(alone, r.leastRow*Cost(sources))
	r.row = alone / Cost(sources)
	r.saved = alone - batch
	if batch > alone {
		r.Lost(0)
	} else {
		r.lastPause = 0
	}
}

// Lost tells r that a batch has not paid, and how many of its sources are left.
func (r *Referee) Lost(sources int) {
	if r.scope.EagerBatches {
		return
	}
	r.saved = 0
	r.lastPause = min(max(2*r.lastPause, leastPause), mostPause)
	r.pause = sources + r.lastPause
	r.longRow = longRowFactor * max(r.row, startPerSource)
}

// Scattered tells r that the sources of a batch lie too far apart. No row ends that pause.
func (r *Referee) Scattered(sources int) {
	r.Lost(sources)
	r.longRow = Unlimited
}

// Start says how a batch begins.
type Start int

const (
	Alone   Start = iota // not at all: its sources run one by one
	Unswept              // without a hierarchy
	Swept                // on the hierarchy
)

// ProbeBudget returns what a probe may cost: a single search from one source of a batch, before
// the batch begins. If the probe ends within its budget, the rows are short. Then a pause goes
// on, or a sweep of the hierarchy or the first memory of batches does not pay. The budget is 0
// if there is nothing to find out.
func (r *Referee) ProbeBudget(sources int) Cost {
	var budget Cost
	switch {
	case r.alwaysSweeps:
		return 0
	case r.Pausing():
		budget = r.longRow
	case batchesUseHierarchy(r.scope):
		budget = r.sweptCost(sources) / Cost(min(sources, probeDivisor))
		if r.sweptReady && r.row >= WholeRowCost(r.scope.Graph) {
			budget /= repeatedProbeDivisor
		}
	case !r.unsweptReady:
		budget = r.shortRow()
	}
	if budget >= WholeRowCost(r.scope.Graph) { // every search would end
		return 0
	}
	return budget
}

// shortRow returns the cost of a row up to which all rows cost less than setting batches up.
func (r *Referee) shortRow() Cost { return 2 * batchSetUp / Cost(len(r.scope.Sources)) }

// Probed tells r what the search for ProbeBudget has cost, and whether it has ended.
func (r *Referee) Probed(cost Cost, ended bool) {
	switch {
	case ended:
		r.RanAlone(1, cost)
	case r.Pausing() || batchesUseHierarchy(r.scope):
		r.RanAlone(1, WholeRowCost(r.scope.Graph))
	}
}

// Begin says how a batch of the given number of sources begins, once it has had its probe.
func (r *Referee) Begin(sources int) Start {
	row := r.row
	if row == 0 {
		row = WholeRowCost(r.scope.Graph)
	}
	switch {
	case r.alwaysSweeps, r.scope.EagerBatches && batchesUseHierarchy(r.scope):
		return Swept
	case r.scope.EagerBatches:
		return Unswept
	case r.Pausing():
		return Alone
	case batchesUseHierarchy(r.scope) && row*Cost(min(sources, probeDivisor)) > r.sweptCost(sources):
		r.sweptReady = true
		return Swept
	case !r.unsweptReady && row <= r.shortRow():
		r.Lost(sources)
		return Alone
	}
	r.unsweptReady = true
	return Unswept
}

// sweptCost returns the cost of a batch on the hierarchy. Until the first has taken its
// memory, that includes the batch's share of it.
func (r *Referee) sweptCost(sources int) Cost {
	h, ends := r.scope.Graph.Hierarchy, len(r.scope.Targets.List)
	cost := sweptCost(h, sources, ends)
	if !r.sweptReady {
		cost += sweptMemory(h, ends) * Cost(sources) / Cost(len(r.scope.Sources))
	}
	return cost
}

// FirstCheck returns what a batch of the given number of sources may spend unjudged.
func (r *Referee) FirstCheck(sources int) Cost {
	return r.NextCheck(sources, 0, r.Credit(sources, Progress{}))
}

// Credit returns what a batch of the given number of sources may have spent by now.
func (r *Referee) Credit(sources int, p Progress) Cost {
	grace := r.row * Cost(min(sources, sourcesPerGrace*graceRows)) / sourcesPerGrace
	grace = max(grace, r.saved/2) // after a batch that has paid, a slow start is no reason to pause
	return startPerSource*Cost(sources) + grace + p.Open + p.Settled/settledDivisor
}

// GivesUp reports whether a batch that has spent more than its Credit should be given up.
// It should not if finishing, at its speed so far, costs less than finding all its rows anew.
func (r *Referee) GivesUp(sources int, spent Cost, p Progress) bool {
	if r.scope.EagerBatches {
		return false
	}
	rows, found := r.row*Cost(sources), p.Open+p.Settled
	if p.Settled > 0 || found >= rows { // its speed says nothing of the lanes that are left
		return true
	}
	return spent*(rows-found) > rows*found
}

// Projected returns a cautious guess at the whole cost of a batch that has spent the given
// cost: half of what its speed so far would make it, since searches share more as they meet.
func (r *Referee) Projected(sources int, spent Cost, p Progress) Cost {
	rows, found := r.row*Cost(sources), p.Open+p.Settled
	if p.Settled > 0 || found == 0 { // its speed says nothing of the lanes that are left
		return spent
	}
	return max(spent, min(rows, spent*rows/found)/2)
}

// NextCheck returns what a batch may have spent when it is judged again. With targets
// that is soon, since lanes may settle and take their credit with them.
func (r *Referee) NextCheck(sources int, spent, credit Cost) Cost {
	next := max(credit, 1.25*spent)
	if r.scope.Targets.Given && spent > 0 {
		next = min(next, 1.5*spent)
	}
	if batchesUseHierarchy(r.scope) {
		next = min(next, r.sweptCost(sources))
	}
	return next
}

// TurnsToHierarchy reports whether a batch without the hierarchy should start again with
// it. The batch has spent the given cost, and may be about to be given up.
func (r *Referee) TurnsToHierarchy(sources int, spent Cost, givingUp bool) bool {
	if !batchesUseHierarchy(r.scope) {
		return false
	}
	swept := r.sweptCost(sources)
	return spent >= swept || givingUp && r.row*Cost(sources) > swept
}
