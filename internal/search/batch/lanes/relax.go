package lanes

import (
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/search/batch/kernel"
	"github.com/distenum/distenum/lazymem"
)

// The charges for gathering, for each piece of a turn and for each arc. The kernel's steps
// come on top. They are in proportion to the time taken, since a batch races single
// searches by its steps.
const (
	turnSteps = 2
	arcSteps  = 2
)

// gather gives turns to the vertices of the round, until their arcs fill the
// kernel's list or the meter is spent.
func (s *Search) gather() {
	for s.gathered < gatherLen && !s.meter.Spent() {
		if len(s.turn.heads) == 0 {
			begun := s.nextTurn()
			if !begun {
				return
			}
		}
		unreached := s.gatherArcs()
		if unreached {
			s.open(s.turn.heads[0])
		}
	}
}

// nextTurn begins the turn of the next vertex of the round. It passes over vertices that
// have moved to another bucket, or have nothing to pass on. It reports false if the round
// has ended or the meter is spent.
func (s *Search) nextTurn() bool {
	for s.queue.inRound() && !s.meter.Spent() {
		s.meter.Charge(1)
		v := s.queue.pop()
		l, t := s.labels.Taken(int(v)), &s.turn
		if l.pending == s.tile.Beyond || l.bucket != uint32(s.queue.current) {
			continue
		}
		t.block, t.least = l.block, l.pending
		l.pending = s.tile.Beyond
		if s.pruned != nil {
			t.heads, t.weights = s.pruned.Of(v)
			return true
		}
		first, end := s.arcs.Offsets[v], s.arcs.Offsets[v+1]
		t.heads = s.arcs.Heads[first:end]
		if s.units == nil {
			t.weights = s.arcs.Weights[first:end]
		}
		return true
	}
	return false
}

// gatherArcs is the hot loop. It adds arcs of the turn to the kernel's list, and reports
// whether it has stopped at a head that is not yet reached, which the caller must open.
//
// It leaves an arc out if even the least changed lane of the tail would arrive no sooner
// than the greatest lane of the head, for that arc can lower nothing.
func (s *Search) gatherArcs() (unreached bool) {
	t, count := &s.turn, uint(s.gathered)
	heads, weights := t.heads[:min(len(t.heads), gatherLen-s.gathered)], t.weights
	if s.units != nil {
		weights = s.units[:]
	}
	weights = weights[:len(heads)]
	sum := csr.Arithmetic{Float: s.tile.Kind == kernel.Float64}
	shift := s.tile.HopBits % 64 // a distance lies above the next hop; the % spares a check
	beyond := s.tile.Beyond
	read := 0
	for ; read < len(heads); read++ {
		head, weight := heads[read], weights[read]<<shift
		least := sum.Add(t.least, weight)
		// The first test catches a weight whose shift has overflowed.
		if weights[read] >= beyond>>shift || least >= beyond {
			t.heads = t.heads[:read] // all later arcs are too long as well, since the list is sorted
			break
		}
		page := s.labels.Page(int(head))
		unreached = page == nil || page[uint(head)%lazymem.PageLen].block == nil
		if unreached {
			break
		}
		l, a := &page[uint(head)%lazymem.PageLen], &s.relaxed[count%gatherLen]
		a.Tail, a.Head, a.Weight = t.block, l.block, weight
		s.heads[count%gatherLen] = l
		// Writing every arc, and counting only those that may lower a lane, needs no branch.
		if least < l.greatest {
			count++
		}
	}
	s.meter.Charge(turnSteps + arcSteps*read)
	s.gathered = int(count)
	t.heads = t.heads[read:]
	if s.units == nil {
		t.weights = t.weights[read:]
	}
	return unreached
}

// relax runs the kernel on the gathered arcs, and queues the heads that it has changed.
func (s *Search) relax() {
	arcs, format := s.relaxed[:s.gathered], s.tile.Format
	if s.tile.OutgrowsCache() {
		format.Prefetch(arcs)
	}
	format.Relax(arcs)
	s.meter.Charge(len(arcs) * format.Vectors())
	s.untilPruning -= int64(len(arcs) * format.Vectors())
	s.gathered = 0
	for i := range arcs {
		l := s.heads[i]
		l.greatest = arcs[i].Greatest
		if arcs[i].Least < l.pending {
			s.lowered(l, arcs[i].Least)
		}
	}
}
