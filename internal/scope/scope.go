// Package scope resolves a query against a graph, once: which sources to search,
// which targets to keep, and how far to go. A Scope never changes, so workers
// share one.
package scope

import (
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

	// Sources are those of this shard, near ones together and sinks first.
	Sources []int32
	// AllSources is true if neither a list nor a shard narrows them.
	AllSources bool
	// Sharded is true if other shards have the rest of the sources.
	Sharded bool

	Targets Targets

	// Backward is true if Graph is the reverse of the caller's, and sources and
	// targets have changed places. Each pair must be turned round.
	Backward bool

	cutoff csr.Dist // signed; Inf if there is none
}

// New resolves a checked query. It takes O(1) time, and O(k log k) more for lists
// or a shard of k vertices.
func New(g *csr.Graph, q *query.Query, m *credit.Meter) *Scope {
	s := arena.Copy(m, Scope{
		Options: q.Options, Graph: g, Sources: g.Clustered, Sharded: q.Shard.Of > 1,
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
		s.Targets = someTargets(g, clustered(g, q.Targets.Vertices, m), m)
	}
	if s.Closest >= len(s.Targets.List) {
		s.Closest = query.Unlimited
	}
	return s
}

// Reversed returns the scope of the same pairs, searched from their targets. Its
// pairs are neither row by row nor cut off by Closest.
func (s *Scope) Reversed(m *credit.Meter) *Scope {
	g := s.Graph.Reversed()
	if !g.Undirected {
		m.Charge(g.N + len(g.Heads)) // whether or not an earlier query has built it
	}
	r := &Scope{Options: s.Options, Graph: g, Sources: clustered(g, s.Targets.List, m), Targets: allTargets(g), Backward: true, cutoff: s.cutoff}
	r.RowWise, r.Closest = false, query.Unlimited
	if !s.AllSources {
		r.Targets = someTargets(g, clustered(g, s.Sources, m), m)
	}
	return r
}

// On returns s for a copy of its graph that has a hierarchy.
func (s *Scope) On(prepared *csr.Graph) *Scope {
	c := *s
	c.Graph = prepared
	return &c
}

// WithSources returns s for some of its sources, which must keep their order.
func (s *Scope) WithSources(sources []int32) *Scope {
	c := *s
	c.Sources = sources
	c.AllSources = len(sources) == s.Graph.N
	return &c
}

// Sinks returns the number of sinks, which lead the Sources.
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

// Ascending returns the sources in ascending order, but for sinks without output.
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

func (s *Scope) silentSinks() int {
	if s.Reachable && s.NoSelf {
		return s.Sinks()
	}
	return 0
}

// dropStranded removes the tails whose row is empty because every arc passes the
// cutoff. Only if the graph has any does that take linear time. Unordered rows can
// be empty anyway.
func (s *Scope) dropStranded(tails []int32, m *credit.Meter) []int32 {
	g := s.Graph
	if !s.NoSelf || s.Unordered || g.Potential != nil || g.FarthestNeighbor <= s.cutoff {
		return tails
	}
	m.Allocated(4 * len(tails))
	m.Charge(len(tails))
	return slices.DeleteFunc(slices.Clone(tails), func(v int32) bool { return g.Lightest(v) > s.cutoff })
}
