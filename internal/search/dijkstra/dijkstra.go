// Package dijkstra is Dijkstra's algorithm, made to stop after any arc.
//
// Every vertex that the search has come upon has a label: the length of the best
// path to it so far. The least label that is not yet final cannot improve, since
// no weight is negative. So its vertex is settled and reported, and then its arcs
// are relaxed: each gives its head a new label if it ends a shorter path.
//
// A vertex is reported before its arcs are read, and so pays for them in advance.
// Lowering a label takes O(1) amortised steps in a [bucket.Wheel], and finding the
// least takes O(log n), which makes O(Δ + log n) for a vertex.
//
// Paths of the same length compare by hops, so that next hops cannot circle on
// arcs of weight zero.
package dijkstra

import (
	"unsafe"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/bucket"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/paged"
	"github.com/distenum/distenum/internal/search"
	"github.com/distenum/distenum/internal/search/pathtree"
	"github.com/distenum/distenum/pq"
)

// stride is the most arcs that are read without a look at the meter.
const stride = 128

// Search implements [search.Single] for a weighted graph.
type Search struct {
	graph  *csr.Graph
	meter  *credit.Meter
	labels labels
	queue  *bucket.Wheel
	tree   *pathtree.Tree // nil unless there are paths or several seeds
	order  tieOrder

	limit  csr.Dist
	source int32
	seeds  int64 // not yet settled

	tail     pq.Item // the vertex last settled
	arc, end int32   // the unread part of its list
}

// tieOrder says how the queue orders vertices at the same distance. Any order
// costs time, and hops need one only where a vertex can be as far as its parent.
type tieOrder uint8

const (
	anyOrder tieOrder = iota
	byHops
	byVertex
)

// seedTie is the Tie of a seed, and of no other vertex.
const seedTie = 0

// New returns a Search on g, which must be weighted. It takes O(1) steps.
func New(g *csr.Graph, c search.Config, m *credit.Meter) *Search {
	// The ring reaches well past most weights, since the heap is far slower.
	const reach = 4
	return newSearch(g, c, bucket.NewWheel(g.N, g.Float, reach*g.HeavyWeight, m), m)
}

// NewStrict is New with a strict Fibonacci heap as the whole queue.
func NewStrict(g *csr.Graph, c search.Config, m *credit.Meter) *Search {
	return newSearch(g, c, bucket.NewStrictWheel(g.N, m), m)
}

func newSearch(g *csr.Graph, c search.Config, queue *bucket.Wheel, m *credit.Meter) *Search {
	s := &Search{graph: g, meter: m, queue: queue, tree: pathtree.New(g.N, c, m)}
	m.Allocated(int(unsafe.Sizeof(*s)))
	s.labels.Array = paged.Make[label](g.N, m)
	if c.Ascending {
		s.order = byVertex
	} else if s.tree != nil && g.Absorbs {
		s.order = byHops
	}
	return s
}

// Start implements [search.Single].
func (s *Search) Start(limit csr.Dist) {
	s.labels.reset(s.meter)
	s.queue.Reset()
	if s.tree != nil {
		s.tree.Start()
	}
	s.limit, s.seeds, s.tail, s.arc, s.end = limit, 0, pq.Item{}, 0, 0
}

// Seed implements [search.Single].
func (s *Search) Seed(source int32) {
	s.labels.set(s.labels.At(uint(source)), source, 0)
	if s.tree != nil {
		s.tree.AddRoot(source)
	}
	s.queue.Push(pq.Item{Tie: seedTie, ID: source})
	s.source = source
	s.seeds++
}

// Advance implements [search.Single].
func (s *Search) Advance(found []csr.Pair) (count int, exhausted bool) {
	for count < len(found) && !s.meter.Spent() {
		if s.arc < s.end {
			s.relax()
			continue
		}
		item, ok := s.queue.Pop()
		if !ok {
			return count, true
		}
		if s.isOutdated(item) {
			continue
		}
		s.tail, s.arc, s.end = item, s.graph.Offsets[item.ID], s.graph.Offsets[item.ID+1]
		if item.Tie == seedTie {
			s.seeds--
			continue
		}
		if p := &found[count]; s.tree != nil {
			s.tree.Fill(p, item.ID, item.Key)
		} else {
			p.Dist, p.From, p.To, p.Hop, p.Parent = item.Key, s.source, item.ID, csr.NoVertex, csr.NoVertex
		}
		s.meter.Charge(1)
		count++
	}
	return count, false
}

// isOutdated reports whether a better path was found after item was pushed.
func (s *Search) isOutdated(item pq.Item) bool {
	return *s.labels.Taken(uint(item.ID)) != labelOf(item.Key) ||
		s.order == byHops && uint32(s.tree.Node(item.ID).Hops) != item.Tie
}

// relax reads on in the list of the vertex last settled.
func (s *Search) relax() {
	g, start := s.graph, s.arc
	arc, stop := start, start+min(s.end-start, stride)
	for arc < stop {
		head, dist := g.Heads[arc], g.Add(s.tail.Key, g.Weights[arc])
		arc++
		page := s.labels.Page(uint(head))
		if page != nil && labelOf(dist) < page[uint(head)%paged.PageLen] {
			continue
		}
		if dist > s.limit { // and so are the rest, since the list is sorted
			s.end = arc
			break
		}
		if s.improve(head, dist); s.meter.Spent() {
			break
		}
	}
	s.arc = arc
	s.meter.Charge(int(arc - start))
}

// improve takes a path to head that is no longer than the best one known.
func (s *Search) improve(head int32, dist csr.Dist) {
	cell := s.labels.At(uint(head))
	item, tied := pq.Item{Key: dist, Tie: seedTie + 1, ID: head}, *cell == labelOf(dist)
	if s.tree != nil {
		node := s.tree.Node(s.tail.ID).Child(s.tail.ID, head)
		if tied && s.tree.Node(head).Hops <= node.Hops {
			return
		}
		s.tree.Set(head, node)
		if s.order == byHops {
			item.Tie, tied = uint32(node.Hops), false
		}
	}
	if tied {
		return
	}
	if s.order == byVertex {
		item.Tie += uint32(head)
	}
	s.labels.set(cell, head, dist)
	s.queue.Push(item)
}

// Reached implements [search.Reach].
func (s *Search) Reached(vertices []int32, masks []uint64) {
	masks = masks[:len(vertices)]
	for i, v := range vertices {
		masks[i] = min(uint64(s.labels.get(v)), 1)
	}
}

// PathTo returns a shortest path to v, if v is a seed or has been reported. The
// Search must have been made with Paths.
func (s *Search) PathTo(v int) ([]int, error) { return s.tree.PathTo(v, s.isFinal) }

// isFinal reports whether no vertex that is yet to be settled comes before v.
func (s *Search) isFinal(v int32) bool {
	own, last := s.labels.get(v), labelOf(s.tail.Key)
	return own > last || own == last && (s.order != byHops || uint32(s.tree.Node(v).Hops) <= s.tail.Tie)
}
