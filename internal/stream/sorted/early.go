package sorted

import (
	"slices"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/arena"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/query/scope"
	"github.com/distenum/distenum/internal/queue/bucket"
	"github.com/distenum/distenum/internal/search"
	"github.com/distenum/distenum/internal/search/sorted/spira"
	"github.com/distenum/distenum/lazymem"
)

// early finds the first pairs of each source, before the source's batch is opened.
//
// The closest pairs lie all over the graph, so the first thousand belong to hundreds
// of batches. To open each of those would cost 64 searches for a pair or two. Instead
// a source enters a queue when its lightest arc is due, and waits there under its next
// distance. When its turn comes, a spira.Shell finds the pairs at that distance.
//
// Once the sources of a batch have found enough pairs to pay for it, or one of them
// has outgrown a spira.Shell, the batch is opened. It searches afresh from its
// sources, and drops the pairs that they have had here.
type early struct {
	scope *scope.Scope
	meter *credit.Meter
	shell *spira.Shell

	turns      *bucket.Radix[struct{}]
	due        turn // the next turn, if hasDue
	hasDue     bool
	byLightest []int32 // the indices of the sources that have an arc
	entered    int     // how many of those have entered the queue, or been skipped

	weighed  int                   // how many have had their lightest arc looked up
	lightest [mostSkipped]csr.Dist // a ring with the latest of those weights

	finds    lazymem.Array[uint8] // by batch: the number of its pairs so far, or opened
	enough   uint8                // the number of pairs at which a batch is opened
	unopened int                  // the batches that are not open, apart from those of sinks alone

	unrepeated int64 // pairs found here, and not yet again by their batch
	stale      int64 // an upper bound on the turns to come of sources whose batch is open
}

// A turn has the distance for its Key, the index of its source for its Tie, and its place in
// byLightest for its ID. Turns come by distance, and then by index.
type turn = bucket.Entry[struct{}]

const (
	// pairsToOpen is one pair for each source. An open batch takes about 12 KiB, so
	// this keeps memory near 200 bytes an output. An unordered pair is found twice.
	pairsToOpen = csr.BatchLen

	// opened stands for the finds of an open batch.
	opened = 255

	// mostSkipped is the most sources that enter passes over. Any constant would keep the
	// work of a turn constant, and queueSteps counts this one.
	mostSkipped = 16
)

// newEarly takes O(1) time for all sources, and O(k log k) for k of them.
func newEarly(s *scope.Scope, batches int, m *credit.Meter) *early {
	g := s.Graph
	e := arena.Copy(m, early{
		scope: s, meter: m, shell: spira.NewShell(g, s.GreatestLimit(), s.NextHops, m), byLightest: g.ByLightest,
		turns: bucket.NewRadix[struct{}](true, m),
		finds: lazymem.MakeArray[uint8](batches, m), enough: pairsToOpen, unopened: batches - s.Sinks()/csr.BatchLen,
	})
	if s.Unordered {
		e.enough *= 2
	}
	if !s.AllSources {
		const scratchBytes = 16 // for each source: its weight, a bucket and its index
		m.Allocated(scratchBytes * len(s.Sources))
		scope.ChargeSort(len(s.Sources), m)
		e.byLightest = g.OrderByLightest(s.Sources)
	}
	e.enter()
	return e
}

// enter queues the next source of byLightest, at the weight of its lightest arc. It first
// passes over a few sources whose batch is open, which spares them a turn. Only one source
// at a time waits for its first turn: take calls enter when that turn comes.
func (e *early) enter() {
	for range mostSkipped {
		if e.entered == len(e.byLightest) || e.finds.Get(int(e.byLightest[e.entered])/csr.BatchLen) != opened {
			break
		}
		e.entered++
		e.stale--
		e.meter.Charge(1)
	}
	if e.entered == len(e.byLightest) {
		return
	}
	if e.entered >= e.weighed {
		e.weigh()
	}
	if lightest := e.lightest[e.entered%mostSkipped]; lightest <= e.scope.GreatestLimit() {
		e.turns.Push(&turn{Key: lightest, Tie: uint32(e.byLightest[e.entered]), ID: int32(e.entered)})
	}
	e.entered++
}

// weigh looks up the lightest arcs of the next sources. They lie all over the graph, and one
// loop waits for several misses of the cache at once.
func (e *early) weigh() {
	g, sources := e.scope.Graph, e.scope.Sources
	e.weighed = min(e.entered+mostSkipped, len(e.byLightest))
	for i := e.entered; i < e.weighed; i++ {
		e.lightest[i%mostSkipped] = g.Lightest(sources[e.byLightest[i]])
	}
	e.meter.Charge(e.weighed - e.entered)
}

// done reports whether no turn that matters is left: all batches are open, or the queue is
// empty.
func (e *early) done() bool { return e.unopened == 0 || !e.hasDue && e.turns.Len() == 0 }

// fetch does a bounded amount of work towards the next turn, of which there must be one.
// Call it until hasDue is set.
func (e *early) fetch() { e.hasDue = e.turns.Pop(&e.due) }

// take ends the turn that is due, and queues the next turn of its source. It returns the
// pairs of the turn and noBatch. If the source's batch is to be opened instead, it returns
// no pairs and the index of that batch.
func (e *early) take() (pairs []csr.Pair, open int) {
	turn := e.due
	e.hasDue = false
	if int(turn.ID) == e.entered-1 {
		e.enter()
	}
	batch := int(turn.Tie) / csr.BatchLen
	finds := e.finds.At(batch)
	e.meter.Charge(1)
	if *finds == opened {
		e.stale--
		return nil, noBatch
	}
	if *finds >= e.enough || turn.Key == e.scope.Graph.Inf {
		return nil, batch
	}
	pairs, next, ok := e.shell.Find(e.scope.Sources[turn.Tie], turn.Key)
	if !ok {
		return nil, batch
	}
	*finds += uint8(len(pairs))
	e.unrepeated += int64(len(pairs))

	// The pairs without a path are read off the batch, so a last turn has to open it.
	if next != e.scope.Graph.Inf || e.scope.Wants(next) {
		turn.Key = next
		e.turns.Push(&turn)
	}
	return pairs, noBatch
}

// open ends the turns of a batch, just after take has returned it. It returns the number of
// pairs that the batch's sources have given so far, and the point at which they stopped.
func (e *early) open(batch int) (pairs int64, end handover) {
	finds := e.finds.Taken(batch)
	pairs = int64(*finds)
	*finds = opened
	e.unopened--
	e.stale += csr.BatchLen
	return pairs, e.next()
}

// next returns the turn that is due, as a point at which to stop.
func (e *early) next() handover {
	return handover{dist: e.due.Key, rank: e.scope.Graph.Rank[e.scope.Sources[e.due.Tie]]}
}

// handover is the turn at which a batch was opened. Its pairs before that turn have
// been given: the closer ones, and those at dist from sources of a lower rank.
type handover struct {
	dist csr.Dist
	rank int32
}

// follows reports whether h comes after the pairs at dist from the source of the given rank.
func (h handover) follows(dist csr.Dist, rank int32) bool {
	return dist < h.dist || dist == h.dist && rank < h.rank
}

// dropGiven removes, in place, the pairs that came before the handover h, and so have been
// given. The pairs must be sorted by distance.
func (e *early) dropGiven(pairs []csr.Pair, h handover) []csr.Pair {
	if len(pairs) == 0 || pairs[0].Dist > h.dist {
		return pairs
	}
	rank := e.scope.Graph.Rank
	kept := slices.DeleteFunc(pairs, func(p csr.Pair) bool { return h.follows(p.Dist, rank[p.From]) })
	e.meter.Charge(len(pairs))
	e.unrepeated -= int64(len(pairs) - len(kept))
	return kept
}

// queueSteps bounds the steps of a turn that finds nothing: one to take it, those of enter,
// and those of the queue.
const queueSteps = 1 + 2*mostSkipped + bucket.RadixSteps

// turnSteps bounds the steps of any turn, with its memory. It may push two turns.
func (e *early) turnSteps() int64 {
	memory := search.PageSteps[uint8](e.finds.Len(), 1) + 2*credit.AllocationSteps(bucket.PushBytes[struct{}]())
	return queueSteps + spira.ShellSteps + memory
}
