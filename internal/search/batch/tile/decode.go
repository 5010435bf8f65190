package tile

import (
	"math/bits"

	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/queue/radixsort"
	"github.com/distenum/distenum/internal/search/batch/kernel"
)

// Dist returns the distance that a lane stands for, or Inf.
func (t *Tile) Dist(lane uint64) csr.Dist { return t.lengthOf(t.decoding.Dist(lane)) }

// lengthOf turns a value that the kernel has decoded into a distance. Mostly it is one
// already. But if the graph has Lengths, no multiplication gives its distances, so the
// kernel leaves a number of arcs to be looked up, or Inf.
func (t *Tile) lengthOf(decoded uint64) csr.Dist {
	if lengths := t.graph.Lengths; decoded < uint64(len(lengths)) {
		return lengths[decoded]
	}
	return decoded
}

// Pairs fills dst with the pairs of a column, one for each lane in mask, from the lowest
// lane up.
func (t *Tile) Pairs(dst []csr.Pair, c Column, mask uint64) {
	t.Format.Spread(dst, c.Block, mask, t.Sources, c.Vertex, &t.decoding)
	if t.graph.Lengths != nil {
		for i := range dst {
			dst[i].Dist = t.lengthOf(dst[i].Dist)
		}
	}
	if t.HopBits == 0 {
		return
	}
	for i := range dst {
		t.setHop(&dst[i], t.Format.Get(c.Block, bits.TrailingZeros64(mask)))
		mask &= mask - 1
	}
}

// setHop sets the next hop of a pair, given the value of its lane. A pair that is
// unreachable, or of a vertex with itself, has none.
func (t *Tile) setHop(p *csr.Pair, lane uint64) {
	if lane < t.Beyond && p.From != p.To {
		index := int32(lane & (1<<(t.HopBits%64) - 1)) // the low HopBits bits
		p.Hop = t.graph.Heads[t.graph.Offsets[p.From]+index]
	}
}

// Transpose writes distances as rows: rows[i][at+j] is that of lane first+i in
// blocks[j]. The tile must have no next hops.
func (t *Tile) Transpose(rows [][]csr.Dist, at, first int, blocks []*kernel.Line) {
	t.Format.Transpose(rows, at, first, blocks, &t.decoding)
	if t.graph.Lengths == nil {
		return
	}
	for _, row := range rows {
		cells := row[at:][:len(blocks)]
		for i, decoded := range cells {
			cells[i] = t.lengthOf(decoded)
		}
	}
}

// Lane writes the finite values that one lane has in columns to dst, each with its
// vertex, and returns their number. There must be room in dst for all columns: every
// value is written, and only the finite ones are counted, which takes no branch.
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

// RowPairs turns items that Lane has made for the source from into pairs, and writes
// those to dst.
func (t *Tile) RowPairs(dst []csr.Pair, from int32, items []radixsort.Item) {
	dst = dst[:len(items)]
	floatUnit := t.CountsArcs() && t.graph.Float
	if t.HopBits == 0 && !floatUnit { // an integer product is all that decoding takes
		for i, item := range items {
			dst[i].Set(from, item.ID, item.Key*t.decoding.Unit)
		}
		return
	}
	for i, item := range items {
		dst[i].Set(from, item.ID, t.Dist(item.Key))
		if t.HopBits > 0 {
			t.setHop(&dst[i], item.Key)
		}
	}
}

// Unit returns the distance that a lane of 1 stands for, in a tile of integers.
func (t *Tile) Unit() float64 {
	if t.CountsArcs() {
		return t.graph.Value(t.graph.Unit)
	}
	return 1
}
