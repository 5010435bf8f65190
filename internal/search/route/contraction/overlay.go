package contraction

import (
	"cmp"
	"slices"

	"github.com/distenum/distenum/internal/csr"
)

// maxDegree is the most arcs that may enter or leave a vertex that is contracted,
// and the most that a search reads of any list but its source's. It keeps the
// work near a hub linear.
const maxDegree = 96

// An arc is an entry in the list of its tail.
type arc struct {
	weight csr.Dist
	head   int32
	via    csr.Via // of no meaning if the builder keeps no shortcuts
}

// A span is the place of a list among the arcs of an overlay.
type span struct{ first, end int32 }

// An overlay is a graph on the vertices that are left, in which they have the same
// distances as in the whole graph. The overlay of an undirected graph may hold an edge
// in one direction only, if a witness was found from just one of its ends.
type overlay struct {
	rank  []int32 // of each vertex, in the clustered order of the whole graph
	spans []span  // of each vertex, in arcs
	arcs  []arc   // each list is sorted by weight; pruning closes the gaps between them

	// setAside counts the arcs of the vertices that are gone. Each round adds those
	// that entered them or those that left them, whichever are more.
	setAside int64
}

func (o *overlay) len() int { return len(o.spans) }

// size counts the vertices and arcs of a pruned overlay.
func (o *overlay) size() int64 { return int64(len(o.spans)) + int64(len(o.arcs)) }

func (o *overlay) list(v int32) []arc {
	s := o.spans[v]
	return o.arcs[s.first:s.end]
}

// load returns the whole graph as an overlay, in which vertices that lie close
// together have close numbers. It makes room for the lists to be set aside.
func (b *builder) load() *overlay {
	g := b.g
	b.gone = make([]int32, 0, g.N)
	b.up = make([][]arc, g.N)
	b.down = b.up
	if !g.Undirected {
		b.down = make([][]arc, g.N)
	}
	o := &overlay{rank: make([]int32, g.N), spans: make([]span, g.N), arcs: resize[arc](nil, len(g.Heads))[:0]}
	b.inOrder(g.N, func(rank int32) int {
		v := g.Clustered[rank]
		first := int32(len(o.arcs))
		for i := g.Offsets[v]; i < g.Offsets[v+1]; i++ {
			o.arcs = append(o.arcs, arc{weight: g.Weight(i), head: g.Rank[g.Heads[i]]})
		}
		o.rank[rank] = rank
		o.spans[rank] = span{first, int32(len(o.arcs))}
		return listWork + copyWork*g.Degree(v)
	})
	return o
}

// resize returns a slice of length n with any contents, in the memory of s if it
// fits. A new one has room to spare, as the first few rounds often need more.
func resize[T any](s []T, n int) []T {
	if n > cap(s) {
		return make([]T, n, n+n/4)
	}
	return s[:n]
}

// sortByWeight sorts a list, by insertion if it is short. It is stable, so that no Go
// release can change the hierarchy.
func sortByWeight(list []arc) {
	if len(list) > 2*maxDegree {
		slices.SortStableFunc(list, func(a, b arc) int { return cmp.Compare(a.weight, b.weight) })
		return
	}
	for i := 1; i < len(list); i++ {
		a, hole := list[i], i
		for ; hole > 0 && list[hole-1].weight > a.weight; hole-- {
			list[hole] = list[hole-1]
		}
		list[hole] = a
	}
}
