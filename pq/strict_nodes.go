package pq

import (
	"math/bits"
	"unsafe"
)

// ref is the index of a node plus one. Nodes hold no pointers, so the collector
// never scans them.
type ref int32

const none ref = 0

// A node is on two doubly linked lists.
const (
	siblings   = iota // the children of its parent
	candidates        // a list of a byRank, if a reduction could apply to it
)

type node struct {
	priority
	id            int32
	parent, child ref                         // child is the first of its children
	links         [2]struct{ prev, next ref } // for siblings and for candidates
	rank          uint8                       // the number of fixed children
	loss          uint8                       // fixed children lost since it was fixed
	fixed         bool
}

// byRank has a list of nodes for each rank, and finds two nodes of equal rank in O(1) time.
// Ranks stay below 64.
type byRank struct {
	first [64]ref
	pairs uint64 // a bit for each rank that has two nodes or more
}

const byRankBytes = int(unsafe.Sizeof(byRank{}))

func (h *Strict) at(x ref) *node { return h.nodes.Taken(int(x - 1)) }

// newNode returns a free node, which is in no tree and on no list.
func (h *Strict) newNode(id int32, p priority) ref {
	x := h.vacant
	if x != none {
		h.vacant = h.at(x).parent
	} else {
		h.used++
		x = h.used
	}
	*h.nodes.At(int(x - 1)) = node{priority: p, id: id}
	return x
}

func (h *Strict) ordered(x, y ref) (lesser, greater ref) {
	if h.at(y).less(h.at(x).priority) {
		return y, x
	}
	return x, y
}

// attach makes x, which has no parent, a child of parent.
func (h *Strict) attach(x, parent ref) {
	h.meter.Charge(1)
	h.at(x).parent = parent
	h.push(&h.at(parent).child, x, siblings)
	if h.at(x).fixed {
		h.update(parent, func(n *node) { n.rank++ })
	}
}

// detach cuts x from its parent.
func (h *Strict) detach(x ref) {
	n := h.at(x)
	h.unlink(&h.at(n.parent).child, x, siblings)
	if n.fixed {
		h.update(n.parent, loseFixedChild)
	}
	n.parent = none
}

// setFree makes x a free node. If it was fixed, its parent loses a fixed child.
func (h *Strict) setFree(x ref) {
	if h.at(x).fixed {
		h.update(x, func(n *node) { n.fixed, n.loss = false, 0 })
		h.update(h.at(x).parent, loseFixedChild)
	}
}

func loseFixedChild(n *node) {
	n.rank--
	if n.fixed {
		n.loss++
	}
}

// update changes the rank, loss or state of x, and moves it to the right list.
func (h *Strict) update(x ref, change func(*node)) {
	h.delist(x)
	change(h.at(x))
	h.enlist(x)
}

// listOf returns the byRank that x belongs in and the index of its list there, or nil if no
// reduction applies to x.
func (h *Strict) listOf(x ref) (lists *byRank, rank uint8) {
	switch n := h.at(x); {
	case !n.fixed:
		return &h.free, n.rank
	case n.loss == 1:
		return &h.lossOne, n.rank
	case n.loss > 1:
		return &h.lossy, 0
	}
	return nil, 0
}

// enlist puts x on the list that it belongs on, if any.
func (h *Strict) enlist(x ref) {
	if lists, rank := h.listOf(x); lists != nil {
		if lists.first[rank] != none {
			lists.pairs |= 1 << rank
		}
		h.push(&lists.first[rank], x, candidates)
	}
}

// delist takes x off the list that enlist has put it on.
func (h *Strict) delist(x ref) {
	if lists, rank := h.listOf(x); lists != nil {
		h.unlink(&lists.first[rank], x, candidates)
		if first := lists.first[rank]; first == none || h.at(first).links[candidates].next == none {
			lists.pairs &^= 1 << rank
		}
	}
}

// pair returns two nodes of equal rank, if lists has them.
func (h *Strict) pair(lists *byRank) (lesser, greater ref, ok bool) {
	if lists.pairs == 0 {
		return none, none, false
	}
	x := lists.first[bits.TrailingZeros64(lists.pairs)]
	lesser, greater = h.ordered(x, h.at(x).links[candidates].next)
	return lesser, greater, true
}

// push puts x at the front of the list that begins at *first. The argument list says which
// links to use: siblings or candidates.
func (h *Strict) push(first *ref, x ref, list int) {
	link := &h.at(x).links[list]
	link.prev, link.next = none, *first
	if *first != none {
		h.at(*first).links[list].prev = x
	}
	*first = x
}

// unlink is the inverse of push, for a node anywhere on the list.
func (h *Strict) unlink(first *ref, x ref, list int) {
	link := h.at(x).links[list]
	if link.prev == none {
		*first = link.next
	} else {
		h.at(link.prev).links[list].next = link.next
	}
	if link.next != none {
		h.at(link.next).links[list].prev = link.prev
	}
}
