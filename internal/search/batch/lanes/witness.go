package lanes

import (
	"unsafe"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/lazymem"
)

// This file prunes the arcs of a weighted graph that no shortest path uses.
//
// An arc is needless if it has a witness: a shorter path between its ends. Where
// degrees are high and weights vary, most arcs have one, and it runs along light
// arcs. So the search for witnesses is shallow: from each neighbour of a vertex it
// follows a few of the lightest arcs and, in an undirected graph, a few more from
// the far end. That takes O(1) steps an arc, and finds most of them.
//
// The vertices are taken in turn, as the tail. Three phases pass over its list: marking notes
// the arc to each neighbour as a path, extending makes those paths longer by light arcs, and
// judging keeps the arcs whose heads have no shorter path.
//
// The pruned graph has the same distances, to the last bit, and the same shortest paths.

const (
	// lightest is the number of arcs at the front of a list that a witness may use.
	lightest = 8

	// leastDegree is the length of the shortest list that is worth pruning.
	leastDegree = 4

	// arcsPerVertex limits the memory of the pruned lists. Pruning ends when their pages
	// have room for that number of arcs for each vertex of the graph, and for one page more.
	arcsPerVertex = 7

	// pageLen is the number of arcs in a page. A list that would keep more stays whole.
	pageLen = 512

	// arcError times the greatest distance is the most that floats can round for one arc of a
	// witness: half of it when the arc is added here, and half when a search adds it.
	arcError = 0x1p-52

	// A witness has at most one arc for each neighbour of the tail, and two more. spareArcs
	// covers those two, and the rounding of the comparison.
	spareArcs = 16
)

// Lists gives the lists of a graph: pruned as far as Work has got, and else whole.
type Lists struct {
	graph *csr.Graph
	meter *credit.Meter
	lists lazymem.Array[list] // by vertex
	page  *page               // the one that is being filled
	used  int                 // the arcs in that page
	room  int64               // the arcs for which pages may yet be taken

	margin csr.Dist            // by which a witness must be shorter, so that rounding cannot matter
	paths  lazymem.Array[path] // by the vertex where they end
	tail   int32               // the vertex whose list is being pruned
	phase  phase
	arc    int32 // the next arc of tail in this phase
	kept   int   // the arcs of tail that have been judged necessary
	copied page  // those arcs
}

type phase int

const (
	marking   phase = iota // the neighbours
	extending              // their paths
	judging                // the arcs
)

// page holds pruned lists, one after another.
type page struct {
	heads   [pageLen]int32
	weights [pageLen]csr.Dist
}

// list is the arcs of a page from start up to end. Without a page, it stands for the whole
// list in the graph.
type list struct {
	page       *page
	start, end int32
}

// path is the shortest path to a vertex that is known from one tail.
type path struct {
	length csr.Dist
	stamp  int32 // that tail plus one, so that the paths of earlier tails need no clearing
}

// NewLists returns the Lists of g, none of them pruned yet.
func NewLists(g *csr.Graph, m *credit.Meter) *Lists {
	l := &Lists{
		graph: g, meter: m, room: arcsPerVertex*int64(g.N) + pageLen,
		lists: lazymem.MakeArray[list](g.N, m), paths: lazymem.MakeArray[path](g.N, m),
	}
	if g.Float {
		l.margin = csr.ToDist(g.Value(g.DistanceBound) * arcError * float64(g.MaxDegree+spareArcs))
	}
	m.Allocated(int(unsafe.Sizeof(*l)))
	return l
}

// Of returns the arcs of v, by weight.
func (l *Lists) Of(v int32) (heads []int32, weights []csr.Dist) {
	if page := l.lists.Page(int(v)); page != nil {
		if p := page[uint(v)%lazymem.PageLen]; p.page != nil {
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
			l.takeArc(g.Heads[l.arc], g.Weights[l.arc], g.Weights[end-1])
			l.arc++
		case l.phase < judging:
			l.phase++
			l.arc = g.Offsets[l.tail]
		default:
			l.store()
			l.nextTail()
		}
	}
	return true
}

func (l *Lists) nextTail() {
	l.tail++
	l.phase = marking
	l.arc = l.graph.Offsets[l.tail]
	l.kept = 0
}

// takeArc takes the arc from the tail to head through the current phase. The argument heaviest
// is the greatest weight in the list of the tail.
func (l *Lists) takeArc(head int32, weight, heaviest csr.Dist) {
	g, known := l.graph, l.paths.At(int(head))
	if l.phase == marking {
		*known = path{weight, l.tail + 1}
		return
	}
	first := g.Offsets[head]
	end := first + min(g.Offsets[head+1]-first, lightest)
	if l.phase == extending {
		read := l.extend(known.length, g.Heads[first:end], g.Weights[first:end], heaviest)
		l.meter.Charge(read)
		return
	}
	shortest := known.length
	// In an undirected graph, a light arc of the head can also be the last arc of a witness.
	for arc := first; g.Undirected && arc < end; arc++ {
		hasWitness := g.Add(shortest, l.margin) < weight
		if hasWitness || g.Weights[arc] >= weight {
			break
		}
		l.meter.Charge(1)
		if before := l.paths.Get(int(g.Heads[arc])); before.stamp == l.tail+1 {
			shortest = min(shortest, g.Add(before.length, g.Weights[arc]))
		}
	}
	if g.Add(shortest, l.margin) >= weight {
		// One arc too many wraps around, and Work then leaves the list whole.
		l.copied.heads[l.kept%pageLen], l.copied.weights[l.kept%pageLen] = head, weight
		l.kept++
	}
}

// extend records the paths that add one of the given arcs to a path of the given length. It
// stops at the first that is no shorter than heaviest, and so cannot be a witness. It returns
// the number of arcs before that one.
func (l *Lists) extend(length csr.Dist, heads []int32, weights []csr.Dist, heaviest csr.Dist) int {
	for i, v := range heads {
		longer := l.graph.Add(length, weights[i])
		if longer >= heaviest {
			return i
		}
		if known := l.paths.At(int(v)); known.stamp != l.tail+1 || longer < known.length {
			*known = path{longer, l.tail + 1}
		}
	}
	return len(heads)
}

// store makes the kept arcs the list of the tail, if that drops at least a quarter of its arcs.
func (l *Lists) store() {
	if 4*int64(l.kept) > 3*int64(l.graph.Degree(l.tail)) {
		return
	}
	if l.page == nil || l.used+l.kept > pageLen {
		l.page, l.used = new(page), 0
		l.room -= pageLen
		l.meter.Allocated(int(unsafe.Sizeof(*l.page)))
	}
	copy(l.page.heads[l.used:], l.copied.heads[:l.kept])
	copy(l.page.weights[l.used:], l.copied.weights[:l.kept])
	l.meter.Cleared(l.kept * int(unsafe.Sizeof(page{})/pageLen))
	*l.lists.At(int(l.tail)) = list{l.page, int32(l.used), int32(l.used + l.kept)}
	l.used += l.kept
}
