// Package apsd gives the shortest distances between all pairs of vertices: as a
// stream of triples, or in bulk.
//
//	for t := range apsd.Sorted(g, enum.NoSelf()) {
//		fmt.Println(t.From, t.To, t.Dist) // closest pairs first; break at will
//	}
//
// Each stream bounds the delay: the work before the first triple, between
// two, and after the last. Below, n is the number of vertices, a the average
// degree and Δ the largest. A weighted graph adds log n to every delay.
//
// The work of a stream follows what it has given, so a loop that stops early costs
// little. A sequence does no search until it is ranged over, and starts afresh each
// time. Without [enum.Workers] it starts no goroutine and gives the same order
// every time. Leaving a loop early leaks nothing.
//
// [Rows], [Matrix] and [Pairs] give the same distances at the highest total speed, and
// promise nothing about waits. [Prepare] makes later calls on a graph faster.
package apsd

import (
	"fmt"
	"iter"

	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/opaque"
	"github.com/distenum/distenum/internal/query"
	"github.com/distenum/distenum/internal/stream"
)

// New returns the pull form of [All], or an error for a nil graph or misused
// options. It takes O(1) time, apart from what [enum.Sources], [enum.Targets] and
// [enum.Shard] say of themselves, and O(n) for [enum.Within] with [enum.NoSelf].
func New[W graph.Weight](g *graph.Graph[W], opts ...enum.Option) (*enum.Enumerator[W], error) {
	return stream.Pull[W](startAll(g, opts))
}

// All yields every ordered pair of vertices once, in no particular order, with
// delay O(a) and memory O(n): Theorem 6 of the paper, and Theorem 8 with weights.
// It is the fastest of the streams. It panics with the error of [New].
func All[W graph.Weight](g *graph.Graph[W], opts ...enum.Option) iter.Seq[enum.Triple[W]] {
	return stream.Range[W](func() stream.Start { return stream.Must(startAll(g, opts)) })
}

// NoSelf yields the pairs of distinct vertices, with delay O(a) and memory O(n):
// Theorems 10 and 12. It is [All] with [enum.NoSelf], and panics like it.
func NoSelf[W graph.Weight](g *graph.Graph[W], opts ...enum.Option) iter.Seq[enum.Triple[W]] {
	return stream.Range[W](func() stream.Start { return mustStartWith(enum.NoSelf(), g, opts) })
}

// Reachable yields the pairs that have a path, with delay O(Δ) and memory O(n):
// Corollary 14. It is [All] with [enum.Reachable], and panics like it.
func Reachable[W graph.Weight](g *graph.Graph[W], opts ...enum.Option) iter.Seq[enum.Triple[W]] {
	return stream.Range[W](func() stream.Start { return mustStartWith(enum.Reachable(), g, opts) })
}

// RowWise yields the sources in ascending order and the pairs of each by
// distance, with delay O(Δ) and memory O(n): Corollary 4. It is [All] with
// [enum.RowWise], and panics like it.
func RowWise[W graph.Weight](g *graph.Graph[W], opts ...enum.Option) iter.Seq[enum.Triple[W]] {
	return stream.Range[W](func() stream.Start { return mustStartWith(enum.RowWise(), g, opts) })
}

// Sorted yields all pairs by distance, unreachable ones last, with delay O(Δ):
// Theorems 16 and 19, or 18 and 21 with [enum.NoSelf]. Its memory grows with the
// output so far, up to O(n²). It is [All] with [enum.Sorted], and panics like it.
func Sorted[W graph.Weight](g *graph.Graph[W], opts ...enum.Option) iter.Seq[enum.Triple[W]] {
	return stream.Range[W](func() stream.Start { return mustStartWith(enum.Sorted(), g, opts) })
}

// startAll checks the arguments of All, and returns what it takes to begin the enumeration.
func startAll[W graph.Weight](g *graph.Graph[W], opts []enum.Option) (stream.Start, error) {
	return startQuery(opaque.Open(g), query.New(opts))
}

// startQuery is the part of startAll that does not depend on the type of the weights.
func startQuery(arrays *csr.Graph, q *query.Query) (stream.Start, error) {
	if err := q.Check(query.AllPairs, arrays); err != nil {
		return stream.Start{}, fmt.Errorf("apsd: %w", err)
	}
	return stream.Start{Graph: arrays, Query: q, Plan: feed}, nil
}

// mustStartWith is startAll with one more option. It panics instead of returning an error.
func mustStartWith[W graph.Weight](first enum.Option, g *graph.Graph[W], opts []enum.Option) stream.Start {
	return stream.Must(startQuery(opaque.Open(g), query.New([]enum.Option{first}, opts)))
}
