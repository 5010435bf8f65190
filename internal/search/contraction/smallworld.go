package contraction

// smallWorld reports whether one level of a breadth-first search holds a fifth of
// all arcs, though the graph is far from a tree. Such a graph has no small
// separators. The search leaves out vertices of outsize degree, since a few of
// them can stay in the core at little cost.
func (b *builder) smallWorld() bool {
	g := b.g
	if len(g.Heads)/3 < g.N {
		return false
	}
	outsize := maxDegree * (len(g.Heads) / max(g.N, 1))
	seen, queue := make([]bool, g.N), make([]int32, 0, g.N)
	var root int32
	var levelEnd, levelArcs, widest int
	b.inOrder(g.N, func(i int32) int {
		if int(i) == len(queue) {
			for seen[root] {
				root++
			}
			seen[root], queue = true, append(queue, root)
		}
		if int(i) == levelEnd {
			levelEnd, levelArcs = len(queue), 0
		}
		neighbors := g.Neighbors(queue[i])
		if len(neighbors) > outsize {
			return listWork
		}
		levelArcs += len(neighbors)
		widest = max(widest, levelArcs)
		for _, v := range neighbors {
			if !seen[v] {
				seen[v], queue = true, append(queue, v)
			}
		}
		return listWork + len(neighbors)
	})
	return widest > len(g.Heads)/5
}

// pruningThins reports whether a quarter of the arcs of o have a witness, to judge
// by a sample of its vertices.
func (b *builder) pruningThins(o *overlay) bool {
	const sampleSize = 256
	w, needed := b.worker(0), make([]bool, b.g.MaxDegree)
	stride := (o.len()-1)/sampleSize + 1
	var arcs, kept int64
	b.inOrder(o.len()/stride, func(i int32) int {
		v := i * int32(stride)
		work := w.findWitnesses(b.g.Arithmetic, o, v, needed)
		for j := range o.list(v) {
			arcs, kept = arcs+1, kept+int64(oneIf(needed[j]))
		}
		return work
	})
	return 4*kept <= 3*arcs
}
