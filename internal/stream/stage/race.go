package stage

import (
	"cmp"

	"github.com/distenum/distenum/internal/search"
	"github.com/distenum/distenum/internal/stream/output"
)

// Race is the stage for rows that another stage should find faster, but may not. Searches
// that run backward from the targets, for one, flood the graph if a source is out of their
// reach, however short the rows are.
//
// Both stages work, each into a bank of its own, and the first to finish gives its pairs.
// The other stage goes on while it has spent less than the rows have, or than those that are
// left would take at their pace so far. So the race costs about twice what the winner does at
// worst, and next to nothing more if the other stage is far the better.
type Race struct {
	rows   *Rows
	bank   *output.Bank
	byRows entrant
	other  entrant
	winner *entrant // nil until one has finished
	known  bool     // whether the cost of other was known beforehand, so that its steps stay as set
}

// An entrant is a stage in a Race.
type entrant struct {
	Named
	held  *output.Bank
	steps int64
}

// NewRace returns the stage that gives to bank either the pairs of rows, or those that other
// deposits in held. The rows must have a bank of their own too. If other is known to take
// about some number of steps, there is nothing to find out about it: the rows run only if they
// are likely to take under a quarter of them. The delay is unbounded.
func NewRace(rows *Rows, other Named, steps int64, held, bank *output.Bank) *Race {
	return &Race{
		rows: rows, bank: bank, known: steps > 0,
		byRows: entrant{Named: rows, held: rows.row.filter.Bank},
		other:  entrant{Named: other, held: held, steps: steps / 4},
	}
}

// Name implements Named.
func (r *Race) Name() string { return cmp.Or(r.winner, &r.other).Name() }

// Debt is zero, since a plan with this stage is unbounded.
func (r *Race) Debt() int64 { return 0 }

// Work implements credit.Producer.
func (r *Race) Work() bool {
	meter := r.bank.Meter
	if r.winner == nil {
		next := r.next()
		before, beforeWithoutMemory := meter.Steps(), search.StepsWithoutMemory(meter)
		done := next.Work()
		switch {
		case next == &r.byRows: // the first rows allocate for all, so their memory says nothing of the pace
			next.steps += search.StepsWithoutMemory(meter) - beforeWithoutMemory
		case !r.known:
			next.steps += meter.Steps() - before
		}
		if !done {
			return false
		}
		r.winner = next
	}
	for r.winner.held.Len() > 0 && !meter.Spent() {
		room := r.bank.Room(1)
		count := copy(room, r.winner.held.Withdraw(int64(len(room))))
		r.bank.Deposit(count)
		meter.Charge(count)
	}
	return r.winner.held.Len() == 0
}

// next returns the entrant that gets the next slice.
func (r *Race) next() *entrant {
	begun := int64(r.rows.rows + 1)
	left := int64(r.rows.share.Total()) - begun
	if r.other.steps < max(r.byRows.steps, search.Product(r.byRows.steps/begun, left)) {
		return &r.other
	}
	return &r.byRows
}
