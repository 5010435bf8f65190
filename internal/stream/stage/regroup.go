package stage

import (
	"unsafe"

	"github.com/distenum/distenum/internal/choice"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/query/scope"
	"github.com/distenum/distenum/internal/stream/output"
	"github.com/distenum/distenum/lazymem"
)

// Regroup is the stage that makes rows of the pairs of backward searches, which come target
// by target. It files the pairs by source, in a linked list for each. Then it sorts each
// row, and cuts it off at the scope's Closest.
//
// To keep its memory linear it works in passes. Each pass runs all the searches again, and
// files the pairs of only a range of the sources.
type Regroup struct {
	collector
	searches Repeatable
	sorter   *output.Sorter
	quota    int // the most pairs of a row

	// The sources of later passes, and those of this pass whose rows have not begun. Both ascend.
	unfiled, filed []int32
	perPass        int // the most sources of a pass

	// A link to an entry is its index plus one, so that zero ends a list.
	last    lazymem.Array[int32] // by source: the link to its newest entry
	entries lazymem.Array[entry]
	used    int32 // the number of entries in this pass

	collecting bool  // whether the searches of this pass are still running
	next       int32 // the link to the entry that goes to the sorter next
	rowQuota   int   // the pairs that the current row may still give
}

// entry is a pair in the list of its source.
type entry struct {
	pair   [1]csr.Pair // an array, since the sorter takes a slice
	before int32       // the link to the previous entry of the same source
}

// RegroupSteps bounds the steps of Regroup for each pair, in each pass. Filing the pair is
// one step, and it causes at most three rounds of Work: to begin its row, to hold it and to
// release it. Then come the sorter and the memory of the entry, which is counted twice over
// to allow for whole pages.
const RegroupSteps = 4 + output.SorterSteps + int64(unsafe.Sizeof(entry{}))/16

// NewRegroup returns the stage for the rows of s from the given sources, which are
// ascending and have at most rowLen pairs each. The searches deposit their pairs in
// private, and the rows go to bank.
func NewRegroup(s *scope.Scope, sources []int32, rowLen int, searches Repeatable, private, bank *output.Bank) *Regroup {
	r := &Regroup{
		searches: searches, sorter: output.NewSorter(s.Graph.Arithmetic, bank), quota: s.Closest,
		unfiled: sources, perPass: choice.RowsPerPass(s.Graph.N, rowLen), last: lazymem.MakeArray[int32](s.Graph.N, bank.Meter),
	}
	r.entries = lazymem.MakeArray[entry](r.perPass*rowLen, bank.Meter)
	r.collector = collector{inner: searches, private: private, hold: r.file}
	return r
}

// Name implements Named.
func (r *Regroup) Name() string { return r.searches.Name() }

// Debt is zero, since a plan with this stage is unbounded.
func (r *Regroup) Debt() int64 { return 0 }

// Work implements credit.Producer.
func (r *Regroup) Work() bool {
	meter := r.private.Meter
	for !meter.Spent() {
		switch {
		case r.collecting:
			r.collecting = !r.work()
		case r.next != 0:
			e := r.entries.Taken(int(r.next - 1))
			r.sorter.Hold(e.pair[:])
			r.next = e.before
		case r.sorter.Len() > 0:
			count, _ := r.sorter.Release(output.Everything, r.rowQuota)
			r.rowQuota -= count
		case len(r.filed) > 0:
			r.next = r.last.Get(int(r.filed[0]))
			r.rowQuota = r.quota
			r.filed = r.filed[1:]
		case len(r.unfiled) > 0:
			r.beginPass()
		default:
			return true
		}
		meter.Charge(1)
	}
	return false
}

func (r *Regroup) beginPass() {
	if r.done {
		r.searches.Rewind()
	}
	count := min(r.perPass, len(r.unfiled))
	r.filed, r.unfiled = r.unfiled[:count], r.unfiled[count:]
	r.collecting = true
	r.done = false
	r.used = 0
}

// file adds each pair to the list of its source, if that belongs to this pass.
func (r *Regroup) file(pairs []csr.Pair) {
	r.private.Meter.Charge(len(pairs))
	for _, p := range pairs {
		if r.filed[0] <= p.From && p.From <= r.filed[len(r.filed)-1] {
			last := r.last.At(int(p.From))
			*r.entries.At(int(r.used)) = entry{[1]csr.Pair{p}, *last}
			r.used++
			*last = r.used
		}
	}
}
