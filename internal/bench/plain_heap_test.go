package bench

import "github.com/distenum/distenum/graph"

// An indexedHeap is a binary heap that knows where each vertex is.
type indexedHeap[W graph.Weight] struct {
	items []visit[W]
	place []int32
}

func newHeap[W graph.Weight](n int) indexedHeap[W] {
	return indexedHeap[W]{make([]visit[W], 0, n), make([]int32, n)}
}

func (h *indexedHeap[W]) push(item visit[W]) {
	h.items = append(h.items, item)
	h.raise(item, len(h.items)-1)
}

func (h *indexedHeap[W]) lower(item visit[W]) { h.raise(item, int(h.place[item.Vertex])) }

// raise puts item into the hole at i, or as far above it as it belongs.
func (h *indexedHeap[W]) raise(item visit[W], i int) {
	items, place := h.items, h.place
	for i > 0 {
		parent := (i - 1) / 2
		if items[parent].Dist <= item.Dist {
			break
		}
		items[i], place[items[parent].Vertex] = items[parent], int32(i)
		i = parent
	}
	items[i], place[item.Vertex] = item, int32(i)
}

// pop moves the hole at the root all the way down and then raises the last item
// from there, which leaves the loop no branch that is hard to predict.
func (h *indexedHeap[W]) pop() visit[W] {
	items, place := h.items, h.place
	least, last := items[0], len(items)-1
	hole := 0
	for child := 1; child < last; child = 2*hole + 1 {
		right := 0
		if items[child+1].Dist < items[child].Dist {
			right = 1
		}
		child += right
		items[hole], place[items[child].Vertex] = items[child], int32(hole)
		hole = child
	}
	if hole != last {
		h.raise(items[last], hole)
	}
	h.items = items[:last]
	return least
}
