// Package spira is Spira's algorithm (SIAM J. Comput., 1973) for many sources,
// whose searches can be put aside and resumed.
//
// It is Dijkstra's algorithm on lists that are sorted by weight. A vertex that has
// been reached does not relax all its arcs: only its lightest arc to a new vertex
// is a candidate, and the next one steps up when that is taken. So a search keeps
// no tentative distances, just a bit and at most one candidate for each vertex
// reached, and it looks at a heavy arc only once the lighter ones are used up.
//
// The searches move in batches of 64, and the batches take turns. A turn is called a run.
// It loads all candidates of the batch into one queue, finds a number of pairs in order of
// distance, and then parks the candidates that are left until the batch's next run. A run
// stays within one part of the graph, where taking all searches strictly by distance would
// miss the cache at every step. Candidates of one length are taken as a group, so that the
// processor can work on several at once.
package spira

import (
	"unsafe"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/arena"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/queue/bucket"
	"github.com/distenum/distenum/internal/search/sorted/visited"
	"github.com/distenum/distenum/lazymem"
)

// Candidate is a path whose last arc may lead to a new vertex. Its Key is its length, and
// its ID is the index of its search in the batch. If paths are kept, its Tie counts its arcs
// before the last. The path with fewer arcs then wins a tie, so that next hops cannot run in
// a circle of weight zero.
type Candidate = bucket.Entry[Path]

// Path is a shortest path from a source to the vertex tail, and one arc that leaves tail.
type Path struct {
	Arc  int32 // the index of the arc in the graph
	end  int32 // the index at which the list of tail ends
	tail int32
	hop  int32    // with paths, the second vertex; csr.NoVertex just if tail is the source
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

	states     lazymem.Array[*state] // by batch
	candidates int64                 // parked, over all batches

	// The run under way.
	batch *visited.Batch
	*state
	lists      [listsLen]Candidate // the lists that are being scanned, each from its Arc on
	scans      [listsLen]uint8     // the indices in lists that are in use
	scanning   uint                // the number of those
	ready      [listsLen]Candidate // on their way to the queue
	unseeded   []int32             // the sources yet to be started, in the first run of a batch
	unloaded   int                 // the parked candidates yet to be put in the queue
	quota      int64               // the pairs that the run has yet to find
	leastPairs int64               // as given to Resume; zero once the run is over
}

// state is what a batch keeps between two runs.
type state struct {
	parked lazymem.Queue[Candidate] // in no order
	radius csr.Dist                 // the distance of the last pair found
}

// groupLen is the most candidates that leave the queue at a time.
const groupLen = 16

// listsLen has room for two lists for each candidate of a group: the later arcs of its tail,
// and the arcs of its head.
const listsLen = 2 * groupLen

// New returns a Search that goes no farther than limit. The queue must be empty,
// and must order candidates by their Tie too if paths is set.
func New(g *csr.Graph, table *visited.Table, limit csr.Dist, paths bool, queue Queue, m *credit.Meter) *Search {
	s := arena.New[Search](m)
	s.graph = g
	s.table = table
	s.limit = limit
	s.paths = paths
	s.queue = queue
	s.meter = m
	s.eager = queue.DecreasesKeys()
	s.costs = costsOf(g, table, queue)
	s.states = lazymem.MakeArray[*state](table.Len(), m)
	return s
}

// Resume begins a run of b, and must not be called before the last run is over. The length
// of the run follows from the pairs that b has found so far and from its candidates. But it
// finds at least one pair, and at least leastPairs, unless the batch is exhausted first.
func (s *Search) Resume(b *visited.Batch, leastPairs int64) {
	st := s.states.At(b.Index)
	if *st == nil {
		*st = &state{parked: lazymem.MakeQueue[Candidate](s.meter)}
		s.unseeded = b.Sources
		s.meter.Allocated(int(unsafe.Sizeof(**st)))
	}
	s.batch, s.state = b, *st
	s.unloaded = s.parked.Len()
	s.quota = max(1, leastPairs, quota(b.Pairs, int64(s.unloaded)))
	s.leastPairs = leastPairs
	s.queue.RewindTo(s.radius)
}

// pairsPerCandidate is the pairs that a run must find for each candidate, so that loading
// and parking the candidates is a small part of its cost.
const pairsPerCandidate = 4

// quota returns the pairs to find in a run, for a batch that has found the given pairs and
// has the given candidates. It is at most half those pairs, so that they can pay for the run,
// and no more than it takes to make moving the candidates cheap.
func quota(pairs, candidates int64) int64 { return min(pairs/2, pairsPerCandidate*candidates) }

// Exhausted reports whether the batch of the last run has no more to find.
func (s *Search) Exhausted() bool { return s.parked.Len() == 0 }

// Advance puts the next pairs of the run in found, which must not be empty. It stops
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
		case s.quota > 0 && !s.batch.Complete:
			most := int(min(s.quota, int64(min(groupLen, len(found)-count))))
			least := s.queue.PopRun(s.limit, most)
			count += s.take(least, found[count:])
			if len(least) == 0 && s.queue.Len() == 0 {
				s.quota = 0
			}
		case s.queue.Len() > 0:
			s.park()
		default:
			s.leastPairs = 0
			return count, true
		}
	}
	return count, false
}

// seed starts up to a group of searches, and leaves the lists of their sources to be scanned.
func (s *Search) seed() {
	g, b := s.graph, s.batch
	for len(s.unseeded) > 0 && s.scanning < groupLen && !s.meter.Spent() {
		id, source := int32(len(b.Sources)-len(s.unseeded)), s.unseeded[0]
		b.Mark(source, 1<<id)
		s.scans[s.scanning] = uint8(s.scanning)
		s.lists[s.scanning] = Candidate{
			ID:    id,
			Value: Path{Arc: g.Offsets[source], end: g.Offsets[source+1], tail: source, hop: csr.NoVertex},
		}
		s.scanning += uint(csr.OneIf(!g.IsSink(source)))
		s.unseeded = s.unseeded[1:]
		s.meter.Charge(1)
	}
}

// load moves a group of parked candidates to the queue.
func (s *Search) load() {
	group := s.parked.Front()
	group = group[:min(len(group), groupLen)]
	s.queue.PushRun(group)
	s.parked.Discard(len(group))
	s.unloaded -= len(group)
	s.candidates -= int64(len(group))
}

// park moves a group of candidates from the queue back to their batch. It drops them if that
// has nothing left to find.
func (s *Search) park() {
	group := s.queue.EvictRun(groupLen)
	if s.batch.Complete {
		return
	}
	s.candidates += int64(len(group))
	for len(group) > 0 {
		copied := copy(s.parked.Extend(len(group)), group)
		group = group[copied:]
	}
}
