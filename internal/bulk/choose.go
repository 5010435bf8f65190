package bulk

import (
	"math"

	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/kernel"
	"github.com/distenum/distenum/internal/search/climb"
	"github.com/distenum/distenum/internal/search/fastest"
	"github.com/distenum/distenum/internal/search/sweep"
)

// A method is a way to fill a table on a hierarchy.
type method int

const (
	byMeetings method = iota // a climb from each end
	bySweeps                 // a whole sweep for each source
	byBatches                // a Job
)

// All costs are in the units of contraction's budget, about a nanosecond each. They are
// fitted to tables from 3 × 1,000 to 2,000 × 2,000 on NY and on a weighted mesh.
const (
	// A step of a climb often waits for memory. One in a bucket, in the table of the top
	// or in a sweep does not, but a sweep's short lists make branches hard to predict.
	climbUnits, cellUnits, sweepUnits = 16, 2, 3

	// For each vertex that it sweeps, a Job takes columnUnits once, for memory. Each of
	// its batches then takes batchUnits, and laneUnits for each source.
	columnUnits, batchUnits, laneUnits = 70, 15, 0.3

	// A Job takes this much to set up its searches and their queues.
	jobUnits = 200_000

	// A lane has no use for the table. Its climb takes this much for each position there.
	topUnits = 14

	// A batch crosses a core at the cost of this many single searches.
	crossingsPerBatch = 8

	// The buckets of a table may hold this many notes, and this many for each vertex,
	// which keeps their memory below that of a batch.
	freeNotes, notesPerVertex = 1 << 18, 8

	// A plain search that may or may not end early gets this part of the cost of the
	// sure way. That is the loss if it does not.
	raceDivisor = 8
)

// chooseMethod returns the cheapest way to fill a table on h, and its cost. A Job
// has jobWorkers, and the other two methods have workers.
func chooseMethod(h *csr.Hierarchy, sources, targets, workers, jobWorkers int) (method, float64) {
	s, t, n := float64(sources), float64(targets), float64(len(h.Order))
	sharers := float64(max(1, min(workers, sources)))

	// Each worker climbs from all targets, and from its share of the sources.
	steps := climb.TableCost(h, int(math.Ceil(s/sharers)), targets)
	meetings := climbUnits*steps.Climbs + dijkstraUnits*steps.Core + cellUnits*steps.Cells
	if t*float64(h.MeanClimb.Below+h.MeanClimb.Entries) > freeNotes+notesPerVertex*n {
		meetings = math.Inf(1)
	}

	swept, core := sweep.Cost(h)
	sweeps := (sweepUnits*(swept+t) + dijkstraUnits*core) * math.Ceil(s/sharers)

	// A Job sweeps only what lies above the targets, whose climbs overlap by about half.
	columns := min(n, float64(h.Top())+t*float64(h.MeanClimb.Below+1)/2)
	perBatch := batchUnits*columns + crossingsPerBatch*dijkstraUnits*core
	perLane := laneUnits*columns + topUnits*float64(h.Table.Size) + cellUnits*t
	lanes := math.Ceil(s / float64(jobWorkers))
	batches := jobUnits + columnUnits*columns + math.Ceil(lanes/kernel.MaxLanes)*perBatch + lanes*perLane

	switch {
	case batches < min(meetings, sweeps) && sources >= leastLanes:
		return byBatches, batches
	case sweeps < meetings:
		return bySweeps, sweeps
	}
	return byMeetings, meetings
}

// leastLanes is the fewest sources for which NewJob makes a Job.
const leastLanes = 3

// plainUnits returns the cost of a step of a plain search on g.
func plainUnits(g *csr.Graph) float64 {
	if g.Weighted() {
		return dijkstraUnits
	}
	return bfsUnits
}

// sizeOf counts the vertices and arcs of g, which are the steps of a whole plain search.
func sizeOf(g *csr.Graph) float64 { return float64(g.N) + float64(len(g.Heads)) }

// sharing returns about how many sources a Job serves for the cost of one plain
// search, on a graph without a hierarchy. Searches share most where they reach each
// vertex at about the same time: in a dense graph, or from sources that lie close.
func sharing(g *csr.Graph, sources int, compact bool) float64 {
	const (
		denseDegree = 6

		// Both are a little below the speed-ups of All on such graphs.
		denseSharing, sparseSharing = 8, 3

		// A batch costs at least this many plain searches, however few its sources.
		leastSearches = 3
	)
	best := 1.0
	switch {
	case len(g.Heads)/denseDegree >= g.N:
		best = denseSharing
	case compact, g.Weighted() && g.N <= fastest.CachedVertices:
		best = sparseSharing
	}
	return min(best, float64(sources)/leastSearches)
}
