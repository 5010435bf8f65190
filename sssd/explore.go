package sssd

import (
	"iter"
	"slices"

	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/internal/search/single/explore"
)

// Explore yields each vertex that the sources reach, once and by distance, in a
// graph that was never built. A vertex is any comparable key, and edges lists the
// far end and the weight of each edge that leaves it. The graph may be endless.
// Explore asks for the edges of a vertex once, and only after it has yielded that
// vertex, so the loop body may still decide what they are.
//
// The sources come first, in the order given; repeated ones count once. Other ties
// fall either way, but the same way whenever the edges come in the same order.
// Loops, parallel edges and weights of zero are fine. An edge of weight [graph.Inf]
// is no edge, and a nil list is empty.
//
// After k vertices the delay is O(Δ + log k), where Δ is the length of the longest
// list and hashing a key counts as expected O(1). The first wait is proportional to
// the number of sources. The memory follows the vertices found: those yielded, and
// their neighbours. The sequence starts afresh each time, and starts no goroutine.
//
// Explore panics with the errors of [NewExplorer] and [Explorer.Err], such as that
// of a negative weight. A panic in edges passes through. So does that of an
// interface key whose value cannot be compared, as in a map.
func Explore[K comparable, W graph.Weight](edges func(K) iter.Seq2[K, W], sources ...K) iter.Seq[Visit[K, W]] {
	sources = slices.Clone(sources)
	return visits(func() (*Explorer[K, W], error) { return NewExplorer(edges, sources...) })
}

// Toward is [Explore] in the order of distance plus estimate: the A* search. The estimate
// of a vertex is a guess at the distance from it to the goal, such as the straight line or
// [DistanceTo]. Among equal sums the lesser estimate comes first. Leave the loop at the goal.
//
// If the estimate is never too high, the first visit of a goal has its true distance. If it
// is also consistent, which means that no edge lowers it by more than its weight, then so
// has every visit, no vertex comes twice, and the delay is that of Explore. Otherwise a
// vertex comes again when a shorter way to it is found, and its edges are read again.
//
// Toward asks for the estimate of a vertex once, when it finds it. An estimate of
// [graph.Inf] leaves the vertex out, even a source. With whole weights the order is exact,
// also if a sum has no room in W. With floats, sums that agree to twelve digits count as
// equal, so that rounding neither breaks ties nor brings a vertex back.
//
// Toward panics with the errors of [NewToward] and [Explorer.Err].
func Toward[K comparable, W graph.Weight](edges func(K) iter.Seq2[K, W], estimate func(K) W, sources ...K) iter.Seq[Visit[K, W]] {
	sources = slices.Clone(sources)
	return visits(func() (*Explorer[K, W], error) { return NewToward(edges, estimate, sources...) })
}

// visits starts an Explorer for each loop, and panics with its errors.
func visits[K comparable, W graph.Weight](start func() (*Explorer[K, W], error)) iter.Seq[Visit[K, W]] {
	return func(yield func(Visit[K, W]) bool) {
		e, err := start()
		if err != nil {
			panic(err)
		}
		e.each(yield)
		if err := e.Err(); err != nil {
			panic(err)
		}
	}
}

// Explorer is the pull form of [Explore] and [Toward]. It works only when it is asked
// for a vertex, and is not safe for concurrent use. It stops when all vertices are out,
// when it is closed, or at an error.
type Explorer[K comparable, W graph.Weight] struct {
	search *explore.Search[K, W] // nil once stopped
	err    error
}

// NewExplorer returns the pull form of [Explore], in time proportional to the
// number of sources. It reads no edge. It returns an error if edges is nil, or if
// a source is not equal to itself because it holds a NaN.
func NewExplorer[K comparable, W graph.Weight](edges func(K) iter.Seq2[K, W], sources ...K) (*Explorer[K, W], error) {
	return explorerOf(explore.New(edges, sources))
}

// NewToward returns the pull form of [Toward]. It asks for the estimates of the sources,
// and is otherwise like [NewExplorer]. It also returns an error if estimate is nil, or is
// negative or NaN for a source.
func NewToward[K comparable, W graph.Weight](edges func(K) iter.Seq2[K, W], estimate func(K) W, sources ...K) (*Explorer[K, W], error) {
	return explorerOf(explore.NewToward(edges, estimate, sources))
}

func explorerOf[K comparable, W graph.Weight](search *explore.Search[K, W], err error) (*Explorer[K, W], error) {
	if err != nil {
		return nil, err
	}
	return &Explorer[K, W]{search: search}, nil
}

// Next reads the edges of the vertex that it returned last, and returns the next
// one, or false once e has stopped. It takes the delay of [Explore].
func (e *Explorer[K, W]) Next() (Visit[K, W], bool) {
	var next explore.Settled[K, W]
	if e.search != nil && e.search.Next(&next) {
		return visitOf(&next), true
	}
	e.Close()
	return Visit[K, W]{}, false
}

// All yields the vertices that Next would return. Leaving the loop early loses
// none: e goes on from there when asked. Check [Explorer.Err] after the loop.
func (e *Explorer[K, W]) All() iter.Seq[Visit[K, W]] { return e.each }

// each does not call Next, to spare a copy of every Visit.
func (e *Explorer[K, W]) each(yield func(Visit[K, W]) bool) {
	var next explore.Settled[K, W]
	for e.search != nil && e.search.Next(&next) {
		if !yield(visitOf(&next)) {
			return
		}
	}
	e.Close()
}

// Err returns the error that has stopped e, or nil. It takes O(1) time, and may be
// called after Close. These errors name the edge at fault:
//
//   - a negative weight, which matches [graph.ErrNegativeWeight];
//   - a weight that is NaN, or a far end that holds one;
//   - a sum that reaches [graph.Inf] on the first path to a vertex, which matches
//     [graph.ErrOverflow]. A vertex that has a shorter path already keeps it.
//
// [Toward] also stops at an estimate that is negative or NaN, or is a float whose sum with
// the distance overflows. It is also an error to find more than 2³¹ - 1 vertices, or
// to go on after a panic has left a list of edges half read.
func (e *Explorer[K, W]) Err() error { return e.err }

// Close stops e and releases its memory, in O(1) time. The paths of its visits stay
// valid. Close is never needed, and may be called more than once.
func (e *Explorer[K, W]) Close() {
	if e.search != nil {
		e.err = e.search.Err()
		e.search = nil
	}
}
