package contraction

import (
	"math"
	"slices"

	"github.com/distenum/distenum/internal/csr"
)

// assemble returns the hierarchy with the given core.
func (b *builder) assemble(core *overlay) *csr.Hierarchy {
	b.budget = math.MaxInt64 // newBuilder has kept this work back
	b.setAsideCore(core)
	ranks, positions := b.order(core)
	h := &csr.Hierarchy{Arithmetic: b.g.Arithmetic, Core: core.len(), Order: make([]int32, b.g.N), Position: make([]int32, b.g.N)}
	b.inOrder(b.g.N, func(p int32) int {
		v := b.g.Clustered[ranks[p]]
		h.Order[p], h.Position[v] = v, p
		return listWork
	})
	h.Up = b.pack(b.up, ranks, positions)
	h.Down = h.Up
	if !b.g.Undirected {
		h.Down = b.pack(b.down, ranks, positions)
	}
	if b.shortcuts != nil {
		b.keepShortcuts(h)
	}
	return h
}

// setAsideCore stores the lists of the core in b.up and b.down, in place of any that
// later rounds have left there. If the graph is undirected, each list is joined with the
// arcs that enter its vertex, since pruning may have left an edge in one direction only.
func (b *builder) setAsideCore(core *overlay) {
	b.tallies = resize(b.tallies, core.len())
	clear(b.tallies)
	b.inOrder(core.len(), func(v int32) int {
		for _, a := range core.list(v) {
			b.tallies[a.head].addArc(0)
		}
		return listWork + copyWork*len(core.list(v))
	})
	b.turnRound(core, b.down, len(core.arcs), func(int32) bool { return true })
	b.inOrder(core.len(), func(v int32) int {
		list := core.list(v)
		rank := core.rank[v]
		for i, a := range list {
			list[i].head = core.rank[a.head]
		}
		if b.g.Undirected {
			list = b.worker(0).union(list, b.down[rank])
		}
		b.up[rank] = list
		return listWork + gatherWork*len(list)
	})
}

// order returns the rank at each position, and the position of each rank. The core comes
// first, and every other vertex comes after the heads of its arcs.
//
// A sweep over the positions reads the distances of all heads of a vertex. So the
// vertices come in clustered order, each just after those of its heads that are still
// missing, and most heads are in the cache. On a large road graph a sweep in this order
// is more than twice as fast as one that goes round by round. The exception is the
// vertices that went last. They follow the core directly, since the table is to cover
// them.
func (b *builder) order(core *overlay) (ranks, positions []int32) {
	ranks, positions = make([]int32, 0, b.g.N), make([]int32, b.g.N)
	placed := make([]bool, b.g.N)
	place := func(rank int32) {
		placed[rank] = true
		positions[rank] = int32(len(ranks))
		ranks = append(ranks, rank)
	}
	b.inOrder(core.len(), func(v int32) int {
		place(core.rank[v])
		return 0
	})
	var visit func(rank int32) // recurs no deeper than the number of rounds
	visit = func(rank int32) {
		if placed[rank] {
			return
		}
		for _, a := range b.up[rank] {
			visit(a.head)
		}
		for _, a := range b.down[rank] {
			visit(a.head)
		}
		place(rank)
	}
	top := b.lastToGo(tableSize(b.g)-core.len(), core)
	b.inOrder(len(top), func(i int32) int {
		visit(top[i])
		return listWork
	})
	b.inOrder(b.g.N, func(rank int32) int {
		visit(rank)
		return 3 * listWork
	})
	return ranks, positions
}

// lastToGo returns, ascending, the ranks of the last count vertices that were contracted
// on the way to core. Rounds after that do not count.
func (b *builder) lastToGo(count int, core *overlay) []int32 {
	gone := b.gone[:min(len(b.gone), b.g.N-core.len())]
	count = min(max(count, 0), len(gone))
	return slices.Sorted(slices.Values(gone[len(gone)-count:]))
}

// pack turns lists, which are by rank and have ranks for heads, into flat arrays by
// position.
func (b *builder) pack(lists [][]arc, ranks, positions []int32) csr.Arcs {
	offsets := make([]int32, b.g.N+1)
	b.inOrder(b.g.N, func(p int32) int {
		offsets[p+1] = offsets[p] + int32(len(lists[ranks[p]]))
		return 0
	})
	heads, weights := make([]int32, offsets[b.g.N]), make([]csr.Dist, offsets[b.g.N])
	var vias []csr.Via
	if b.shortcuts != nil {
		vias = make([]csr.Via, len(heads))
	}
	b.inParallel(b.g.N, func(_ *worker, p int32) int {
		list := lists[ranks[p]]
		first := int(offsets[p])
		sortByWeight(list)
		for i, a := range list {
			heads[first+i], weights[first+i] = positions[a.head], a.weight
			if vias != nil {
				vias[first+i] = a.via
			}
		}
		return 3*listWork + copyWork*len(list)
	})
	return csr.Arcs{Offsets: offsets, Heads: heads, Weights: weights, Vias: vias}
}
