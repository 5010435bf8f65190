package ball

import (
	"math/bits"

	"github.com/distenum/distenum/internal/csr"
)

type item struct {
	dist   csr.Dist
	vertex int32
}

// heap is a binary heap with the least distance first.
type heap []item

func (h *heap) push(x item) {
	*h = append(*h, x)
	h.raise(len(*h)-1, x)
}

// raise puts x into a hole, or as far above it as it belongs.
func (h heap) raise(hole int, x item) {
	for hole > 0 {
		parent := (hole - 1) / 2
		if h[parent].dist <= x.dist {
			break
		}
		h[hole] = h[parent]
		hole = parent
	}
	h[hole] = x
}

// pop removes the top. It moves the hole all the way down, and raises the last item
// from there. That item mostly belongs near the bottom, so this spares comparisons.
func (h *heap) pop() {
	items, last := *h, len(*h)-1
	hole := 0
	for child := 1; child < last; child = 2*hole + 1 {
		// The borrow is 1 if the right child is less. A branch would often be mispredicted.
		_, borrow := bits.Sub64(items[child+1].dist, items[child].dist, 0)
		child += int(borrow)
		items[hole] = items[child]
		hole = child
	}
	items.raise(hole, items[last])
	*h = items[:last]
}
