package pq

import (
	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/lazymem"
)

// Strict is a strict Fibonacci heap (Brodal, Lagogiannis and Tarjan, 2012)
// without meld. Its bounds are worst-case, not amortised. It charges a step for
// each operation, link and reduction.
type Strict struct {
	// The heap is one tree, in which no child is less than its parent. A node is free or
	// fixed. Its rank is the number of its fixed children, and the loss of a fixed node is
	// the number of fixed children that it has lost since it was fixed.
	//
	// Two kinds of reduction keep all ranks, the number of free nodes and the total loss
	// logarithmic: see reduceFree and reduceLoss. Each takes O(1) time, and an Offer does a
	// constant number of them.

	nodes  lazymem.Array[node]
	nodeOf lazymem.Array[ref] // by ID
	root   ref
	size   int
	used   ref // the highest node ever handed out
	vacant ref // removed nodes, chained through parent

	// The nodes that reductions apply to.
	free    byRank // the free nodes
	lossOne byRank // the fixed nodes with a loss of one
	lossy   byRank // those with a greater loss, all listed under rank 0

	meter *credit.Meter
}

// The most free reductions after an Offer. They make up for the nodes that it sets free, and
// for the ranks that it changes. TestStateMachine checks that they keep the bounds of maxRank.
const (
	reductionsPerInsert   = 3
	reductionsPerDecrease = 6
)

// NewStrict returns an empty heap for the IDs 0 to ids-1, which charges m unless that is nil.
// It takes O(1) time, and panics if ids is negative or above [math.MaxInt32].
func NewStrict(ids int, m *credit.Meter) *Strict {
	checkIDCount(ids)
	h := new(Strict)
	h.init(ids, orUnmetered(m))
	return h
}

func (h *Strict) init(ids int, m *credit.Meter) {
	h.nodes, h.nodeOf, h.meter = lazymem.MakeArray[node](ids, m), lazymem.MakeArray[ref](ids, m), m
}

// Len returns the number of items. It takes O(1) time.
func (h *Strict) Len() int { return h.size }

// Contains reports whether an item has the given ID. It takes O(1) time, and
// panics if the ID is out of range.
func (h *Strict) Contains(id int32) bool {
	checkID(id, h.nodeOf.Len())
	page := h.nodeOf.Page(int(id)) // Get would be a second call
	return page != nil && page[uint(id)%lazymem.PageLen] != none
}

// Min returns the least item. It takes O(1) time, and panics if h is empty.
func (h *Strict) Min() Item {
	checkNotEmpty(h.size)
	least := h.at(h.root)
	return Item{least.key, uint32(least.tie >> 32), least.id}
}

// Offer inserts item, or lets it replace a greater item of the same ID. It
// takes O(1) time, and panics if the ID is out of range.
func (h *Strict) Offer(item Item) { h.offer(item.ID, item.priority()) }

func (h *Strict) offer(id int32, p priority) {
	checkID(id, h.nodeOf.Len())
	h.meter.Charge(1)
	switch x := h.nodeOf.At(int(id)); {
	case *x == none:
		*x = h.insert(id, p)
	case p.less(h.at(*x).priority):
		h.decrease(*x, p)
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
	checkID(id, h.nodeOf.Len())
	h.meter.Charge(1)
	x := h.nodeOf.Get(int(id))
	if x == none {
		return
	}
	*h.nodeOf.At(int(id)) = none
	if x != h.root {
		// Make x the root, as if its key had dropped below all others.
		h.setFree(x)
		h.detach(x)
		h.attach(h.root, x)
		h.root = x
	}
	h.removeRoot()
}

// Reset removes all items, and keeps the memory. It clears only a table of pages, as
// [github.com/distenum/distenum/lazymem.Array.Reset] does.
func (h *Strict) Reset() {
	if h.size > 0 {
		h.nodeOf.Reset()
		*h = Strict{nodes: h.nodes, nodeOf: h.nodeOf, meter: h.meter}
		h.meter.Cleared(3 * byRankBytes)
	}
}

func (h *Strict) insert(id int32, p priority) ref {
	x := h.newNode(id, p)
	h.enlist(x)
	h.size++
	h.linkWithRoot(x)
	for range reductionsPerInsert {
		reduced := h.reduceFree()
		if !reduced {
			break
		}
	}
	return x
}

// decrease gives x a lesser priority, and cuts it from its parent if that breaks their order.
func (h *Strict) decrease(x ref, p priority) {
	n := h.at(x)
	n.priority = p
	if x == h.root || h.at(n.parent).less(p) {
		return
	}
	h.setFree(x)
	h.detach(x)
	h.linkWithRoot(x)
	h.reduceLoss()
	for range reductionsPerDecrease {
		reduced := h.reduceFree()
		if !reduced {
			break
		}
	}
}

// linkWithRoot makes the lesser of x and the root the new root, and the other its child. The
// node x must have no parent.
func (h *Strict) linkWithRoot(x ref) {
	if h.root != none {
		var child ref
		x, child = h.ordered(x, h.root)
		h.attach(child, x)
	}
	h.root = x
}

// removeRoot makes the least child of the root the new root, and the parent of the others. It
// takes O(log n) time, because the children of a node number at most its rank plus the free
// nodes of the heap.
func (h *Strict) removeRoot() {
	old := h.root
	h.root = none
	for child := h.at(old).child; child != none; child = h.at(child).links[siblings].next {
		h.meter.Charge(1)
		if h.root == none || h.at(child).less(h.at(h.root).priority) {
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
	h.at(old).parent = h.vacant
	h.vacant = old
	h.size--
	for reduced := true; reduced; {
		reduced = h.reduceLoss()
	}
	for reduced := true; reduced; {
		reduced = h.reduceFree()
	}
}

// reduceFree looks for two free nodes of equal rank, and reports whether it has found them. The
// greater then becomes a fixed child of the lesser.
func (h *Strict) reduceFree() bool {
	parent, child, ok := h.pair(&h.free)
	if ok {
		h.detach(child)
		h.update(child, func(n *node) { n.fixed = true })
		h.attach(child, parent)
	}
	return ok
}

// reduceLoss lowers the total loss by at least one, and reports whether it could. It sets a
// node free that has a loss of two or more, or else links two nodes of equal rank that each
// have a loss of one.
func (h *Strict) reduceLoss() bool {
	if x := h.lossy.first[0]; x != none {
		h.meter.Charge(1)
		h.setFree(x)
		return true
	}
	parent, child, ok := h.pair(&h.lossOne)
	if ok {
		// Clear the losses before the cut. The child may already hang under parent, and
		// that loss must then count.
		h.update(parent, func(n *node) { n.loss = 0 })
		h.update(child, func(n *node) { n.loss = 0 })
		h.detach(child)
		h.attach(child, parent)
	}
	return ok
}
