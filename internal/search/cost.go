package search

import (
	"math"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/paged"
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

	// Slack is the most that a wait can pass its grant: work that cannot stop
	// halfway, and a slice more for the first page of each array. It is a constant.
	Slack int64
}

const (
	// VertexSteps covers taking a vertex, filtering and banking its pair, passing
	// it in the sweep for unreachable ones, and its share of the queue's and the
	// bank's memory.
	VertexSteps = 10

	// UnweightedSlack is the Slack of the breadth-first searches.
	UnweightedSlack = 2560

	// WeightedSlack is the Slack of the rest, whose queues take larger pages.
	WeightedSlack = 4096
)

// PageSteps bounds the steps of resetting a paged.Array of the given length, and of
// the pages that the given number of writes then take.
func PageSteps[T any](length, writes int) int64 {
	const roundings = 3 // of the reset, and of a block and its cells
	pages := min(writes, length/paged.PageLen+1)
	return credit.AllocationSteps(paged.Bytes[T](length, writes)) + roundings*int64(pages+1)
}

// StepsWithoutMemory returns the steps on m, less those for its memory. Searches are
// compared by these, since they take their memory only once.
func StepsWithoutMemory(m *credit.Meter) int64 { return m.Steps() - credit.AllocationSteps(m.Bytes()) }

// Product multiplies counts of steps, and stops at a value that leaves room to
// add a few of them.
func Product(a, b int64) int64 {
	const most = math.MaxInt64 / 16
	if a != 0 && b > most/a {
		return most
	}
	return a * b
}
