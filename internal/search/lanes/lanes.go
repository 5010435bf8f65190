// Package lanes is label-correcting search from many sources at once, on vector
// lanes.
//
// A vertex holds its distances from all sources side by side, so one arc costs an
// add and a minimum for each vector. A vertex waits in a bucket under the least of
// its lanes that have changed. When its turn comes it passes on all lanes, final
// or not, and it may have to be taken again. Sources that lie close together share
// most of their shortest paths, and about four turns serve 64 of them.
//
// Each lane adds its weights in path order, so floats match Dijkstra's algorithm to
// the last bit.
//
// On a graph with many arcs, a long run first drops those that no shortest path uses.
//
// Wide buckets are fast, but within one the search is Bellman-Ford. So it counts
// the turns that are repeated within a bucket, and if they pass a budget it starts
// again with a bucket for each distance. Either way, a vertex is taken O(1) times
// for each lane, amortised.
package lanes

import (
	"fmt"
	"unsafe"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/kernel"
	"github.com/distenum/distenum/internal/paged"
	"github.com/distenum/distenum/internal/search/witness"
	"github.com/distenum/distenum/internal/tile"
)

// Search implements tile.Search.
type Search struct {
	arcs      csr.Arcs // Weights is nil if all are the same, and then in units
	units     *[gatherLen]csr.Dist
	numbering *csr.Hierarchy
	goals     []int32

	tile   *tile.Tile
	meter  *credit.Meter
	labels paged.Array[label]
	queue  buckets
	limit  csr.Dist

	// A graph with many arcs is pruned, once the batches have cost about as much.
	pruned       *witness.Lists // nil unless it may pay
	untilPruning int64          // steps
	pruning      bool           // whether it was due when the batch began

	unseeded  int     // lanes
	seedArc   int     // with next hops: the arcs of this lane that are seeded
	unreached []int32 // the goals that may not be final
	turn      turn

	// The arcs, plus one, of all vertices reached, and of all turns that were
	// repeated within a bucket.
	size, repeated int

	// Arcs are gathered, and go to the kernel many at a time.
	gathered int
	relaxed  [gatherLen]kernel.Arc
	heads    [gatherLen]*label
}

const gatherLen = 64

// label is the state of a vertex. Its block is nil until it is reached.
type label struct {
	block    *kernel.Line
	greatest uint64 // at least each of its lanes
	pending  uint64 // the least lane not yet passed on, or Beyond
	bucket   uint32 // the low bits of that in which it waits, or last did
	vertex   int32
}

// turn is a vertex that is passing on its lanes, with the rest of its list.
type turn struct {
	block   *kernel.Line
	least   uint64
	heads   []int32
	weights []csr.Dist // nil if the graph has none
}

// New returns a search on g, as tile.AsEncoded gives it. If there are goals, it
// stops once their columns are final.
func New(g *csr.Graph, goals []int32, t *tile.Tile, m *credit.Meter) *Search {
	s := newSearch(csr.Arcs{Offsets: g.Offsets, Heads: g.Heads, Weights: g.Weights}, bucketWidth(g), t, m)
	s.goals = goals
	switch {
	case !g.Weighted():
		s.units = new([gatherLen]csr.Dist)
		for i := range s.units {
			s.units[i] = g.Unit
		}
		m.Allocated(int(unsafe.Sizeof(*s.units)))
	case len(g.Heads)/pruningDegree >= len(g.Tails):
		s.pruned, s.untilPruning = witness.New(g, m), pruningSteps*int64(len(g.Heads))
	}
	return s
}

const (
	// pruningDegree is the average degree below which few arcs are needless.
	pruningDegree = 6

	// pruningSteps is the vector steps that take about half as long as pruning an
	// arc. A run that has got so far is likely to go on.
	pruningSteps = 16
)

// NewUpward returns a search along the upward arcs of g's hierarchy, and through
// its core. The nodes of its tile are positions.
func NewUpward(g *csr.Graph, t *tile.Tile, m *credit.Meter) *Search {
	s := newSearch(g.Hierarchy.Up, bucketWidth(g), t, m)
	s.numbering = g.Hierarchy
	return s
}

// bucketWidth is about twice the lightest arc of a typical vertex. Wider buckets repeat
// turns, and narrower ones leave the kernel too few arcs at a time.
func bucketWidth(g *csr.Graph) float64 {
	if !g.Weighted() {
		return g.Value(g.Unit)
	}
	return g.HeavyWeight * float64(len(g.Tails)) / float64(len(g.Heads))
}

func newSearch(arcs csr.Arcs, width float64, t *tile.Tile, m *credit.Meter) *Search {
	s := &Search{arcs: arcs, tile: t, meter: m, labels: paged.Make[label](len(arcs.Offsets)-1, m)}
	s.queue.init(scaleOf(width, t.Kind == kernel.Float64, t.HopBits), m)
	m.Allocated(int(unsafe.Sizeof(*s)))
	return s
}

// Name implements tile.Search.
func (s *Search) Name() string {
	return fmt.Sprintf("%v lanes, %s", s.tile.Kind, s.tile.Kind.Instructions())
}

// Start implements tile.Search.
func (s *Search) Start(sources []int32, limit csr.Dist) {
	s.tile.Reset(sources, limit, s.numbering)
	s.labels.Reset()
	s.queue.reset()
	s.pruning = s.pruned != nil && s.untilPruning <= 0
	s.limit, s.unseeded, s.unreached = limit, len(sources), s.goals
	s.turn, s.seedArc, s.size, s.repeated, s.gathered = turn{}, 0, 0, 0, 0
}

// Work implements tile.Search.
func (s *Search) Work() bool {
	if s.pruning && !s.pruned.Work() {
		return false
	}
	for !s.meter.Spent() {
		switch {
		case s.unseeded > 0:
			s.seed()
		case len(s.turn.heads) > 0 || s.queue.inRound():
			if s.gather(); s.gathered == gatherLen {
				s.relax()
			}
		case s.gathered > 0:
			s.relax()
		case s.repeated > repeatBudget*s.size && !s.queue.exact():
			s.queue.scale = scale{}
			s.Start(s.tile.Sources, s.limit)
		case s.queue.len == 0 || s.goals != nil && s.reachedGoals():
			return true
		default:
			s.queue.nextRound()
		}
	}
	return false
}

// repeatBudget is the number of repeated turns for each vertex at which exact
// order, whose turns are dearer, is the better choice.
const repeatBudget = 3

// reachedGoals reports whether all goals lie wholly before the current bucket.
func (s *Search) reachedGoals() bool {
	for ; len(s.unreached) > 0 && !s.meter.Spent(); s.unreached = s.unreached[1:] {
		s.meter.Charge(1)
		if l := s.labels.Get(int(s.unreached[0])); l.block == nil || s.queue.of(l.greatest) >= s.queue.current {
			break
		}
	}
	return len(s.unreached) == 0
}

// open returns the label of a vertex, which it reaches if need be.
func (s *Search) open(v int32) *label {
	l := s.labels.At(int(v))
	if l.block == nil {
		*l = label{s.tile.Add(v), s.tile.Beyond, s.tile.Beyond, uint32(s.queue.current) - 1, v}
		s.size += int(s.arcs.Offsets[v+1]-s.arcs.Offsets[v]) + 1
	}
	return l
}

// lowered notes that a vertex has a new lane to pass on, below its pending one.
func (s *Search) lowered(l *label, least uint64) {
	bucket, waiting := s.queue.of(least), l.pending < s.tile.Beyond
	switch {
	case !waiting && uint32(bucket) == l.bucket:
		s.repeated += int(s.arcs.Offsets[l.vertex+1]-s.arcs.Offsets[l.vertex]) + 1
	case waiting && bucket == s.queue.of(l.pending):
		l.pending = least
		return
	}
	l.pending, l.bucket = least, uint32(bucket)
	s.queue.push(l.vertex, bucket)
}
