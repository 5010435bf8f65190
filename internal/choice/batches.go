package choice

import (
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/query/scope"
	"github.com/distenum/distenum/internal/search/batch/tile"
	"github.com/distenum/distenum/internal/search/single/small"
)

// leastLanes is the fewest sources of any batch.
const leastLanes = 3

// LeastBatch returns the fewest sources that can be faster as a batch than one by one.
// Breadth-first search is the harder to beat (sweep: 2 and 8 scattered).
func LeastBatch(g *csr.Graph) int {
	if g.Weighted() || g.Hierarchy != nil {
		return leastLanes
	}
	return 8
}

// batchesCanPay reports whether batches can serve the options of s, and whether there
// are enough origins to share their work.
func batchesCanPay(call Call, s *scope.Scope, backward bool, origins int) bool {
	g := s.Graph
	needsLastArc := s.NextHops && (s.Unordered || backward) // a lane knows only the first arc
	sortsRows := call == Stream && s.RowWise && !backward
	switch {
	case origins < LeastBatch(g), sortsRows && !sortingPays(g):
		return false
	case needsLastArc, s.StrictHeap && g.Weighted():
		return false
	}
	_, fits := tile.EncodingOf(g, s.GreatestLimit(), s.NextHops)
	return fits
}

// sortingPays reports whether rows by distance should come from batches too. Single
// rows must then give their ties by vertex, as batches do, so that the order does not
// depend on which rows ran alone. Weights of zero rule that out.
func sortingPays(g *csr.Graph) bool {
	// From this average degree on, sorting a row costs less than finding it by
	// breadth-first search (bench: RowWise on facebook and on power).
	const sortingDegree = 6
	return !g.Absorbs && (g.Weighted() || len(g.Heads)/sortingDegree >= len(g.Tails))
}

// ScatterRadius returns a number of arcs. Sources that lie farther apart than that share
// so little that their batch need not even race.
//
// The dearer a single search is beside a step of a batch, the less sharing it takes to
// pay (bench: Rows on NY; sweep: 32 scattered).
func ScatterRadius(g *csr.Graph) int {
	switch large := g.N > cachedVertices; {
	case large && g.Weighted():
		return 96
	case large:
		return 12
	}
	return 64
}

// A batch gives nothing until it is done, so a loop that stops early has paid for it in vain.
// The allowance of a stream limits that loss. It is what batches may spend ahead of their
// outputs, and each row that is given adds up to mostAhead times its own cost (bench: a
// shard). No batch begins before the allowance is leastAllowance, which pays for its first memory.
const (
	mostAhead      = 4
	leastAllowance = batchSetUp

	// Up to fewSources are too few to make up for a slow start. So, unless a cutoff keeps rows
	// short, each of their rows but the first allows fewAhead times its cost (bench: 16
	// shards).
	fewSources, fewAhead = 1024, 10
)

// FirstAllowance returns the allowance of a stream that has given nothing yet.
func FirstAllowance(s *scope.Scope) Cost {
	if s.EagerBatches {
		return Unlimited
	}
	return 0
}

// Allowance returns what rows of the given cost allow a stream to spend ahead, if the given
// number of rows has come before them.
//
// On a large graph without a hierarchy, a batch takes most of a second, and a loop may well
// stop within it. There the first row allows only a third of its cost, the second two thirds,
// and so on (bench: the first outputs). That holds even for few sources with RowWise, whose
// batches are dearer still, since their sources lie farther apart.
func Allowance(s *scope.Scope, cost Cost, before int) Cost {
	const rowsPerFactor = 3
	dearBatches := s.Graph.N > cachedVertices && !batchesUseHierarchy(s)
	fewLongRows := len(s.Sources) <= fewSources && !s.IsLimited()
	switch {
	case fewLongRows && before > 0 && !(dearBatches && s.RowWise):
		return fewAhead * cost
	case dearBatches:
		return min(Cost(before+1)/rowsPerFactor, mostAhead) * cost
	}
	return mostAhead * cost
}

// AllowsBatches reports whether an allowance is enough to try the first batch.
func AllowsBatches(allowance Cost) bool { return allowance >= leastAllowance }

// BitsBeatLanes reports whether multi-source BFS is likely to beat lanes on g, which has no weights.
// It shares work only among sources that reach a vertex at the same distance, which is rare
// where paths are long. But each arc costs it less (bench: All on NY, the mesh and facebook;
// sweep: near tables on a ring).
func BitsBeatLanes(g *csr.Graph) bool {
	const bitsDegree = 5
	return !g.GrowsSlowly || len(g.Heads)/bitsDegree >= len(g.Tails)
}

// TriesSmallRows reports whether package small, which is for rows of a few vertices, can serve
// s. If so, it also reports whether the first row is likely to be small. After that, each row
// is expected to be like the one before it. Ascending asks for ties in the order of vertices.
func TriesSmallRows(s *scope.Scope, ascending bool) (can, likely bool) {
	g := s.Graph
	tiny := g.N <= small.MostVertices
	listsAllVertices := !s.Reachable && !s.Targets.Given
	switch {
	case g.Potential != nil, s.NextHops, s.StrictHeap && g.Weighted():
		return false, false
	case s.Closest == 0, len(s.Targets.List) == 0, listsAllVertices && !tiny:
		return false, false
	case s.RowWise && g.Absorbs, ascending && !g.Weighted():
		return false, false // the order would depend on which rows were small
	}
	return true, tiny || s.Closest < small.MostVertices || s.IsLimited()
}
