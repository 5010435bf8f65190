package stage

import (
	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/query/scope"
	"github.com/distenum/distenum/internal/stream/output"
)

// SolvedHeadStart is the stage that gives the self pairs and then the edges of an unweighted
// undirected graph. Those outputs need no search, and pay for the work of a solver. They
// are too many to bank at once, so [SolvedHeadStart.Beside] gives them only as they are needed.
// The solver's filter must withhold the same pairs.
type SolvedHeadStart struct {
	self *HeadStart
	arcs Arcs
}

// NewSolvedHeadStart returns the SolvedHeadStart of s. With Unordered, owner says from which of its
// ends an edge is given.
func NewSolvedHeadStart(s *scope.Scope, owner output.Owner, bank *output.Bank) *SolvedHeadStart {
	return &SolvedHeadStart{SelfPairs(s, bank), MakeArcs(output.NewFilter(s, output.Rule{Owner: owner}, bank))}
}

// Size returns the number of its pairs, if all vertices are sources and targets.
func (h *SolvedHeadStart) Size() (size int64) {
	s := h.arcs.filter.Scope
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

// Debt is zero: no step of a SolvedHeadStart is put off.
func (h *SolvedHeadStart) Debt() int64 { return 0 }

// Work implements credit.Producer.
func (h *SolvedHeadStart) Work() bool {
	done := false
	for !done && !h.arcs.filter.Meter.Spent() {
		done = !h.step()
	}
	return done
}

// step gives up to stride pairs, and reports false if none was left.
func (h *SolvedHeadStart) step() bool { return h.self.Step(stride) || h.arcs.Step(stride) }

// Beside returns a stage that runs other, and draws on h only while the bank holds fewer
// than floor outputs. It gives h at most half of each slice, so other always gets about
// half a grant for each output. The caller runs what is left of h afterwards.
func (h *SolvedHeadStart) Beside(other credit.Producer, floor int64) credit.Producer {
	return &toppedUp{other, h, floor}
}

// toppedUp is the stage that Beside returns.
type toppedUp struct {
	credit.Producer
	headStart *SolvedHeadStart
	floor     int64
}

func (t *toppedUp) Work() bool {
	filter := t.headStart.arcs.filter
	half := filter.Meter.Left() / 2
	more := true
	for more && filter.Bank.Len() < t.floor && filter.Meter.Left() > half {
		more = t.headStart.step()
	}
	return t.Producer.Work()
}
