package ball

import (
	"slices"

	"github.com/distenum/distenum/internal/csr"
)

// [BothEnds] finds one shortest path by a search from each of its ends
// (Pohl, 1971).
//
// The side with the smaller frontier goes next. On roads the two balls hold about half
// the vertices of one that reaches the other end, and in a small world a tiny part.

// On a directed graph, the search goes only forward for its first forwardOnlySteps
// steps. The backward side needs the reverse of the graph, which is built on first use.
// So near ends never pay for that, and far ones lose a few microseconds.
const forwardOnlySteps = 256

// BothEnds runs one search after another, on any graphs. The zero BothEnds is ready to use.
type BothEnds struct {
	// Distance starts the two balls itself. Before Meet, the caller must start and seed
	// them.
	Forward, Backward Ball

	// Middle is the vertex at which the best path joins the two balls, or csr.NoVertex.
	Middle int32

	// Cancelled, unless it is nil, is asked every stepsPerLook steps. Once it reports true,
	// a search gives up, and its result is void.
	Cancelled func() bool

	levels   levels
	steps    int64
	lastLook int64 // the steps at which Cancelled was last asked
}

// stepsPerLook take well under a millisecond.
const stepsPerLook = 1 << 13

// givesUp reports whether a search that has taken the given steps has to end.
func (s *BothEnds) givesUp(steps, budget int64) bool {
	s.steps = steps
	if s.Cancelled == nil || steps/stepsPerLook == s.lastLook/stepsPerLook {
		return steps > budget
	}
	s.lastLook = steps
	return steps > budget || s.Cancelled()
}

// Steps returns the vertices taken and the arcs read by the last search.
func (s *BothEnds) Steps() int64 { return s.steps }

// Distance returns the distance between two vertices by g.Weights, which are the reduced
// ones if g has a Potential. It returns Inf if the distance is not below bound, which
// must be at most Inf. It gives up once its Steps pass budget, and the result is then void.
func (s *BothEnds) Distance(g *csr.Graph, from, to int32, bound csr.Dist, budget int64) csr.Dist {
	if !g.Weighted() {
		d := s.levels.distance(g, from, to, bound, func(steps int64) bool { return s.givesUp(steps, budget) })
		s.steps = s.levels.steps()
		return d
	}
	s.Forward.StartAt(g, from)
	s.Backward.StartAt(g, to)
	var unreversed *csr.Graph
	if !g.Undirected {
		unreversed = g
	}
	d := s.meet(g.Arithmetic, bound, budget, unreversed)
	switch {
	case s.Middle == csr.NoVertex:
		return g.Inf
	case g.Float:
		return s.addForward(g)
	}
	return d
}

// Meet grows the two balls until it has the shortest path between their seeds, and
// returns its length. If none is shorter than bound, which must be at most Inf, it
// returns bound and leaves no Middle.
func (s *BothEnds) Meet(sum csr.Arithmetic, bound csr.Dist) csr.Dist {
	return s.meet(sum, bound, Unlimited, nil)
}

// meet is Meet, with best for the bound. If unreversed is not nil, the backward ball
// does not have its arcs yet. It gets those of the reverse of unreversed once it is
// needed.
func (s *BothEnds) meet(sum csr.Arithmetic, best csr.Dist, budget int64, unreversed *csr.Graph) csr.Dist {
	s.Middle = csr.NoVertex
	best = s.join(sum, s.Forward.Labelled(), best)
	for {
		near, far := &s.Forward, &s.Backward
		if unreversed != nil && near.Steps >= forwardOnlySteps {
			far.Arcs = unreversed.Reversed().Arcs()
			unreversed = nil
		}
		if unreversed == nil && goesFirst(far, near) {
			near, far = far, near
		}
		// A path that is yet to be found leaves both balls, so it is at least as long
		// as their radii together.
		nearRadius, farRadius := near.Radius(), far.Radius()
		stop := s.givesUp(near.Steps+far.Steps, budget)
		if stop || max(nearRadius, farRadius) == Unreached || sum.Add(nearRadius, farRadius) >= best {
			return best
		}

		// A longer path on this side could not beat best, given the radius of the other.
		near.Take(sum.Sub(best, farRadius))
		best = s.join(sum, near.Lowered, best)
	}
}

// goesFirst reports whether ball a should grow before b. The ball with the smaller queue
// gains radius faster. But it may be following one long path of light arcs, so it may
// take only mostLead times the steps of the other.
func goesFirst(a, b *Ball) bool {
	const mostLead = 4
	if a.Waiting() < b.Waiting() {
		return a.Steps <= mostLead*b.Steps
	}
	return b.Steps > mostLead*a.Steps
}

// join returns the least of best and the lengths of the paths through those of the
// vertices that both balls have labelled. If one beats best, its vertex becomes the
// Middle.
func (s *BothEnds) join(sum csr.Arithmetic, vertices []int32, best csr.Dist) csr.Dist {
	for _, v := range vertices {
		before, after := s.Forward.Dist(v), s.Backward.Dist(v)
		if max(before, after) == Unreached {
			continue
		}
		if d := sum.Add(before, after); d < best {
			best = d
			s.Middle = v
		}
	}
	return best
}

// addForward adds the weights of the best path from its first arc to its last, so
// that floats round as they do in a search from the source alone.
func (s *BothEnds) addForward(g *csr.Graph) csr.Dist {
	d := s.Forward.Dist(s.Middle)
	for v := s.Middle; s.Backward.Parent(v) != csr.NoVertex; v = s.Backward.Parent(v) {
		d = g.Add(d, WeightOf(g, v, s.Backward.Parent(v)))
	}
	return d
}

// WeightOf returns the weight in g.Weights of an arc that g has, in time for the list of its tail.
func WeightOf(g *csr.Graph, tail, head int32) csr.Dist {
	return g.Weight(g.Offsets[tail] + int32(slices.Index(g.Neighbors(tail), head)))
}

// AppendPath appends the vertices of the path that Distance has just found on g. If
// g.Absorbs is set, the path may have a cycle that weighs nothing.
func (s *BothEnds) AppendPath(path []int32, g *csr.Graph) []int32 {
	if !g.Weighted() {
		return s.levels.appendPath(path)
	}
	return s.AppendMet(path)
}

// AppendMet appends the vertices of the path that Meet has just found, from one
// seed to the other.
func (s *BothEnds) AppendMet(path []int32) []int32 {
	start := len(path)
	for v := s.Middle; v != csr.NoVertex; v = s.Forward.Parent(v) {
		path = append(path, v)
	}
	slices.Reverse(path[start:])
	for v := s.Backward.Parent(s.Middle); v != csr.NoVertex; v = s.Backward.Parent(v) {
		path = append(path, v)
	}
	return path
}

// Forget drops the references to the last graph, so that a pool does not keep it.
func (s *BothEnds) Forget() {
	s.Forward.Arcs, s.Backward.Arcs = csr.Arcs{}, csr.Arcs{}
	s.Cancelled = nil
}
