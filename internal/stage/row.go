package stage

import (
	"slices"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/arena"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/output"
	"github.com/distenum/distenum/internal/paged"
	"github.com/distenum/distenum/internal/query"
	"github.com/distenum/distenum/internal/search"
)

// Row is the stage that gives the pairs of one search: by distance, with the
// unreachable vertices last. It is done until Begin is called.
type Row struct {
	filter    *output.Filter
	finder    finder
	ascending bool              // whether ties come by vertex
	unreached *output.Unreached // made when it is first needed
	sorter    *output.Sorter    // nil unless negative weights upset an order that matters

	isSource *paged.Array[bool] // nil unless the finder reports its seeds

	source  [1]int32 // csr.NoVertex if the row has several
	missing int64    // pairs with a target that the search has yet to find
	found   int64
	quota   int // outputs that Closest still allows

	// The work left, in order.
	seeds     []int32
	releasing bool
	floor     uint64 // up to which the sorter is releasing
	searching bool
	sweeping  bool
}

// NewRow returns a Row that searches from one source at a time. If ascending is
// set, ties come by vertex.
func NewRow(k *output.Filter, ascending bool) *Row {
	r := newRow(k, single(k.Scope, search.Config{Paths: k.Scope.NextHops, Ascending: ascending}, k.Meter))
	r.ascending = ascending
	return r
}

// NewNearest returns a Row that gives each vertex with the nearest of its sources.
func NewNearest(k *output.Filter) *Row {
	r := newRow(k, merged(k.Scope, k.Meter))
	if r.finder.reportsSeeds {
		r.isSource = arena.Copy(k.Meter, paged.Make[bool](k.Scope.Graph.N, k.Meter))
	}
	return r
}

// NewKNearest returns a Row that gives each vertex with each of the count nearest
// of its sources. The scope must be Reachable, and have no negative weights.
func NewKNearest(k *output.Filter, count int) *Row {
	return newRow(k, kNearest(k.Scope, count, k.Meter))
}

func newRow(k *output.Filter, f finder) *Row {
	r := arena.Copy(k.Meter, Row{filter: k, finder: f})
	if s := k.Scope; s.Graph.Potential != nil && (s.RowWise || s.Closest != query.Unlimited) {
		r.sorter = output.NewSorter(s.Graph.Arithmetic, k.Bank)
	}
	return r
}

// Name says which search runs.
func (r *Row) Name() string { return r.finder.name }

// PathTo returns a shortest path in the latest row. The scope must have NextHops.
func (r *Row) PathTo(v int) ([]int, error) { return r.finder.single.PathTo(v) }

// HoldsBack reports whether pairs wait to be sorted, so that no output pays for
// the work of finding them.
func (r *Row) HoldsBack() bool { return r.sorter != nil }

// Cost returns the bounds of one row.
func (r *Row) Cost() search.Cost {
	cost := r.finder.Cost()
	if n := r.filter.Scope.Graph.N; r.sorter != nil {
		cost.Search += int64(n)*output.SorterSteps + credit.AllocationSteps(output.SorterBytes(n)) + search.PageSteps[bool](n, n)
	}
	return cost
}

// Debt implements credit.Producer. The sweep will pass over every vertex found.
func (r *Row) Debt() int64 {
	switch {
	case !r.searching && !r.sweeping:
		return 0
	case r.filter.Scope.Reachable:
		return r.finder.Debt()
	}
	return r.finder.Debt() + r.found
}

// Begin turns to the row of the given sources, in O(1) steps.
func (r *Row) Begin(sources []int32) {
	s := r.filter.Scope
	r.filter.Meter.Charge(1)
	if r.finder.merged {
		r.source[0] = csr.NoVertex
		r.finder.Start(s.GreatestLimit())
	} else {
		r.source[0] = sources[0]
		r.finder.Start(s.Limit(sources[0]))
	}
	r.seeds, r.searching, r.found, r.quota = sources, true, 0, s.Closest
	r.missing = int64(len(s.Targets.List)) * int64(r.finder.pairsPerVertex)
}

// Work implements credit.Producer.
func (r *Row) Work() bool {
	for !r.filter.Meter.Spent() {
		switch {
		case len(r.seeds) > 0:
			r.seed()
		case r.releasing:
			count, done := r.sorter.Release(r.floor, r.quota)
			r.quota, r.releasing = r.quota-count, !done
		case r.searching:
			r.search()
		case r.sweeping:
			r.sweeping = !r.unreached.Work()
		default:
			return true
		}
	}
	return false
}

func (r *Row) seed() {
	source := r.seeds[0]
	r.seeds = r.seeds[1:]
	r.filter.Meter.Charge(1)
	r.finder.Seed(source)
	if r.finder.reportsSeeds {
		*r.isSource.At(int(source)) = true
		return
	}
	self := append(r.filter.Bank.Room(1)[:0], csr.PairOf(source, source, 0))
	if r.finder.single != nil || !r.filter.WithholdsSelf() { // or the seed has its pairs from others
		r.atTargets(self)
	}
	switch {
	case r.sorter != nil:
		r.sorter.Hold(r.filter.Keep(self))
	case r.quota > 0 && !r.filter.WithholdsSelf() && r.filter.Put(self[0]):
		r.quota--
	}
}

// search takes the next run of pairs straight into the bank.
func (r *Row) search() {
	exhausted := r.missing == 0 || r.quota == 0
	if !exhausted {
		room := r.filter.Bank.Room(1)
		var count int
		count, exhausted = r.finder.Advance(room[:r.readAhead(len(room))])
		r.take(room[:count])
	}
	if exhausted || r.quota == 0 {
		r.searching, r.releasing, r.floor = false, r.sorter != nil, output.Everything
		r.beginSweep()
	}
}

// readAhead returns how many of so many pairs to ask for. A search that may stop
// at any pair goes at most half as far again as it must.
func (r *Row) readAhead(room int) int {
	wanted := min(int64(r.quota), r.missing)
	if r.sorter != nil || r.filter.Scope.Targets.Given && int64(r.quota) >= r.missing {
		wanted = max(wanted, r.found/2)
	}
	return int(min(int64(room), wanted))
}

// take counts what the search has found, and passes it on.
func (r *Row) take(found []csr.Pair) {
	if len(found) == 0 {
		return
	}
	farthest := found[len(found)-1].Dist
	found = r.atTargets(found)
	if r.sorter == nil {
		r.quota -= r.filter.CommitAtTargets(found)
		return
	}
	r.releasing = true
	r.floor = r.filter.Scope.Floor(r.source[0], farthest)
	if r.finder.reportsSeeds {
		removeOffsets(r.filter.Scope.Graph, found)
		found = r.withoutSources(found)
	}
	r.sorter.Hold(r.filter.Keep(found))
}

// withoutSources drops, in place, the pairs that end at a source if the scope has NoSelf.
// With negative weights, such a pair may start at another source.
func (r *Row) withoutSources(found []csr.Pair) []csr.Pair {
	s := r.filter.Scope
	if !s.NoSelf {
		return found
	}
	r.filter.Meter.Charge(len(found))
	return slices.DeleteFunc(found, func(p csr.Pair) bool { return r.isSource.Get(int(p.To)) })
}

// atTargets counts pairs, and keeps in place those that end at a target.
func (r *Row) atTargets(found []csr.Pair) []csr.Pair {
	r.found += int64(len(found))
	if targets := &r.filter.Scope.Targets; targets.Given {
		r.filter.Meter.Charge(len(found))
		found = targets.Filter(found)
	}
	r.missing -= int64(len(found))
	return found
}

func (r *Row) beginSweep() {
	if r.sweeping = r.missing > 0 && !r.filter.Scope.Reachable; r.sweeping {
		if r.unreached == nil {
			r.unreached = r.filter.NewUnreached()
		}
		r.unreached.Begin(r.source[:], r.finder.single)
	}
}
