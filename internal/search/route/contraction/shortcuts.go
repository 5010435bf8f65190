package contraction

import (
	"math"

	"github.com/distenum/distenum/internal/csr"
)

// untraced is the via of an arc whose origin is yet to be found.
const untraced csr.Via = math.MaxUint32

// trace gives each arc of next, the overlay after o, its via. Most shortcuts are pruned
// in the round that makes them. So it is cheaper to find out again where the others came
// from than to carry that along for all. It reports false if a Via might run out of
// bits.
//
// Its work is not counted, so that a hierarchy is the same with and without it.
func (b *builder) trace(o, next *overlay) bool {
	if len(next.arcs) > csr.MaxSize-len(b.shortcuts) {
		return false
	}
	w := b.worker(0)
	b.inOrder(o.len(), func(v int32) int {
		if b.fates[v] == chosen {
			return 0
		}
		list := next.list(b.fates[v])
		for i, a := range list {
			list[i].via = untraced
			w.label[a.head] = csr.Dist(i)
		}
		b.traceList(w, o, next, v)
		for _, a := range list {
			w.label[a.head] = unlabelled
		}
		return 0
	})
	return true
}

// traceList traces the list that vertex v of o has in next. The label of each head of
// that list must be the index of its arc.
func (b *builder) traceList(w *worker, o, next *overlay, v int32) {
	self := b.fates[v]
	own, list := o.list(v), next.list(self)

	// find returns the untraced arc of list with this head and weight, or nil.
	find := func(head int32, weight csr.Dist) *arc {
		if i := w.label[head]; i != unlabelled && list[i].weight == weight && list[i].via == untraced {
			return &list[i]
		}
		return nil
	}

	// An old arc goes before a new path of the same weight, which might add a cycle
	// of weight zero.
	missing := len(list)
	for _, a := range own {
		if head := b.fates[a.head]; head != chosen {
			if kept := find(head, a.weight); kept != nil {
				kept.via = a.via
				missing--
			}
		}
	}
	for _, first := range own {
		if missing == 0 {
			return
		}
		if b.fates[first.head] != chosen {
			continue
		}
		for _, second := range o.list(first.head) {
			shortcut := find(b.fates[second.head], b.g.Add(first.weight, second.weight))
			if shortcut == nil {
				continue
			}
			missing--
			shortcut.via = b.twinOf(next, self, shortcut)
			if shortcut.via == untraced {
				middle := b.g.Clustered[o.rank[first.head]]
				shortcut.via = csr.Via(len(b.shortcuts)) << 1 // the lowest bit is for the direction
				b.shortcuts = append(b.shortcuts, csr.Shortcut{Halves: [2]csr.Via{first.via, second.via}, Middle: middle})
			}
		}
	}
}

// twinOf returns the reverse of the via of the arc opposite to a, if that has been
// traced, and else untraced. So the two directions of an edge share one record.
func (b *builder) twinOf(next *overlay, tail int32, a *arc) csr.Via {
	if !b.g.Undirected || a.head > tail { // vertices are traced in ascending order
		return untraced
	}
	list := next.list(a.head)
	for _, twin := range list[:min(len(list), maxDegree)] {
		if twin.head == tail && twin.weight == a.weight {
			return twin.via.Reversed()
		}
	}
	return untraced
}

// keepShortcuts copies the records that the arcs of h need to h.Shortcuts. The arcs
// of the top come first, each with all its parts that are still missing. So a long
// path is unpacked from a few runs of memory.
func (b *builder) keepShortcuts(h *csr.Hierarchy) {
	lists := [][]csr.Via{h.Up.Vias}
	if !b.g.Undirected {
		lists = append(lists, h.Down.Vias)
	}
	renamed := make([]csr.Via, len(b.shortcuts)) // by old index: the new Via, or 0 if not kept
	count := csr.Via(1)                          // of the new records; the index 0 stands for none
	rename := func(old csr.Via) csr.Via { return renamed[old.Index()] | old.Turn() }
	var keep func(via csr.Via) // recurs no deeper than the number of rounds
	keep = func(via csr.Via) {
		if i := via.Index(); i != 0 && renamed[i] == 0 {
			renamed[i] = count << 1
			count++
			keep(b.shortcuts[i].Halves[0])
			keep(b.shortcuts[i].Halves[1])
		}
	}
	for _, vias := range lists {
		b.inOrder(len(vias), func(arc int32) int {
			keep(vias[arc])
			vias[arc] = rename(vias[arc])
			return 0
		})
	}
	h.Shortcuts = make([]csr.Shortcut, count)
	b.inOrder(len(renamed), func(i int32) int {
		if renamed[i] != 0 {
			old := b.shortcuts[i]
			halves := [2]csr.Via{rename(old.Halves[0]), rename(old.Halves[1])}
			h.Shortcuts[renamed[i].Index()] = csr.Shortcut{Halves: halves, Middle: old.Middle}
		}
		return 0
	})
}
