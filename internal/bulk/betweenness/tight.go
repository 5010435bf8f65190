package betweenness

import (
	"errors"
	"slices"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/search/batch/kernel"
	"github.com/distenum/distenum/internal/search/batch/lanes"
	"github.com/distenum/distenum/internal/search/batch/tile"
	"github.com/distenum/distenum/internal/stream/stage"
)

// tightArcs is the memory of listByDistances. An arc is tight in a lane if its weight leads
// from the distance of its tail to that of its head.
type tightArcs struct {
	tile   *tile.Tile
	search *lanes.Search // fills it
	meter  credit.Meter

	tight  []kernel.Step // grouped by From
	starts []int         // by slot: where its group begins
	open   []uint32      // by slot: the lanes in which the steps from it are yet to be listed
	path   []frame       // in place of recursion, which a long path would make deep
}

// A frame is a slot on the path of a depth-first search, in some of its lanes.
type frame struct {
	next, end int // its arcs that are left, in tight
	lanes     uint32
}

const (
	// floatSlack is by how many units in the last place two lengths may differ and still
	// tie. That leaves twelve digits, and covers the rounding along thousands of arcs.
	floatSlack = 1 << 12

	// sliceSteps is the work of a search between two chances to stop.
	sliceSteps = 1 << 16
)

var errLostWeight = errors.New("betweenness needs positive weights, and one is so small " +
	"that rounding loses it in the length of a path: raise the least weights")

// listByDistances finds the distances of a batch, and lists its tight arcs as steps.
func (w *worker) listByDistances(sources []int32) error {
	w.start(sources)
	g := w.graph.InArcs()
	w.fillTile(g, sources)
	// The slots follow the tight arcs, and not the order of the tile. That depends on what the
	// search has learnt from this worker's earlier batches, and would show in how sums round.
	w.tight, w.starts = w.tight[:0], append(w.starts[:0], 0)
	for slot := 0; slot < len(w.reached); slot++ {
		if slot%stride == 0 && w.stopped() {
			return nil
		}
		w.addTight(g, w.reached[slot])
	}
	for i := range w.tile.Len() {
		if column := w.tile.Column(i); w.seen[column.Vertex] != uint32(w.tile.Finite(column)) {
			return errLostWeight // a lane has come to a vertex by no tight arc
		}
	}
	w.open = w.open[:0]
	for _, v := range w.reached {
		w.open = append(w.open, w.seen[v])
	}
	// Far slots go first, so that most find the slots beyond them done in all lanes.
	for start, end := range w.strides(len(w.reached)) {
		for i := start; i < end; i++ {
			w.listFrom(int32(len(w.reached) - 1 - i))
		}
	}
	slices.Reverse(w.steps)
	return nil
}

// fillTile searches g, which is the worker's graph as csr.Graph.InArcs gives it.
func (w *worker) fillTile(g *csr.Graph, sources []int32) {
	encoding, fits := tile.EncodingOf(w.graph, w.limit, false)
	if w.tile == nil {
		w.tile = tile.New(g.N, encoding, &w.meter)
	}
	if !fits {
		w.fillSingly(sources)
		return
	}
	if w.search == nil {
		w.search = lanes.New(g, nil, w.tile, &w.meter)
	}
	w.search.Start(sources, w.limit)
	for done := false; !done && !w.stopped(); done = w.search.Work() {
		w.meter.Grant(sliceSteps)
	}
}

// fillSingly fills the tile lane by lane. It is for integers too large for package lanes.
func (w *worker) fillSingly(sources []int32) {
	t := w.tile
	t.Reset(sources, w.limit, nil)
	s := *w.scope
	s.Graph = w.graph
	rows := stage.NewUnboundedRows(&s)
	for lane := range sources {
		for run := range rows.Pairs(sources[lane : lane+1]) {
			for _, p := range run {
				if !t.Has(p.To) {
					t.Add(p.To)
				}
				t.Format.Set(t.Block(p.To), lane, p.Dist)
			}
		}
	}
}

// addTight adds the group of a vertex to tight, and reaches the heads of its arcs.
func (w *worker) addTight(g *csr.Graph, tail int32) {
	t := w.tile
	from := t.Block(tail)
	for arc := g.Offsets[tail]; arc < g.Offsets[tail+1] && g.Weight(arc) < t.Beyond; arc++ {
		head := t.Find(g.Heads[arc])
		lanes := tightLanes(t, from, head.Block, g.Weight(arc))
		if lanes != 0 {
			lanes &= uint32(t.Finite(head))
		}
		if lanes != 0 {
			w.tight = append(w.tight, kernel.Step{From: w.slotOf[tail], To: w.reach(head.Vertex, lanes), Lanes: lanes})
		}
	}
	w.starts = append(w.starts, len(w.tight))
}

// tightLanes returns the lanes in which an arc is tight, given the distances of its ends.
func tightLanes(t *tile.Tile, tail, head *kernel.Line, weight csr.Dist) (lanes uint32) {
	f, width := t.Format, len(t.Sources)
	if f.Kind == kernel.Uint32 {
		heads := f.Narrow(head)[:width]
		for lane, d := range slices.Backward(f.Narrow(tail)[:width]) {
			lanes <<= 1
			if d+uint32(weight) == heads[lane] {
				lanes++
			}
		}
		return lanes
	}
	heads, arithmetic, slack := f.Wide(head), csr.Arithmetic{}, uint64(0)
	if f.Kind == kernel.Float64 {
		arithmetic.Float, slack = true, floatSlack
	}
	for lane, d := range f.Wide(tail)[:width] {
		// The distance must also rise, or the slack could let tight arcs form a cycle.
		if arithmetic.Add(d, weight)-heads[lane] <= slack && d < heads[lane] {
			lanes |= 1 << lane
		}
	}
	return lanes
}

// listFrom lists the steps from a slot in its open lanes, each after all steps beyond it. That
// is a depth-first search for each lane, in which the lanes stay together where they can.
func (w *worker) listFrom(root int32) {
	w.enter(root, w.open[root])
	for len(w.path) > 0 {
		last := &w.path[len(w.path)-1]
		if last.next == last.end {
			w.path = w.path[:len(w.path)-1]
			continue
		}
		step := w.tight[last.next]
		step.Lanes &= last.lanes
		if open := step.Lanes & w.open[step.To]; open != 0 {
			w.enter(step.To, open)
			continue
		}
		if step.Lanes != 0 {
			w.steps = append(w.steps, step)
		}
		last.next++
	}
}

func (w *worker) enter(slot int32, lanes uint32) {
	w.open[slot] &^= lanes
	w.path = append(w.path, frame{w.starts[slot], w.starts[slot+1], lanes})
}
