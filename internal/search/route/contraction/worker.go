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
	label    []csr.Dist // by vertex; all unlabelled between searches
	firstArc []uint8    // by vertex: the arc of the source that its path begins with, as an index
	reached  []int32    // the labelled vertices, other than the source and its neighbours
}

func newWorker(n int) *worker {
	return &worker{
		label:    slices.Repeat([]csr.Dist{unlabelled}, n),
		firstArc: make([]uint8, n),
		reached:  make([]int32, n+1), // a search writes each vertex before it knows that it is new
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

// finish gives each arc of a gathered list the least weight offered for its head, clears
// the labels, and sorts the list.
func (w *worker) finish(list []arc) {
	for i, a := range list {
		label := &w.label[a.head]
		list[i].weight = *label
		*label = unlabelled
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
