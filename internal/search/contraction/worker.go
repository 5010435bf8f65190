package contraction

import (
	"math"
	"slices"

	"github.com/distenum/distenum/internal/csr"
)

// unlabelled is above every sum of two finite distances.
const unlabelled csr.Dist = math.MaxUint64

// worker is the scratch of one goroutine's searches.
type worker struct {
	label   []csr.Dist // by vertex; all unlabelled between searches
	via     []uint8    // by vertex: the index of the first arc of the path to it
	reached []int32    // the labelled vertices, other than the source and its neighbours
}

func newWorker(n int) *worker {
	return &worker{
		label:   slices.Repeat([]csr.Dist{unlabelled}, n),
		via:     make([]uint8, n),
		reached: make([]int32, n+1), // a search writes each vertex before it knows that it is new
	}
}

// offer adds a to a list that is being gathered, unless its head is there
// already. The label of a head is the least weight that was offered for it.
func (w *worker) offer(list []arc, a arc) []arc {
	old := w.label[a.head]
	w.label[a.head] = min(old, a.weight)
	if old == unlabelled {
		list = append(list, a)
	}
	return list
}

// finish gives the arcs of a gathered list their weights, and sorts them.
func (w *worker) finish(list []arc) {
	for i, a := range list {
		list[i].weight, w.label[a.head] = w.label[a.head], unlabelled
	}
	sortByWeight(list)
}

// union returns a new list with the lightest arc to each head of two lists.
func (w *worker) union(first, second []arc) []arc {
	both := slices.Concat(first, second)
	sortByWeight(both)
	list := both[:0]
	for _, a := range both {
		list = w.offer(list, a)
	}
	w.finish(list)
	return list
}
