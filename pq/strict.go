package pq

import (
	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/paged"
)

// Strict is a strict Fibonacci heap (Brodal, Lagogiannis and Tarjan, 2012)
// without meld. Its bounds are worst-case, not amortised. It charges a step for
// each operation, link and reduction.
type Strict struct {
	nodes  paged.Array[node]
	nodeOf paged.Array[ref] // by ID
	root   ref
	size   int
	used   ref // the highest node ever handed out
	vacant ref // removed nodes, chained through parent

	// The nodes that reductions apply to.
	free    byRank
	lossOne byRank
	lossy   byRank // loss of two or more; rank is ignored

	meter *credit.Meter
}

// NewStrict returns an empty heap for the IDs 0 to ids-1. Its cost and panics
// are those of [paged.Make].
func NewStrict(ids int, m *credit.Meter) *Strict {
	m = orUnmetered(m)
	return &Strict{nodes: paged.Make[node](ids, m), nodeOf: paged.Make[ref](ids, m), meter: m}
}

// Len returns the number of items. It takes O(1) time.
func (h *Strict) Len() int { return h.size }

// Contains reports whether an item has the given ID. It takes O(1) time, and
// panics if the ID is out of range.
func (h *Strict) Contains(id int32) bool { return h.nodeOf.Get(int(id)) != none }

// Min returns the least item. It takes O(1) time, and panics if h is empty.
func (h *Strict) Min() Item {
	checkNotEmpty(h.size)
	return h.at(h.root).item
}

// Offer inserts item, or lets it replace a greater item of the same ID. It
// takes O(1) time, and panics if the ID is out of range.
func (h *Strict) Offer(item Item) {
	h.meter.Charge(1)
	switch x := h.nodeOf.At(int(item.ID)); {
	case *x == none:
		*x = h.insert(item)
	case item.Less(h.at(*x).item):
		h.decrease(*x, item)
	}
}

// Pop removes and returns the least item. It takes O(log n) time, and panics
// if h is empty.
func (h *Strict) Pop() Item {
	least := h.Min()
	h.Delete(least.ID)
	return least
}

// Delete removes the item with the given ID, if there is one. It takes
// O(log n) time, and panics if the ID is out of range.
func (h *Strict) Delete(id int32) {
	h.meter.Charge(1)
	x := h.nodeOf.Get(int(id))
	if x == none {
		return
	}
	*h.nodeOf.At(int(id)) = none
	if x != h.root {
		// As if its key had dropped below all others.
		h.setFree(x)
		h.detach(x)
		h.attach(h.root, x)
		h.root = x
	}
	h.removeRoot()
}

// Reset removes all items, at the cost of [lazymem.Array.Reset].
func (h *Strict) Reset() {
	if h.size > 0 {
		h.nodeOf.Reset()
		*h = Strict{nodes: h.nodes, nodeOf: h.nodeOf, meter: h.meter}
		h.meter.Cleared(3 * byRankBytes)
	}
}

func (h *Strict) insert(item Item) ref {
	x := h.newNode(item)
	h.enlist(x)
	h.size++
	h.linkWithRoot(x)
	for i := 0; i < 3 && h.reduceFree(); i++ {
	}
	return x
}

func (h *Strict) decrease(x ref, item Item) {
	n := h.at(x)
	n.item = item
	if x == h.root || h.at(n.parent).item.Less(item) {
		return
	}
	h.setFree(x)
	h.detach(x)
	h.linkWithRoot(x)
	h.reduceLoss()
	for i := 0; i < 6 && h.reduceFree(); i++ {
	}
}

func (h *Strict) linkWithRoot(x ref) {
	if h.root != none {
		var child ref
		x, child = h.ordered(x, h.root)
		h.attach(child, x)
	}
	h.root = x
}

// removeRoot is logarithmic because a node has at most as many children as its
// rank plus the number of free nodes.
func (h *Strict) removeRoot() {
	old := h.root
	h.root = none
	for child := h.at(old).child; child != none; child = h.at(child).links[siblings].next {
		h.meter.Charge(1)
		if h.root == none || h.at(child).item.Less(h.at(h.root).item) {
			h.root = child
		}
	}
	for child := h.at(old).child; child != none; child = h.at(old).child {
		h.setFree(child)
		h.detach(child)
		if child != h.root {
			h.attach(child, h.root)
		}
	}
	h.delist(old)
	h.at(old).parent, h.vacant = h.vacant, old
	h.size--
	for h.reduceLoss() {
	}
	for h.reduceFree() {
	}
}

// reduceFree fixes one free node under another of equal rank, if there are two.
func (h *Strict) reduceFree() bool {
	parent, child, ok := h.pair(&h.free)
	if ok {
		h.detach(child)
		h.update(child, func(n *node) { n.fixed = true })
		h.attach(child, parent)
	}
	return ok
}

// reduceLoss lowers the total loss by at least one, if it can.
func (h *Strict) reduceLoss() bool {
	if x := h.lossy.first[0]; x != none {
		h.meter.Charge(1)
		h.setFree(x)
		return true
	}
	parent, child, ok := h.pair(&h.lossOne)
	if ok {
		// The losses go before the cut: child may already hang under parent,
		// which must then be charged for losing it.
		h.update(parent, func(n *node) { n.loss = 0 })
		h.update(child, func(n *node) { n.loss = 0 })
		h.detach(child)
		h.attach(child, parent)
	}
	return ok
}
