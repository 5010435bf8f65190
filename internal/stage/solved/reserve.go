package solved

import (
	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/scope"
	"github.com/distenum/distenum/internal/sink"
	"github.com/distenum/distenum/internal/stage"
)

// Reserve is the stage that gives the self pairs and then the edges of an
// unweighted undirected graph: a head start too large to bank. The solver's sink
// must withhold those pairs.
type Reserve struct {
	self  *stage.HeadStart
	sink  *sink.Sink
	tails []int32
	arc   int
}

// NewReserve returns the Reserve of a scope, whose unordered pairs go by owner.
func NewReserve(s *scope.Scope, owner sink.Owner, bank *sink.Bank) *Reserve {
	r := &Reserve{self: stage.SelfPairs(s, bank), sink: sink.New(s, sink.Rule{Owner: owner}, bank)}
	if s.Wants(s.Graph.Unit) {
		r.tails = s.Sources[s.Sinks():]
	}
	return r
}

// Size returns the number of its pairs, if all vertices are sources and targets.
func (r *Reserve) Size() (size int64) {
	s := r.sink.Scope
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

// Debt is zero: no step of a Reserve is put off.
func (r *Reserve) Debt() int64 { return 0 }

// Work implements credit.Producer.
func (r *Reserve) Work() bool {
	for !r.sink.Meter.Spent() {
		if !r.step() {
			return true
		}
	}
	return false
}

func (r *Reserve) step() bool {
	if r.self.Step(stride) {
		return true
	}
	if len(r.tails) == 0 {
		return false
	}
	g, from := r.sink.Scope.Graph, r.tails[0]
	heads, room := g.Neighbors(from)[r.arc:], r.sink.Bank.Room(1)
	found := room[:min(len(room), len(heads), stride)]
	for i := range found {
		found[i].Set(from, heads[i], g.Unit)
	}
	r.sink.Meter.Charge(len(found))
	r.sink.Commit(found)
	if r.arc += len(found); r.arc == g.Degree(from) {
		r.tails, r.arc = r.tails[1:], 0
	}
	return true
}

// Beside returns a stage that runs another, and draws on r only to keep floor
// outputs in the bank. Each of them buys the other stage half a grant. The caller
// runs what is left of r afterwards.
func (r *Reserve) Beside(other credit.Producer, floor int64) credit.Producer {
	return &toppedUp{other, r, floor}
}

type toppedUp struct {
	credit.Producer
	reserve *Reserve
	floor   int64
}

func (t *toppedUp) Work() bool {
	k := t.reserve.sink
	for half := k.Meter.Left() / 2; k.Bank.Len() < t.floor && k.Meter.Left() > half && t.reserve.step(); {
	}
	return t.Producer.Work()
}
