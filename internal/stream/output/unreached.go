package output

import (
	"github.com/distenum/distenum/internal/arena"
	"github.com/distenum/distenum/internal/search"
)

// Unreached gives the pairs that have no path. Once up to 64 searches are exhausted, it
// sweeps over all targets, and gives each at Inf with the sources that have not reached it.
type Unreached struct {
	batch   *Batch
	reach   search.Reach
	unswept []int32 // the targets that are left

	// known has, for each of the first targets in unswept, the mask of the searches that
	// have reached it. It is a part of masks, which is filled 64 targets at a time.
	known []uint64
	masks [64]uint64
}

// NewUnreached returns a sweep that has nothing to do yet.
func (f *Filter) NewUnreached() *Unreached {
	u := arena.New[Unreached](f.Meter)
	u.batch = f.NewBatch()
	return u
}

// Begin starts a sweep for the searches from sources, and reach tells what they have found.
// The sources are as for [Batch.Begin], except that a single one may be csr.NoVertex, for a
// search that had several.
func (u *Unreached) Begin(sources []int32, reach search.Reach) {
	b := u.batch
	u.reach = reach
	u.unswept = b.Scope.Targets.List
	u.known = nil
	b.sources = sources
	if len(sources) > 1 { // a single source goes through putRow, which needs no masks
		b.Begin(sources)
	}
	if b.rule.Owner == LowerPlace { // no source owns a pair with a target before the first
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

// putRow sweeps the known targets for a single source, as far as the bank's Room goes, and
// returns how many it has swept.
func (u *Unreached) putRow() int {
	b := u.batch
	room := b.Bank.Room(1)
	known := u.known[:min(len(u.known), len(room))]
	from, inf := b.sources[0], b.Scope.Graph.Inf
	count := 0
	for i, to := range u.unswept[:len(known)] {
		// Every pair is written, and the next one overwrites it unless it counts.
		room[count].Set(from, to, inf)
		if known[i]&1 == 0 && to != from {
			count++
		}
	}
	b.Meter.Charge(count)
	b.Commit(room[:count])
	return len(known)
}
