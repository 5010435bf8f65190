package contraction

import (
	"slices"

	"github.com/distenum/distenum/internal/csr"
)

// A shape is what breadth-first searches tell of the separators of a graph, the
// small sets of vertices that cut it apart. Contraction pays if they exist.
type shape int

const (
	// Each level of a search is a separator, and in a narrow graph all are small.
	narrow shape = iota

	// A tangled graph is a small world or a mesh in space. It has no small separators
	// unless its weights make many arcs needless.
	tangled

	// An unclear graph has wide levels, but so has a tree.
	unclear
)

const (
	// In a small world, one level has more than 1/smallWorldDivisor of all arcs. With a
	// mean degree below smallWorldDegree, the graph is too close to a tree to tell.
	smallWorldDivisor, smallWorldDegree = 5, 3

	// The width of a graph is the square of the vertices on its widest level, divided by
	// the vertices and arcs of the graph. The square is about the arcs that those
	// vertices would need as a core. Flat meshes have a width of about 0.5, and street
	// maps 1 to 5. A cube of side k has k/12, and a random graph of n vertices about
	// n/50.
	flatWidth, streetWidth = 0.75, 8

	// The growth of a graph is the factor by which a ball gains vertices when its radius
	// doubles. Flat meshes have just under 4. In space it is 8, which borders and small
	// radii bring down to 5 or 6. Fast roads raise it as far, so it counts only above
	// streetDegree, a mean degree that no street map exceeds.
	spatialGrowth, streetDegree = 4.6, 4

	// The growth is the median of growthSamples balls of about sampledBall vertices.
	growthSamples, sampledBall = 9, 400
)

// shapeOf returns the shape of the graph, for about the work of one search.
func (b *builder) shapeOf() shape {
	vertices, arcs := b.widestLevel()
	width := float64(vertices) * float64(vertices) / float64(b.size())
	degree := float64(len(b.g.Heads)) / float64(b.g.N)
	switch {
	case degree >= smallWorldDegree && arcs > len(b.g.Heads)/smallWorldDivisor:
		return tangled
	case width <= flatWidth:
		return narrow
	case degree > streetDegree && b.growth() > spatialGrowth:
		return tangled
	case width <= streetWidth:
		return narrow
	}
	return unclear
}

// outsize returns the degree above which the searches here leave a vertex out, since a few
// such vertices can stay in the core at little cost.
func (b *builder) outsize() int { return maxDegree * max(1, len(b.g.Heads)/b.g.N) }

// widestLevel returns the most vertices and the most arcs that a level has, in
// breadth-first searches that cover the graph.
func (b *builder) widestLevel() (vertices, arcs int) {
	g, outsize := b.g, b.outsize()
	seen, queue := make([]bool, g.N), make([]int32, 0, g.N)
	var root int32    // of the current search; all vertices before it are seen
	var levelEnd int  // where the current level ends in queue
	var levelArcs int // the arcs of that level so far
	b.inOrder(g.N, func(i int32) int {
		if int(i) == len(queue) {
			for seen[root] {
				root++
			}
			seen[root] = true
			queue = append(queue, root)
		}
		if int(i) == levelEnd {
			vertices = max(vertices, len(queue)-levelEnd)
			levelEnd = len(queue)
			levelArcs = 0
		}
		v := queue[i]
		if g.Degree(v) > outsize {
			return listWork
		}
		levelArcs += g.Degree(v)
		arcs = max(arcs, levelArcs)
		for _, head := range g.Neighbors(v) {
			if !seen[head] {
				seen[head] = true
				queue = append(queue, head)
			}
		}
		return listWork + g.Degree(v)
	})
	return vertices, arcs
}

// growth returns the growth of the graph, as defined at spatialGrowth. It measures small
// balls, so a few long arcs, which make the levels of a flat graph wide, do not change
// it.
func (b *builder) growth() float64 {
	g := b.g
	ratios := make([]float64, growthSamples)
	b.inOrder(growthSamples, func(sample int32) int {
		center := g.Clustered[g.N/(2*growthSamples)*(2*int(sample)+1)]
		sizes, arcs := g.BallSizes(center, min(sampledBall, g.N/growthSamples), b.outsize())
		half := (len(sizes) - 1) / 2
		ratios[sample] = float64(sizes[2*half]) / float64(sizes[half])
		return listWork*sizes[max(len(sizes)-2, 0)] + arcs // the last level is not read
	})
	slices.Sort(ratios)
	return ratios[growthSamples/2]
}

// pruningThins reports whether a quarter of the arcs of o have a witness, to judge
// by a sample of its vertices.
func (b *builder) pruningThins(o *overlay) bool {
	const sampleSize = 256
	w := b.worker(0)
	needed := make([]bool, b.g.MaxDegree)
	stride := (o.len()-1)/sampleSize + 1
	var arcs, kept int64
	b.inOrder(o.len()/stride, func(i int32) int {
		v := i * int32(stride)
		work := w.findWitnesses(b.g.Arithmetic, o, v, needed)
		for j := range o.list(v) {
			arcs++
			kept += int64(csr.OneIf(needed[j]))
		}
		return work
	})
	return 4*kept <= 3*arcs
}
