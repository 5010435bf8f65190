package choice

import (
	"math"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/query/scope"
	"github.com/distenum/distenum/internal/search/batch/tile"
	"github.com/distenum/distenum/internal/search/single/small"
)

// Cost is an amount of work, in about nanoseconds of the benchmark's machine. Only its
// ratios matter. The budget of package contraction is in the same unit.
type Cost float64

// Unlimited is the budget of work that must not stop early.
const Unlimited Cost = math.MaxFloat64

// The costs of a search from one source, for each vertex that it takes and for each
// arc that it reads (bench: sssd.From and RowWise; sweep: Within).
const (
	bfsVertex, bfsArc           Cost = 7, 1.25
	dijkstraVertex, dijkstraArc Cost = 55, 5
	smallVertex, smallArc       Cost = 10, 4 // with weights, in a row of package small

	// rowStart is the cost of beginning a row (sweep: separate paths).
	rowStart Cost = 20
)

// A step of a batch has one of these costs (bench: All on facebook, power and the mesh).
const (
	BitsStep  Cost = 2.5 // multi-source BFS
	SweptStep Cost = 3   // on a hierarchy

	// batchSetUp is the cost of making the searches of batches, with their queues and the
	// first pages of their tile (sweep: near tables).
	batchSetUp Cost = 60_000
)

// LanesStep returns the cost of a step of label-correcting lanes on g. Long lists make it
// cheap, since one loop then relaxes many arcs. So does having no weights, since the queue then
// stays short (bench: All on facebook and on power).
func LanesStep(g *csr.Graph) Cost {
	const (
		longList                 = 16
		dearStep, cheapStep Cost = 5, 2.5
	)
	if !g.Weighted() || len(g.Heads)/longList >= len(g.Tails) {
		return cheapStep
	}
	return dearStep
}

const (
	// cachedVertices is the most vertices whose labels stay near the processor. On a
	// larger graph, all steps cost uncachedFactor times as much (bench: All on NY).
	cachedVertices = 1 << 16
	uncachedFactor = 2
)

// SearchCost returns the cost of single searches on g that take the given number of
// vertices and read the given number of arcs, in all of their rows.
func SearchCost(g *csr.Graph, rows int, vertices, arcs int64) Cost {
	vertex, arc := bfsVertex, bfsArc
	switch {
	case !g.Weighted():
	case vertices <= int64(rows)*small.MostVertices/2: // rows vary, and the longest count most
		vertex, arc = smallVertex, smallArc
	default:
		vertex, arc = dijkstraVertex, dijkstraArc
	}
	cost := vertex*Cost(vertices) + arc*Cost(arcs)
	if vertices > int64(rows)*cachedVertices {
		cost *= uncachedFactor
	}
	return rowStart*Cost(rows) + cost
}

// RowsCost is SearchCost for the searches of s. Keeping next hops doubles the cost of a
// breadth-first search, and adds little to Dijkstra's (bench: NextHops on facebook).
func RowsCost(s *scope.Scope, rows int, vertices, arcs int64) Cost {
	cost := SearchCost(s.Graph, rows, vertices, arcs)
	if s.NextHops && !s.Graph.Weighted() {
		return 2 * cost
	}
	return cost
}

// WholeRowCost returns the cost of a single search that takes all of g.
func WholeRowCost(g *csr.Graph) Cost { return SearchCost(g, 1, int64(g.N), int64(len(g.Heads))) }

// StepCost returns the mean cost of a vertex or an arc, in a long search on g.
func StepCost(g *csr.Graph) Cost { return WholeRowCost(g) / sizeOf(g) }

// sizeOf counts the vertices and arcs of g, which are the steps of a whole search.
func sizeOf(g *csr.Graph) Cost { return Cost(g.N) + Cost(len(g.Heads)) + 1 }

// BatchCost returns the cost of the given steps of a batch that fills t. Each costs step
// while the tile is small, and more once it has outgrown the cache.
func BatchCost(t *tile.Tile, steps int64, step Cost) Cost {
	if t.Len() > cachedVertices {
		step *= uncachedFactor
	}
	return Cost(steps) * step
}

// BatchSteps returns the most steps of a batch that fit in a cost, or 0 if that is negative.
func BatchSteps(cost Cost) int64 { return int64(min(max(cost/BitsStep, 0), 1<<60)) }

// SliceSteps returns the most steps that a stream on g takes at a time, unless its bound
// needs more. On a large graph every step of a batch may miss the cache, and without
// weights a whole slice of such steps takes over 1% of a search (make delay).
func SliceSteps(g *csr.Graph) int {
	if g.N > cachedVertices && !g.Weighted() {
		return credit.Slice / 3
	}
	return credit.Slice
}

// DeliveryCost returns the cost of reading a finished tile, beside that of its pairs.
// Rows in order read every column, and other output each column once (sweep: Within).
func DeliveryCost(s *scope.Scope, t *tile.Tile) Cost {
	const column, cell Cost = 20, 1.5
	columns := Cost(min(t.Len(), len(s.Targets.List)))
	if s.RowWise {
		return columns * (column + cell*Cost(len(t.Sources)))
	}
	return columns * column
}
