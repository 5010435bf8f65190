package enum

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/query"
)

// Option narrows or orders an enumeration. Options combine in any order, and
// can be reused. The few that make no sense together say so below; such misuse
// is reported by the function that is given them. Only this package makes Options.
type Option func(*settings)

type settings = query.Query

// NoSelf leaves out the pairs with From == To. It keeps the delay.
func NoSelf() Option { return func(q *settings) { q.Given.Add(query.OptNoSelf) } }

// Reachable leaves out the pairs that have no path. The delay is O(Δ).
func Reachable() Option { return func(q *settings) { q.Given.Add(query.OptReachable) } }

// RowWise gives the sources in ascending order, and the pairs of each by
// distance, unreachable ones last. It overrides [Sorted]. The delay is O(Δ).
func RowWise() Option { return func(q *settings) { q.Given.Add(query.OptRowWise) } }

// Sorted gives all pairs by distance, unreachable ones last. The delay is O(Δ),
// and the memory grows with the output so far.
func Sorted() Option { return func(q *settings) { q.Given.Add(query.OptSorted) } }

// StrictHeap makes weighted searches use a strict Fibonacci heap alone, as the
// paper does. The default queues have the same bounds and are faster.
func StrictHeap() Option { return func(q *settings) { q.Given.Add(query.OptStrictHeap) } }

// Unordered gives each pair of an undirected graph once, with From ≤ To. It
// keeps the delay, except with [RowWise], [Within], [Shard] or [Workers], and
// with [NextHops] on float weights of which some are zero or vanish in a sum.
//
// It is misuse on a directed graph, with [Closest], and with [Sources] and
// [Targets] unless they name the same set.
func Unordered() Option { return func(q *settings) { q.Given.Add(query.OptUnordered) } }

// NextHops fills [Triple.NextHop], and keeps the delay. Following next hops
// always arrives, even through cycles of weight zero: see [CollectPaths] and
// [Enumerator.PathTo]. The exception is a float weight that is not zero but below
// the rounding error of a path, where in rare cases they go round in a circle.
//
// Searches still share their work if the weights are positive integers or all the
// same, and the pairs are not [Unordered]. Otherwise they run one by one.
func NextHops() Option { return func(q *settings) { q.Given.Add(query.OptNextHops) } }

// Within leaves out the pairs at a distance above d, and so implies
// [Reachable]. The work follows the number of pairs that are left.
//
// The type of d need not be that of the graph's weights: it is rounded down. Of
// several cutoffs the least counts. NaN is misuse, and so is a negative cutoff
// unless the graph has negative weights.
//
// A floating-point sum depends on its order, so rounding decides on a pair that
// lies right on the cutoff. What counts is the sum from From to To, in every
// order and with [Unordered] too. The exceptions add in another order: a search
// backward from a few [Targets], negative weights, a prepared graph, bulk calls,
// which may prepare one, and [Sorted] with Unordered where a weight is zero or
// vanishes beside d. There, put the cutoff a little above such distances.
func Within[W graph.Weight](d W) Option {
	return func(q *settings) {
		q.Given.Add(query.OptWithin)
		switch {
		case math.IsNaN(float64(d)):
			q.Err = fmt.Errorf("option Within needs a distance of zero or more, not %v", d)
		case d == graph.Inf[W]():
		case csr.IsFloat[W]():
			q.CutAtFloat(float64(d))
		default:
			q.CutAtInt(int64(d))
		}
	}
}

// Closest keeps, for each source, only its k nearest reachable vertices, and so
// implies [Reachable]. They are counted after [NoSelf] and [Targets], and ties
// fall either way. Of several counts the least holds.
//
// A search stops at its k-th vertex, and keeps the delay O(Δ). With few Targets,
// all sources together cost about k searches. With [Sorted], all pairs are found
// before the first comes. It is misuse if k < 0, and with [Unordered].
func Closest(k int) Option {
	return func(q *settings) {
		if k < 0 {
			q.Err = fmt.Errorf("option Closest needs a count of zero or more, not %d", k)
		}
		q.Given.Add(query.OptClosest)
		q.Closest = min(q.Closest, k)
	}
}

// Shard keeps the i-th of k parts, counted from 0. The parts of a query hold
// each of its pairs once, cost about the same, and are the same on every machine.
// So k programs can share the work without talking to each other.
//
// A part has the whole rows of some sources, chosen to lie close together; with
// [Unordered], it has half of each such row. Its delay and preprocessing are
// those of [Sources]. It is misuse unless 0 ≤ i < k, and to give two different
// shards.
func Shard(i, k int) Option {
	return func(q *settings) {
		shard := query.Shard{Index: i, Of: k}
		switch {
		case i < 0 || i >= k:
			q.Err = fmt.Errorf("option Shard needs 0 ≤ i < k, not part %d of %d", i, k)
		case q.Shard != query.Shard{} && q.Shard != shard:
			q.Err = errors.New("option Shard is given twice, with different parts")
		}
		q.Given.Add(query.OptShard)
		q.Shard = shard
	}
}

// Context ends the enumeration soon after ctx does, also while no pair is coming
// out. [Enumerator.Err] tells that from the regular end; after a range loop, ask
// ctx. Of several contexts the first to end counts. A nil ctx is misuse.
//
// Preprocessing is not interrupted: sorting the lists of other options, and
// reversing a directed graph for its first search from few [Targets].
func Context(ctx context.Context) Option {
	return func(q *settings) {
		if ctx == nil {
			q.Err = errors.New("option Context needs a context, not nil")
			return
		}
		q.Given.Add(query.OptContext)
		q.Contexts = append(q.Contexts, ctx)
	}
}

// Sources keeps only the pairs that start at one of the given vertices. Repeats
// count once, an empty list gives nothing, and several lists are joined. A list
// of k vertices takes O(k log k) preprocessing, and the delay is O(Δ).
// A vertex out of range is misuse.
func Sources(vertices ...int) Option {
	vertices = slices.Clone(vertices)
	return func(q *settings) {
		q.Given.Add(query.OptSources)
		q.Sources.Add(vertices)
	}
}

// Targets keeps only the pairs that end at one of the given vertices; the list
// is read as for [Sources]. A search stops once it has found all targets. The
// way to a target can be long, so no useful bound on the delay holds.
//
// If the targets are much fewer than the sources, the searches run backward from
// them. For that a directed graph is reversed, once, in O((n + m) log n) time.
func Targets(vertices ...int) Option {
	vertices = slices.Clone(vertices)
	return func(q *settings) {
		q.Given.Add(query.OptTargets)
		q.Targets.Add(vertices)
	}
}

// Workers shares the sources among k goroutines, each with O(n) memory. The
// order of [RowWise] is kept; any other order may differ from run to run, and the
// next hop among paths of the same length may depend on k. Sources whose searches
// run as one, up to 64, go to the same worker, and none is started without sources.
//
// Each worker keeps a delay of O(Δ) on its own triples, but hands them over by
// the thousand, so the caller's wait has no bound. Workers(1) starts no
// goroutine. It is misuse if k < 1, or if k > 1 with [Sorted].
func Workers(k int) Option {
	return func(q *settings) {
		q.Given.Add(query.OptWorkers)
		q.Workers = k
		if k < 1 {
			q.Err = fmt.Errorf("option Workers needs at least one worker, not %d", k)
		}
	}
}
