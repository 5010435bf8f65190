package stage

import (
	"unsafe"

	"github.com/distenum/distenum/internal/choice"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/output"
	"github.com/distenum/distenum/internal/paged"
	"github.com/distenum/distenum/internal/scope"
)

// Regroup is the stage that makes rows of the pairs of backward searches, which
// come target by target. It files them by source, and then sorts each row and
// cuts it off at the scope's Closest.
//
// To keep its memory linear it files only a range of the sources at a time, and
// runs the searches again for each range.
type Regroup struct {
	collector
	searches Repeatable
	sorter   *output.Sorter
	quota    int

	unfiled, filed []int32 // sources, ascending
	perPass        int

	last    paged.Array[int32] // by source: its newest entry, plus one
	entries paged.Array[entry]
	used    int32

	collecting bool
	next       int32 // the entry to hold next, plus one
	rowQuota   int
}

type entry struct {
	pair   [1]csr.Pair
	before int32 // the entry of the same source, plus one
}

// RegroupSteps bounds the steps of Regroup for each pair, in each pass.
const RegroupSteps = 4 + output.SorterSteps + int64(unsafe.Sizeof(entry{}))/16

// NewRegroup returns the stage for the rows of s from the given sources, which
// are ascending and have at most rowLen pairs each. The searches have a private bank.
func NewRegroup(s *scope.Scope, sources []int32, rowLen int, searches Repeatable, private, bank *output.Bank) *Regroup {
	r := &Regroup{
		searches: searches, sorter: output.NewSorter(s.Graph.Arithmetic, bank), quota: s.Closest,
		unfiled: sources, perPass: choice.RowsPerPass(s.Graph.N, rowLen), last: paged.Make[int32](s.Graph.N, bank.Meter),
	}
	r.entries = paged.Make[entry](r.perPass*rowLen, bank.Meter)
	r.collector = collector{inner: searches, private: private, hold: r.file}
	return r
}

// Name implements Named.
func (r *Regroup) Name() string { return r.searches.Name() }

// Debt is zero: a plan with this stage has no bound.
func (r *Regroup) Debt() int64 { return 0 }

// Work implements credit.Producer.
func (r *Regroup) Work() bool {
	for meter := r.private.Meter; !meter.Spent(); meter.Charge(1) {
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
			r.next, r.rowQuota, r.filed = r.last.Get(int(r.filed[0])), r.quota, r.filed[1:]
		case len(r.unfiled) > 0:
			r.beginPass()
		default:
			return true
		}
	}
	return false
}

func (r *Regroup) beginPass() {
	if r.done {
		r.searches.Rewind()
	}
	count := min(r.perPass, len(r.unfiled))
	r.filed, r.unfiled = r.unfiled[:count], r.unfiled[count:]
	r.collecting, r.done, r.used = true, false, 0
}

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
