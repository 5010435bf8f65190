package solved

import (
	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/output"
	"github.com/distenum/distenum/internal/scope"
	"github.com/distenum/distenum/internal/stage"
)

// HeadStart is the stage that gives the self pairs and then the edges of an
// unweighted undirected graph: a head start too large to bank. The solver's sink
// must withhold those pairs.
type HeadStart struct {
	self   *stage.HeadStart
	filter *output.Filter
	tails  []int32
	arc    int
}

// NewHeadStart returns the HeadStart of a scope, whose unordered pairs go by owner.
func NewHeadStart(s *scope.Scope, owner output.Owner, bank *output.Bank) *HeadStart {
	h := &HeadStart{self: stage.SelfPairs(s, bank), filter: output.NewFilter(s, output.Rule{Owner: owner}, bank)}
	if s.Wants(s.Graph.Unit) {
		h.tails = s.Sources[s.Sinks():]
	}
	return h
}

// Size returns the number of its pairs, if all vertices are sources and targets.
func (h *HeadStart) Size() (size int64) {
	s := h.filter.Scope
	if s.Wants(s.Graph.Unit) {
		size = int64(len(s.Graph.Heads))
	}
	if s.Unordered {
		size /= 2
	}
	if !s.NoSelf {
		size += int64(s.Graph.N)
	}
	return size
}

// Debt is zero: no step of a HeadStart is put off.
func (h *HeadStart) Debt() int64 { return 0 }

// Work implements credit.Producer.
func (h *HeadStart) Work() bool {
	for !h.filter.Meter.Spent() {
		if !h.step() {
			return true
		}
	}
	return false
}

func (h *HeadStart) step() bool {
	if h.self.Step(stride) {
		return true
	}
	if len(h.tails) == 0 {
		return false
	}
	g, from := h.filter.Scope.Graph, h.tails[0]
	heads, room := g.Neighbors(from)[h.arc:], h.filter.Bank.Room(1)
	found := room[:min(len(room), len(heads), stride)]
	for i := range found {
		found[i].Set(from, heads[i], g.Unit)
	}
	h.filter.Meter.Charge(len(found))
	h.filter.Commit(found)
	if h.arc += len(found); h.arc == g.Degree(from) {
		h.tails, h.arc = h.tails[1:], 0
	}
	return true
}

// Beside returns a stage that runs another, and draws on h only to keep floor
// outputs in the bank. Each of them buys the other stage half a grant. The caller
// runs what is left of h afterwards.
func (h *HeadStart) Beside(other credit.Producer, floor int64) credit.Producer {
	return &toppedUp{other, h, floor}
}

type toppedUp struct {
	credit.Producer
	headStart *HeadStart
	floor     int64
}

func (t *toppedUp) Work() bool {
	k := t.headStart.filter
	for half := k.Meter.Left() / 2; k.Bank.Len() < t.floor && k.Meter.Left() > half && t.headStart.step(); {
	}
	return t.Producer.Work()
}
