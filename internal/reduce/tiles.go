package reduce

import (
	"math"
	"math/bits"
	"slices"

	"github.com/distenum/distenum/internal/bulk"
	"github.com/distenum/distenum/internal/choice"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/kernel"
	"github.com/distenum/distenum/internal/output"
	"github.com/distenum/distenum/internal/scope"
	"github.com/distenum/distenum/internal/tile"
)

// addTiles adds up the batches of s, if the method has any. It returns the sources that
// were in none.
func (r *reducer) addTiles(s *scope.Scope, method choice.Method) (left []int32) {
	limited := *s
	limited.Workers = choice.TileWorkers(s)
	job := bulk.NewJob(&limited, method)
	add := func(t *tile.Tile) {
		switch {
		case s.Backward:
			r.addBackward(s, t)
		case s.Graph.Potential != nil:
			r.addSigned(s, t)
		case t.Kind == kernel.Uint32:
			r.addNarrow(s, t)
		default:
			r.addWide(s, t)
		}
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

// addBackward takes a tile whose lanes are the caller's targets.
func (r *reducer) addBackward(s *scope.Scope, t *tile.Tile) {
	eachRun(s, t, func(run []tile.Column) {
		for _, c := range run {
			total := r.totals.Of(c.Vertex)
			for mask := t.Finite(c); mask != 0; mask &= mask - 1 {
				addLane(total, s, t, c, bits.TrailingZeros64(mask))
			}
		}
	})
}

// addSigned takes a tile of reduced distances.
func (r *reducer) addSigned(s *scope.Scope, t *tile.Tile) {
	var totals [csr.BatchLen]Total
	eachRunInOrder(s, t, func(run []tile.Column) {
		for _, c := range run {
			for mask := t.Finite(c); mask != 0; mask &= mask - 1 {
				lane := bits.TrailingZeros64(mask)
				addLane(&totals[lane], s, t, c, lane)
			}
		}
	})
	for lane, v := range t.Sources {
		*r.totals.Of(v) = totals[lane]
	}
}

// addLane adds the true distance of one pair to total, if the pair counts.
func addLane(total *Total, s *scope.Scope, t *tile.Tile, c tile.Column, lane int) {
	source := t.Sources[lane]
	d := output.Cell(s, source, c.Vertex, t.Dist(t.Format.Get(c.Block, lane)))
	if d != s.Graph.Inf && source != c.Vertex {
		total.Add(s.Graph.Arithmetic, d)
	}
}

// addNarrow takes a tile of 32-bit lanes, in the vector kernel, whose sums are exact.
func (r *reducer) addNarrow(s *scope.Scope, t *tile.Tile) {
	var lanes kernel.Totals
	var blocks [runLen]*kernel.Line
	var zeros [csr.BatchLen]int
	eachRun(s, t, func(run []tile.Column) {
		for i, c := range run {
			blocks[i] = c.Block
		}
		t.Format.Accumulate(&lanes, blocks[:len(run)], uint32(t.Beyond))
		for i := 0; s.Graph.Absorbs && i < len(run); i++ {
			for mask := t.Format.Below(blocks[i], 1) & t.Finite(run[i]); mask != 0; mask &= mask - 1 {
				zeros[bits.TrailingZeros64(mask)]++
			}
		}
	})
	unit := t.Unit()
	for lane, v := range t.Sources {
		r.finish(s, v, zeros[lane], Total{
			Count: int(lanes.Count[lane]), Greatest: t.Dist(uint64(lanes.Greatest[lane])),
			Sum: float64(lanes.Sum[lane]) * unit, Reciprocals: lanes.Reciprocals(lane) / unit,
		})
	}
}

// addWide takes a tile whose lanes are 64-bit distances.
func (r *reducer) addWide(s *scope.Scope, t *tile.Tile) {
	var totals [csr.BatchLen]Total
	var zeros [csr.BatchLen]int
	arithmetic := s.Graph.Arithmetic
	beyond := t.Beyond
	eachRunInOrder(s, t, func(run []tile.Column) {
		for _, c := range run {
			for lane, d := range t.Format.Wide(c.Block)[:len(t.Sources)] {
				if d >= beyond {
					continue
				}
				total := &totals[lane]
				value := arithmetic.Value(d)
				total.Count++
				total.Greatest = max(total.Greatest, d)
				total.Sum += value
				if d == 0 {
					zeros[lane]++
				} else {
					total.Reciprocals += 1 / value
				}
			}
		}
	})
	for lane, v := range t.Sources {
		r.finish(s, v, zeros[lane], totals[lane])
	}
}

// finish stores a total that may count the source itself, and has left out the
// reciprocals of its distances of zero, whose number is zeros.
func (r *reducer) finish(s *scope.Scope, source int32, zeros int, total Total) {
	if s.Targets.Has(source) {
		total.Count--
		zeros--
	}
	if zeros > 0 {
		total.Reciprocals = math.Inf(1)
	}
	*r.totals.Of(source) = total
}

// runLen is the columns that are reduced together, from the first cache.
const runLen = 64

// eachRun passes on the columns of the targets in the order that is fastest to read,
// until a context ends.
func eachRun(s *scope.Scope, t *tile.Tile, visit func([]tile.Column)) {
	if len(s.Targets.List) < t.Len() {
		eachRunOf(s, t, s.Targets.List, visit)
		return
	}
	run := make([]tile.Column, 0, runLen)
	for first := 0; first < t.Len() && s.Contexts.Err() == nil; first += runLen {
		run = run[:0]
		for i := first; i < min(first+runLen, t.Len()); i++ {
			if c := t.Column(i); s.Targets.Has(c.Vertex) {
				run = append(run, c)
			}
		}
		visit(run)
	}
}

// eachRunInOrder is eachRun in the order of the list of targets, for sums that round.
// The tile's own order depends on which search has filled it.
func eachRunInOrder(s *scope.Scope, t *tile.Tile, visit func([]tile.Column)) {
	// Sorting a column costs about as much as looking for this many that are missing.
	const lookupsPerSort = 8
	if len(s.Targets.List)/lookupsPerSort < t.Len() {
		eachRunOf(s, t, s.Targets.List, visit)
		return
	}
	places := make([]int32, 0, t.Len())
	for i := range t.Len() {
		if place := s.Targets.Place(t.Column(i).Vertex); place >= 0 {
			places = append(places, place)
		}
	}
	slices.Sort(places)
	vertices := places // each place turns into its vertex
	for i, place := range places {
		vertices[i] = s.Targets.List[place]
	}
	eachRunOf(s, t, vertices, visit)
}

// eachRunOf passes on the columns of those vertices that have one, until a context ends.
func eachRunOf(s *scope.Scope, t *tile.Tile, vertices []int32, visit func([]tile.Column)) {
	run := make([]tile.Column, 0, runLen)
	for some := range slices.Chunk(vertices, runLen) {
		if s.Contexts.Err() != nil {
			return
		}
		run = run[:0]
		for _, v := range some {
			if block := t.Block(t.Node(v)); block != nil {
				run = append(run, tile.Column{Block: block, Vertex: v})
			}
		}
		visit(run)
	}
}
