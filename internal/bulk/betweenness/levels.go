package betweenness

import (
	"slices"

	"github.com/distenum/distenum/internal/search/batch/kernel"
)

// levels is the memory of listByLevels.
type levels struct {
	frontier []int32  // the vertices that some lanes have reached at the last level
	arrived  []uint32 // by vertex: those lanes
}

// listByLevels lists the steps of an unweighted graph, with breadth-first searches that move
// level by level together (Then et al., 2017).
func (w *worker) listByLevels(sources []int32) {
	w.start(sources)
	w.frontier = append(w.frontier[:0], sources...)
	for lane, v := range sources {
		w.arrived[v] = 1 << lane
	}
	for left := w.graph.ArcsWithin(w.limit); left > 0 && len(w.frontier) > 0; left-- {
		first := len(w.steps)
		for start, end := range w.strides(len(w.frontier)) {
			w.leave(w.frontier[start:end])
		}
		w.arrive(w.steps[first:])
	}
	for _, v := range w.frontier {
		w.arrived[v] = 0
	}
}

// leave adds the steps from a part of the frontier. They lead to vertices, not yet to slots.
func (w *worker) leave(tails []int32) {
	steps := w.steps
	for _, tail := range tails {
		if heads := w.graph.Neighbors(tail); len(heads) > 0 {
			steps = slices.Grow(steps, len(heads))
			count := stepsTo(steps[len(steps):cap(steps)], heads, w.seen, w.slotOf[tail], w.arrived[tail])
			steps = steps[:len(steps)+count]
		}
		w.arrived[tail] = 0
	}
	w.steps = steps
}

// stepsTo writes a step to each head that is new to some of the lanes, and returns their
// number. This is the hot loop. Inlined, it would have too few registers.
//
//go:noinline
func stepsTo(room []kernel.Step, heads []int32, seen []uint32, from int32, lanes uint32) (count int) {
	// Writing a step for every arc, and counting only those with lanes, needs no branch.
	for _, head := range heads {
		first := lanes &^ seen[head]
		room[count] = kernel.Step{From: from, To: head, Lanes: first}
		if first != 0 {
			count++
		}
	}
	return count
}

// arrive makes the vertices that new steps lead to the frontier, and turns them into slots.
func (w *worker) arrive(steps []kernel.Step) {
	frontier := resized(w.frontier, len(steps))
	arrived, count := w.arrived, 0
	for i := range steps {
		head, lanes := steps[i].To, steps[i].Lanes
		frontier[count] = head
		before := arrived[head]
		if before == 0 {
			count++
		}
		arrived[head] = before | lanes
		steps[i].To = w.reach(head, lanes)
	}
	w.frontier = frontier[:count]
}
