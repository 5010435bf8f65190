package contraction

import (
	"slices"

	"github.com/stretchr/testify/require"

	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/internal/csr"
)

// row returns the distances from source, by vertex: up, through the core, and down.
func row[W graph.Weight](h *csr.Hierarchy, source int) []W {
	r, n := csr.ArithmeticOf[W](), len(h.Order)
	dist := slices.Repeat([]csr.Dist{r.Inf}, n)
	relax := func(from, to int, weight csr.Dist) bool {
		old := dist[to]
		dist[to] = min(old, r.Add(dist[from], weight))
		return dist[to] < old
	}
	push := func(p int) (changed bool) {
		for i := h.Up.Offsets[p]; i < h.Up.Offsets[p+1]; i++ {
			changed = relax(p, int(h.Up.Heads[i]), h.Up.Weights[i]) || changed
		}
		return changed
	}
	dist[h.Position[source]] = 0
	for p := n - 1; p >= h.Core; p-- {
		push(p)
	}
	for changed := true; changed; {
		changed = false
		for p := range h.Core {
			changed = push(p) || changed
		}
	}
	for p := h.Core; p < n; p++ {
		for i := h.Down.Offsets[p]; i < h.Down.Offsets[p+1]; i++ {
			relax(int(h.Down.Heads[i]), p, h.Down.Weights[i])
		}
	}
	byVertex := make([]W, n)
	for v, p := range h.Position {
		byVertex[v] = csr.FromDist[W](dist[p])
	}
	return byVertex
}

// requireWellFormed checks all that csr.Hierarchy promises, except the distances.
func requireWellFormed(t require.TestingT, g *csr.Graph, h *csr.Hierarchy) {
	require.Len(t, h.Order, g.N)
	require.Len(t, h.Position, g.N)
	inverse := make([]int32, g.N)
	for p, v := range h.Order {
		inverse[p] = h.Position[v]
	}
	require.True(t, slices.Equal(g.Vertices, inverse), "Position is the inverse of Order")

	coreArcs := func(arcs csr.Arcs, turned bool) map[[2]int32]csr.Dist {
		found := map[[2]int32]csr.Dist{}
		require.Len(t, arcs.Offsets, g.N+1)
		for p := range int32(g.N) {
			first, end := arcs.Offsets[p], arcs.Offsets[p+1]
			heads, weights := arcs.Heads[first:end], arcs.Weights[first:end]
			require.True(t, slices.IsSorted(weights), "position %d has weights %v", p, weights)
			for i, head := range heads {
				if head == p || head >= max(p, int32(h.Core)) || weights[i] >= g.Inf || slices.Contains(heads[:i], head) {
					require.Failf(t, "bad arc", "from %d to %d with weight %d, and a core of %d", p, head, weights[i], h.Core)
				}
				if ends := [2]int32{p, head}; int(p) < h.Core {
					if turned {
						ends = [2]int32{head, p}
					}
					found[ends] = weights[i]
				}
			}
		}
		return found
	}
	require.Equal(t, coreArcs(h.Up, false), coreArcs(h.Down, true))
	if g.Undirected && len(h.Up.Heads) > 0 {
		require.Same(t, &h.Up.Heads[0], &h.Down.Heads[0])
	}
}
