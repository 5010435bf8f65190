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
	return func(yield func(Visit[K, W]) bool) {
		e, err := NewExplorer(edges, sources...)
		if err != nil {
			panic(err)
		}
		e.each(yield)
		if err := e.Err(); err != nil {
			panic(err)
		}
	}
}

// Explorer is the pull form of [Explore]. It works only when it is asked for a
// vertex, and is not safe for concurrent use. It stops when all vertices are out,
// when it is closed, or at an error.
type Explorer[K comparable, W graph.Weight] struct {
	search *explore.Search[K, W] // nil once stopped
	err    error
}

// NewExplorer returns the pull form of [Explore], in time proportional to the
// number of sources. It reads no edge. It returns an error if edges is nil, or if
// a source is not equal to itself because it holds a NaN.
func NewExplorer[K comparable, W graph.Weight](edges func(K) iter.Seq2[K, W], sources ...K) (*Explorer[K, W], error) {
	search, err := explore.New(edges, sources)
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
// It is also an error to find more than 2³¹ - 1 vertices, or to go on after a panic
// has left a list of edges half read.
func (e *Explorer[K, W]) Err() error { return e.err }

// Close stops e and releases its memory, in O(1) time. The paths of its visits stay
// valid. Close is never needed, and may be called more than once.
func (e *Explorer[K, W]) Close() {
	if e.search != nil {
		e.err = e.search.Err()
		e.search = nil
	}
}
