package csr

import (
	"math"
	"slices"
)

// smallBound is a bound on integer distances that is not worth tightening.
const smallBound = 1 << 16

// boundDistances fills DistanceBound and Absorbs, in O(n + m) time.
func (g *Graph) boundDistances() {
	var bound Dist
	lightest := g.Inf
	for _, v := range g.Tails {
		bound = g.addCapped(bound, g.heaviest(v))
		lightest = min(lightest, g.Lightest(v))
	}
	switch {
	case bound < smallBound || !g.Weighted(): // lanes count arcs, which always fit
	case g.Undirected:
		bound = min(bound, g.boundByComponents())
	default:
		bound = min(bound, g.boundByStrongComponent())
	}
	var roundingError Dist
	if g.Float && bound > 0 {
		// A sum of n floats is off by at most n·2⁻⁵³ of itself. So is the bound.
		roundingError = ToDist(g.Value(bound) * (float64(g.N) * 0x1p-51))
	}
	g.DistanceBound = g.addCapped(bound, roundingError)
	g.Absorbs = len(g.Tails) > 0 && lightest <= roundingError
}

func (g *Graph) heaviest(v int32) Dist { return g.Weight(g.Offsets[v+1] - 1) }

// boundByComponents joins any two vertices through the root of their component.
func (g *Graph) boundByComponents() Dist {
	f := newForest(g, g.lightLimit())
	f.grow(busiest(g, g))
	for _, v := range g.Tails {
		f.grow(v)
	}
	var depth Dist
	for _, v := range g.Tails {
		depth = max(depth, f.depth[v])
	}
	return g.addCapped(depth, depth)
}

// boundByStrongComponent uses that a path passes through a strong component at
// most once, and can do so by way of its root. Elsewhere it may take the
// heaviest arc of every vertex.
func (g *Graph) boundByStrongComponent() Dist {
	reverse, limit := g.transpose(Lists{g.Heads, g.Weights}), g.lightLimit()
	root, out, in := busiest(g, reverse), newForest(g, limit), newForest(reverse, limit)
	out.grow(root)
	in.grow(root)
	inside := func(v int32) bool { return out.holds(v) && in.holds(v) }

	var inward, outward, exit, outside Dist
	for _, v := range g.Tails {
		if !inside(v) {
			outside = g.addCapped(outside, g.heaviest(v))
			continue
		}
		inward, outward = max(inward, in.depth[v]), max(outward, out.depth[v])
		for arc := g.Offsets[v]; arc < g.Offsets[v+1]; arc++ {
			if g.Weight(arc) > exit && !inside(g.Heads[arc]) {
				exit = g.Weight(arc)
			}
		}
	}
	return g.addCapped(g.addCapped(inward, outward), g.addCapped(exit, outside))
}

// busiest returns a vertex with many arcs both out and in. It is likely to lie
// well inside the largest strong component.
func busiest(g, reverse *Graph) int32 {
	best, most := g.Tails[0], 0
	for _, v := range g.Tails {
		if degree := min(g.Degree(v), reverse.Degree(v)); degree > most {
			best, most = v, degree
		}
	}
	return best
}

// lightLimit returns the weight above which an arc is an outlier.
func (g *Graph) lightLimit() Dist {
	if !g.Weighted() {
		return g.Unit
	}
	const timesTheMedian = 8
	sample := g.sampleWeights(0)
	median := sample[(len(sample)-1)/2]
	if g.Value(median) > g.Value(g.Inf-1)/timesTheMedian {
		return g.Inf
	}
	return g.Times(timesTheMedian, median)
}

// forest grows trees that are shallow by weight, in linear time: breadth first
// over light arcs, and over a heavy arc only when no much lighter one is left.
type forest struct {
	*Graph
	limit  Dist   // of light arcs
	depth  []Dist // the length of some path from a root, at most Inf, or unreached
	queue  []int32
	heavy  [][]keyed // arcs put off, as a depth and a head, by order of magnitude
	lowest int       // no list before this one has an arc
}

const (
	unreached  = math.MaxUint64
	magnitudes = 64
)

func newForest(g *Graph, limit Dist) *forest {
	return &forest{
		Graph: g, limit: limit, depth: slices.Repeat([]Dist{unreached}, g.N),
		queue: make([]int32, 0, g.N), heavy: make([][]keyed, magnitudes), lowest: magnitudes,
	}
}

func (f *forest) holds(v int32) bool { return f.depth[v] != unreached }

// grow adds all that root reaches, unless root is in the forest.
func (f *forest) grow(root int32) {
	f.spread(root, 0)
	for f.lowest < magnitudes {
		list := &f.heavy[f.lowest]
		if len(*list) == 0 {
			f.lowest++
			continue
		}
		arc := (*list)[0]
		*list = (*list)[1:]
		f.spread(arc.vertex, arc.key)
	}
}

// spread adds start at the given depth, and all that it reaches over light arcs.
func (f *forest) spread(start int32, depth Dist) {
	if f.holds(start) {
		return
	}
	f.depth[start] = depth
	queue := append(f.queue, start)
	for i := 0; i < len(queue); i++ {
		u := queue[i]
		for arc, end := f.Offsets[u], f.Offsets[u+1]; arc < end; arc++ {
			v, w := f.Heads[arc], f.Weight(arc)
			through := f.addCapped(f.depth[u], w)
			switch {
			case f.holds(v):
				f.depth[v] = min(f.depth[v], through)
			case w <= f.limit:
				f.depth[v], queue = through, append(queue, v)
			default:
				magnitude := min(max(math.Ilogb(f.Value(w)), 0), magnitudes-1)
				f.heavy[magnitude] = append(f.heavy[magnitude], keyed{through, v})
				f.lowest = min(f.lowest, magnitude)
			}
		}
	}
}
