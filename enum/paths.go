package enum

import (
	"fmt"
	"iter"
	"slices"

	"github.com/distenum/distenum/graph"
)

// Paths turns next hops into whole paths. It is safe for concurrent use.
type Paths struct {
	nextHop    map[[2]int32]int32
	n          int
	undirected bool
}

// CollectPaths drains triples, an enumeration of g with [NextHops], in O(1)
// expected time and memory for each. A path needs the triples from each of its
// vertices to its end: [Targets], [Within] and [Unordered] keep those, and
// [Sources], [Shard] and [Closest] may not.
func CollectPaths[W graph.Weight](g *graph.Graph[W], triples iter.Seq[Triple[W]]) *Paths {
	p := &Paths{map[[2]int32]int32{}, g.NumVertices(), g.Direction() == graph.Undirected}
	for t := range triples {
		if t.NextHop >= 0 {
			p.nextHop[[2]int32{int32(t.From), int32(t.To)}] = int32(t.NextHop)
		}
	}
	return p
}

// Between returns the vertices of a shortest path, both ends included, in time
// proportional to their number. It returns an error if a vertex is out of
// range, or if there is no path or a triple on it was not collected.
func (p *Paths) Between(from, to int) ([]int, error) {
	if min(from, to) < 0 || max(from, to) >= p.n {
		return nil, fmt.Errorf("enum: the pair %d→%d is out of range for %d vertices", from, to, p.n)
	}
	// Unordered keeps one direction of each pair, so the path may grow from either end.
	head, tail := []int{from}, []int{to}
	for u, v := int32(from), int32(to); u != v; {
		if hop, ok := p.nextHop[[2]int32{u, v}]; ok {
			u = hop
			head = append(head, int(hop))
		} else if hop, ok := p.nextHop[[2]int32{v, u}]; ok && p.undirected {
			v = hop
			tail = append(tail, int(hop))
		} else {
			return nil, fmt.Errorf("enum: no path %d→%d: no triple %d→%d with a next hop was collected", from, to, u, v)
		}
		if len(head)+len(tail) > p.n+1 {
			return nil, fmt.Errorf("enum: no path %d→%d: the next hops go round in a circle", from, to)
		}
	}
	slices.Reverse(tail)
	return append(head, tail[1:]...), nil
}
