package graphio

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/graphio/internal/model"
)

// Builder collects a graph whose vertices are a program's own keys, such as
// strings or sparse ids, and numbers them as they first appear. Make one with
// [NewBuilder]. It is not safe for concurrent use.
type Builder[K comparable, W graph.Weight] struct {
	direction graph.Direction
	keys      Keys[K]
	edges     []graph.Edge[W]

	allowNegative bool
	err           error // of the first weight that is no number
	negativeErr   error // of the first that is negative
}

// NewBuilder returns a Builder without vertices, in O(1) time.
func NewBuilder[K comparable, W graph.Weight](direction graph.Direction) *Builder[K, W] {
	return &Builder[K, W]{direction: direction, keys: Keys[K]{vertices: map[K]int{}}}
}

// AllowNegative makes Build accept negative weights, on edges added before or
// after, at the cost that [graph.Builder.AllowNegative] states. The error of a
// negative cycle then lists its keys, and [errors.As] finds a
// [*graph.NegativeCycleError] in it.
func (b *Builder[K, W]) AllowNegative() { b.allowNegative = true }

// AddVertex returns the vertex of key, and adds it if it is new, in expected
// O(1) time. Only vertices without edges need it.
func (b *Builder[K, W]) AddVertex(key K) int {
	v, ok := b.keys.vertices[key]
	if !ok {
		v = len(b.keys.keys)
		b.keys.vertices[key], b.keys.keys = v, append(b.keys.keys, key)
	}
	return v
}

// AddEdge adds an edge of weight w and any of its ends that is new, in expected
// O(1) time. A bad weight is reported by [Builder.Build].
func (b *Builder[K, W]) AddEdge(from, to K, w W) {
	switch {
	case b.err != nil:
	case math.IsNaN(float64(w)) || math.IsInf(float64(w), -1):
		b.err = fmt.Errorf("graphio: edge %v→%v has the weight %v", from, to, w)
	case w < 0 && b.negativeErr == nil:
		b.negativeErr = fmt.Errorf("graphio: edge %v→%v has the negative weight %v: %w", from, to, w, graph.ErrNegativeWeight)
	}
	b.edges = append(b.edges, graph.Edge[W]{From: b.AddVertex(from), To: b.AddVertex(to), Weight: w})
}

// Build returns the graph so far and the keys of its vertices. Its cost and
// errors are those of [graph.Builder.Build]. The Builder stays usable.
func (b *Builder[K, W]) Build() (*graph.Graph[W], *Keys[K], error) {
	if b.err != nil {
		return nil, nil, b.err
	}
	numbered := graph.NewBuilder[W](len(b.keys.keys), b.direction)
	if b.allowNegative {
		numbered.AllowNegative()
	} else if b.negativeErr != nil {
		return nil, nil, b.negativeErr
	}
	numbered.Grow(len(b.edges))
	for _, e := range b.edges {
		numbered.AddEdge(e.From, e.To, e.Weight)
	}
	g, err := numbered.Build()
	if cycle := new(graph.NegativeCycleError); errors.As(err, &cycle) {
		keyOf := func(v int) string { return fmt.Sprint(b.keys.keys[v]) }
		err = &Error{Cause: "graphio: " + model.DescribeCycle(cycle, keyOf), err: err}
	}
	if err != nil {
		return nil, nil, err
	}
	return g, &Keys[K]{slices.Clip(b.keys.keys), maps.Clone(b.keys.vertices)}, nil
}

// Keys maps the vertices of a graph to their keys and back. It never changes,
// so any number of goroutines may share it.
type Keys[K comparable] struct {
	keys     []K
	vertices map[K]int
}

// Key returns the key of vertex v, in O(1) time. It panics if v is not a vertex.
func (k *Keys[K]) Key(v int) K {
	mustBeVertex(v, len(k.keys))
	return k.keys[v]
}

// Vertex returns the vertex of key and whether there is one, in expected O(1) time.
func (k *Keys[K]) Vertex(key K) (int, bool) {
	v, ok := k.vertices[key]
	return v, ok
}

func mustBeVertex(v, n int) {
	if v < 0 || v >= n {
		panic(fmt.Sprintf("graphio: vertex %d is out of range for %d vertices", v, n))
	}
}
