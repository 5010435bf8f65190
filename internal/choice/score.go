package choice

import "github.com/distenum/distenum/internal/query/scope"

// Score is the state of the race between batches and single rows: what both have cost so far.
// It says whether a batch may go on.
//
// The budget of a batch is the cost of finding row by row what it has found, and a few rows
// more for its start, when its searches have yet to meet and share little. It loses once it
// has spent more than that. After a loss the next sources run one by one. That pause is twice
// as long each time, so a graph on which batches never pay loses little.
//
// A Score is a plain value: a copy goes on from the original.
type Score struct {
	scope *scope.Scope
	row   Cost // of one source alone, or 0 if unknown

	// leastRow is what a row alone costs even if its search finds nothing.
	leastRow Cost

	// These say whether batches have taken their memory, without the hierarchy and with it.
	// Until then, the first batch has to pay for that too.
	unsweptReady, sweptReady bool

	alwaysSweeps bool // whether batches take the hierarchy without a sample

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

	// For its start, a batch gets a row for every sourcesPerStartRow, and at most mostStartRows.
	// Scattered sources need those to meet, and a path loses them (sweep: rows of a path).
	sourcesPerStartRow, mostStartRows = 8, 4

	// A lane that has reached its targets keeps 1/settledDivisor of its budget. So a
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

	// A sample may cost 1/sampleDivisor of a batch on the hierarchy, which is the loss if
	// that is needed after all (bench: prepared NY; sweep: paths of ten).
	sampleDivisor = 32
)

// NewScore returns the Score of a race that has yet to begin.
func NewScore(call Call, of *scope.Scope) Score {
	s := Score{scope: of}
	if call == Stream && !of.Reachable {
		s.leastRow = unreachedPair * Cost(len(of.Targets.List))
	}
	if !of.Targets.Given && !of.IsLimited() {
		s.row = WholeRowCost(of.Graph)
	}
	return s
}

// NewSweepingScore returns the Score for a bulk call that has built a hierarchy for
// itself. That was found to pay even if every batch sweeps it, so none needs a sample.
func NewSweepingScore(of *scope.Scope) Score {
	s := NewScore(Rows, of)
	s.alwaysSweeps = true
	return s
}

// Row returns the cost of one source alone, or 0 if s does not know it yet.
func (s *Score) Row() Cost { return s.row }

// Pausing reports whether the next sources should run one by one.
func (s *Score) Pausing() bool { return s.pause > 0 }

// RanAlone tells s that some rows have been found one by one, at the given total cost.
func (s *Score) RanAlone(rows int, cost Cost) {
	s.row = max(cost/Cost(rows), s.leastRow)
	s.pause = max(s.pause-rows, 0)
	if s.row >= s.longRow { // earlier losses say nothing of such rows
		s.pause = 0
		s.lastPause = 0
	}
}

// Finished tells s what a whole batch has cost, and what its rows would have.
func (s *Score) Finished(sources int, batch, alone Cost) {
	alone = max(alone, s.leastRow*Cost(sources))
	s.row = alone / Cost(sources)
	s.saved = alone - batch
	if batch > alone {
		s.Lost(0)
	} else {
		s.lastPause = 0
	}
}

// Lost tells s that a batch has not paid, and how many of its sources are left.
func (s *Score) Lost(sources int) {
	if s.scope.EagerBatches {
		return
	}
	s.saved = 0
	s.lastPause = min(max(2*s.lastPause, leastPause), mostPause)
	s.pause = sources + s.lastPause
	s.longRow = longRowFactor * max(s.row, startPerSource)
}

// Scattered tells s that the sources of a batch lie too far apart. No row ends that pause.
func (s *Score) Scattered(sources int) {
	s.Lost(sources)
	s.longRow = Unlimited
}

// Start says how a batch begins.
type Start int

const (
	Alone   Start = iota // not at all: its sources run one by one
	Unswept              // without a hierarchy
	Swept                // on the hierarchy
)

// SampleBudget returns what a search from one source of a batch may cost, before the batch
// begins. A search that ends within that shows that the rows are too short for the batch to
// pay. The budget is 0 if there is nothing to find out.
func (s *Score) SampleBudget(sources int) Cost {
	var budget Cost
	switch {
	case s.alwaysSweeps:
		return 0
	case s.Pausing():
		budget = s.longRow
	case batchesUseHierarchy(s.scope):
		budget = s.sweptCost(sources) / Cost(min(sources, sampleDivisor))
	case !s.unsweptReady:
		budget = s.shortRow()
	}
	if budget >= WholeRowCost(s.scope.Graph) { // every search would end
		return 0
	}
	return budget
}

// shortRow returns the cost of a row up to which all rows cost less than setting batches up.
func (s *Score) shortRow() Cost { return 2 * batchSetUp / Cost(len(s.scope.Sources)) }

// Sampled tells s what the search for SampleBudget has cost, and whether it has ended.
func (s *Score) Sampled(cost Cost, ended bool) {
	switch {
	case ended:
		s.RanAlone(1, cost)
	case s.Pausing() || batchesUseHierarchy(s.scope):
		s.RanAlone(1, WholeRowCost(s.scope.Graph))
	}
}

// Begin says how a batch of the given number of sources begins, once it has had its sample.
func (s *Score) Begin(sources int) Start {
	row := s.row
	if row == 0 {
		row = WholeRowCost(s.scope.Graph)
	}
	switch {
	case s.alwaysSweeps, s.scope.EagerBatches && batchesUseHierarchy(s.scope):
		return Swept
	case s.scope.EagerBatches:
		return Unswept
	case s.Pausing():
		return Alone
	case batchesUseHierarchy(s.scope) && row*Cost(min(sources, sampleDivisor)) > s.sweptCost(sources):
		s.sweptReady = true
		return Swept
	case !s.unsweptReady && row <= s.shortRow():
		s.Lost(sources)
		return Alone
	}
	s.unsweptReady = true
	return Unswept
}

// sweptCost returns the cost of a batch on the hierarchy. Until the first has taken its
// memory, that includes the batch's share of it.
func (s *Score) sweptCost(sources int) Cost {
	h, ends := s.scope.Graph.Hierarchy, len(s.scope.Targets.List)
	cost := sweptCost(h, sources, ends)
	if !s.sweptReady {
		cost += sweptMemory(h, ends) * Cost(sources) / Cost(len(s.scope.Sources))
	}
	return cost
}

// FirstCheck returns what a batch of the given number of sources may spend unjudged.
func (s *Score) FirstCheck(sources int) Cost {
	return s.NextCheck(sources, 0, s.Budget(sources, Progress{}))
}

// Budget returns what a batch of the given number of sources may have spent by now.
func (s *Score) Budget(sources int, p Progress) Cost {
	start := s.row * Cost(min(sources, sourcesPerStartRow*mostStartRows)) / sourcesPerStartRow
	start = max(start, s.saved/2) // after a batch that has paid, a slow start is no reason to pause
	return startPerSource*Cost(sources) + start + p.Open + p.Settled/settledDivisor
}

// GivesUp reports whether a batch that has spent more than its Budget should be given up.
// It should not if finishing, at its speed so far, costs less than finding all its rows anew.
func (s *Score) GivesUp(sources int, spent Cost, p Progress) bool {
	if s.scope.EagerBatches {
		return false
	}
	rows, found := s.row*Cost(sources), p.Open+p.Settled
	if p.Settled > 0 || found >= rows { // its speed says nothing of the lanes that are left
		return true
	}
	return spent*(rows-found) > rows*found
}

// Projected returns a cautious guess at the whole cost of a batch that has spent the given
// cost: half of what its speed so far would make it, since searches share more as they meet.
func (s *Score) Projected(sources int, spent Cost, p Progress) Cost {
	rows, found := s.row*Cost(sources), p.Open+p.Settled
	if p.Settled > 0 || found == 0 { // its speed says nothing of the lanes that are left
		return spent
	}
	return max(spent, min(rows, spent*rows/found)/2)
}

// NextCheck returns what a batch may have spent when it is judged again. With targets
// that is soon, since lanes may settle and take their budget with them.
func (s *Score) NextCheck(sources int, spent, budget Cost) Cost {
	next := max(budget, 1.25*spent)
	if s.scope.Targets.Given && spent > 0 {
		next = min(next, 1.5*spent)
	}
	if batchesUseHierarchy(s.scope) {
		next = min(next, s.sweptCost(sources))
	}
	return next
}

// TurnsToHierarchy reports whether a batch without the hierarchy should start again with
// it. The batch has spent the given cost, and may be about to be given up.
func (s *Score) TurnsToHierarchy(sources int, spent Cost, givingUp bool) bool {
	if !batchesUseHierarchy(s.scope) {
		return false
	}
	swept := s.sweptCost(sources)
	return spent >= swept || givingUp && s.row*Cost(sources) > swept
}
