package csr

import (
	"math"
	"slices"
)

// Bounds are limits that a [Graph] keeps to. A loose one costs time or memory, but no result.
type Bounds struct {
	// MaxDegree is the most arcs of a vertex. Users see it, so it is never loose.
	MaxDegree int

	// DistanceBound is at least every finite distance, however floats round.
	// It is at most Inf. A forged file can make it too low: see [Graph.Complete].
	DistanceBound Dist

	// Absorbs is true if an arc may add nothing to the length of a path: some weight is
	// zero, or is a float that may be lost in rounding.
	Absorbs bool

	// FarthestNeighbor is the greatest weight of any vertex's lightest arc.
	FarthestNeighbor Dist
}

// A bound below smallBound is not worth tightening: such distances fit the narrowest
// lanes and table cells with many bits to spare.
const smallBound = 1 << 16

// boundDistances fills DistanceBound and Absorbs, in O(n + m) time.
func (g *Graph) boundDistances() {
	bound := g.pathBound(g.Arcs())
	switch {
	case bound < smallBound || !g.Weighted(): // without weights, searches count arcs, which always fit
	case g.Undirected:
		bound = min(bound, g.boundByComponents())
	default:
		bound = min(bound, g.boundByStrongComponent())
	}
	g.setBound(bound)
}

// boundLoosely fills DistanceBound and Absorbs from a loose bound on the distances. It takes O(1)
// time, unless it has to see whether a tighter bound would leave Absorbs false.
func (g *Graph) boundLoosely(bound Dist) {
	g.setBound(bound)
	if g.Absorbs && g.lightestOfAll() > 0 {
		g.boundDistances()
	}
}

// lightestOfAll returns the least weight of g, which must have an arc.
func (g *Graph) lightestOfAll() Dist { return g.Lightest(g.Clustered[g.ByLightest[0]]) }

// setBound fills DistanceBound and Absorbs from a bound that leaves rounding aside.
func (g *Graph) setBound(bound Dist) {
	var roundingError Dist
	if g.Float && bound > 0 {
		// A sum of n floats is off by at most n·2⁻⁵³ of itself. That holds for a
		// distance and for the bound, and the factor allows for twice both errors.
		roundingError = ToDist(g.Value(bound) * (float64(g.N) * 0x1p-51))
	}
	g.DistanceBound = g.addCapped(bound, roundingError)
	g.Absorbs = len(g.Tails) > 0 && g.lightestOfAll() <= roundingError
}

// boundByComponents bounds the distances of an undirected graph. It spans each component
// by a shallow tree. Any two of its vertices are joined through the root, by a path of
// at most twice the greatest depth.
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

// boundByStrongComponent bounds the distances of a directed graph by way of one strong
// component, which it hopes is large. A path passes through that at most once. It can go
// inward to the component's root, then outward to any member, and take one arc that
// exits. Outside the component it may take the heaviest arc of every vertex.
func (g *Graph) boundByStrongComponent() Dist {
	reverse := g.transpose(g.Arcs())
	limit := g.lightLimit()
	root := busiest(g, reverse)
	out, in := newForest(g, limit), newForest(reverse, limit)
	out.grow(root)
	in.grow(root)
	inside := func(v int32) bool { return out.holds(v) && in.holds(v) }

	var inward, outward, exit, outside Dist
	for _, v := range g.Tails {
		if !inside(v) {
			outside = g.addCapped(outside, g.Heaviest(v))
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

// lightLimit returns the weight above which an arc of a weighted graph is an outlier.
func (g *Graph) lightLimit() Dist {
	const timesTheMedian = 8
	sample := g.sampleWeights(0)
	median := sample[(len(sample)-1)/2]
	if g.Value(median) > g.Value(g.Inf-1)/timesTheMedian {
		return g.Inf
	}
	return g.Times(timesTheMedian, median)
}

// A forest grows trees that are shallow by weight, in linear time, where Dijkstra's
// algorithm would need a heap. It goes breadth first over light arcs, and takes a heavy
// arc only when no much lighter one is left.
type forest struct {
	*Graph
	limit Dist    // the greatest weight of a light arc
	depth []Dist  // by vertex: the length of some path from a root, at most Inf, or unreached
	queue []int32 // empty; its memory serves each call of spread

	// heavy has the arcs that were put off, each as a depth and a head, in a list for
	// each binary exponent of their weights. The lists before lowest are empty.
	heavy  [][]keyed
	lowest int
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

// grow adds root and all that it reaches, unless root is in the forest already.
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
				f.depth[v] = through
				queue = append(queue, v)
			default:
				magnitude := min(max(math.Ilogb(f.Value(w)), 0), magnitudes-1)
				f.heavy[magnitude] = append(f.heavy[magnitude], keyed{through, v})
				f.lowest = min(f.lowest, magnitude)
			}
		}
	}
}
