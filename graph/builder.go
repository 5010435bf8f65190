package graph

import (
	"fmt"
	"math"
	"slices"

	"github.com/distenum/distenum/internal/csr"
)

// Builder collects the edges of a [Graph]. Make one with [NewBuilder].
// It is not safe for concurrent use.
type Builder[W Weight] struct {
	n         int
	direction Direction
	edges     csr.Edges
	err       error

	allowNegative bool
	negativeErr   error   // names the first negative weight
	shortCycle    []int32 // the first negative loop or negative undirected edge
}

// NewBuilder returns a Builder for a graph on the vertices 0 to n-1. It takes
// O(1) time. A bad argument is reported by [Builder.Build].
func NewBuilder[W Weight](n int, direction Direction) *Builder[W] {
	b := &Builder[W]{n: n, direction: direction}
	switch {
	case n < 0 || n > csr.MaxSize:
		b.err = fmt.Errorf("graph: cannot have %d vertices: the range is 0 to %d", n, csr.MaxSize)
	case direction != Directed && direction != Undirected:
		b.err = fmt.Errorf("graph: %v is neither Directed nor Undirected", direction)
	}
	return b
}

// AllowNegative makes Build accept negative weights, on edges added before or
// after. Build then finds Johnson's potentials with the Bellman-Ford algorithm,
// in about linear time on most graphs and O(nm) at worst. A negative cycle or
// loop, or a negative undirected edge, is a [*NegativeCycleError].
//
// With floats, a cycle counts as negative only if it is so by more than the
// rounding of its weights: -0.1, -0.2, 0.3 is not. And the rounding error of a
// distance follows the most negative distance in the graph, as well as its own size.
// So Build refuses a weight that would not keep about four digits beside that
// distance, such as 1 beside -1e18, and names its edge.
func (b *Builder[W]) AllowNegative() { b.allowNegative = true }

// Grow makes room for the given number of further edges, which spares AddEdge the copying of
// those it has. It takes time linear in all edges, and panics if edges is negative.
func (b *Builder[W]) Grow(edges int) {
	b.edges.Ends = slices.Grow(b.edges.Ends, edges)
	if b.edges.Weights != nil {
		b.edges.Weights = slices.Grow(b.edges.Weights, edges)
	}
}

// AddEdge adds an edge from u to v of weight w, in amortised O(1) time. Give
// every edge weight 1 for an unweighted graph. A bad edge is reported by
// [Builder.Build].
func (b *Builder[W]) AddEdge(u, v int, w W) {
	if b.admit(u, v, w) && w != Inf[W]() {
		b.add(int32(u), int32(v), w)
	}
}

// admit reports whether a graph can have this edge, which it cannot if that is a loop. It notes
// what is wrong with a bad one, for refusal.
func (b *Builder[W]) admit(u, v int, w W) bool {
	switch {
	case b.err != nil:
	case u < 0 || u >= b.n || v < 0 || v >= b.n:
		b.err = fmt.Errorf("graph: edge %d→%d has a vertex out of range for %d vertices", u, v, b.n)
	case math.IsNaN(float64(w)):
		b.err = fmt.Errorf("graph: edge %d→%d has weight NaN", u, v)
	case math.IsInf(float64(w), -1):
		b.err = fmt.Errorf("graph: edge %d→%d has the negative weight -Inf, which no graph can hold", u, v)
	case w < 0:
		return b.admitNegative(int32(u), int32(v), w)
	default:
		return u != v
	}
	return false
}

func (b *Builder[W]) admitNegative(u, v int32, w W) bool {
	if b.negativeErr == nil {
		b.negativeErr = fmt.Errorf("graph: edge %d→%d has the negative weight %v: %w", u, v, w, ErrNegativeWeight)
	}
	switch {
	case b.shortCycle != nil:
	case u == v:
		b.shortCycle = []int32{u}
	case b.direction == Undirected:
		b.shortCycle = []int32{u, v}
	default:
		return true
	}
	return false
}

// refusal returns the error of the edges so far, as far as single ones show it.
func (b *Builder[W]) refusal() error {
	switch {
	case b.negativeErr != nil && !b.allowNegative:
		return b.negativeErr
	case b.err == nil && b.shortCycle != nil:
		return newNegativeCycleError(b.shortCycle...)
	}
	return b.err
}

func (b *Builder[W]) add(u, v int32, w W) {
	if len(b.edges.Ends) == b.maxEdges() {
		b.err = fmt.Errorf("graph: cannot have more than %d %v edges", b.maxEdges(), b.direction)
		return
	}
	b.addWeight(csr.ToDist(w))
	b.edges.Ends = append(b.edges.Ends, [2]int32{u, v})
}

func (b *Builder[W]) maxEdges() int {
	if b.direction == Undirected {
		return csr.MaxSize / 2
	}
	return csr.MaxSize
}

// addWeight stores no weights for as long as they are all the same and positive.
func (b *Builder[W]) addWeight(w csr.Dist) {
	e := &b.edges
	if e.Weights == nil {
		if int64(w) > 0 && (len(e.Ends) == 0 || w == e.Unit) {
			e.Unit = w
			return
		}
		e.Weights = make([]csr.Dist, len(e.Ends), cap(e.Ends))
		for i := range e.Weights {
			e.Weights[i] = e.Unit
		}
	}
	e.Weights = append(e.Weights, w)
}

// Build returns the graph of the edges added so far, in O((n + m) log n) time.
// The Builder stays usable.
//
// Build drops loops and edges of weight [Inf], and keeps the lightest of
// parallel edges. It reports the first edge with a vertex out of range or a
// weight of NaN or -Inf. A negative weight is [ErrNegativeWeight] without
// [Builder.AllowNegative], and weights that are too large are [ErrOverflow].
// A graph holds up to about 2³¹ vertices and as many directed edges, or half as
// many undirected ones.
func (b *Builder[W]) Build() (*Graph[W], error) {
	if err := b.refusal(); err != nil {
		return nil, err
	}
	arrays := new(csr.Graph)
	err := arrays.Build(b.n, b.direction == Undirected, csr.ArithmeticOf[W](), b.edges)
	if err != nil {
		return nil, publicError(err)
	}
	return (*Graph[W])(csr.Seal(arrays)), nil
}

// FromEdges returns the graph on n vertices with the given edges. Its cost and
// errors are those of [Builder.Build].
func FromEdges[W Weight](n int, direction Direction, edges []Edge[W]) (*Graph[W], error) {
	b := NewBuilder[W](n, direction)
	b.Grow(len(edges))
	for _, e := range edges {
		b.AddEdge(e.From, e.To, e.Weight)
	}
	return b.Build()
}

// FromPairs returns the unweighted graph on n vertices with an edge for each
// pair {from, to}. Its cost and errors are those of [Builder.Build].
func FromPairs(n int, direction Direction, pairs [][2]int) (*Graph[int64], error) {
	b := NewBuilder[int64](n, direction)
	b.Grow(len(pairs))
	for _, p := range pairs {
		b.AddEdge(p[0], p[1], 1)
	}
	return b.Build()
}
