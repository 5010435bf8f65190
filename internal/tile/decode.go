package tile

import (
	"math/bits"

	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/kernel"
	"github.com/distenum/distenum/internal/radixsort"
)

// Dist returns the distance that a lane stands for, or Inf.
func (t *Tile) Dist(lane uint64) csr.Dist { return t.decoding.Dist(lane) }

// Pairs fills dst with the pairs of a column, one for each lane in mask.
func (t *Tile) Pairs(dst []csr.Pair, c Column, mask uint64) {
	t.Format.Spread(dst, c.Block, mask, t.Sources, c.Vertex, &t.decoding)
	for i := 0; t.HopBits > 0 && i < len(dst); i++ {
		t.setHop(&dst[i], t.Format.Get(c.Block, bits.TrailingZeros64(mask)))
		mask &= mask - 1
	}
}

// setHop completes a pair whose lane holds the given value.
func (t *Tile) setHop(p *csr.Pair, lane uint64) {
	if lane < t.Beyond && p.From != p.To {
		p.Hop = t.graph.Heads[t.graph.Offsets[p.From]+int32(lane&(1<<(t.HopBits%64)-1))]
	}
}

// Transpose writes distances as rows: rows[i][at+j] is that of lane first+i in
// blocks[j]. The tile must have no next hops.
func (t *Tile) Transpose(rows [][]csr.Dist, at, first int, blocks []*kernel.Line) {
	for i, row := range rows {
		row = row[at:][:len(blocks)]
		if t.Kind != kernel.Uint32 || t.decoding.FloatUnit {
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
	f, beyond, unit, inf := t.Format, t.Beyond, t.decoding.Unit, t.graph.Inf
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
	if t.HopBits == 0 && !t.decoding.FloatUnit {
		for i, item := range items {
			dst[i].Set(from, item.ID, item.Key*t.decoding.Unit)
		}
		return
	}
	for i, item := range items {
		if dst[i].Set(from, item.ID, t.Dist(item.Key)); t.HopBits > 0 {
			t.setHop(&dst[i], item.Key)
		}
	}
}

// Unit returns the distance that a lane of 1 stands for, in a tile of integers.
func (t *Tile) Unit() float64 { return t.graph.Value(t.decoding.Unit) }
