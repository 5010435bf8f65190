package choice

import (
	"math"

	"github.com/distenum/distenum/internal/query"
	"github.com/distenum/distenum/internal/query/scope"
	"github.com/distenum/distenum/internal/search/single/nearest"
)

const (
	// Backward searches pay from sourcesPerTarget sources for each target. Below that
	// they gain little, and may lose the order or the last bits of a float (sweep: tables).
	sourcesPerTarget = 4

	// Fewer sources than sourcesToReverse do not pay for reversing a graph (sweep: 20 scattered × 2).
	sourcesToReverse = 16

	// KNearest gives each vertex a label for each of its k nearest targets. A label costs as
	// much as verticesPerLabel vertices of a forward search, and twice
	// that once a vertex keeps its labels in a hash table (sweep: closest on a path).
	verticesPerLabel = 4

	// Rows from backward searches are held as a table, if that has at most heldCells, or
	// heldCellsPerVertex for each vertex. That is the memory of a batch.
	heldCells, heldCellsPerVertex = 1 << 22, 64
)

// MostCells is the size of the largest table: 4 GiB, or 1 GiB where addresses have 32 bits.
const MostCells = min(1<<29, math.MaxInt/16+1)

// runsBackward reports whether the searches of a scope without Closest should start at
// its targets. A row is then known only when all have ended, which takes memory.
func runsBackward(call Call, s *scope.Scope) bool {
	targets := len(s.Targets.List)
	switch {
	case !hasFewTargets(s):
		return false
	case call == Rows:
		return HoldsTable(s)
	case call == Stream && s.RowWise:
		return passesPay(s, targets)
	}
	return true
}

// HoldsTable reports whether the rows of s are few and short enough to be held all at once.
func HoldsTable(s *scope.Scope) bool {
	cells := int64(len(s.Sources)) * int64(len(s.Targets.List))
	return cells <= min(max(heldCells, heldCellsPerVertex*int64(s.Graph.N)), MostCells)
}

// closestRunsBackward is runsBackward for a scope with Closest(k). Each forward search takes
// about kn/len(Targets) vertices, and KNearest makes kn labels in all.
func closestRunsBackward(s *scope.Scope) bool {
	switch {
	case s.Closest == 0 || !hasFewTargets(s):
		return false
	case s.Graph.Potential != nil: // KNearest would take the targets in the wrong order
		return passesPay(s, len(s.Targets.List))
	}
	return len(s.Sources)/labelFactor(s.Closest) >= len(s.Targets.List) && passesPay(s, s.Closest)
}

// RacesRows reports whether backward searches or a hierarchy have to race searches from each
// source, which win if the closest targets are near. For those of all vertices they cannot, since
// each label of KNearest is an output. With few sources the race would cost as much as it saves.
func RacesRows(s *scope.Scope) bool {
	return s.Closest != query.Unlimited && !s.AllSources && len(s.Sources) >= sourcesToReverse
}

// labelFactor returns how many vertices of a forward search cost as much as a label of
// KNearest, if each vertex takes k labels.
func labelFactor(k int) int {
	if k > nearest.InlineLabels {
		return 2 * verticesPerLabel
	}
	return verticesPerLabel
}

func hasFewTargets(s *scope.Scope) bool {
	return s.Targets.Given && !s.Unordered && len(s.Sources) >= max(sourcesToReverse, sourcesPerTarget*len(s.Targets.List))
}

// passesPay reports whether rows of rowLen pairs are cheaper from backward searches. To keep
// memory linear, a stream collects only some rows at a time, and runs all backward searches
// again for each such pass. A pass costs about rowLen searches.
func passesPay(s *scope.Scope, rowLen int) bool {
	return Passes(s.Graph.N, len(s.Sources), rowLen) <= len(s.Sources)/max(2*rowLen, 1)
}

// RowsPerPass returns how many rows of rowLen pairs a stream may collect from backward
// searches at a time, on a graph of n vertices. It allows 16 pairs a vertex, or 512 bytes.
func RowsPerPass(n, rowLen int) int {
	const leastPairs, mostPairs = 1 << 16, 1 << 30
	return max(1, int(min(max(16*int64(n), leastPairs), mostPairs))/max(rowLen, 1))
}

// Passes returns how often the backward searches have to run for the given number of rows.
func Passes(n, rows, rowLen int) int { return max(rows-1, 0)/RowsPerPass(n, rowLen) + 1 }
