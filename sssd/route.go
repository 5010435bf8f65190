package sssd

import (
	"fmt"

	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/internal/bulk/route"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/opaque"
)

// Distance returns the distance from one vertex to another, or [graph.Inf] if there
// is no path. For many pairs, see apsd.Pairs.
//
// On a graph from apsd.Prepare it uses the hierarchy, and takes microseconds on a
// road network. Otherwise it searches from both ends, at a cost that follows how far
// apart they are. For that a directed graph is reversed, once, unless the ends are
// close. With float weights, the last bits may differ from those of [From].
//
// Its scratch memory is kept from call to call until the collector takes it back, so
// it seldom allocates. Any number of goroutines may call it at once. It panics if g
// is nil or a vertex is out of range.
func Distance[W graph.Weight](g *graph.Graph[W], from, to int) W {
	arrays := opaque.Open(g)
	mustHaveEnds(arrays, from, to)
	return csr.FromDist[W](route.Distance(arrays, int32(from), int32(to)))
}

// Path returns the vertices of a shortest path, with both ends and none twice, and
// its [Distance]. It returns nil and [graph.Inf] if there is no path. Among paths of
// the same length, a graph gives the same one every time.
//
// It costs what Distance does, and time linear in the path. It panics like Distance.
func Path[W graph.Weight](g *graph.Graph[W], from, to int) ([]int, W) {
	arrays := opaque.Open(g)
	mustHaveEnds(arrays, from, to)
	path, d := route.Path(arrays, int32(from), int32(to))
	return path, csr.FromDist[W](d)
}

// mustHaveEnds panics unless from and to are vertices of g.
func mustHaveEnds(g *csr.Graph, from, to int) {
	switch {
	case g == nil:
		panic(fmt.Errorf("sssd: %w", csr.ErrNilGraph))
	case from < 0 || from >= g.N:
		panic(fmt.Errorf("sssd: source %d is out of range for %d vertices", from, g.N))
	case to < 0 || to >= g.N:
		panic(fmt.Errorf("sssd: target %d is out of range for %d vertices", to, g.N))
	}
}
