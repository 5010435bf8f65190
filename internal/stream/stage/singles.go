package stage

import (
	"github.com/distenum/distenum/internal/choice"
	"github.com/distenum/distenum/internal/search"
	"github.com/distenum/distenum/internal/search/single/small"
	"github.com/distenum/distenum/internal/stream/output"
)

// singles searches from sources one by one, by one of two searches. Package small is the
// faster for rows of a few dozen vertices, but gives up on longer ones. A [Row] takes any
// row, and can stop at any step.
//
// After a small row, singles expects another and tries package small first.
type singles struct {
	row     *Row
	running bool // whether the Row has work left

	small    *small.Search // made when it is first needed
	canSmall bool          // whether package small can serve the scope at all
	trySmall bool          // whether it gets the next row

	// The work since resetCost: the rows that have ended, and the vertices and steps of all
	// rows, the running one included.
	rows            int
	vertices, steps int64
}

func makeSingles(row *Row) singles {
	s := singles{row: row}
	s.canSmall, s.trySmall = choice.TriesSmallRows(row.filter.Scope, row.ascending)
	return s
}

// Name implements Named.
func (s *singles) Name() string { return s.row.Name() }

// Debt implements credit.Producer. A small row cannot stop halfway, and so owes nothing.
func (s *singles) Debt() int64 { return s.row.Debt() }

// begin starts on the given sources, and returns how many it has taken from their front.
// That is one if it has begun a Row. Small rows are given at once, so then it may be many,
// or none. The meter must have steps left, and no row may be running.
func (s *singles) begin(sources []int32) (taken int) {
	if s.trySmall {
		return s.giveSmall(sources)
	}
	s.row.Begin(sources[:1])
	s.running = true
	return 1
}

// workOnRow works on the running row until it ends or the meter is spent.
func (s *singles) workOnRow() {
	meter, found := s.row.filter.Meter, s.row.found
	before := search.StepsWithoutMemory(meter)
	s.running = !s.row.Work()
	s.steps += search.StepsWithoutMemory(meter) - before
	s.vertices += s.row.found - found
	if s.running {
		return
	}
	s.rows++
	s.trySmall = s.canSmall && s.row.found <= small.MostVertices
}

// giveSmall banks the rows of the first sources for as long as they are small, and returns
// their number.
func (s *singles) giveSmall(sources []int32) int {
	filter := s.row.filter
	if s.small == nil {
		s.small = newSmall(filter)
	}
	room := filter.Bank.Room(s.small.RoomPerRow())
	before := filter.Meter.Steps()
	rows, pairs, gaveUp := s.small.Rows(sources, room)
	filter.CommitAtTargets(room[:pairs])
	s.rows += rows
	s.vertices += int64(pairs)
	s.steps += filter.Meter.Steps() - before
	s.trySmall = !gaveUp
	return rows
}

// newSmall returns the search for small rows. That search counts a row's pairs, so it has
// to apply Targets, NoSelf and Closest itself.
func newSmall(filter *output.Filter) *small.Search {
	s := filter.Scope
	c := small.Config{Limit: s.GreatestLimit(), Self: !filter.WithholdsSelf(), Count: s.Closest, Unreached: !s.Reachable}
	if s.Targets.Given {
		c.Count = min(c.Count, len(s.Targets.List))
		c.IsTarget = s.Targets.Has
	}
	return small.New(s.Graph, c, filter.Meter)
}

// cost estimates the cost of the work since the last call of resetCost. The meter does not
// tell arcs from vertices, so it takes all steps that the vertices do not explain to be
// arcs.
func (s *singles) cost() choice.Cost {
	const stepsPerVertex = 3 // to queue it, to take it and to write its pair
	arcs := max(s.steps-stepsPerVertex*s.vertices, 0)
	return choice.RowsCost(s.row.filter.Scope, max(s.rows, 1), s.vertices, arcs)
}

func (s *singles) resetCost() {
	s.rows = 0
	s.vertices = 0
	s.steps = 0
}
