package race

import (
	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/choice"
	"github.com/distenum/distenum/internal/query/scope"
	"github.com/distenum/distenum/internal/search"
	"github.com/distenum/distenum/internal/search/batch/kernel"
	"github.com/distenum/distenum/internal/search/batch/lanes"
	"github.com/distenum/distenum/internal/search/batch/msbfs"
	"github.com/distenum/distenum/internal/search/batch/phast"
	"github.com/distenum/distenum/internal/search/batch/tile"
)

// batchSearch fills the tile of a Runner, and adds up what that costs.
type batchSearch struct {
	tile.Search
	step  choice.Cost // the cost of one of its steps
	spent choice.Cost // on this batch, apart from memory
}

// newPlain returns the search for a batch without a hierarchy. Label-correcting search on
// lanes serves every graph. Multi-source BFS needs lanes that are 32-bit counts of arcs.
func newPlain(s *scope.Scope, t *tile.Tile, m *credit.Meter) *batchSearch {
	countsArcs := t.CountsArcs() && t.HopBits == 0 && t.Kind == kernel.Uint32
	if countsArcs && choice.BitsBeatLanes(s.Graph) {
		return &batchSearch{Search: msbfs.New(s.Graph.InArcs(), goalsOf(s), t, m), step: choice.BitsStep}
	}
	return &batchSearch{Search: lanes.New(s.Graph.InArcs(), goalsOf(s), t, m), step: choice.LanesStep(s.Graph)}
}

// newSwept returns the search that sweeps the hierarchy.
func newSwept(s *scope.Scope, t *tile.Tile, m *credit.Meter) *batchSearch {
	return &batchSearch{Search: phast.New(s.Graph.InArcs(), goalsOf(s), t, m), step: choice.SweptStep}
}

// goalsOf returns the vertices whose columns must be final, or nil if all must.
func goalsOf(s *scope.Scope) []int32 {
	if !s.Targets.Given {
		return nil
	}
	return s.Targets.List
}

// fill works on t until m is spent, and reports whether t is done.
func (b *batchSearch) fill(t *tile.Tile, m *credit.Meter) bool {
	before := search.StepsWithoutMemory(m)
	done := b.Work()
	if t.Len() > 0 { // what comes before the first column, such as pruning, serves all batches
		b.spent += choice.BatchCost(t, search.StepsWithoutMemory(m)-before, b.step)
	}
	return done
}
