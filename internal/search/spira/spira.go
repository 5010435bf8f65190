// Package spira is Spira's algorithm (SIAM J. Comput., 1973) for many sources,
// whose searches can be put aside and resumed.
//
// It is Dijkstra's algorithm on lists that are sorted by weight. A vertex that has
// been reached does not relax all its arcs: only its lightest arc to a new vertex
// is a candidate, and the next one steps up when that is taken. So a search keeps
// no tentative distances, just a bit and at most one candidate for each vertex
// reached, and it never looks at the heavy arcs that it does not need.
//
// The searches move in batches of 64. During a run of a batch, all its candidates
// share one queue, so it finds its pairs by distance. A run stays within one part
// of the graph, where taking all searches strictly in turn would miss the cache at
// every step.
package spira

import (
	"unsafe"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/bucket"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/search/visited"
	"github.com/distenum/distenum/lazymem"
)

// Candidate is a path whose last arc may lead to a new vertex. Its Key is its
// length, and its ID is its search in the batch. If paths are kept, its Tie is
// its number of arcs, so that next hops cannot circle on arcs of weight zero.
type Candidate = bucket.Entry[Path]

// Path is a shortest path to a vertex, and one of that vertex's arcs.
type Path struct {
	Arc  int32
	end  int32 // of the tail's list
	tail int32
	hop  int32    // csr.NoVertex if tail is the source
	base csr.Dist // the distance to tail
}

// Search runs the searches of a table, one batch at a time.
type Search struct {
	graph *csr.Graph
	table *visited.Table
	limit csr.Dist
	paths bool
	queue Queue
	eager bool // whether all arcs of a vertex become candidates at once
	meter *credit.Meter
	costs

	parked     lazymem.Array[*lazymem.Queue[Candidate]] // by batch, in no order
	candidates int64                                    // parked, over all batches

	// The run under way, and its work in order.
	batch    *visited.Batch
	own      *lazymem.Queue[Candidate]
	scans    [2]Candidate // lists to read on: the last candidate's, and that of its head
	scanning int
	unseeded []int32
	unloaded int
	quota    int64
	extra    int64
}

// New returns a Search that goes no farther than limit. The queue must be empty,
// and must heed ties if paths is set.
func New(g *csr.Graph, table *visited.Table, limit csr.Dist, paths bool, queue Queue, m *credit.Meter) *Search {
	m.Allocated(int(unsafe.Sizeof(Search{})))
	return &Search{
		graph: g, table: table, limit: limit, paths: paths, queue: queue, eager: queue.DecreasesKeys(), meter: m,
		costs:  costsOf(g, table, queue),
		parked: lazymem.MakeArray[*lazymem.Queue[Candidate]](table.Len(), m),
	}
}

// Resume begins a run of a batch, once the last run is over. The run finds half
// as many pairs as the batch has so far, so those can pay for it, but no more than
// it takes to make up for moving the candidates. It finds at least one, and at
// least extra, unless the batch is exhausted.
func (s *Search) Resume(b *visited.Batch, extra int64) {
	own := s.parked.At(b.Index)
	if *own == nil {
		queue := lazymem.MakeQueue[Candidate](s.meter)
		s.meter.Allocated(int(unsafe.Sizeof(queue)))
		*own, s.unseeded = &queue, b.Sources
	}
	s.batch, s.own, s.unloaded = b, *own, (*own).Len()
	s.quota, s.extra = max(1, extra, quota(b.Pairs, int64(s.unloaded))), extra
	s.queue.Rewind()
}

// pairsPerCandidate is the length of a run that makes loading the queue cheap.
const pairsPerCandidate = 4

func quota(pairs, candidates int64) int64 { return min(pairs/2, pairsPerCandidate*candidates) }

// Exhausted reports whether the batch of the last run has no more to find.
func (s *Search) Exhausted() bool { return s.own.Len() == 0 }

// Advance puts the next pairs of the run in found, which is not empty. It stops
// when found is full, when the meter is spent, or when the run is over.
func (s *Search) Advance(found []csr.Pair) (count int, over bool) {
	for count < len(found) && !s.meter.Spent() {
		switch c := &s.scans[0]; {
		case s.scanning > 0:
			s.scan()
		case len(s.unseeded) > 0:
			s.seed()
		case s.unloaded > 0:
			s.load()
		case s.quota > 0 && s.batch.Active != 0 && s.queue.Pop(c):
			if s.take(c, &found[count]) {
				count++
			}
		case s.queue.Len() == 0:
			s.extra = 0
			return count, true
		case s.quota == 0 || s.batch.Active == 0:
			s.park()
		}
	}
	return count, false
}

func (s *Search) seed() {
	id, source := int32(len(s.batch.Sources)-len(s.unseeded)), s.unseeded[0]
	s.unseeded = s.unseeded[1:]
	s.meter.Charge(1)
	s.batch.Mark(source, 1<<id)
	s.expand(id, source, 0, csr.NoVertex, 0)
}

func (s *Search) load() {
	candidates, loaded := s.own.Front(), 0
	for ; loaded < len(candidates) && !s.meter.Spent(); loaded++ {
		s.queue.Push(&candidates[loaded])
	}
	s.own.Discard(loaded)
	s.unloaded -= loaded
	s.candidates -= int64(loaded)
}

func (s *Search) park() {
	for c := &s.scans[0]; !s.meter.Spent() && s.queue.Evict(c); {
		if s.batch.Active>>c.ID&1 != 0 {
			*s.own.Add() = *c
			s.candidates++
		}
	}
}

// take handles the least candidate, which is the first of the scans. It reports
// whether that leads to a new vertex.
func (s *Search) take(c *Candidate, pair *csr.Pair) bool {
	path, bit := &c.Value, uint64(1)<<c.ID
	if s.batch.Active&bit == 0 {
		return false
	}
	head, hop := s.graph.Heads[path.Arc], path.hop
	if hop == csr.NoVertex {
		hop = head
	}
	if path.Arc+1 < path.end && s.goesAlone(path) {
		path.Arc++
		s.scanning++
	}
	if s.batch.Mark(head, bit) == 0 {
		return false
	}
	s.meter.Charge(2)
	s.table.Count(s.batch, 1)
	s.quota--
	*pair = csr.PairOf(s.batch.Sources[c.ID], head, c.Key)
	if s.paths {
		pair.Hop, pair.Parent = hop, path.tail
	}
	s.expand(c.ID, head, c.Key, hop, c.Tie)
	return true
}

// expand schedules the list of v, which is reached by a path of so many arcs.
func (s *Search) expand(id, v int32, dist csr.Dist, hop int32, arcs uint32) {
	if s.paths {
		arcs++
	}
	c := &s.scans[s.scanning]
	c.Tie, c.ID = arcs, id
	c.Value.base, c.Value.tail, c.Value.hop = dist, v, hop
	c.Value.Arc, c.Value.end = s.graph.Offsets[v], s.graph.Offsets[v+1]
	s.scanning++
}

// stride is the most arcs that are read between two looks at the meter.
const stride = 128

// scan reads on in a list, up to the first arc to a vertex not yet reached.
func (s *Search) scan() {
	g, c := s.graph, &s.scans[s.scanning-1]
	path := &c.Value
	heads, skipped := g.Heads[path.Arc:][:min(path.end-path.Arc, stride)], 0
	for bit := uint64(1) << c.ID; skipped < len(heads) && s.batch.Mask(heads[skipped])&bit != 0; {
		skipped++
	}
	s.meter.Charge(skipped + 1)
	path.Arc += int32(skipped)
	if skipped == len(heads) {
		if path.Arc == path.end {
			s.scanning--
		}
		return
	}
	c.Key = g.Add(path.base, g.Weight(path.Arc))
	if c.Key > s.limit {
		s.scanning-- // so are the rest, since the list is sorted
		return
	}
	s.queue.Push(c)
	if s.goesAlone(path) {
		s.scanning--
	}
	path.Arc++
}

// goesAlone reports whether the arcs after that of a path wait until it is taken.
// Those of a source always do, since no pair has paid for them before.
func (s *Search) goesAlone(path *Path) bool {
	return !s.eager || path.hop == csr.NoVertex && path.Arc == s.graph.Offsets[path.tail]
}
