package contraction

import "github.com/distenum/distenum/internal/csr"

// contract runs a round: it makes next the overlay that follows o. It reports false, and
// leaves next useless, if no vertex can go, the shortcuts are too many to number, or the
// crew has halted.
func (b *builder) contract(o, next *overlay) bool {
	entering, leaving, found := b.choose(o)
	if !found {
		return false
	}
	next.setAside = o.setAside + int64(max(entering, leaving))
	b.setAside(o, entering, leaving)
	b.layOut(o, next)
	b.inParallel(o.len(), func(w *worker, v int32) int { return b.bypass(w, o, next, v) })
	b.prune(next)
	if b.shortcuts != nil {
		ok := b.trace(o, next)
		if !ok {
			return false
		}
	}
	return !b.halted()
}

// setAside copies the arcs that leave the chosen vertices to b.up, and those
// that enter them to b.down.
func (b *builder) setAside(o *overlay, entering, leaving int) {
	up := make([]arc, 0, leaving)
	b.inOrder(o.len(), func(v int32) int {
		if b.fates[v] != chosen {
			return 0
		}
		first := len(up)
		for _, a := range o.list(v) {
			up = append(up, arc{a.weight, o.rank[a.head], a.via})
		}
		b.up[o.rank[v]] = up[first:]
		b.gone = append(b.gone, o.rank[v])
		return listWork + copyWork*(len(up)-first)
	})
	if !b.g.Undirected {
		b.turnRound(o, b.down, entering, func(v int32) bool { return b.fates[v] == chosen })
	}
}

// turnRound sets lists[r], for the rank r of each wanted vertex of o, to the arcs that
// enter that vertex, turned round. Their number in all must be count, and b.tallies must
// have the in-degrees.
func (b *builder) turnRound(o *overlay, lists [][]arc, count int, wanted func(v int32) bool) {
	free := make([]arc, count)
	b.inOrder(o.len(), func(v int32) int {
		if wanted(v) {
			in := b.tallies[v].inDegree()
			lists[o.rank[v]] = free[:0:in]
			free = free[in:]
		}
		return 0
	})
	b.inOrder(o.len(), func(v int32) int {
		for _, a := range o.list(v) {
			if wanted(a.head) {
				list := &lists[o.rank[a.head]]
				*list = append(*list, arc{a.weight, o.rank[v], a.via.Reversed()})
			}
		}
		return listWork + copyWork*len(o.list(v))
	})
}

// layOut numbers the vertices that stay, in b.fates, and leaves each of them room
// in next for all the arcs that it could get.
func (b *builder) layOut(o, next *overlay) {
	next.rank = resize(next.rank, o.len())[:0]
	next.spans = resize(next.spans, o.len())[:0]
	var room int32
	b.inOrder(o.len(), func(v int32) int {
		if b.fates[v] == chosen {
			return 0
		}
		b.fates[v] = int32(next.len())
		next.rank = append(next.rank, o.rank[v])
		next.spans = append(next.spans, span{room, room})
		list := o.list(v)
		for _, a := range list {
			// An arc to a chosen vertex gives way to one for each arc of that vertex.
			// The product adds the difference without a branch.
			onward := o.spans[a.head]
			extra := onward.end - onward.first - 1
			room += 1 + extra*int32(csr.OneIf(b.fates[a.head] == chosen))
		}
		return listWork + len(list)
	})
	next.arcs = resize(next.arcs, int(room))
}

// bypass writes the list of v in next, if v stays: its arcs to the vertices that stay,
// and a shortcut for each path through a chosen one. It returns its work.
func (b *builder) bypass(w *worker, o, next *overlay, v int32) int {
	r, fates := b.g.Arithmetic, b.fates
	self := fates[v] // the number of v in next
	if self == chosen {
		return 0
	}
	s := &next.spans[self]
	own := o.list(v)
	list := next.arcs[s.first:s.first]
	paths := 0
	w.label[self] = 0 // keeps loops out
	for _, a := range own {
		if head := fates[a.head]; head != chosen {
			list = w.offer(list, arc{weight: a.weight, head: head})
			continue
		}
		onward := o.list(a.head)
		paths += len(onward)
		for _, c := range onward {
			// A path that reaches Inf is not a shortest one: distances are finite.
			if sum := r.Add(a.weight, c.weight); sum < r.Inf {
				list = w.offer(list, arc{weight: sum, head: fates[c.head]})
			}
		}
	}
	w.label[self] = unlabelled
	w.finish(list)
	s.end = s.first + int32(len(list))
	return listWork + gatherWork*(len(own)+paths)
}
