// Package scope resolves a query against a graph, once: which sources to search, which
// targets to keep, and how far to go. A [Scope] never changes, so workers share one.
//
// The pairs of one source are its row. A sink is a vertex without outgoing arcs, so its row
// needs no search.
package scope

import (
	"math/bits"
	"slices"
	"sort"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/arena"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/query"
)

// Scope is a checked query on a graph.
type Scope struct {
	query.Options
	Graph *csr.Graph

	// Sources are those of this shard, in the graph's clustered order: the sinks first, and
	// near vertices together.
	Sources []int32
	// AllSources is true if neither a list nor a shard narrows them.
	AllSources bool
	// Sharded is true if other shards have some of the query's sources.
	Sharded bool
	// HasClosest is true if the query has Closest, even one so large that it has been dropped.
	HasClosest bool

	Targets Targets

	// Backward is true if Graph is the reverse of the caller's, and sources and
	// targets have changed places. Each pair must be turned round.
	Backward bool

	cutoff csr.Dist // the greatest true distance wanted, which may be negative; Inf if there is none
}

// New resolves a query that has passed its Check. It takes O(1) time, and O(k log k) more
// for lists or a shard of k vertices.
func New(g *csr.Graph, q *query.Query, m *credit.Meter) *Scope {
	s := arena.Copy(m, Scope{
		Options: q.Options, Graph: g, Sources: g.Clustered, Sharded: q.Shard.Of > 1, HasClosest: q.Closest != query.Unlimited,
		Targets: allTargets(g), cutoff: cutoffOf(g, q),
	})
	s.AllSources = !q.Sources.Given && !s.Sharded
	if q.Sources.Given {
		s.Sources = clustered(g, q.Sources.Vertices, m)
	}
	if s.Sharded {
		s.Sources = shardOf(s.Sources, q.Shard, m)
	}
	if q.Targets.Given {
		s.Targets = someTargets(g, q.Targets.Vertices, q.Unordered, m)
	}
	if s.Closest >= len(s.Targets.List) { // it would cut no row short
		s.Closest = query.Unlimited
	}
	return s
}

// Reversed returns the scope of the same pairs, searched from their targets on the reversed
// graph. It drops RowWise and Closest, which speak of the rows of s: the caller has to
// apply those.
func (s *Scope) Reversed(m *credit.Meter) *Scope {
	g := s.Graph.Reversed()
	if !g.Undirected {
		m.Charge(g.N + len(g.Heads)) // even if the reverse is cached, so that steps do not depend on earlier queries
	}
	r := &Scope{Options: s.Options, Graph: g, Sources: clustered(g, s.Targets.List, m), Targets: allTargets(g), Backward: true, cutoff: s.cutoff}
	r.RowWise = false
	r.Closest = query.Unlimited
	if !s.AllSources {
		r.Targets = someTargets(g, s.Sources, false, m)
	}
	return r
}

// On returns a copy of s whose graph is prepared, which must be the graph of s with a
// hierarchy added.
func (s *Scope) On(prepared *csr.Graph) *Scope {
	c := *s
	c.Graph = prepared
	return &c
}

// WithSources returns a copy of s that has only the given sources. They must be among those
// of s, and in the same order.
func (s *Scope) WithSources(sources []int32) *Scope {
	c := *s
	c.Sources = sources
	c.AllSources = len(sources) == s.Graph.N
	return &c
}

// Sinks returns the number of sources that are sinks. They come first in Sources.
func (s *Scope) Sinks() int {
	if s.AllSources {
		return s.Graph.N - len(s.Graph.Tails)
	}
	return sort.Search(len(s.Sources), func(i int) bool { return !s.Graph.IsSink(s.Sources[i]) })
}

// Rows returns the sources in the order to search them: ascending for RowWise,
// and else near ones together. It leaves out those whose row is sure to be empty,
// since a run of them would be a long wait.
func (s *Scope) Rows(m *credit.Meter) []int32 {
	switch {
	case len(s.Targets.List) == 0 || s.Closest == 0:
		return nil
	case s.RowWise:
		return s.dropStranded(s.Ascending(m), m)
	}
	return s.dropStranded(s.Sources[s.silentSinks():], m)
}

// Ascending returns the sources in ascending order. It leaves out the sinks if they have no
// output.
func (s *Scope) Ascending(m *credit.Meter) []int32 {
	switch {
	case !s.AllSources:
		unsorted := s.Sources[s.silentSinks():]
		sources := arena.Slice[int32](m, len(unsorted))
		copy(sources, unsorted)
		slices.Sort(sources)
		ChargeSort(len(sources), m)
		return sources
	case s.silentSinks() > 0:
		return s.Graph.Tails
	}
	return s.Graph.Vertices
}

// silentSinks returns the number of leading sources that are sinks without output. A sink
// reaches only itself, so Reachable and NoSelf together leave its row empty.
func (s *Scope) silentSinks() int {
	if s.Reachable && s.NoSelf {
		return s.Sinks()
	}
	return 0
}

// dropStranded returns sources without those whose row is empty, because NoSelf is set and
// even their lightest arc is beyond the cutoff. That takes linear time, but only if the
// graph has such a vertex. With Unordered it drops none, since those rows can be empty
// anyway, nor with negative weights, where a path can be shorter than its first arc.
func (s *Scope) dropStranded(sources []int32, m *credit.Meter) []int32 {
	g := s.Graph
	if !s.NoSelf || s.Unordered || g.Potential != nil || g.FarthestNeighbor <= s.cutoff {
		return sources
	}
	m.Allocated(4 * len(sources))
	m.Charge(len(sources))
	return slices.DeleteFunc(slices.Clone(sources), func(v int32) bool { return g.Lightest(v) > s.cutoff })
}

// clustered returns the distinct vertices in the order of g.Clustered.
func clustered[V int | int32](g *csr.Graph, vertices []V, m *credit.Meter) []int32 {
	list := arena.Slice[int32](m, len(vertices))
	if len(list) == 1 { // spares a small query two reads that would miss the cache
		list[0] = int32(vertices[0])
		return list
	}
	for i, v := range vertices {
		list[i] = g.Rank[v]
	}
	slices.Sort(list)
	ChargeSort(len(list), m)
	list = slices.Compact(list)
	for i, rank := range list {
		list[i] = g.Clustered[rank]
	}
	return list
}

// ChargeSort charges m for sorting count items: a step for each item in each of about log₂
// count + 1 rounds. It charges round by round, since the product could overflow an int of
// 32 bits.
func ChargeSort(count int, m *credit.Meter) {
	for range bits.Len(uint(count)) + 1 {
		m.Charge(count)
	}
}
