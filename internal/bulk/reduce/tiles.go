package reduce

import (
	"iter"
	"math"
	"math/bits"

	"github.com/distenum/distenum/internal/bulk"
	"github.com/distenum/distenum/internal/choice"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/query/scope"
	"github.com/distenum/distenum/internal/search/batch/kernel"
	"github.com/distenum/distenum/internal/search/batch/tile"
	"github.com/distenum/distenum/internal/stream/output"
)

// addTiles searches from the sources of s in batches, if the method has any, and adds up
// the tile of each. It returns the sources that were in no batch.
func (r *reducer) addTiles(s *scope.Scope, method choice.Method) (left []int32) {
	limited := *s
	limited.Workers = choice.TileWorkers(s)
	job := bulk.NewJob(&limited, method)
	add := func(t *tile.Tile) {
		r.result.addTile(s, t)
		r.searched(len(t.Sources))
	}
	if s.Backward {
		for t := range job.Tiles() { // all add to the same totals, so they come in order
			add(t)
		}
	} else {
		job.Each(add)
	}
	return job.Left().Sources
}

func (ts *Totals) addTile(s *scope.Scope, t *tile.Tile) {
	switch {
	case s.Backward: // the lanes are the caller's targets, so each column adds to one total
		eachRun(s, t, func(run []tile.Column) {
			for _, c := range run {
				total := ts.Of(c.Vertex)
				for _, d := range wanted(s, t, c) {
					total.add(ts.arithmetic, d)
				}
			}
		})
	case t.Kind == kernel.Uint32 && s.Graph.Potential == nil:
		ts.addNarrow(s, t)
	default:
		ts.addInOrder(s, t)
	}
}

// wanted yields the lanes of a column whose pairs count, with their true distances.
func wanted(s *scope.Scope, t *tile.Tile, c tile.Column) iter.Seq2[int, csr.Dist] {
	return func(yield func(int, csr.Dist) bool) {
		for mask := t.Finite(c); mask != 0; mask &= mask - 1 {
			lane := bits.TrailingZeros64(mask)
			source := t.Sources[lane]
			d := output.Cell(s, source, c.Vertex, t.Dist(t.Format.Get(c.Block, lane)))
			if d != s.Graph.Inf && source != c.Vertex && !yield(lane, d) {
				return
			}
		}
	}
}

// addNarrow adds up a tile of 32-bit lanes with the vector kernel. Its sums are exact,
// so the columns may come in any order.
func (ts *Totals) addNarrow(s *scope.Scope, t *tile.Tile) {
	var lanes kernel.Totals
	var blocks [runLen]*kernel.Line
	var zeros [csr.BatchLen]int
	eachRun(s, t, func(run []tile.Column) {
		for i, c := range run {
			blocks[i] = c.Block
		}
		t.Format.Accumulate(&lanes, blocks[:len(run)], uint32(t.Beyond))
		if !s.Graph.Absorbs { // then only a source itself is at distance zero
			return
		}
		for _, c := range run {
			for mask := t.Format.Below(c.Block, 1) & t.Finite(c); mask != 0; mask &= mask - 1 {
				zeros[bits.TrailingZeros64(mask)]++
			}
		}
	})
	unit := t.Unit()
	for lane, v := range t.Sources {
		total := Total{
			Count: int(lanes.Count[lane]), Greatest: t.Dist(uint64(lanes.Greatest[lane])),
			Sum: float64(lanes.Sum[lane]) * unit, Reciprocals: lanes.Reciprocals(lane) / unit,
		}
		if s.Targets.Has(v) { // the kernel has counted the source itself
			total.Count--
			zeros[lane]--
		}
		if zeros[lane] > 0 { // the kernel leaves out their reciprocals
			total.Reciprocals = math.Inf(1)
		}
		*ts.Of(v) = total
	}
}

// addInOrder adds up a tile whose sums round.
func (ts *Totals) addInOrder(s *scope.Scope, t *tile.Tile) {
	var totals [csr.BatchLen]Total
	eachRunInOrder(s, t, func(run []tile.Column) {
		for _, c := range run {
			if s.Graph.Potential == nil {
				addWide(&totals, ts.arithmetic, t, c)
				continue
			}
			for lane, d := range wanted(s, t, c) {
				totals[lane].add(ts.arithmetic, d)
			}
		}
	})
	ts.store(t.Sources, totals[:])
}

// addWide adds a column whose lanes are true distances of 64 bits, none of them negative. It
// takes a fraction of the time of wanted and Total.add.
func addWide(totals *[csr.BatchLen]Total, r csr.Arithmetic, t *tile.Tile, c tile.Column) {
	beyond := t.Beyond
	for lane, d := range t.Format.Wide(c.Block)[:len(t.Sources)] {
		if d >= beyond || d == 0 && t.Sources[lane] == c.Vertex {
			continue
		}
		total, value := &totals[lane], r.Value(d)
		total.Count++
		total.Greatest = max(total.Greatest, d)
		total.Sum += value
		total.Reciprocals += 1 / value
	}
}
