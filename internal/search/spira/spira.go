// Package spira is Spira's algorithm (SIAM J. Comput., 1973) for many sources,
// whose searches can be put aside and resumed.
//
// It is Dijkstra's algorithm on lists that are sorted by weight. A vertex that has
// been reached does not relax all its arcs: only its lightest arc to a new vertex
// is a candidate, and the next one steps up when that is taken. So a search keeps
// no tentative distances, just a bit and at most one candidate for each vertex
// reached, and it looks at a heavy arc only once the lighter ones are used up.
//
// The searches move in batches of 64. During a run of a batch, all its candidates
// share one queue, so it finds its pairs by distance. A run stays within one part
// of the graph, where taking all searches strictly in turn would miss the cache at
// every step. Candidates of one length are taken as a group, so that the processor
// can work on several at once.
package spira

import (
	"math/bits"
	"slices"
	"unsafe"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/arena"
	"github.com/distenum/distenum/internal/branchless"
	"github.com/distenum/distenum/internal/bucket"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/paged"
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

	states     paged.Array[*state] // by batch
	candidates int64               // parked, over all batches

	// The run under way, and its work in order.
	batch *visited.Batch
	*state
	lists    [listsLen]Candidate // whose arcs are to be looked at, from Arc on
	scans    [listsLen]uint8     // the slots of lists that are in use
	scanning uint
	ready    [listsLen]Candidate // on their way to the queue
	unseeded []int32
	unloaded int
	quota    int64
	extra    int64
}

// state is what a batch keeps between two runs.
type state struct {
	parked lazymem.Queue[Candidate] // in no order
	radius csr.Dist
}

// groupLen is the most candidates that leave the queue at a time.
const groupLen = 16

// listsLen has room for the rest of each one's list, and for that of its head.
const listsLen = 2 * groupLen

// New returns a Search that goes no farther than limit. The queue must be empty,
// and must heed ties if paths is set.
func New(g *csr.Graph, table *visited.Table, limit csr.Dist, paths bool, queue Queue, m *credit.Meter) *Search {
	s := arena.New[Search](m)
	s.graph, s.table, s.limit, s.paths, s.queue, s.meter = g, table, limit, paths, queue, m
	s.eager = queue.DecreasesKeys()
	s.costs = costsOf(g, table, queue)
	s.states = paged.Make[*state](table.Len(), m)
	return s
}

// Resume begins a run of a batch, once the last run is over. The run finds half
// as many pairs as the batch has so far, so those can pay for it, but no more than
// it takes to make up for moving the candidates. It finds at least one, and at
// least extra, unless the batch is exhausted.
func (s *Search) Resume(b *visited.Batch, extra int64) {
	st := s.states.At(b.Index)
	if *st == nil {
		*st, s.unseeded = &state{parked: lazymem.MakeQueue[Candidate](s.meter)}, b.Sources
		s.meter.Allocated(int(unsafe.Sizeof(**st)))
	}
	s.batch, s.state, s.unloaded = b, *st, (*st).parked.Len()
	s.quota, s.extra = max(1, extra, quota(b.Pairs, int64(s.unloaded))), extra
	s.queue.RewindTo(s.radius)
}

// pairsPerCandidate is the length of a run that makes loading the queue cheap.
const pairsPerCandidate = 4

func quota(pairs, candidates int64) int64 { return min(pairs/2, pairsPerCandidate*candidates) }

// Exhausted reports whether the batch of the last run has no more to find.
func (s *Search) Exhausted() bool { return s.parked.Len() == 0 }

// Advance puts the next pairs of the run in found, which is not empty. It stops
// when found is full, when the meter is spent, or when the run is over.
func (s *Search) Advance(found []csr.Pair) (count int, over bool) {
	for count < len(found) && !s.meter.Spent() {
		switch {
		case s.scanning > 0:
			s.scan()
		case len(s.unseeded) > 0:
			s.seed()
		case s.unloaded > 0:
			s.load()
		case s.quota > 0 && s.batch.Active != 0:
			least := s.queue.PopRun(s.limit, int(min(s.quota, int64(min(groupLen, len(found)-count)))))
			count += s.take(least, found[count:])
			if len(least) == 0 && s.queue.Len() == 0 {
				s.quota = 0
			}
		case s.queue.Len() > 0:
			s.park()
		default:
			s.extra = 0
			return count, true
		}
	}
	return count, false
}

func (s *Search) seed() {
	g, b := s.graph, s.batch
	for len(s.unseeded) > 0 && s.scanning < groupLen && !s.meter.Spent() {
		id, source := int32(len(b.Sources)-len(s.unseeded)), s.unseeded[0]
		b.Mark(source, 1<<id)
		s.scans[s.scanning] = uint8(s.scanning)
		s.lists[s.scanning] = Candidate{ID: id, Value: Path{Arc: g.Offsets[source], end: g.Offsets[source+1], tail: source, hop: csr.NoVertex}}
		s.scanning += uint(branchless.OneIf(!g.IsSink(source)))
		s.unseeded = s.unseeded[1:]
		s.meter.Charge(1)
	}
}

func (s *Search) load() {
	group := s.parked.Front()
	group = group[:min(len(group), groupLen)]
	s.queue.PushRun(group)
	s.parked.Discard(len(group))
	s.unloaded -= len(group)
	s.candidates -= int64(len(group))
}

// park moves some candidates from the queue to their batch, but for those of searches
// that have been stopped.
func (s *Search) park() {
	group := s.queue.EvictRun(groupLen)
	if active := s.batch.Active; bits.OnesCount64(active) < len(s.batch.Sources) {
		group = slices.DeleteFunc(group, func(c Candidate) bool { return active>>c.ID&1 == 0 })
	}
	s.candidates += int64(len(group))
	for len(group) > 0 {
		group = group[copy(s.parked.Extend(len(group)), group):]
	}
}
