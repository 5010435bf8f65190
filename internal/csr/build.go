package csr

import (
	"cmp"
	"slices"
)

// Edges is the input of Build: valid edges without loops, in any order.
type Edges struct {
	Ends    [][2]int32
	Weights []Dist // signed, and not negative if undirected; nil if every edge weighs Unit
	Unit    Dist
}

// Build makes g a graph on n vertices, with all its derived fields. Of parallel edges it
// keeps the lightest. Its error is a CycleError, ErrOverflow or a LostWeightError.
func (g *Graph) Build(n int, undirected bool, arithmetic Arithmetic, edges Edges) error {
	*g = Graph{Lists: Lists{Arithmetic: arithmetic, N: n, Undirected: undirected, Unit: edges.Unit}}
	g.scatter(edges)
	g.simplify()
	g.dropEqualWeights()
	g.Original = g.Arcs()
	if !undirected {
		g.reverseWith(g.buildReverse)
	}
	return g.derive()
}

// derive fills all that follows from Original, which must be the only lists so far, and MaxDegree.
func (g *Graph) derive() error {
	if slices.ContainsFunc(g.Weights, IsNegative) {
		if err := g.findPotential(); err != nil {
			return err
		}
		g.reduce()
	}
	g.listVertices()
	if g.couldOverflow() {
		return ErrOverflow
	}
	if err := g.checkRounding(); err != nil {
		return err
	}
	g.listLengths()
	g.Hints = Hints{GrowsSlowly: !g.Weighted() && g.growsSlowly()}
	g.findHeavyWeight()
	g.cluster()
	g.boundDistances()
	return nil
}

// scatter groups the arcs by tail with a counting sort.
func (g *Graph) scatter(edges Edges) {
	g.Offsets = make([]int32, g.N+1)
	for _, e := range edges.Ends {
		g.Offsets[e[0]]++
		if g.Undirected {
			g.Offsets[e[1]]++
		}
	}
	g.allocateArcs(edges.Weights != nil)
	// Lists fill from the back, so going backwards leaves sorted input sorted.
	for i, e := range slices.Backward(edges.Ends) {
		g.prepend(e[0], e[1], edges.Weights, i)
		if g.Undirected {
			g.prepend(e[1], e[0], edges.Weights, i)
		}
	}
}

// allocateArcs makes Heads and, if weighted, Weights. Offsets must hold the degree of
// each vertex, and then holds the end of its list. Each prepend moves that back by one,
// so it is the start of the list once all arcs are in.
func (g *Graph) allocateArcs(weighted bool) {
	for v := range g.N {
		g.Offsets[v+1] += g.Offsets[v]
	}
	g.Heads = make([]int32, g.Offsets[g.N], int(g.Offsets[g.N])+HeadPadding)
	if weighted {
		g.Weights = make([]Dist, len(g.Heads))
	}
}

// prepend puts an arc at the front of its list, with weights[i] if there are any.
func (g *Graph) prepend(tail, head int32, weights []Dist, i int) {
	g.Offsets[tail]--
	g.Heads[g.Offsets[tail]] = head
	if weights != nil {
		g.Weights[g.Offsets[tail]] = weights[i]
	}
}

// simplify sorts every list, drops all but the lightest of parallel arcs, and closes the
// gaps that they leave. It also finds MaxDegree.
func (g *Graph) simplify() {
	tidy := g.tidyUnweighted
	if g.Weighted() {
		tidy = g.weightedTidier()
	}
	var kept int32
	for v := range g.N {
		degree := tidy(kept, g.Offsets[v], g.Offsets[v+1])
		g.Offsets[v] = kept
		kept += int32(degree)
		g.MaxDegree = max(g.MaxDegree, degree)
	}
	g.Offsets[g.N] = kept
	g.Heads = shrink(g.Heads, int(kept))
	if g.Weighted() {
		g.Weights = shrink(g.Weights, int(kept))
	}
}

// tidyUnweighted sorts the arcs from start up to end, moves the distinct ones to dest,
// and returns their number.
func (g *Graph) tidyUnweighted(dest, start, end int32) int {
	slices.Sort(g.Heads[start:end])
	return copy(g.Heads[dest:], slices.Compact(g.Heads[start:end]))
}

// weightedTidier returns the weighted counterpart of tidyUnweighted.
func (g *Graph) weightedTidier() func(dest, start, end int32) int {
	var arcs []keyed
	lastList := make([]int32, g.N) // for each head, the end of the last list that held it
	return func(dest, start, end int32) int {
		arcs = arcs[:0]
		for arc := start; arc < end; arc++ {
			arcs = append(arcs, g.entry(g.Weights[arc], g.Heads[arc]))
		}
		slices.SortFunc(arcs, keyed.compare)
		next := dest
		for _, arc := range arcs {
			if lastList[arc.vertex] != end {
				lastList[arc.vertex] = end
				g.Heads[next], g.Weights[next] = arc.vertex, g.FromKey(arc.key)
				next++
			}
		}
		return int(next - dest)
	}
}

// dropEqualWeights drops the weights if they are all the same and positive.
func (g *Graph) dropEqualWeights() {
	if len(g.Heads) == 0 {
		g.Weights, g.Unit = nil, 1
	}
	if !g.Weighted() {
		return
	}
	first := g.Weights[0]
	positive := int64(first) > 0 // a float has its sign in the same bit
	differs := func(w Dist) bool { return w != first }
	if positive && !slices.ContainsFunc(g.Weights, differs) {
		g.Weights, g.Unit = nil, first
	}
}

// keyed is a vertex with a weight to sort it by.
type keyed struct {
	key    Dist
	vertex int32
}

// entry returns an arc with a signed weight in the form by which its list is sorted.
func (r Arithmetic) entry(weight Dist, head int32) keyed { return keyed{r.Key(weight), head} }

func (a keyed) compare(b keyed) int {
	if a.key != b.key {
		return cmp.Compare(a.key, b.key)
	}
	return cmp.Compare(a.vertex, b.vertex)
}

// shrink returns s[:n], in a smaller array if that frees more than an eighth.
func shrink[T any](s []T, n int) []T {
	if n < len(s)-len(s)/8 {
		return append(make([]T, 0, n+HeadPadding), s[:n]...)
	}
	return s[:n]
}
