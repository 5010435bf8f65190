package enumtest

import (
	"fmt"

	"github.com/distenum/distenum/graph"
)

// CheckPath returns an error for the first way in which path and dist are not a
// shortest path in g and its length, as sssd.Path gives them. Any of several
// shortest paths will do. The error names one of these rules:
//
//   - right distance: dist is that of [Distances], so Inf if there is no path.
//   - right ends: path starts at from and ends at to, or is empty if there is none.
//   - along edges: g has an edge from each vertex of path to the next.
//   - no vertex twice, not even on a cycle of weight zero.
//   - shortest path: the weights of these edges add up to the distance.
//
// It forgives rounding as [Check] does. It takes O(nm) time and O(n) memory, and
// panics if from or to is not in g.
func CheckPath[W graph.Weight](g *graph.Graph[W], from, to int, path []int, dist W) error {
	mustBeVertex(from, g.NumVertices())
	mustBeVertex(to, g.NumVertices())
	tolerance := toleranceOf(g)
	want := distancesFrom(g, from, tolerance.descent)[to]
	reachable := want != graph.Inf[W]()
	switch {
	case !equalWithin(tolerance, dist, want) || from == to && dist != 0:
		return broken(from, to, rightDistance, "got %s, want %s", show(dist), show(want))
	case !reachable && len(path) == 0:
		return nil
	case !reachable:
		return broken(from, to, rightEnds, "got %v, but there is no path", path)
	case len(path) == 0 || path[0] != from || path[len(path)-1] != to:
		return broken(from, to, rightEnds, "got %v", path)
	}
	length, err := lengthOf(g, path)
	if err == nil && !equalWithin(tolerance, length, want) {
		return broken(from, to, shortestPath, "%v has length %s, not %s", path, show(length), show(want))
	}
	return err
}

// lengthOf adds up the weights along a path whose first vertex is in g. It returns
// an error if an edge is missing or a vertex comes twice.
func lengthOf[W graph.Weight](g *graph.Graph[W], path []int) (W, error) {
	from, to := path[0], path[len(path)-1]
	visited := map[int]bool{from: true}
	var length W
	for i := 1; i < len(path); i++ {
		u, v := path[i-1], path[i]
		if visited[v] {
			return 0, broken(from, to, noVertexTwice, "%v comes back to %d", path, v)
		}
		visited[v] = true
		if v < 0 || v >= g.NumVertices() || g.Weight(u, v) == graph.Inf[W]() {
			return 0, broken(from, to, alongEdges, "there is no edge %d→%d", u, v)
		}
		length = plus(length, g.Weight(u, v))
	}
	return length, nil
}

// CheckPairs returns an error unless dists has the distance of each of pairs, in
// their order and with repeats, as apsd.Pairs gives them. A pair that has no path,
// or lies beyond q.Within, must have Inf. It forgives rounding as [Check] does.
//
// It takes O(nm) time and O(n) memory for each distinct origin. It panics if a
// vertex is not in g, or if q has an option other than Within, Workers and Context.
func CheckPairs[W graph.Weight](g *graph.Graph[W], q Query[W], pairs [][2]int, dists []W) error {
	allowed := Query[W]{HasWithin: q.HasWithin, Workers: q.Workers, Context: q.Context}
	if len(q.Options()) > len(allowed.Options()) {
		panic(fmt.Sprintf("enumtest: %v: a list of pairs takes only Within, Workers and Context", q))
	}
	if len(dists) != len(pairs) {
		return fmt.Errorf("enumtest: the list breaks the rule %q: got %d distances for %d pairs", rightLength, len(dists), len(pairs))
	}
	inf, tolerance := graph.Inf[W](), toleranceOf(g)
	rows := map[int][]W{}
	for i, ends := range pairs {
		from, to := ends[0], ends[1]
		mustBeVertex(from, g.NumVertices())
		mustBeVertex(to, g.NumVertices())
		if rows[from] == nil {
			rows[from] = distancesFrom(g, from, tolerance.descent)
		}
		got, want := dists[i], rows[from][to]
		atCutoff := q.HasWithin && from != to && tolerance.blurs(float64(want), float64(q.Within))
		if q.HasWithin && want > q.Within && !atCutoff {
			want = inf
		}
		if atCutoff && got == inf {
			continue // Rounding decides whether the pair is within the cutoff.
		}
		if !equalWithin(tolerance, got, want) {
			return broken(from, to, rightDistance, "at index %d: got %s, want %s", i, show(got), show(want))
		}
	}
	return nil
}
