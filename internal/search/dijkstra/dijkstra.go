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
	"slices"
	"unsafe"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/arena"
	"github.com/distenum/distenum/internal/bucket"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/paged"
	"github.com/distenum/distenum/internal/search"
	"github.com/distenum/distenum/internal/search/pathtree"
	"github.com/distenum/distenum/pq"
)

// stride is the most arcs that are read without a look at the meter.
const stride = 128

// Search implements [search.Single] for any graph.
type Search struct {
	graph  *csr.Graph
	meter  *credit.Meter
	labels labels
	queue  *bucket.Wheel // made by the first Start, since some searches never have one
	strict bool
	tree   *pathtree.Tree // nil unless there are paths or several seeds
	order  tieOrder
	units  []csr.Dist // stands in for the weights of a graph that has none

	limit  csr.Dist
	source int32
	seeds  int64 // not yet settled, and not to be reported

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

// New returns a Search on g. It takes O(1) steps.
func New(g *csr.Graph, c search.Config, m *credit.Meter) *Search { return newSearch(g, c, false, m) }

// NewStrict is New with a strict Fibonacci heap as the whole queue.
func NewStrict(g *csr.Graph, c search.Config, m *credit.Meter) *Search {
	return newSearch(g, c, true, m)
}

func newSearch(g *csr.Graph, c search.Config, strict bool, m *credit.Meter) *Search {
	s := arena.New[Search](m)
	s.graph, s.meter, s.strict = g, m, strict
	s.tree = pathtree.New(g.N, c, m)
	s.labels.Array = paged.Make[label](g.N, m)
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
		s.queue = bucket.NewWheel(g.N, g.Float, g.StepSpan(), s.meter)
	}
	if s.tree != nil {
		s.tree.Start()
	}
	s.limit, s.seeds, s.tail, s.arc, s.end = limit, 0, pq.Item{}, 0, 0
}

// Seed implements [search.Single].
func (s *Search) Seed(source int32) {
	s.add(source, 0)
	s.seeds++
}

// SeedAt adds a source that starts at dist, so that another may overtake it. Unlike
// one from Seed, which the same search must not have, Advance reports it. The
// Search must have been made with Merged, and without Ascending.
func (s *Search) SeedAt(source int32, dist csr.Dist) {
	if s.graph.Float {
		s.order = byHops // any weight may vanish beside dist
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
	s.queue.Push(pq.Item{Key: dist, Tie: seedTie, ID: source})
	s.source = source
}

// Advance implements [search.Single].
func (s *Search) Advance(found []csr.Pair) (count int, exhausted bool) {
	for count < len(found) && !s.meter.Spent() {
		if s.arc < s.end && !s.relax() {
			continue
		}
		item, ok := s.queue.Pop()
		if !ok {
			if s.queue.Empty() {
				return count, true
			}
			continue
		}
		// An item is outdated if a better path was found after it was pushed.
		if *s.labels.Taken(int(item.ID)) != labelOf(item.Key) || s.order == byHops && s.hops(item.ID) != item.Tie {
			continue
		}
		s.tail, s.arc, s.end = item, s.graph.Offsets[item.ID], s.graph.Offsets[item.ID+1]
		if item.Tie == seedTie && s.seeds > 0 {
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

// relax reads on in the list of the vertex last settled, and reports whether it
// got through.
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
		if page != nil && labelOf(dist) < page[uint(head)%paged.PageLen] {
			continue
		}
		if dist > s.limit { // and so are the rest, since the list is sorted
			s.end = s.arc + int32(read)
			break
		}
		if page == nil {
			page = s.labels.Take(int(head))
		}
		cell, item := &page[uint(head)%paged.PageLen], pq.Item{Key: dist, Tie: seedTie + 1, ID: head}
		improved := *cell != labelOf(dist)
		if s.order == byVertex {
			item.Tie += uint32(head)
		}
		if s.tree != nil && s.reroute(head, improved) && s.order == byHops {
			item.Tie, improved = s.hops(head), true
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

// reroute gives head the path through the vertex last settled, if that is shorter
// or has fewer hops. It reports whether it did.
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
		masks[i] = min(uint64(s.labels.get(v)), 1)
	}
}

// PathTo returns a shortest path to v, if v is a seed or has been reported. The
// Search must have been made with Paths.
func (s *Search) PathTo(v int) ([]int, error) { return s.tree.PathTo(v, s.isFinal) }

// isFinal reports whether no vertex that is yet to be settled comes before v.
func (s *Search) isFinal(v int32) bool {
	own, last := s.labels.get(v), labelOf(s.tail.Key)
	return own > last || own == last && (s.order != byHops || s.hops(v) <= s.tail.Tie)
}
