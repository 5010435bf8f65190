package stage

import (
	"slices"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/arena"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/query"
	"github.com/distenum/distenum/internal/search"
	"github.com/distenum/distenum/internal/stream/output"
	"github.com/distenum/distenum/lazymem"
)

// Row is the stage that gives the pairs of one search: by distance, with the unreachable
// vertices last. It has no work until [Row.Begin] is called, and can be used for one row
// after another.
//
// A row has three phases. It seeds the search with its sources, runs the search, and sweeps
// over the targets for those that were not reached. With negative weights the search goes
// by reduced distances, so if the order matters, the pairs pass through a sorter.
type Row struct {
	filter    *output.Filter
	finder    finder
	ascending bool              // whether ties come by vertex
	unreached *output.Unreached // made when it is first needed
	sorter    *output.Sorter    // nil unless negative weights upset an order that matters

	// isSource marks the sources, by vertex. It is nil unless the finder reports its seeds.
	isSource *lazymem.Array[bool]

	source  [1]int32 // csr.NoVertex if the row has several
	missing int64    // pairs with a target that the search has yet to find
	found   int64    // pairs that the search has found, at a target or not
	quota   int      // outputs that Closest still allows

	// The work that is left, in the order in which Work takes it.
	seeds     []int32 // the sources that the search has yet to be given
	releasing bool    // whether the sorter may hold pairs that are due
	floor     uint64  // the key up to which they are due
	searching bool
	sweeping  bool
}

// NewRow returns a Row that searches from one source at a time. If ascending is
// set, ties come by vertex.
func NewRow(filter *output.Filter, ascending bool) *Row {
	s := filter.Scope
	c := search.Config{Paths: s.NextHops, Ascending: ascending}
	if s.Closest != query.Unlimited && !s.Targets.Given && s.Graph.Potential == nil {
		c.Closest = s.Closest
		if filter.WithholdsSelf() {
			c.Closest++
		}
	}
	r := newRow(filter, single(s, c, filter.Meter))
	r.ascending = ascending
	return r
}

// NewNearest returns a Row that gives each vertex with the nearest of its sources.
func NewNearest(filter *output.Filter) *Row {
	r := newRow(filter, merged(filter.Scope, filter.Meter))
	if r.finder.reportsSeeds {
		r.isSource = arena.Copy(filter.Meter, lazymem.MakeArray[bool](filter.Scope.Graph.N, filter.Meter))
	}
	return r
}

// NewKNearest returns a Row that gives each vertex with each of the count nearest
// of its sources. The scope must be Reachable, and have no negative weights.
func NewKNearest(filter *output.Filter, count int) *Row {
	return newRow(filter, kNearest(filter.Scope, count, filter.Meter))
}

func newRow(filter *output.Filter, f finder) *Row {
	r := arena.Copy(filter.Meter, Row{filter: filter, finder: f})
	if s := filter.Scope; s.Graph.Potential != nil && (s.RowWise || s.Closest != query.Unlimited) {
		r.sorter = output.NewSorter(s.Graph.Arithmetic, filter.Bank)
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

// Cost returns the bounds of one row, which include the sorting of its pairs if r holds
// them back.
func (r *Row) Cost() search.Cost {
	cost := r.finder.Cost()
	if n := r.filter.Scope.Graph.N; r.sorter != nil {
		cost.Search += int64(n)*output.SorterSteps + credit.AllocationSteps(output.SorterBytes(n)) + search.PageSteps[bool](n, n)
	}
	return cost
}

// Debt implements credit.Producer. Beside the debt of the search, the sweep will spend a
// step on each vertex found, and get no output from it.
func (r *Row) Debt() int64 {
	switch {
	case !r.searching && !r.sweeping:
		return 0
	case r.filter.Scope.Reachable:
		return r.finder.Debt()
	}
	return r.finder.Debt() + r.found
}

// Begin starts the row of the given sources, in O(1) steps. A Row from [NewRow] takes
// exactly one source.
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
	r.seeds = sources
	r.searching = true
	r.found = 0
	r.quota = s.Closest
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
			r.quota -= count
			r.releasing = !done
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

// seed gives the search its next source. Most searches do not report the pair of a source
// with itself, so seed gives that pair too.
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
	// If a k-nearest search leaves out the self pair, it finds another source in its place.
	// In every other case the pair is no longer missing, even if it is withheld.
	if r.finder.single != nil || !r.filter.WithholdsSelf() {
		r.atTargets(self)
	}
	switch {
	case r.sorter != nil:
		r.sorter.Hold(r.filter.Keep(self))
	case r.quota > 0 && !r.filter.WithholdsSelf():
		kept := r.filter.Put(self[0])
		if kept {
			r.quota--
		}
	}
}

// search lets the search write its next pairs straight to the bank, and ends it once it has
// found all that is wanted.
func (r *Row) search() {
	exhausted := r.missing == 0 || r.quota == 0
	if !exhausted {
		room := r.filter.Bank.Room(1)
		var count int
		count, exhausted = r.finder.Advance(room[:r.readAhead(len(room))])
		r.take(room[:count])
	}
	if exhausted || r.quota == 0 {
		r.searching = false
		r.releasing = r.sorter != nil
		r.floor = output.Everything
		r.beginSweep()
	}
}

// readAhead returns how many pairs to ask the search for, at most room.
//
// To ask for no more than are still wanted wastes no work, but makes the calls short when
// few are wanted and many others come first. So where it cannot overrun the quota, it asks
// for up to half as many as have been found. The search then goes at most half as far again
// as it must.
func (r *Row) readAhead(room int) int {
	wanted := min(int64(r.quota), r.missing)
	endsAtLastTarget := r.filter.Scope.Targets.Given && int64(r.quota) >= r.missing
	if r.sorter != nil || endsAtLastTarget { // a sorter applies the quota itself
		wanted = max(wanted, r.found/2)
	}
	return int(min(int64(room), wanted))
}

// take counts the pairs that the search has just found, and passes them to the bank or to
// the sorter.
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

// atTargets keeps, in place, the pairs that end at a target. It updates the counts of found
// and of missing pairs.
func (r *Row) atTargets(found []csr.Pair) []csr.Pair {
	r.found += int64(len(found))
	if targets := &r.filter.Scope.Targets; targets.Given {
		r.filter.Meter.Charge(len(found))
		found = targets.Filter(found)
	}
	r.missing -= int64(len(found))
	return found
}

// beginSweep starts the sweep for unreachable targets, if there are any and the scope wants
// them.
func (r *Row) beginSweep() {
	r.sweeping = r.missing > 0 && !r.filter.Scope.Reachable
	if !r.sweeping {
		return
	}
	if r.unreached == nil {
		r.unreached = r.filter.NewUnreached()
	}
	r.unreached.Begin(r.source[:], r.finder.single)
}
