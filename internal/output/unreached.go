package output

import (
	"github.com/distenum/distenum/internal/arena"
	"github.com/distenum/distenum/internal/search"
)

// Unreached is the sweep that gives the pairs without a path. It passes over all
// targets, a step each, after their searches are exhausted.
type Unreached struct {
	batch   *Batch
	reach   search.Reach
	unswept []int32

	// The targets at the start of unswept whose masks are known.
	known []uint64
	masks [64]uint64
}

// NewUnreached returns a sweep that has nothing to do yet.
func (s *Filter) NewUnreached() *Unreached {
	u := arena.New[Unreached](s.Meter)
	u.batch = s.NewBatch()
	return u
}

// Begin turns to other searches, whose sources are as for [Batch.Begin]. A single
// source may be csr.NoVertex.
func (u *Unreached) Begin(sources []int32, reach search.Reach) {
	b := u.batch
	u.reach, u.unswept, u.known = reach, b.Scope.Targets.List, nil
	if b.sources = sources; len(sources) > 1 {
		b.Begin(sources)
	}
	if b.rule.Owner == LowerPlace {
		u.unswept = u.unswept[b.Scope.Targets.Place(sources[0]):]
	}
}

// Work sweeps until the meter is spent, and reports whether it is done.
func (u *Unreached) Work() bool {
	b := u.batch
	for len(u.unswept) > 0 && !b.Meter.Spent() {
		if len(u.known) == 0 {
			u.known = u.masks[:min(len(u.masks), len(u.unswept))]
			u.reach.Reached(u.unswept[:len(u.known)], u.known)
			b.Meter.Charge(len(u.known))
		}
		swept := 1
		if len(b.sources) == 1 {
			swept = u.putRow()
		} else if absent := b.All() &^ u.known[0]; absent != 0 {
			b.PutMask(absent, u.unswept[0], b.Scope.Graph.Inf)
		}
		u.unswept, u.known = u.unswept[swept:], u.known[swept:]
	}
	return len(u.unswept) == 0
}

// putRow takes many targets of a single source at once, and returns their number.
func (u *Unreached) putRow() int {
	b := u.batch
	room, count := b.Bank.Room(1), 0
	known := u.known[:min(len(u.known), len(room))]
	from, inf := b.sources[0], b.Scope.Graph.Inf
	for i, to := range u.unswept[:len(known)] {
		room[count].Set(from, to, inf)
		if known[i]&1 == 0 && to != from {
			count++
		}
	}
	b.Meter.Charge(count)
	b.Commit(room[:count])
	return len(known)
}
