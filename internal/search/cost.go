package search

import (
	"math"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/lazymem"
)

// Cost bounds the steps of a kind of search on a graph. It depends on n, m and
// Δ alone.
type Cost struct {
	// Vertex is the most that a search spends for each vertex it reports,
	// amortised over the search so far. It is O(Δ), or O(Δ + log n).
	Vertex int64

	// Search is the most for a whole search from one source. It is O(n + m),
	// or O(n log n + m).
	Search int64

	// Slack is the most steps by which the wait for one output can pass its grant. It
	// is [UnweightedSlack] or [WeightedSlack].
	Slack int64
}

// VertexSteps covers the work for a reported vertex, apart from reading its list: a step
// each to take it from the queue, to report it, to filter its pair, to store that, and to
// pass it over when the unreachable vertices are listed. The other five are
// for its share of the memory of the queue and of the stored outputs, and are measured:
// TestDelayHoldsOnHardInstances in package sssd holds the bound that results.
const VertexSteps = 10

// A slack has two parts. One is credit.Slice steps, which leave a wait room for the first
// page of each array. The other is for work that cannot stop halfway: a run of arcs that
// is read without a look at the meter, and the pages that are taken during it.
//
// That second part is measured, not derived. Package searchtest fails any call that passes
// its grant by more, and TestDelayHoldsOnMixedGraphs in package apsd holds whole waits to
// the bound that includes the slack.
const (
	// UnweightedSlack is the Slack of the breadth-first searches.
	UnweightedSlack = 2560

	// WeightedSlack is the Slack of all other searches, whose queues take larger pages.
	WeightedSlack = 4096
)

// PageSteps bounds the steps of resetting a lazymem.Array[T] of the given length, and of
// the pages that it then takes for the given number of writes.
func PageSteps[T any](length, writes int) int64 {
	// Each charge is rounded up to whole steps. A page makes two, for its cells and for
	// their bookkeeping. The third, and one page more, are for the tables and the reset.
	const roundings = 3
	pages := min(writes, length/lazymem.PageLen+1)
	return credit.AllocationSteps(lazymem.ArrayBytes[T](length, writes)) + roundings*int64(pages+1)
}

// StepsWithoutMemory returns the steps charged to m, less those for allocation. Searches
// are compared by these, since a search allocates once and then reuses its memory.
func StepsWithoutMemory(m *credit.Meter) int64 { return m.Steps() - credit.AllocationSteps(m.Bytes()) }

// Product returns a × b for counts that are not negative, but at most a sixteenth of the
// greatest int64. So up to 16 products can be added without overflow.
func Product(a, b int64) int64 {
	const most = math.MaxInt64 / 16
	if a != 0 && b > most/a {
		return most
	}
	return a * b
}
