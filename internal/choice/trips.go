package choice

import (
	"github.com/distenum/distenum/internal/csr"
)

// Trips is the facts of a list of trips. They are grouped by the end that has fewer
// distinct vertices, called the origin.
type Trips struct {
	Graph                *csr.Graph
	Count, Origins, Ends int
	Backward             bool // whether the origins are the targets
	Workers              int
}

const (
	// The cost of a trip is sampled from one of tripsPerSample, and at most mostSamples.
	tripsPerSample, mostSamples = 16, 32

	// A list is dense if it has 1/denseDivisor of the table of its ends (bench: Pairs as a table).
	denseDivisor = 4

	// preparedTrip is the cost of a trip on a hierarchy (bench: Distance on prepared NY).
	preparedTrip Cost = 8000
)

// Samples returns how many trips to search first, to learn what one costs, and what they
// may cost together: a small part of the cheapest method that would not need them
// (bench: lists of trips on porto).
func (t Trips) Samples() (count int, budget Cost) {
	count = min((t.Count+tripsPerSample-1)/tripsPerSample, mostSamples)
	if t.Graph.Hierarchy != nil {
		return count, t.table().Cost / sampleDivisor
	}
	rows := WholeRowCost(t.Graph) * Cost(t.Origins) / max(t.sharing(false), 1)
	hierarchy := ampleBudget * sizeOf(t.Graph)
	return count, min(rows, hierarchy) / raceDivisor
}

// RouteCost returns the cost of the given steps of a route on the hierarchy h.
func RouteCost(h *csr.Hierarchy, steps int64) Cost {
	if h.Table.Size == 0 {
		return coreStep * Cost(steps)
	}
	return climbStep * Cost(steps)
}

func (t Trips) table() Method {
	search, cost := onHierarchy(t.Graph.Hierarchy, t.Origins, t.Ends, t.Workers, t.Workers)
	return Method{Backward: t.Backward, Search: search, Cost: cost}
}

// GroupSample returns the steps that a search for one group may take, to learn what the others
// will cost. That is what the group would cost in another way, but a small part of the whole.
// It is 0 unless all groups have about the same ends.
func (t Trips) GroupSample(trip Cost) float64 {
	if t.Origins <= leastLanes || int64(t.Count)*denseDivisor < int64(t.Origins)*int64(t.Ends) {
		return 0
	}
	all := trip * Cost(t.Count)
	if t.Graph.Hierarchy != nil {
		all = min(all, t.table().Cost*Cost(t.Workers))
	}
	return float64(all / Cost(max(t.Origins, raceDivisor)) / StepCost(t.Graph))
}

// Method returns the cheapest method for the trips, and what a hierarchy would save if the
// graph has none. OneByOne stands for one search for each group or trip by trip, whichever
// is less, which costs byGroup in all. A search for a group costs row.
func (t Trips) Method(row, byGroup Cost) (m Method, saving Cost) {
	compact := row < WholeRowCost(t.Graph)/2
	batches := row * Cost(t.Origins) / t.sharing(compact)
	m = Method{Backward: t.Backward, Search: OneByOne, Cost: byGroup}
	if batches < byGroup && t.Origins >= LeastBatch(t.Graph) {
		m.Search, m.Cost = Batches, batches
	}
	if t.Graph.Hierarchy == nil {
		return m, m.Cost - preparedTrip*Cost(t.Count)
	}
	if table := t.table(); table.Cost*Cost(min(t.Workers, t.Count)) < m.Cost {
		return table, 0
	}
	return m, 0
}

// sharing returns about how many origins a batch serves for the cost of one plain search.
// Searches share most where they reach each vertex at about the same time: in a dense
// graph, or if they are compact, each taking only a part of the graph.
func (t Trips) sharing(compact bool) Cost {
	const (
		denseDegree = 6

		// Both are a little below the speed-ups on such graphs (bench: All on facebook and power).
		denseSharing, sparseSharing Cost = 8, 3

		// A batch costs as much as leastSearches plain searches or more, however few its sources.
		leastSearches = 3
	)
	g := t.Graph
	best := Cost(1)
	switch {
	case len(g.Heads)/denseDegree >= g.N:
		best = denseSharing
	case compact, g.Weighted() && g.N <= cachedVertices:
		best = sparseSharing
	}
	return min(best, Cost(t.Origins)/leastSearches)
}

// GroupSteps returns the budget of one search on g for the given number of trips from one origin,
// or 0 if it should not be tried. Each of them would cost trip by itself. Unless the search is
// likely to cost less, which is row, it gets only a part of their cost, and none beside a hierarchy.
func GroupSteps(g *csr.Graph, trips int, trip, row Cost) float64 {
	singly := Cost(trips) * trip
	switch {
	case trips > 1 && singly >= row:
		return float64(singly / StepCost(g))
	case trips < raceDivisor, g.Hierarchy != nil: // a part of a few trips would not even cover one
		return 0
	}
	return float64(singly / StepCost(g) / raceDivisor)
}
