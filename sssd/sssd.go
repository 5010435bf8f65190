// Package sssd finds shortest distances from a single source, or from the nearest of
// several.
//
//	for t := range sssd.From(g, home) {
//		fmt.Println(t.To, t.Dist) // nearest first; break at will
//	}
//
// Pick the function by what you need:
//
//   - [From] streams the vertices around one source, nearest first.
//   - [Nearest] does so for several sources at once, and tells which of them is nearest to
//     each vertex, such as the nearest hospital to each house.
//   - [Explore] streams a graph that was never built, and may be endless: you give it a
//     function that lists the edges of a vertex. [Toward] does so toward a goal, by A*.
//   - [Distance] returns the distance between two given vertices. It is usually faster than
//     a loop over From that waits for the target.
//   - [Path] returns the vertices of a shortest path as well, and [Paths] yields the
//     alternatives, shortest first.
//   - [DistanceTo] gives the distances to one target as they are asked for.
//
// [New], [NewNearest], [NewExplorer] and [NewToward] are the pull forms of the four streams, and
// return errors where those panic. For a row from each of many sources, see package apsd.
//
// From and Nearest give the vertices by distance, unreachable ones last. The delay, which
// is the work between two outputs, is O(Δ), where Δ is the largest degree, and O(Δ + log n)
// on a weighted graph of n vertices. The memory follows what the search has touched, so a
// short loop over a huge graph is cheap. With negative weights the order holds, but the
// bound on the delay does not. Nor does it hold with [enum.Targets], since any number of
// other vertices may lie between two targets.
//
// A sequence does no search until it is ranged over, starts afresh each time, and gives the
// same order every time. It starts no goroutine.
package sssd

import (
	"fmt"
	"iter"
	"slices"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/internal/opaque"
	"github.com/distenum/distenum/internal/query"
	"github.com/distenum/distenum/internal/query/scope"
	"github.com/distenum/distenum/internal/stream"
)

// From yields the distance from source to each vertex, nearest first, with the delay that
// the package comment states: Theorem 1 of the paper, and Theorem 3 with weights. It panics with the error of [New].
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
// The delay is that of [From]. With [enum.NoSelf] the k sources give no output, so
// the first wait includes reading their k lists of edges. Nearest panics with the
// error of [NewNearest].
func Nearest[W graph.Weight](g *graph.Graph[W], sources []int, opts ...enum.Option) iter.Seq[enum.Triple[W]] {
	return stream.Range[W](func() stream.Start { return stream.Must(prepare(g, slices.Clone(sources), opts, planNearest)) })
}

// NewNearest returns the pull form of [Nearest], in O(k log k) time for k
// sources. Its errors are those of [New].
func NewNearest[W graph.Weight](g *graph.Graph[W], sources []int, opts ...enum.Option) (*enum.Enumerator[W], error) {
	return stream.Pull[W](prepare(g, slices.Clone(sources), opts, planNearest))
}

// prepare checks the arguments of a stream, and returns what is needed to start it. It keeps
// sources.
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
