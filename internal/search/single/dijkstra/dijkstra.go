// Package dijkstra is Dijkstra's algorithm, made to stop after any arc.
//
// Every vertex that the search has come upon has a label: the length of the best
// path to it so far. The least label that is not yet final cannot improve, since
// no weight is negative. So its vertex is settled and reported, and then its arcs
// are relaxed: each gives its head a new label if it ends a shorter path.
//
// A vertex is reported before its arcs are read, so the steps granted for that output
// pay for them in advance. Lowering a label takes O(1) amortised steps in a
// [bucket.Wheel], and finding the least takes O(log n), which makes O(Δ + log n) for a
// vertex.
//
// Of two paths of the same length, the one with fewer hops (arcs) is the better.
// Otherwise, on a cycle of weight zero, the next hops towards a vertex could run in a circle.
package dijkstra

import (
	"cmp"
	"slices"
	"unsafe"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/arena"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/queue/bucket"
	"github.com/distenum/distenum/internal/search"
	"github.com/distenum/distenum/lazymem"
	"github.com/distenum/distenum/pq"
)

// stride is the most arcs that are read without a look at the meter.
const stride = 128

// Search implements [search.Single] for any graph.
type Search struct {
	graph  *csr.Graph
	meter  *credit.Meter
	labels labels
	queue  *bucket.Wheel    // made by the first Start, since some searches are never started
	strict bool             // whether the queue is a strict Fibonacci heap alone
	tree   *search.PathTree // nil unless there are paths or several sources
	order  tieOrder
	units  []csr.Dist // stands in for the weights of a graph that has none

	longestList int32 // the most arcs that are read of any list

	limit       csr.Dist
	source      int32 // the last one added
	sourcesLeft int64 // those from Seed that are not yet settled

	tail     pq.Item // the vertex last settled, as ID, with its distance as Key
	arc, end int32   // the unread part of its list
}

// tieOrder says how the queue orders vertices at the same distance, by the Tie of their
// items. Any order costs time. An order by hops is needed only where a vertex can be at the
// same distance as its parent.
type tieOrder uint8

const (
	anyOrder tieOrder = iota
	byHops
	byVertex
)

// sourceTie is the Tie in the item of a source. All other items have a greater one.
const sourceTie = 0

// New returns a Search on g. It takes O(1) steps.
func New(g *csr.Graph, c search.Config, m *credit.Meter) *Search { return newSearch(g, c, false, m) }

// NewStrict is New with a strict Fibonacci heap as the whole queue.
func NewStrict(g *csr.Graph, c search.Config, m *credit.Meter) *Search {
	return newSearch(g, c, true, m)
}

func newSearch(g *csr.Graph, c search.Config, strict bool, m *credit.Meter) *Search {
	s := arena.New[Search](m)
	s.graph = g
	s.meter = m
	s.strict = strict
	s.longestList = int32(min(cmp.Or(c.Closest, g.N), g.N))
	s.tree = search.NewPathTree(g.N, c, m)
	s.labels.Array = lazymem.MakeArray[label](g.N, m)
	if !g.Weighted() {
		s.units = slices.Repeat([]csr.Dist{g.Unit}, stride)
		m.Allocated(stride * int(unsafe.Sizeof(g.Unit)))
	}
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
	switch g := s.graph; {
	case s.queue != nil:
		s.queue.Reset()
	case s.strict:
		s.queue = bucket.NewStrictWheel(g.N, s.meter)
	default:
		s.queue = bucket.NewWheel(g.N, g.Float, g.ArcSpan(), s.meter)
		s.queue.Owner = s
	}
	if s.tree != nil {
		s.tree.Start()
	}
	s.limit = limit
	s.sourcesLeft = 0
	s.tail = pq.Item{}
	s.arc, s.end = 0, 0
}

// Seed implements [search.Single].
func (s *Search) Seed(source int32) {
	s.add(source, 0)
	s.sourcesLeft++
}

// SeedAt adds a source that starts at dist instead of 0, so that another source may reach
// it sooner. Advance reports such a source like any other vertex. One search must not mix
// Seed and SeedAt, and the Search must have been made with Merged and without Ascending.
func (s *Search) SeedAt(source int32, dist csr.Dist) {
	if s.graph.Float {
		s.order = byHops // rounding may lose any weight that is added to dist
	}
	if dist <= s.limit {
		s.add(source, dist)
	}
}

func (s *Search) add(source int32, dist csr.Dist) {
	s.labels.set(s.labels.At(int(source)), dist)
	if s.tree != nil {
		s.tree.AddRoot(source)
	}
	s.queue.Push(pq.Item{Key: dist, Tie: sourceTie, ID: source})
	s.source = source
}

// Advance implements [search.Single].
func (s *Search) Advance(found []csr.Pair) (count int, exhausted bool) {
	for count < len(found) && !s.meter.Spent() {
		if s.arc < s.end {
			listDone := s.relax()
			if !listDone {
				continue
			}
		}
		item, ok := s.queue.Pop()
		if !ok {
			if s.queue.Empty() {
				return count, true
			}
			continue
		}
		if *s.labels.Taken(int(item.ID)) != labelOf(item.Key) || s.order == byHops && s.Outdated(item) {
			continue // the first test is that of Outdated, which is too large to be inlined
		}
		s.tail = item
		s.arc, s.end = s.graph.Offsets[item.ID], s.graph.Offsets[item.ID+1]
		s.end = s.arc + min(s.end-s.arc, s.longestList)
		if item.Tie == sourceTie && s.sourcesLeft > 0 {
			s.sourcesLeft--
			continue
		}
		if p := &found[count]; s.tree != nil {
			s.tree.Fill(p, item.ID, item.Key)
		} else {
			p.Set(s.source, item.ID, item.Key)
		}
		s.meter.Charge(1)
		count++
	}
	return count, false
}

// Outdated reports whether a better path to the vertex of item has been found since that
// was pushed: a shorter one, or one with fewer hops.
func (s *Search) Outdated(item pq.Item) bool {
	return *s.labels.Taken(int(item.ID)) != labelOf(item.Key) || s.order == byHops && s.hops(item.ID) != item.Tie
}

// relax relaxes up to a stride of the unread arcs of the vertex last settled, and reports
// whether none is left.
func (s *Search) relax() bool {
	g, weights := s.graph, s.units
	if weights == nil {
		weights = g.Weights[s.arc:]
	}
	heads := g.Heads[s.arc:][:min(s.end-s.arc, stride)]
	weights = weights[:len(heads)]
	read := 0
	for i, head := range heads {
		read = i + 1
		dist := g.Add(s.tail.Key, weights[i])
		page := s.labels.Page(int(head))
		if page != nil && labelOf(dist) < page[uint(head)%lazymem.PageLen] {
			continue // the head has a shorter path
		}
		if dist > s.limit { // so are all later arcs, since the list is sorted
			s.end = s.arc + int32(read)
			break
		}
		if page == nil {
			page = s.labels.Take(int(head))
		}
		cell := &page[uint(head)%lazymem.PageLen]
		item := pq.Item{Key: dist, Tie: sourceTie + 1, ID: head}
		improved := *cell != labelOf(dist)
		if s.order == byVertex {
			item.Tie += uint32(head)
		}
		if s.tree != nil {
			rerouted := s.reroute(head, improved)
			if rerouted && s.order == byHops {
				item.Tie = s.hops(head)
				improved = true
			}
		}
		if improved {
			s.labels.set(cell, dist)
			s.queue.Push(item)
		}
		if s.meter.Spent() {
			break
		}
	}
	s.arc += int32(read)
	s.meter.Charge(read)
	return s.arc == s.end
}

// reroute gives head the path through the vertex last settled, if that is shorter, as the
// caller says, or has fewer hops. It reports whether it did.
func (s *Search) reroute(head int32, shorter bool) bool {
	node := s.tree.Node(s.tail.ID).Child(s.tail.ID, head)
	if !shorter && s.tree.Node(head).Hops <= node.Hops {
		return false
	}
	s.tree.Set(head, node)
	return true
}

func (s *Search) hops(v int32) uint32 { return uint32(s.tree.Node(v).Hops) }

// Reached implements [search.Reach].
func (s *Search) Reached(vertices []int32, masks []uint64) {
	masks = masks[:len(vertices)]
	for i, v := range vertices {
		masks[i] = min(uint64(s.labels.get(v)), 1) // 1 unless the label is zero
	}
}

// PathTo returns a shortest path to v, if v is a source or has been reported. The
// Search must have been made with Paths.
func (s *Search) PathTo(v int) ([]int, error) { return s.tree.PathTo(v, s.isFinal) }

// isFinal reports whether the path to v can no longer change, because v does not come
// after the vertex last settled.
func (s *Search) isFinal(v int32) bool {
	own, last := s.labels.get(v), labelOf(s.tail.Key)
	if own != last {
		return own > last
	}
	return s.order != byHops || s.hops(v) <= s.tail.Tie
}
