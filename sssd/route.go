package sssd

import (
	"fmt"
	"iter"

	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/internal/bulk/route"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/opaque"
	"github.com/distenum/distenum/internal/search/route/astar"
)

// Distance returns the distance from one vertex to another, or [graph.Inf] if there
// is no path. For many pairs, see apsd.Pairs.
//
// On a graph from apsd.Prepare it uses the hierarchy, and takes microseconds on a
// road network. After [graph.Graph.With], the old hierarchy guides a search. Otherwise it
// searches from both ends, at a cost that follows how far apart they are. For that a
// directed graph is reversed, once, unless the ends are close. With float weights, the
// last bits may differ from those of [From].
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

// DistanceTo returns a function that gives the distance from any vertex to target, or
// [graph.Inf]. It works out only what it is asked for, and remembers that. It makes a perfect
// estimate for [Toward] on g, and a consistent one if edges are left out or made heavier. With
// negative weights it gives the true distances, which Toward refuses if they are negative.
//
// On a graph from apsd.Prepare, the first answer costs about a [Distance], and one for a
// vertex near an earlier one far less. After [graph.Graph.With], the old hierarchy guides
// its searches. On any graph, all answers together cost about one whole search at most, and
// a directed graph may be reversed, once. With float weights, the last bits may differ from
// those of Distance.
//
// The function is not safe for concurrent use. It panics if its vertex is out of range, and
// DistanceTo panics if g is nil or target is out of range.
func DistanceTo[W graph.Weight](g *graph.Graph[W], target int) func(int) W {
	arrays := opaque.Open(g)
	mustHave(arrays, "target", target)
	distances := astar.NewDistances(arrays, int32(target))
	return func(from int) W {
		mustHave(arrays, "source", from)
		return csr.FromDist[W](arrays.Restore(int32(from), int32(target), distances.From(int32(from))))
	}
}

// Paths yields every path from one vertex to another that repeats no vertex, with its length,
// shortest first. A path has both ends, and the caller owns its slice. Paths of the same length
// come in the same order every time. With float weights the lengths never fall, and their last
// bits may differ from the sum of the edges.
//
// Paths does no work for a path that is not asked for. The first costs a [DistanceTo], and on a
// road network each later one about a walk along it. At worst a path costs a few searches for
// each vertex of those before it. The memory follows the vertices of all paths so far.
//
// The sequence starts afresh each time. Paths panics like [Distance].
func Paths[W graph.Weight](g *graph.Graph[W], from, to int) iter.Seq2[[]int, W] {
	arrays := opaque.Open(g)
	mustHaveEnds(arrays, from, to)
	return func(yield func([]int, W) bool) {
		for path, d := range astar.Paths(arrays, int32(from), int32(to)) {
			if !yield(route.Widen(path), csr.FromDist[W](arrays.Restore(int32(from), int32(to), d))) {
				return
			}
		}
	}
}

// mustHaveEnds panics unless from and to are vertices of g.
func mustHaveEnds(g *csr.Graph, from, to int) {
	mustHave(g, "source", from)
	mustHave(g, "target", to)
}

// mustHave panics unless v is a vertex of g.
func mustHave(g *csr.Graph, role string, v int) {
	switch {
	case g == nil:
		panic(fmt.Errorf("sssd: %w", csr.ErrNilGraph))
	case v < 0 || v >= g.N:
		panic(fmt.Errorf("sssd: %s %d is out of range for %d vertices", role, v, g.N))
	}
}
