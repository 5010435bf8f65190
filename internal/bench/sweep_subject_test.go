package bench

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/distenum/distenum/apsd"
	"github.com/distenum/distenum/graph"
)

// A subject is a bed with weights of any type.
type subject interface {
	resolve(request) *question
	estimate(*question) int64
	plain(*question) (found total, steps int64)
	library(*question) total
	streamSteps(*question) int64
	prepared() subject
}

// A bed is a graph, with the arrays of the plain loop.
type bed[W graph.Weight] struct {
	g *graph.Graph[W]

	finder  *finder[W]
	every   []int            // all vertices, ascending
	layouts map[layout][]int // all vertices, in the order in which a pick takes them
	columns []int32          // by target, its place in a row
	row     []W              // all Inf between two uses
	pairs   []pair[W]        // to be sorted
}

// newBed returns the subject for g, which must have a vertex.
func newBed[W graph.Weight](g *graph.Graph[W]) *bed[W] {
	n := g.NumVertices()
	random := rand.New(rand.NewPCG(seed, 1))
	w := &bed[W]{
		g:       g,
		finder:  &finder[W]{searcher: newSearcher(g), isTarget: make([]bool, n)},
		every:   upTo(n),
		layouts: map[layout][]int{scatteredLayout: random.Perm(n), othersLayout: random.Perm(n)},
		columns: make([]int32, n),
		row:     slices.Repeat([]W{graph.Inf[W]()}, n),
	}
	order := w.aroundCentre()
	w.layouts[nearLayout] = order
	for i := 0; i < n/2; i += 10 {
		w.layouts[splitLayout] = append(w.layouts[splitLayout], order[i], order[n-1-i])
	}
	return w
}

// sample returns a few vertices that stand for all, where a typical one is needed.
func (w *bed[W]) sample() []int { return w.picked(scattered(9)) }

// nearest returns the count vertices nearest to v, or all that it reaches.
func (w *bed[W]) nearest(v, count int) []visit[W] {
	w.finder.aim(nil)
	return w.finder.find(v, graph.Inf[W](), count)
}

// aroundCentre returns all vertices by their distance from one that reaches many.
// Those that it does not reach follow by id, which keeps components together.
func (w *bed[W]) aroundCentre() (order []int) {
	n := len(w.every)
	centre := slices.MaxFunc(w.sample(), func(u, v int) int { return len(w.nearest(u, n)) - len(w.nearest(v, n)) })
	for _, v := range w.nearest(centre, n) {
		order = append(order, int(v.Vertex))
	}
	for v := range n {
		if !w.finder.reached(v) {
			order = append(order, v)
		}
	}
	return order
}

// picked returns the vertices of p, or nil for all.
func (w *bed[W]) picked(p pick) []int {
	if p.layout != strayLayout {
		order := w.layouts[p.layout]
		return slices.Clone(order[:min(p.count, len(order))])
	}
	order := w.layouts[nearLayout]
	count := min(p.count, len(order)-1)
	far := order[count:]
	stray := slices.IndexFunc(far, func(v int) bool { return w.g.Degree(v) == 0 })
	if stray < 0 {
		stray = len(far) - 1
	}
	return append(slices.Clone(order[:count]), far[stray])
}

// radius returns the median radius of a ball of count vertices.
func (w *bed[W]) radius(count int) float64 {
	var radii []float64
	for _, v := range w.sample() {
		radii = append(radii, float64(rimOf(w.nearest(v, count)).Dist))
	}
	// A little more keeps rounding from deciding on a float that lies on the cutoff.
	return median(radii) * (1 + 1e-9)
}

func (w *bed[W]) resolve(r request) *question {
	q := &question{request: r, radius: math.Inf(1)}
	sources, targets := w.picked(r.sources), w.picked(r.targets)
	switch {
	case !r.call.takesTrips():
		q.sources, q.targets = sources, targets
		if r.ball > 0 {
			q.radius = w.radius(r.ball)
		}
	case r.ball > 0:
		for _, from := range w.orAll(sources) {
			q.trips = append(q.trips, [2]int{from, int(rimOf(w.nearest(from, r.ball)).Vertex)})
		}
	case r.crossed:
		q.trips = crossed(sources, targets)
	default:
		sources, targets = w.orAll(sources), w.orAll(targets)
		for i := range max(len(sources), len(targets)) {
			q.trips = append(q.trips, [2]int{sources[i%len(sources)], targets[i%len(targets)]})
		}
		slices.SortStableFunc(q.trips, func(a, b [2]int) int { return a[0] - b[0] })
	}
	return q
}

func (w *bed[W]) orAll(vertices []int) []int {
	if vertices == nil {
		return w.every
	}
	return vertices
}

// prepared returns the subject with a hierarchy, or nil if Prepare declines.
func (w *bed[W]) prepared() subject {
	g := must(apsd.Prepare(ctx, w.g))
	if g == w.g {
		return nil
	}
	prepared := *w
	prepared.g = g
	return &prepared
}
