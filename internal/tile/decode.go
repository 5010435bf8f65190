package tile

import (
	"math"
	"math/bits"

	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/kernel"
	"github.com/distenum/distenum/internal/radixsort"
)

// Dist returns the distance that a lane stands for, or Inf.
func (t *Tile) Dist(lane uint64) csr.Dist {
	switch {
	case lane >= t.Beyond:
		return t.graph.Inf
	case t.floatUnit:
		return math.Float64bits(float64(int64(lane>>t.HopBits)) * math.Float64frombits(t.unit))
	}
	return lane >> t.HopBits * t.unit
}

// setPair makes p the pair of a source and a vertex, whose lane holds the given value.
func (t *Tile) setPair(p *csr.Pair, from, to int32, lane uint64) {
	p.Set(from, to, t.Dist(lane))
	if t.HopBits > 0 && lane < t.Beyond && from != to {
		p.Hop = t.graph.Heads[t.graph.Offsets[from]+int32(lane&(1<<t.HopBits-1))]
	}
}

// Pairs fills dst with the pairs of a column, one for each lane in mask.
func (t *Tile) Pairs(dst []csr.Pair, c Column, mask uint64) {
	switch {
	case t.HopBits > 0 || t.floatUnit:
		for i := range dst {
			lane := bits.TrailingZeros64(mask)
			t.setPair(&dst[i], t.Sources[lane], c.Vertex, t.Format.Get(c.Block, lane))
			mask &= mask - 1
		}
	case t.Kind == kernel.Uint32:
		plainPairs(t, dst, t.Format.Narrow(c.Block), c.Vertex, mask)
	default:
		plainPairs(t, dst, t.Format.Wide(c.Block), c.Vertex, mask)
	}
}

// plainPairs is the hot loop of a stream.
func plainPairs[T uint32 | uint64](t *Tile, dst []csr.Pair, lanes []T, to int32, mask uint64) {
	sources, beyond, unit, inf := t.Sources, t.Beyond, t.unit, t.graph.Inf
	lanes = lanes[:len(sources)]
	for i := range dst {
		lane := bits.TrailingZeros64(mask)
		mask &= mask - 1
		dist := uint64(lanes[lane]) * unit
		if uint64(lanes[lane]) >= beyond {
			dist = inf
		}
		dst[i].Set(sources[lane], to, dist)
	}
}

// Transpose writes distances as rows: rows[i][at+j] is that of lane first+i in
// blocks[j]. The tile must have no next hops.
func (t *Tile) Transpose(rows [][]csr.Dist, at, first int, blocks []*kernel.Line) {
	for i, row := range rows {
		row = row[at:][:len(blocks)]
		if t.Kind != kernel.Uint32 || t.floatUnit {
			for j, block := range blocks {
				row[j] = t.Dist(t.Format.Get(block, first+i))
			}
		} else {
			narrowRow(t, row, blocks, first+i)
		}
	}
}

// narrowRow is the hot loop of bulk rows.
func narrowRow(t *Tile, row []csr.Dist, blocks []*kernel.Line, lane int) {
	f, beyond, unit, inf := t.Format, t.Beyond, t.unit, t.graph.Inf
	for j, block := range blocks[:len(row)] {
		value := uint64(f.Narrow(block)[lane])
		dist := value * unit
		if value >= beyond {
			dist = inf
		}
		row[j] = dist
	}
}

// Lane writes the finite values of one lane in some columns to dst, each with its
// vertex, and returns their number.
func (t *Tile) Lane(dst []radixsort.Item, columns []Column, lane int) (count int) {
	f, beyond := t.Format, t.Beyond
	for _, c := range columns {
		value := f.Get(c.Block, lane)
		dst[count] = radixsort.Item{Key: value, ID: c.Vertex}
		if value < beyond {
			count++
		}
	}
	return count
}

// RowPairs writes the pairs for items that Lane has made to dst.
func (t *Tile) RowPairs(dst []csr.Pair, from int32, items []radixsort.Item) {
	dst = dst[:len(items)]
	if t.HopBits > 0 || t.floatUnit {
		for i, item := range items {
			t.setPair(&dst[i], from, item.ID, item.Key)
		}
		return
	}
	for i, item := range items {
		dst[i].Set(from, item.ID, item.Key*t.unit)
	}
}

// Unit returns the distance that a lane of 1 stands for, in a tile of integers.
func (t *Tile) Unit() float64 { return t.graph.Value(t.unit) }
