// Package reduce sums up the row of each source from tiles, without forming pairs.
package reduce

import (
	"math"
	"math/bits"

	"github.com/distenum/distenum/internal/bulk"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/kernel"
	"github.com/distenum/distenum/internal/scope"
	"github.com/distenum/distenum/internal/sink"
	"github.com/distenum/distenum/internal/tile"
)

// Total sums up the finite distances from a source to other vertices.
type Total struct {
	Count            int
	Sum, Reciprocals float64
	Greatest         csr.Dist // signed; 0 if there are none
}

// Rows has a Total for each vertex.
type Rows struct {
	Totals []Total
	scope  *scope.Scope
}

// NewRows returns empty totals for the sources of s.
func NewRows(s *scope.Scope) *Rows { return &Rows{make([]Total, s.Graph.N), s} }

// Add counts an output, unless it is the pair of a vertex with itself.
func (r *Rows) Add(from, to int32, d csr.Dist) {
	if from == to {
		return
	}
	g, total := r.scope.Graph, &r.Totals[from]
	value := float64(int64(d))
	if g.Float {
		value = math.Float64frombits(d)
	}
	if total.Count == 0 || g.Key(d) > g.Key(total.Greatest) {
		total.Greatest = d
	}
	total.Count++
	total.Sum += value
	total.Reciprocals += 1 / value
}

// Search fills the totals from batches, unless a context ends. It reports false if
// the scope is not one for batches, and has then done nothing.
func (r *Rows) Search() bool {
	job, s, ok := bulk.NewJobEitherWay(r.scope)
	switch {
	case !ok:
		return false
	case s.Backward: // all tiles add to the same totals
		for t := range job.Tiles() {
			r.addPairs(s, t)
		}
		return true
	}
	job.Each(func(t *tile.Tile) {
		switch {
		case s.Graph.Potential != nil:
			r.addPairs(s, t)
		case t.Kind == kernel.Uint32:
			r.addNarrow(t)
		default:
			r.addWide(t)
		}
	})
	return true
}

// runLen is the columns that are reduced together, from the first cache.
const runLen = 64

// eachRun passes on the columns of the targets, until a context ends.
func eachRun(s *scope.Scope, t *tile.Tile, visit func([]tile.Column)) {
	run, byTarget, count := make([]tile.Column, 0, runLen), len(s.Targets.List) < t.Len(), t.Len()
	if byTarget {
		count = len(s.Targets.List)
	}
	for i := 0; i < count && s.Contexts.Err() == nil; {
		for run = run[:0]; i < count && len(run) < runLen; i++ {
			if byTarget {
				run = append(run, t.Find(s.Targets.List[i]))
			} else if c := t.Column(i); s.Targets.Has(c.Vertex) {
				run = append(run, c)
			}
		}
		visit(run)
	}
}

// addPairs takes a tile of any scope, lane by lane.
func (r *Rows) addPairs(s *scope.Scope, t *tile.Tile) {
	eachRun(s, t, func(run []tile.Column) {
		for _, c := range run {
			for mask := t.Finite(c); mask != 0; mask &= mask - 1 {
				lane := bits.TrailingZeros64(mask)
				from, to := t.Sources[lane], c.Vertex
				d := sink.Cell(s, from, to, t.Dist(t.Format.Get(c.Block, lane)))
				if s.Backward {
					from, to = to, from
				}
				if d != s.Graph.Inf {
					r.Add(from, to, d)
				}
			}
		}
	})
}

// addNarrow takes a tile of 32-bit lanes, in the vector kernel.
func (r *Rows) addNarrow(t *tile.Tile) {
	var lanes kernel.Totals
	var blocks [runLen]*kernel.Line
	var zeros [kernel.MaxLanes]int
	eachRun(r.scope, t, func(run []tile.Column) {
		for i, c := range run {
			blocks[i] = c.Block
		}
		t.Format.Accumulate(&lanes, blocks[:len(run)], uint32(t.Beyond))
		for i := 0; r.scope.Graph.Absorbs && i < len(run); i++ {
			for mask := t.Format.Below(blocks[i], 1) & t.Finite(run[i]); mask != 0; mask &= mask - 1 {
				zeros[bits.TrailingZeros64(mask)]++
			}
		}
	})
	unit := t.Unit()
	for lane, v := range t.Sources {
		r.finish(v, zeros[lane], Total{
			Count: int(lanes.Count[lane]), Greatest: t.Dist(uint64(lanes.Greatest[lane])),
			Sum: float64(lanes.Sum[lane]) * unit, Reciprocals: lanes.Reciprocals[lane] / unit,
		})
	}
}

// addWide takes a tile whose lanes are 64-bit distances.
func (r *Rows) addWide(t *tile.Tile) {
	var totals [kernel.MaxLanes]Total
	var zeros [kernel.MaxLanes]int
	arithmetic := r.scope.Graph.Arithmetic
	eachRun(r.scope, t, func(run []tile.Column) {
		for _, c := range run {
			for lane, d := range t.Format.Wide(c.Block)[:len(t.Sources)] {
				if d >= t.Beyond {
					continue
				}
				total, value := &totals[lane], arithmetic.Value(d)
				total.Count, total.Greatest, total.Sum = total.Count+1, max(total.Greatest, d), total.Sum+value
				if d == 0 {
					zeros[lane]++
				} else {
					total.Reciprocals += 1 / value
				}
			}
		}
	})
	for lane, v := range t.Sources {
		r.finish(v, zeros[lane], totals[lane])
	}
}

// finish stores a total that may count the source itself, and has left out the
// reciprocals of so many zeros.
func (r *Rows) finish(source int32, zeros int, total Total) {
	if r.scope.Targets.Has(source) {
		total.Count--
		zeros--
	}
	if zeros > 0 {
		total.Reciprocals = math.Inf(1)
	}
	r.Totals[source] = total
}
