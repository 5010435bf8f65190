// Package sssd streams the shortest distances from a single source, or from the
// nearest of several.
//
//	for t := range sssd.From(g, home) {
//		fmt.Println(t.To, t.Dist) // nearest first; break at will
//	}
//
// Vertices come by distance, unreachable ones last. The delay is O(Δ), where Δ
// is the largest degree, and O(Δ + log n) on a weighted graph of n vertices.
// The memory follows what the search has touched, so a short loop over a huge
// graph is cheap. With negative weights the order holds, but the delay does not.
//
// A sequence does no search until it is ranged over, starts afresh each time,
// and gives the same order every time. It starts no goroutine.
package sssd

import (
	"fmt"
	"iter"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/internal/opaque"
	"github.com/distenum/distenum/internal/query"
	"github.com/distenum/distenum/internal/scope"
	"github.com/distenum/distenum/internal/stream"
)

// From yields the distance from source to each vertex. It panics with the error
// of [New].
func From[W graph.Weight](g *graph.Graph[W], source int, opts ...enum.Option) iter.Seq[enum.Triple[W]] {
	return stream.Range[W](func() stream.Start { return stream.Must(prepare(g, []int{source}, opts, planFrom)) })
}

// New returns the pull form of [From]. It takes O(1) time, apart from the list
// of [enum.Targets]. With [enum.NextHops], [enum.Enumerator.PathTo] gives paths.
//
// It returns an error for a nil graph, a source out of range or misused options.
// [enum.Sources], [enum.Unordered], [enum.Shard] and more than one of
// [enum.Workers] make no sense here; [enum.RowWise] and [enum.Sorted] change nothing.
func New[W graph.Weight](g *graph.Graph[W], source int, opts ...enum.Option) (*enum.Enumerator[W], error) {
	return stream.Pull[W](prepare(g, []int{source}, opts, planFrom))
}

// Nearest yields each vertex once, with its nearest source as From. A source is
// nearest to itself, other ties fall either way, and a vertex that no source
// reaches has From -1. Repeated sources count once. With negative weights, a
// source may be nearer to another than to itself. [enum.Closest] keeps the first k
// vertices of all.
//
// With [enum.NoSelf] the sources themselves are left out, and the first wait
// may be as long as one for each of them. Nearest panics with the error of
// [NewNearest].
func Nearest[W graph.Weight](g *graph.Graph[W], sources []int, opts ...enum.Option) iter.Seq[enum.Triple[W]] {
	return stream.Range[W](func() stream.Start { return stream.Must(prepare(g, sources, opts, planNearest)) })
}

// NewNearest returns the pull form of [Nearest], in O(k log k) time for k
// sources. Its errors are those of [New].
func NewNearest[W graph.Weight](g *graph.Graph[W], sources []int, opts ...enum.Option) (*enum.Enumerator[W], error) {
	return stream.Pull[W](prepare(g, sources, opts, planNearest))
}

func prepare[W graph.Weight](g *graph.Graph[W], sources []int, opts []enum.Option, plan func(*scope.Scope, *credit.Meter) stream.Feed) (stream.Start, error) {
	arrays, q := opaque.Open(g), query.New(opts)
	q.Sources.Add(sources)
	q.RowWise = true // the one row comes by distance
	q.Sorted = false
	if err := q.Check(query.SingleSource, arrays); err != nil {
		return stream.Start{}, fmt.Errorf("sssd: %w", err)
	}
	return stream.Start{Graph: arrays, Query: q, Plan: plan}, nil
}
