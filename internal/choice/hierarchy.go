package choice

import (
	"math"

	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/kernel"
	"github.com/distenum/distenum/internal/scope"
	"github.com/distenum/distenum/internal/search/climb"
	"github.com/distenum/distenum/internal/search/sweep"
)

// The costs of searches on a hierarchy (bench: tables from 3 × 1,000 to 2,000 × 2,000
// on prepared NY, and on a weighted mesh).
const (
	// A step of a climb often waits for memory. One in a bucket, in the table of the top
	// or in a sweep does not, but a sweep's short lists make branches hard to predict.
	climbStep, cellStep, sweepStep Cost = 16, 2, 3

	// coreStep is that of Dijkstra's algorithm in the core.
	coreStep Cost = 25

	// For each vertex that they sweep, batches take columnMemory once. Each batch then
	// takes columnPerBatch, and columnPerLane for each source.
	columnMemory, columnPerBatch, columnPerLane Cost = 70, 15, 0.25

	// batchSetUp is the cost of making the searches of batches, and their queues.
	batchSetUp Cost = 200_000

	// A lane has no use for the table. Its climb takes topPerLane for each position there.
	topPerLane Cost = 14

	// A batch crosses a core at the cost of this many single searches.
	crossingsPerBatch = 8

	// The buckets of Meetings may hold freeNotes, and notesPerVertex for each vertex,
	// which keeps their memory below that of a batch.
	freeNotes, notesPerVertex = 1 << 18, 8
)

// findsLines reports whether the options of s allow Meetings and Sweeps. These cannot
// stop within a row, so a stream may use them only where it has no bound anyway.
func findsLines(call Call, s *scope.Scope) bool {
	g := s.Graph
	switch {
	case g.Hierarchy == nil, s.StrictHeap && g.Weighted(), s.NextHops, call == Sums:
		return false
	case call == Stream:
		return s.Targets.Given && !s.AllSources
	}
	return true
}

// forLines returns the best method for s on its hierarchy, which may be Batches. A stream
// gives each row when it is found, and so goes forward. Only a whole table shares its
// lines among workers.
func forLines(call Call, s *scope.Scope, backward bool) Method {
	m, workers := Method{Backward: backward && call != Stream}, 1
	if call == Matrix || m.Backward {
		workers = s.Workers
	}
	origins, ends := len(s.Sources), len(s.Targets.List)
	if m.Backward {
		origins, ends = ends, origins
	}
	m.Search, m.Cost = onHierarchy(s.Graph.Hierarchy, origins, ends, workers, s.Workers)
	return m
}

// onHierarchy returns the cheapest of Meetings, Sweeps and Batches for a table on h, and
// its cost for each worker. Batches have batchWorkers, and the other two have workers.
func onHierarchy(h *csr.Hierarchy, origins, ends, workers, batchWorkers int) (Search, Cost) {
	share := (origins + workers - 1) / workers

	// Each worker climbs from all ends, and from its share of the origins.
	steps := climb.TableCost(h, share, ends)
	meetings := climbStep*Cost(steps.Climbs) + coreStep*Cost(steps.Core) + cellStep*Cost(steps.Cells)
	if int64(ends)*int64(h.MeanClimb.Below+h.MeanClimb.Entries) > freeNotes+notesPerVertex*int64(len(h.Order)) {
		meetings = Unlimited
	}

	swept, core := sweep.Cost(h)
	sweeps := (sweepStep*(Cost(swept)+Cost(ends)) + coreStep*Cost(core)) * Cost(share)

	lanes := (origins + batchWorkers - 1) / batchWorkers
	batches := batchSetUp + columnMemory*sweptColumns(h, ends) + sweptCost(h, lanes, ends)

	switch {
	case batches < min(meetings, sweeps) && origins >= leastLanes:
		return Batches, batches
	case sweeps < meetings:
		return Sweeps, sweeps
	}
	return Meetings, meetings
}

// sweptColumns returns the vertices that a batch sweeps. Those lie above its ends, whose
// climbs overlap by about half.
func sweptColumns(h *csr.Hierarchy, ends int) Cost {
	return min(Cost(len(h.Order)), Cost(h.Top())+Cost(ends)*Cost(h.MeanClimb.Below+1)/2)
}

// sweptCost returns the cost of batches on h from the given number of origins.
func sweptCost(h *csr.Hierarchy, origins, ends int) Cost {
	_, core := sweep.Cost(h)
	columns, batches := sweptColumns(h, ends), (origins+kernel.MaxLanes-1)/kernel.MaxLanes
	perBatch := columnPerBatch*columns + crossingsPerBatch*coreStep*Cost(core)
	perLane := columnPerLane*columns + topPerLane*Cost(h.Table.Size) + climbStep*Cost(h.MeanClimb.Steps) + cellStep*Cost(ends)
	return Cost(batches)*perBatch + Cost(origins)*perLane
}

// batchesUseHierarchy reports whether a batch of s can sweep. A shortcut has no next hop.
func batchesUseHierarchy(s *scope.Scope) bool { return s.Graph.Hierarchy != nil && !s.NextHops }

// SweptBatchCost returns the cost of a batch of s on the hierarchy of its graph.
func SweptBatchCost(s *scope.Scope, sources int) Cost {
	return sweptCost(s.Graph.Hierarchy, sources, len(s.Targets.List))
}

// raceDivisor is for a plain search that may or may not end early. It gets this part of
// the cost of the sure way, which is the loss if it does not (sweep: near tables, prepared).
const raceDivisor = 8

// PlainLineSteps returns the budget of plain searches on g that race against a table on
// its hierarchy, which has the given cost and number of lines. They may take first steps,
// and perLine more for each line that they have found.
func PlainLineSteps(g *csr.Graph, table Cost, lines int) (first, perLine float64) {
	steps := table / StepCost(g)
	if steps/Cost(lines) >= sizeOf(g) { // even whole searches win
		return math.Inf(1), 0
	}
	return float64(steps / raceDivisor), float64(steps) / float64(lines)
}
