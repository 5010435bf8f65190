package cases

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/distenum/distenum/apsd"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/internal/bench/plain"
)

// A Subject is a [Network] with weights of any type. It is not safe for concurrent use.
type Subject interface {
	// Resolve makes a request concrete.
	Resolve(Request) *Question

	// Estimate returns about how much work Plain is, from a few of its searches: its
	// steps, and its outputs for pairs that it does not search for.
	Estimate(*Question) int64

	// Plain answers by a loop of searches from the sources, each of which stops as
	// early as it can. Its steps are the vertices settled and the arcs read.
	Plain(*Question) (total Total, steps int64)

	// Library answers by the call that the question names.
	Library(*Question) (Total, error)

	// Stream drains the pull form of All, RowWise or Sorted, and returns its steps and
	// its method. For any other call it returns zero and "".
	Stream(*Question) (steps int64, method string, err error)

	// Prepared returns the subject with a hierarchy, or nil if Prepare declines. It
	// takes the same questions.
	Prepared() (Subject, error)
}

// A Network is a graph, with the arrays of the plain loop.
type Network[W graph.Weight] struct {
	Graph *graph.Graph[W]

	finder  *plain.Finder[W]
	every   []int            // all vertices, ascending
	layouts map[Layout][]int // all vertices, in the order in which a Pick takes them
	columns []int32          // by target, its place in a row
	row     []W              // all Inf between two uses
	pairs   []plain.Pair[W]  // to be sorted
}

// NewNetwork returns the subject for g, which must have a vertex.
func NewNetwork[W graph.Weight](g *graph.Graph[W]) *Network[W] {
	n := g.NumVertices()
	random := rand.New(rand.NewPCG(seed, 1))
	w := &Network[W]{
		Graph:   g,
		finder:  plain.NewFinder(g),
		every:   plain.EveryNth(n, 1),
		layouts: map[Layout][]int{Scattered: random.Perm(n), Others: random.Perm(n)},
		columns: make([]int32, n),
		row:     slices.Repeat([]W{graph.Inf[W]()}, n),
	}
	w.layouts[Near] = w.aroundCentre()
	return w
}

// samples is the number of vertices that stand for all, where a typical one is needed.
const samples = 9

func (w *Network[W]) sample() []int { return w.pick(scattered(samples)) }

// nearest returns the count vertices nearest to v, or all that it reaches.
func (w *Network[W]) nearest(v, count int) []plain.Visit[W] {
	w.finder.Aim(nil)
	return w.finder.Find(v, graph.Inf[W](), count)
}

// aroundCentre returns all vertices by their distance from one that reaches many.
// Those that it does not reach follow by id, which keeps components together.
func (w *Network[W]) aroundCentre() (order []int) {
	n := len(w.every)
	centre := slices.MaxFunc(w.sample(), func(u, v int) int { return len(w.nearest(u, n)) - len(w.nearest(v, n)) })
	for _, v := range w.nearest(centre, n) {
		order = append(order, int(v.Vertex))
	}
	for v := range n {
		if !w.finder.Reached(v) {
			order = append(order, v)
		}
	}
	return order
}

// pick returns the vertices of p, or nil for all.
func (w *Network[W]) pick(p Pick) []int {
	if p.Layout != Stray {
		order := w.layouts[p.Layout]
		return slices.Clone(order[:min(p.Count, len(order))])
	}
	order := w.layouts[Near]
	count := min(p.Count, len(order)-1)
	far := order[count:]
	stray := slices.IndexFunc(far, func(v int) bool { return w.Graph.Degree(v) == 0 })
	if stray < 0 {
		stray = len(far) - 1
	}
	return append(slices.Clone(order[:count]), far[stray])
}

// rim returns the last of the count vertices nearest to v.
func (w *Network[W]) rim(v, count int) plain.Visit[W] {
	ball := w.nearest(v, count)
	return ball[len(ball)-1]
}

// radius returns the median radius of a ball of count vertices.
func (w *Network[W]) radius(count int) float64 {
	var radii []float64
	for _, v := range w.sample() {
		radii = append(radii, float64(w.rim(v, count).Dist))
	}
	slices.Sort(radii)
	// A little more keeps rounding from deciding on a float that lies on the cutoff.
	return radii[len(radii)/2] * (1 + 1e-9)
}

// Resolve implements [Subject].
func (w *Network[W]) Resolve(r Request) *Question {
	q := &Question{Request: r, Radius: math.Inf(1)}
	sources, targets := w.pick(r.Sources), w.pick(r.Targets)
	switch {
	case !r.Call.takesTrips():
		q.Sources, q.Targets = sources, targets
		if r.Ball > 0 {
			q.Radius = w.radius(r.Ball)
		}
	case r.Ball > 0:
		for _, from := range w.orAll(sources) {
			q.Trips = append(q.Trips, [2]int{from, int(w.rim(from, r.Ball).Vertex)})
		}
	default:
		sources, targets = w.orAll(sources), w.orAll(targets)
		for i := range max(len(sources), len(targets)) {
			q.Trips = append(q.Trips, [2]int{sources[i%len(sources)], targets[i%len(targets)]})
		}
		slices.SortStableFunc(q.Trips, func(a, b [2]int) int { return a[0] - b[0] })
	}
	return q
}

func (w *Network[W]) orAll(vertices []int) []int {
	if vertices == nil {
		return w.every
	}
	return vertices
}

// Prepared implements [Subject].
func (w *Network[W]) Prepared() (Subject, error) {
	g, err := apsd.Prepare(context.Background(), w.Graph)
	if err != nil || g == w.Graph {
		return nil, err
	}
	prepared := *w
	prepared.Graph = g
	return &prepared, nil
}
