// Package witness prunes the arcs of a weighted graph that no shortest path uses.
//
// An arc is needless if it has a witness: a shorter path between its ends. Where
// degrees are high and weights vary, most arcs have one, and it runs along light
// arcs. So the search for witnesses is shallow: from each neighbour of a vertex it
// follows a few of the lightest arcs and, in an undirected graph, a few more from
// the far end. That takes O(1) steps an arc, and finds most of them.
//
// The pruned graph has the same distances, to the last bit, and the same shortest paths.
package witness

import (
	"unsafe"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/paged"
)

const (
	// lightest is the arcs of a list that a witness may use.
	lightest = 8

	// A list is pruned if it has at least leastDegree arcs and loses a quarter of
	// them, and while the copies have at most a page, and arcsPerVertex arcs for each vertex.
	leastDegree   = 4
	arcsPerVertex = 7

	pageLen = 512
)

// Lists gives the lists of a graph: pruned as far as Work has got, and else whole.
type Lists struct {
	graph *csr.Graph
	meter *credit.Meter
	lists paged.Array[list]
	page  *page
	used  int   // of the page
	room  int64 // the arcs that may yet be copied

	margin csr.Dist // by which a witness must be shorter, so that rounding cannot matter
	paths  paged.Array[path]
	tail   int32
	phase  phase
	arc    int32
	kept   int
	copied page // of the tail, so far
}

type phase int

const (
	marking   phase = iota // the neighbours
	extending              // their paths
	judging                // the arcs
)

type page struct {
	heads   [pageLen]int32
	weights [pageLen]csr.Dist
}

// list is a part of a page, or else is whole.
type list struct {
	page       *page
	start, end int32
}

// path is the length of some path from the vertex before tail.
type path struct {
	length csr.Dist
	tail   int32
}

// New returns the Lists of g, none of them pruned yet.
func New(g *csr.Graph, m *credit.Meter) *Lists {
	l := &Lists{
		graph: g, meter: m, room: arcsPerVertex*int64(g.N) + pageLen,
		lists: paged.Make[list](g.N, m), paths: paged.Make[path](g.N, m),
	}
	if g.Float {
		l.margin = csr.ToDist(g.Value(g.DistanceBound) * 0x1p-48)
	}
	m.Allocated(int(unsafe.Sizeof(*l)))
	return l
}

// Of returns the arcs of v, by weight.
func (l *Lists) Of(v int32) (heads []int32, weights []csr.Dist) {
	if page := l.lists.Page(int(v)); page != nil {
		if p := page[uint(v)%paged.PageLen]; p.page != nil {
			return p.page.heads[p.start:p.end], p.page.weights[p.start:p.end]
		}
	}
	first, end := l.graph.Offsets[v], l.graph.Offsets[v+1]
	return l.graph.Heads[first:end], l.graph.Weights[first:end]
}

// Work prunes until the meter is spent, and reports whether it is done.
func (l *Lists) Work() bool {
	g := l.graph
	for int(l.tail) < g.N && l.room > 0 {
		if l.meter.Spent() {
			return false
		}
		l.meter.Charge(1)
		switch end := g.Offsets[l.tail+1]; {
		case g.Degree(l.tail) < leastDegree || l.kept > pageLen:
			l.nextTail()
		case l.arc < end:
			l.step(g.Heads[l.arc], g.Weights[l.arc], g.Weights[end-1])
			l.arc++
		case l.phase < judging:
			l.phase, l.arc = l.phase+1, g.Offsets[l.tail]
		default:
			l.store()
			l.nextTail()
		}
	}
	return true
}

func (l *Lists) nextTail() {
	l.tail++
	l.phase, l.arc, l.kept = marking, l.graph.Offsets[l.tail], 0
}

// step takes an arc of the tail through the current phase.
func (l *Lists) step(head int32, weight, heaviest csr.Dist) {
	g, known := l.graph, l.paths.At(int(head))
	if l.phase == marking {
		*known = path{weight, l.tail + 1}
		return
	}
	first := g.Offsets[head]
	end := first + min(g.Offsets[head+1]-first, lightest)
	if l.phase == extending {
		l.meter.Charge(l.extend(known.length, g.Heads[first:end], g.Weights[first:end], heaviest))
		return
	}
	shortest := known.length
	for arc := first; g.Undirected && arc < end && g.Add(shortest, l.margin) >= weight && g.Weights[arc] < weight; arc++ {
		l.meter.Charge(1)
		if before := l.paths.Get(int(g.Heads[arc])); before.tail == l.tail+1 {
			shortest = min(shortest, g.Add(before.length, g.Weights[arc]))
		}
	}
	if g.Add(shortest, l.margin) >= weight {
		l.copied.heads[l.kept%pageLen], l.copied.weights[l.kept%pageLen] = head, weight
		l.kept++
	}
}

// extend adds arcs to a path for as long as it could be a witness, and returns their number.
func (l *Lists) extend(length csr.Dist, heads []int32, weights []csr.Dist, heaviest csr.Dist) int {
	for i, v := range heads {
		longer := l.graph.Add(length, weights[i])
		if longer >= heaviest {
			return i
		}
		if known := l.paths.At(int(v)); known.tail != l.tail+1 || longer < known.length {
			*known = path{longer, l.tail + 1}
		}
	}
	return len(heads)
}

func (l *Lists) store() {
	if 4*int64(l.kept) > 3*int64(l.graph.Degree(l.tail)) {
		return
	}
	if l.page == nil || l.used+l.kept > pageLen {
		l.page, l.used, l.room = new(page), 0, l.room-pageLen
		l.meter.Allocated(int(unsafe.Sizeof(*l.page)))
	}
	copy(l.page.heads[l.used:], l.copied.heads[:l.kept])
	copy(l.page.weights[l.used:], l.copied.weights[:l.kept])
	l.meter.Cleared(l.kept * int(unsafe.Sizeof(page{})/pageLen))
	*l.lists.At(int(l.tail)) = list{l.page, int32(l.used), int32(l.used + l.kept)}
	l.used += l.kept
}
