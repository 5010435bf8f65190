package choice

import (
	"math"

	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/query/scope"
	"github.com/distenum/distenum/internal/search/route/climb"
)

// The costs of searches on a hierarchy (bench: tables from 3 × 1,000 to 2,000 × 2,000
// on prepared NY, and on a weighted mesh).
//
// A climb follows arcs upward from one vertex, and a sweep passes once over vertices from
// the top down. The top of a hierarchy is either a table of all distances among its vertices
// or, if contraction has stopped early, a core that has to be searched.
const (
	// A step of a climb often waits for memory. One in a bucket, in the table of the top
	// or in a sweep does not, but a sweep's short lists make branches hard to predict.
	climbStep, cellStep, sweepStep Cost = 16, 2, 3

	// sortedCell is the cost of a cell whose row is sorted, to pick the closest (sweep:
	// 200 scattered × 50 others, Closest).
	sortedCell Cost = 100

	// coreStep is the cost of a step of Dijkstra's algorithm in the core.
	coreStep Cost = 25

	// For each vertex that they sweep, batches take columnMemory once. Each batch then
	// takes columnPerBatch, and columnPerLane for each source.
	columnMemory, columnPerBatch, columnPerLane Cost = 70, 15, 0.25

	// sweptSetUp is batchSetUp for a hierarchy, whose batches climb before they sweep.
	sweptSetUp Cost = 200_000

	// A lane has no use for the table. Its climb takes topPerLane for each position there.
	topPerLane Cost = 14

	// A batch crosses a core at the cost of crossingsPerBatch single searches.
	crossingsPerBatch = 8

	// With Meetings, the climb from each end leaves a note at every vertex that it takes.
	// There may be freeNotes of them, and notesPerVertex for each vertex of the graph, which
	// keeps their memory below that of a batch.
	freeNotes, notesPerVertex = 1 << 18, 8
)

// findsLines reports whether the options of s allow Meetings and Sweeps. These cannot
// stop within a row, so a stream may use them only where it has no bound anyway.
func findsLines(call Call, s *scope.Scope) bool {
	g := s.Graph
	switch {
	case g.Hierarchy == nil, s.StrictHeap && g.Weighted(), s.NextHops, call == Sums, s.EagerBatches:
		return false
	case call == Stream:
		return s.Targets.Given && !s.AllSources
	}
	return true
}

// forLines returns the best method for s on its hierarchy, which may be Batches. Only a
// whole table shares its lines among workers.
func forLines(call Call, s *scope.Scope, backward bool) Method {
	m := Method{Backward: backward}
	workers := 1
	if call == Matrix || call == Rows && backward {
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
	meetings := meetingsCost(h, share, ends)
	notes := int64(ends) * int64(h.MeanClimb.Below+h.MeanClimb.Entries)
	if notes > freeNotes+notesPerVertex*int64(len(h.Order)) {
		meetings = Unlimited
	}

	swept, core := climb.SweepCost(h)
	sweeps := (sweepStep*(Cost(swept)+Cost(ends)) + coreStep*Cost(core)) * Cost(share)

	lanes := (origins + batchWorkers - 1) / batchWorkers
	batches := sweptMemory(h, ends) + sweptCost(h, lanes, ends)

	switch {
	case batches < min(meetings, sweeps) && origins >= leastLanes:
		return Batches, batches
	case sweeps < meetings:
		return Sweeps, sweeps
	}
	return Meetings, meetings
}

func meetingsCost(h *csr.Hierarchy, origins, ends int) Cost {
	steps := climb.TableCost(h, origins, ends)
	return climbStep*Cost(steps.Climbs) + coreStep*Cost(steps.Core) + cellStep*Cost(steps.Cells)
}

// sweptColumns returns the vertices that a batch sweeps. Those lie above its ends, whose
// climbs overlap by about half.
func sweptColumns(h *csr.Hierarchy, ends int) Cost {
	return min(Cost(len(h.Order)), Cost(h.Top())+Cost(ends)*Cost(h.MeanClimb.Below+1)/2)
}

// sweptMemory returns the cost of the memory that the first batch on h takes.
func sweptMemory(h *csr.Hierarchy, ends int) Cost {
	return sweptSetUp + columnMemory*sweptColumns(h, ends)
}

// sweptCost returns the cost of batches on h from the given number of origins.
func sweptCost(h *csr.Hierarchy, origins, ends int) Cost {
	_, core := climb.SweepCost(h)
	columns := sweptColumns(h, ends)
	batches := (origins + csr.BatchLen - 1) / csr.BatchLen
	perBatch := columnPerBatch*columns + crossingsPerBatch*coreStep*Cost(core)
	perLane := columnPerLane*columns + topPerLane*Cost(h.Table.Size) + climbStep*Cost(h.MeanClimb.Steps) + cellStep*Cost(ends)
	return Cost(batches)*perBatch + Cost(origins)*perLane
}

// batchesUseHierarchy reports whether a batch of s can sweep. A shortcut has no next hop.
func batchesUseHierarchy(s *scope.Scope) bool { return s.Graph.Hierarchy != nil && !s.NextHops }

// raceDivisor is for a plain search that may or may not end early. It gets 1/raceDivisor of
// the cost of the sure way, which is the loss if it does not (sweep: near tables, prepared).
const raceDivisor = 8

// PlainRouteSteps returns the budget of a plain search that races against one route on the
// hierarchy of g. Ends that lie close together in the graph's clustered order are likely to be
// near, and few others do, so there it may cost as much as the route. Elsewhere it is 0 if no
// search would get far (bench: Distance on prepared NY; sweep: trips to a ball).
func PlainRouteSteps(g *csr.Graph, from, to int32) int64 {
	const leastSteps = 48
	steps := int64(meetingsCost(g.Hierarchy, 1, 1) / StepCost(g))
	gap := int64(max(g.Rank[from]-g.Rank[to], g.Rank[to]-g.Rank[from]))
	switch {
	case g.Hierarchy.Table.Size == 0: // a search in the core ends early by itself
		return 0
	case gap <= min(2*steps, int64(g.N)/sampleDivisor) && int64(g.MaxDegree) < steps:
		return steps
	case steps/raceDivisor < leastSteps:
		return 0
	}
	return steps / raceDivisor
}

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
