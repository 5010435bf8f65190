// Package lanes is a label-correcting search from a batch of up to 64 sources at once, on
// vector instructions.
//
// A vertex has a block with its distances from all sources side by side. The place of one
// source in the blocks is its lane. Relaxing an arc for all sources then costs an addition
// and a minimum for each vector of the block.
//
// A vertex waits in a bucket, under the least of its lanes that have changed. When its turn
// comes it passes all its lanes along its arcs, final or not, so it may need another turn
// later. Sources that lie close together share most of their shortest paths, and about four
// turns serve 64 of them.
//
// Each lane adds its weights in path order, so floats match Dijkstra's algorithm to
// the last bit.
//
// Wide buckets are fast, but within one bucket the search is the Bellman-Ford algorithm,
// with its bad worst case. So it counts the turns that are repeated within a bucket, and if
// they pass a budget it starts again with a bucket for each distance. Either way, a vertex
// has O(1) turns for each lane, amortised.
//
// On a graph with many arcs, a search that has run many batches drops the arcs that no
// shortest path uses (see [Lists]).
package lanes

import (
	"fmt"
	"unsafe"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/search/batch/kernel"
	"github.com/distenum/distenum/internal/search/batch/tile"
	"github.com/distenum/distenum/lazymem"
)

// Search implements tile.Search.
type Search struct {
	arcs      csr.Arcs             // its Weights are nil if the graph has none
	units     *[gatherLen]csr.Dist // stands in for the weights then, and is else nil
	numbering *csr.Hierarchy       // if not nil, the "vertices" of arcs are its positions
	goals     []int32              // the vertices whose distances are wanted, or nil for all

	tile   *tile.Tile
	meter  *credit.Meter
	labels lazymem.Array[label]
	queue  buckets
	limit  csr.Dist

	// A graph with many arcs is pruned once the batches have cost about as much as that.
	pruned       *Lists // nil unless pruning may pay
	untilPruning int64  // the steps of the kernel until it is due
	pruning      bool   // whether it was due when the batch began

	unseeded  int     // the lanes that have yet to be started
	unqueued  int     // the columns of the tile that requeue has yet to pass
	seedArc   int     // with next hops: the arcs done of the source that is being started
	goalsLeft []int32 // the goals whose lanes may not all be final
	turn      turn

	// A turn weighs one more than the arcs of its vertex. These are the weights of one turn
	// for each vertex reached, and of all turns that were repeated within a bucket.
	size, repeated int

	// Arcs are gathered, and go to the kernel many at a time.
	gathered int // the arcs in relaxed
	relaxed  [gatherLen]kernel.Arc
	heads    [gatherLen]*label // the label of the head of each
}

// gatherLen is the most arcs that go to the kernel in one call.
const gatherLen = 64

// label is the state of a vertex. Its block is nil until it is reached.
type label struct {
	block    *kernel.Line
	greatest uint64 // no lane of the block is greater
	pending  uint64 // the least lane not yet passed on, or the tile's Beyond if none
	bucket   uint32 // the low bits of the number of the bucket where it waits, or last did
	vertex   int32
}

// turn is a vertex that is passing on its lanes.
type turn struct {
	block   *kernel.Line
	least   uint64     // the least of its lanes that have changed since its last turn
	heads   []int32    // of the arcs that are not yet gathered
	weights []csr.Dist // nil if the graph has none
}

// New returns a search on g that fills t. The graph must come from csr.Graph.InArcs. If goals
// is not nil, a batch stops once the distances to those vertices are final.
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
		s.pruned = NewLists(g, m)
		s.untilPruning = pruningSteps * int64(len(g.Heads))
	}
	return s
}

const (
	// pruningDegree is the average degree below which few arcs are needless.
	pruningDegree = 6

	// pruningSteps is the steps of the kernel, for each arc of the graph, after which pruning
	// is due. They take about half as long as pruning does, and a search that has got that
	// far is likely to go on.
	pruningSteps = 16
)

// NewUpward returns a search along the upward arcs of g's hierarchy, and through its core.
// It names the columns of t by their positions in the hierarchy.
func NewUpward(g *csr.Graph, t *tile.Tile, m *credit.Meter) *Search {
	s := newSearch(g.Hierarchy.Up, bucketWidth(g), t, m)
	s.numbering = g.Hierarchy
	return s
}

// bucketWidth returns the span of distances for one bucket: a heavy weight over the average
// degree, which is of the order of the lightest arc of a typical vertex. Wider buckets repeat
// turns, and narrower ones leave the kernel too few arcs at a time.
func bucketWidth(g *csr.Graph) float64 {
	if !g.Weighted() {
		return g.Value(g.Unit)
	}
	return g.HeavyWeight * float64(len(g.Tails)) / float64(len(g.Heads))
}

func newSearch(arcs csr.Arcs, width float64, t *tile.Tile, m *credit.Meter) *Search {
	s := &Search{arcs: arcs, tile: t, meter: m, labels: lazymem.MakeArray[label](len(arcs.Offsets)-1, m)}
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
	s.limit = limit
	s.unseeded, s.seedArc = len(sources), 0
	s.unqueued = 0
	s.goalsLeft = s.goals
	s.turn = turn{}
	s.size, s.repeated = 0, 0
	s.gathered = 0
}

// Work implements tile.Search.
func (s *Search) Work() bool {
	if s.pruning {
		done := s.pruned.Work()
		if !done {
			return false
		}
	}
	for !s.meter.Spent() {
		switch {
		case s.unseeded > 0:
			s.seed()
		case s.unqueued > 0:
			s.requeue()
		case s.queue.len > entriesPerColumn*s.tile.Len():
			s.unqueued = s.tile.Len()
		case len(s.turn.heads) > 0 || s.queue.inRound():
			s.gather()
			if s.gathered == gatherLen {
				s.relax()
			}
		case s.gathered > 0:
			s.relax()
		case s.repeated > repeatBudget*s.size && !s.queue.exact():
			s.queue.scale = scale{} // exact, for this batch and all later ones
			s.Start(s.tile.Sources, s.limit)
		case s.queue.len == 0:
			return true
		default:
			if s.goals != nil {
				s.dropFinalGoals()
				if len(s.goalsLeft) == 0 {
					return true
				}
			}
			s.queue.nextRound()
		}
	}
	return false
}

// repeatBudget is the average number of repeated turns for a vertex above which the exact
// scale, whose turns are dearer, is the better choice.
// TestLabelsThatKeepChangingCostLinearWork checks that it keeps the work linear.
const repeatBudget = 3

// entriesPerColumn limits the queue. A vertex leaves an entry behind each time that it moves
// to an earlier bucket, and so could have one for every arc that enters it.
const entriesPerColumn = 2

// requeue does a step of building the queue anew, without the entries that were left behind:
// it empties the queue, and then queues each vertex that waits. At least half of the entries
// go, so that takes O(1) amortised steps for each.
func (s *Search) requeue() {
	if s.unqueued == s.tile.Len() && s.queue.len > 0 {
		s.queue.dropSome()
		return
	}
	s.unqueued--
	s.meter.Charge(1)
	l := s.labels.Taken(int(s.tile.Node(s.tile.Column(s.unqueued).Vertex)))
	if l.pending < s.tile.Beyond {
		s.queue.push(l.vertex, s.queue.of(l.pending))
	}
}

// dropFinalGoals removes goals from the front of goalsLeft for as long as all their lanes
// lie before the current bucket, and so are final.
func (s *Search) dropFinalGoals() {
	for len(s.goalsLeft) > 0 && !s.meter.Spent() {
		s.meter.Charge(1)
		l := s.labels.Get(int(s.goalsLeft[0]))
		if l.block == nil || s.queue.of(l.greatest) >= s.queue.current {
			return
		}
		s.goalsLeft = s.goalsLeft[1:]
	}
}

// open returns the label of v. If v was not yet reached, it first gives it a block.
func (s *Search) open(v int32) *label {
	l := s.labels.At(int(v))
	if l.block == nil {
		// A bucket that is past keeps the first turn from counting as a repeated one.
		*l = label{
			block: s.tile.Add(v), greatest: s.tile.Beyond, pending: s.tile.Beyond,
			bucket: uint32(s.queue.current) - 1, vertex: v,
		}
		s.size += int(s.arcs.Offsets[v+1]-s.arcs.Offsets[v]) + 1
	}
	return l
}

// lowered queues the vertex of l for a turn, since one of its lanes has dropped to least,
// which must be below l.pending. An entry that it has in a later bucket stays there, and is
// passed over.
func (s *Search) lowered(l *label, least uint64) {
	bucket, waiting := s.queue.of(least), l.pending < s.tile.Beyond
	switch {
	case !waiting && uint32(bucket) == l.bucket: // it has had a turn in this bucket
		s.repeated += int(s.arcs.Offsets[l.vertex+1]-s.arcs.Offsets[l.vertex]) + 1
	case waiting && bucket == s.queue.of(l.pending): // it is in the right bucket already
		l.pending = least
		return
	}
	l.pending, l.bucket = least, uint32(bucket)
	s.queue.push(l.vertex, bucket)
}
