// Package ball grows a ball of shortest paths around some seeds, one vertex at a time:
// Dijkstra's algorithm, or a breadth-first search if all arcs weigh the same. A seed is
// a vertex at which paths start, with a distance of its own. The label of a vertex is
// the length of the best path to it so far.
//
// It is for short questions that need no delay bound. Its arrays are flat and have a
// cell for every vertex, so a [Ball] is meant to be kept in a pool. A search then costs
// only what it touches.
package ball

import (
	"math"

	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/pq"
)

// Unreached is the distance of a vertex without a label. It is above Inf.
const Unreached csr.Dist = math.MaxUint64

// Unlimited is the budget of a search that must not stop early.
const Unlimited int64 = math.MaxInt64

// Ball runs one search after another, on any graphs. The zero Ball is ready for StartAt
// or StartAmong.
type Ball struct {
	// Arcs are those that Take follows. They may be replaced until the first Take.
	Arcs csr.Arcs

	// Lowered has the vertices whose labels the last Take has lowered.
	Lowered []int32

	// Steps counts the vertices taken and the arcs read since the start.
	Steps int64

	sum  csr.Arithmetic
	unit csr.Dist // the weight of every arc, or 0 if they have their own

	// A label is stored with its bits inverted, so that fresh memory reads as
	// Unreached and need not be filled.
	inverted []csr.Dist // by vertex
	parents  []int32    // by vertex
	labelled []int32    // the vertices that have a label, in the order in which they got one

	// With weights the vertices wait in the heap, and else in labelled[taken:].
	heap  pq.Binary
	taken int
}

// start begins a search without seeds among n vertices.
func (b *Ball) start(n int, sum csr.Arithmetic, unit csr.Dist) {
	for _, v := range b.labelled {
		b.inverted[v] = ^Unreached
	}
	if len(b.inverted) < n {
		b.inverted = make([]csr.Dist, n)
		b.parents = make([]int32, n)
	}
	b.sum = sum
	b.unit = unit
	b.labelled = b.labelled[:0]
	b.heap.Reset()
	b.taken = 0
	b.Steps = 0
}

// StartAt begins a search on g from one source.
func (b *Ball) StartAt(g *csr.Graph, source int32) {
	var unit csr.Dist
	if !g.Weighted() {
		unit = g.Unit
	}
	b.start(g.N, g.Arithmetic, unit)
	b.Arcs = g.Arcs()
	b.Seed(source, 0)
}

// StartAmong begins a search from some seeds, along weighted arcs that do not leave
// the first n positions of a hierarchy.
func (b *Ball) StartAmong(n int, sum csr.Arithmetic, arcs csr.Arcs, seeds []csr.Label) {
	b.start(n, sum, 0)
	b.Arcs = arcs
	for _, seed := range seeds {
		b.Seed(seed.Position, seed.Dist)
	}
}

// Seed gives a vertex that has no label yet the distance d. Without weights, all
// seeds must have the same.
func (b *Ball) Seed(v int32, d csr.Dist) {
	b.inverted[v], b.parents[v] = ^d, csr.NoVertex
	b.labelled = append(b.labelled, v)
	if b.unit == 0 {
		b.heap.Push(v, d)
	}
}

// Dist returns the length of the best path to v so far, or Unreached. It is final
// if it is at most the Radius.
func (b *Ball) Dist(v int32) csr.Dist { return ^b.inverted[v] }

// Parent returns the vertex before v on that path, or csr.NoVertex for a seed.
func (b *Ball) Parent(v int32) int32 { return b.parents[v] }

// Labelled returns the vertices that have a distance.
func (b *Ball) Labelled() []int32 { return b.labelled }

// Radius returns the distance of the next vertex, or Unreached if none waits.
func (b *Ball) Radius() csr.Dist {
	switch {
	case b.heap.Len() > 0:
		_, d := b.heap.Min()
		return d
	case b.unit != 0 && b.taken < len(b.labelled):
		return b.Dist(b.labelled[b.taken])
	}
	return Unreached
}

// Next returns the vertex that Take would take, which must exist.
func (b *Ball) Next() int32 {
	if b.unit != 0 {
		return b.labelled[b.taken]
	}
	v, _ := b.heap.Min()
	return v
}

// Waiting returns the size of the queue of a weighted search.
func (b *Ball) Waiting() int { return b.heap.Len() }

// Take takes the next vertex, which must exist, and follows its arcs as far as they
// lead to a distance below bound. The bound must be at most Inf.
func (b *Ball) Take(bound csr.Dist) {
	if b.unit != 0 {
		b.takeFirst(bound)
	} else {
		b.takeLeast(bound)
	}
}

// takeFirst is Take for a breadth-first search.
func (b *Ball) takeFirst(bound csr.Dist) {
	tail := b.labelled[b.taken]
	b.taken++
	b.Steps++
	b.Lowered = b.Lowered[:0]
	d := b.sum.Add(b.Dist(tail), b.unit)
	if d >= bound {
		return
	}
	heads := b.Arcs.Heads[b.Arcs.Offsets[tail]:b.Arcs.Offsets[tail+1]]
	b.Steps += int64(len(heads))
	for _, head := range heads {
		if b.Dist(head) == Unreached {
			b.inverted[head], b.parents[head] = ^d, tail
			b.labelled = append(b.labelled, head)
			b.Lowered = append(b.Lowered, head)
		}
	}
}

// takeLeast is Take for Dijkstra's algorithm.
func (b *Ball) takeLeast(bound csr.Dist) {
	// The list is looked up first, so that the heap works while memory is on its way.
	tail, radius := b.heap.Min()
	heads, weights := b.Arcs.Of(tail)
	b.heap.Pop()
	sum, inverted := b.sum, b.inverted
	lowered := b.Lowered[:0]
	b.Steps += int64(1 + len(heads))
	for i, head := range heads {
		d := sum.Add(radius, weights[i])
		if d >= bound { // so are the later ones, since the list is sorted by weight
			b.Steps -= int64(len(heads) - i - 1)
			break
		}
		old := ^inverted[head]
		if d >= old {
			continue
		}
		if old == Unreached {
			b.labelled = append(b.labelled, head)
		}
		inverted[head], b.parents[head] = ^d, tail
		lowered = append(lowered, head)
		b.heap.Push(head, d)
	}
	b.Lowered = lowered
	// A vertex enters the heap anew with each lower label. Its older entries go when they
	// come to the top, or when there are so many that memory would follow the arcs.
	if b.heap.Len() > 2*len(b.labelled) {
		b.heap.Prune(b.outdated)
	}
	for b.heap.Len() > 0 && b.outdated(b.heap.Min()) {
		b.heap.Pop()
	}
}

// outdated reports whether v has had a lower label since it entered the heap with d.
func (b *Ball) outdated(v int32, d csr.Dist) bool { return d > b.Dist(v) }

// Reach grows the ball until the distance of v is final or known to be at least
// bound, or else until its Steps reach budget.
func (b *Ball) Reach(v int32, bound csr.Dist, budget int64) {
	for b.Radius() < b.Dist(v) && b.Steps < budget {
		b.Take(bound)
	}
}

// Fill grows the ball until all distances below bound are final, or else until its Steps
// reach budget.
func (b *Ball) Fill(bound csr.Dist, budget int64) {
	for b.Radius() != Unreached && b.Steps < budget {
		b.Take(bound)
	}
}
