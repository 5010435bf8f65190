package betweenness

import (
	"slices"

	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/query"
	"github.com/distenum/distenum/internal/query/scope"
)

// core is what is left to search once the trees are folded (Sariyüce et al., 2013). All
// paths into a tree pass its root, so the root can stand for the whole tree.
type core struct {
	scope    *scope.Scope   // as the caller gave it
	graph    *csr.Graph     // has all vertices, but not the edges of folded trees
	limit    csr.Dist       // of a search
	contexts query.Contexts // that stop the searches
	sources  []int32        // the vertices to search from, near ones together
	ends     []ends         // by vertex: what it stands for
	scores   []sum          // by vertex, over ordered pairs
}

// ends counts the sources and the targets in a set of vertices. Every vertex is a target.
type ends struct{ sources, targets int32 }

func (e ends) plus(o ends) ends  { return ends{e.sources + o.sources, e.targets + o.targets} }
func (e ends) minus(o ends) ends { return ends{e.sources - o.sources, e.targets - o.targets} }

// pairsWith counts the pairs of a source in one set and a target in the other.
func (e ends) pairsWith(o ends) uint64 {
	return uint64(e.sources)*uint64(o.targets) + uint64(o.sources)*uint64(e.targets)
}

// leastSourcesToFold is the number of searches that pay for building the graph anew.
const leastSourcesToFold = 64

func newCore(s *scope.Scope, contexts query.Contexts) *core {
	g := s.Graph
	c := &core{scope: s, graph: g, limit: s.GreatestLimit(), contexts: contexts, scores: make([]sum, g.N)}
	c.ends = slices.Repeat([]ends{{targets: 1}}, g.N)
	for _, v := range s.Sources {
		c.ends[v].sources = 1
	}
	// A cutoff would part the vertices of a tree.
	if g.Undirected && !s.IsLimited() && len(s.Sources) >= leastSourcesToFold {
		c.fold()
	}
	for _, v := range c.graph.Clustered {
		if c.ends[v].sources > 0 && !c.graph.IsSink(v) {
			c.sources = append(c.sources, v)
		}
	}
	return c
}

// fold joins each leaf to its neighbour, which may then be a leaf itself. The neighbour
// scores the pairs between what the leaf stands for and the rest of their component.
func (c *core) fold() {
	g := c.graph
	degrees := make([]int32, g.N) // in what is left of the graph
	for _, v := range g.Tails {
		degrees[v] = int32(g.Degree(v))
	}
	if !slices.Contains(degrees, 1) {
		return
	}
	parts := csr.WeakComponents(g)
	all := make([]ends, parts.Len()) // by component
	for v, part := range parts.Of {
		all[part] = all[part].plus(c.ends[v])
	}
	isLeft := func(v int32) bool { return degrees[v] > 0 }
	var removed []csr.Arc
	for _, leaf := range g.Tails {
		for degrees[leaf] == 1 {
			neighbors := g.Neighbors(leaf)
			root := neighbors[slices.IndexFunc(neighbors, isLeft)]
			c.ends[root] = c.ends[root].plus(c.ends[leaf])
			rest := all[parts.Of[root]].minus(c.ends[root])
			c.scores[root].whole += c.ends[leaf].pairsWith(rest)
			removed = append(removed, csr.Arc{Tail: leaf, Head: root, Weight: g.Inf})
			degrees[leaf]--
			degrees[root]--
			leaf = root
		}
	}
	var err error
	if c.graph, err = g.With(removed); err != nil {
		panic(err) // removing edges cannot make the weights overflow
	}
}

// sourcesIn counts the sources that some vertices stand for.
func (c *core) sourcesIn(vertices []int32) (count int64) {
	for _, v := range vertices {
		count += int64(c.ends[v].sources)
	}
	return count
}
