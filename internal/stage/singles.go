package stage

import (
	"github.com/distenum/distenum/internal/choice"
	"github.com/distenum/distenum/internal/output"
	"github.com/distenum/distenum/internal/search"
	"github.com/distenum/distenum/internal/search/small"
)

// singles searches from sources one by one. After a small row it expects another, and
// tries package small first. Any other row goes to a Row, which can stop at any step.
type singles struct {
	row     *Row
	running bool // whether the Row has work left

	small     *small.Search // made when it is first needed
	canSmall  bool
	trySmall  bool
	smallWait int // the rows before package small gets another try
	lastWait  int // the length of the latest such wait

	// The rows that have ended, the vertices that all rows have found, and their steps.
	rows            int
	vertices, steps int64
}

// longestWait is the most rows that pass between two tries of package small.
const longestWait = 64

func makeSingles(row *Row) singles {
	s := singles{row: row}
	s.canSmall, s.trySmall = choice.TriesSmallRows(row.filter.Scope, row.ascending)
	return s
}

// Name implements Named.
func (s *singles) Name() string { return s.row.Name() }

// Debt implements credit.Producer. A small row cannot stop halfway, and so owes nothing.
func (s *singles) Debt() int64 { return s.row.Debt() }

// begin turns to the first of some sources, while the meter has steps left and no row is
// running. It returns how many it has taken, which may be none.
func (s *singles) begin(sources []int32) (taken int) {
	if s.trySmall {
		return s.giveSmall(sources)
	}
	s.row.Begin(sources[:1])
	s.running = true
	return 1
}

// goOn works on the running row until it ends or the meter is spent.
func (s *singles) goOn() {
	meter, found := s.row.filter.Meter, s.row.found
	before := search.StepsWithoutMemory(meter)
	s.running = !s.row.Work()
	s.steps += search.StepsWithoutMemory(meter) - before
	s.vertices += s.row.found - found
	if s.running {
		return
	}
	s.rows++
	s.smallWait = max(s.smallWait-1, 0)
	s.trySmall = s.canSmall && s.smallWait == 0 && s.row.found <= small.MostVertices
}

// giveSmall puts small rows in the bank, and returns their number.
func (s *singles) giveSmall(sources []int32) int {
	k := s.row.filter
	if s.small == nil {
		s.small = newSmall(k)
	}
	room := k.Bank.Room(s.small.RoomPerRow())
	before := k.Meter.Steps()
	rows, pairs, gaveUp := s.small.Rows(sources, room)
	k.CommitAtTargets(room[:pairs])
	s.rows += rows
	s.vertices += int64(pairs)
	s.steps += k.Meter.Steps() - before
	switch {
	case gaveUp && rows == 0:
		s.lastWait = min(2*s.lastWait+1, longestWait)
	case rows > 0:
		s.lastWait = 0
	}
	if gaveUp {
		s.trySmall = false
		s.smallWait = s.lastWait
	}
	return rows
}

func newSmall(k *output.Filter) *small.Search {
	s := k.Scope
	c := small.Config{Limit: s.GreatestLimit(), Self: !k.WithholdsSelf(), Count: s.Closest, Unreached: !s.Reachable}
	if s.Targets.Given {
		c.Count = min(c.Count, len(s.Targets.List))
		c.IsTarget = s.Targets.Has
	}
	return small.New(s.Graph, c, k.Meter)
}

// cost returns that of the work since the last call of forget.
func (s *singles) cost() choice.Cost {
	const stepsPerVertex = 3 // those that are not for arcs: to queue it, take it and write its pair
	arcs := max(s.steps-stepsPerVertex*s.vertices, 0)
	return choice.RowsCost(s.row.filter.Scope, max(s.rows, 1), s.vertices, arcs)
}

func (s *singles) forget() { s.rows, s.vertices, s.steps = 0, 0, 0 }
