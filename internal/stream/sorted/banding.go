package sorted

import (
	"github.com/distenum/distenum/internal/arena"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/query/scope"
	"github.com/distenum/distenum/internal/search"
	"github.com/distenum/distenum/internal/search/sorted/visited"
	"github.com/distenum/distenum/internal/stream/output"
	"github.com/distenum/distenum/internal/stream/stage"
)

// This file has how [Bands] finds its sample and its bands. When it does is in bands.go.

// banding is the state of the search for bands.
type banding struct {
	found  *output.Bank // where the searches put their pairs
	sample *sample      // nil once the cuts are known
	cuts   []cut        // of the bands that are not complete, the last one first
	store  store
	storeCounts

	bandSteps int64 // the bound on the search for one band
	owed      int64 // the same for all that is left of them
	steps     int64 // of all searching so far

	nextKey uint64 // the least of the next band
	floor   uint64 // the pairs below this key were given side by side
	given   int64  // at most the pairs that the bank has got below the first band
	stale   int64  // bounds the pairs in the store that the searches side by side have given since

	// One stage serves all bands, so that they share its memory and what it learns of the graph.
	search stage.Repeatable
	band   *scope.Scope // that of search, whose cutoff moves from band to band

	// The band under way.
	begun, searched  bool
	reached          *visited.Table
	unmarked, unheld []csr.Pair // on their way from found to reached, and to the store
}

// heldSteps bounds the steps of marking and storing a pair, with its memory.
const heldSteps = 4

// start begins the sample. A scope that has none is one band.
func (b *Bands) start() {
	s, meter := b.scope, b.bank.Meter
	b.banding = arena.Copy(meter, banding{found: output.NewBank(meter)})
	b.store = newStore(s, &b.storeCounts, meter)
	if sampleLen(s) > 0 {
		b.sample = newSample(s.UpTo(s.Graph.Inf), b.found)
	} else {
		b.cuts = []cut{{s.Graph.Key(s.Graph.DistanceBound), int64(len(s.Sources)) * int64(len(s.Targets.List))}}
	}
}

// searchSlice works on the sample or on a band until that is complete or the meter is spent.
func (b *Bands) searchSlice() {
	meter := b.bank.Meter
	before := meter.Steps()
	for more := true; more && !meter.Spent(); {
		more = b.find()
	}
	b.steps += meter.Steps() - before
	b.owed = max(0, b.owed-(meter.Steps()-before))
}

// find does a short piece of that work, and reports whether more is left.
func (b *Bands) find() bool {
	switch {
	case b.sample != nil:
		done := b.sample.work()
		if done {
			b.cut()
		}
		return !done
	case !b.begun:
		b.beginBand()
	case len(b.unmarked) > 0:
		b.unmarked = mark(b.scope, b.reached, b.unmarked, b.bank.Meter)
	case len(b.unheld) > 0:
		b.unheld = b.store.add(b.unheld)
	case b.found.Len() > 0:
		b.unheld = b.found.Withdraw(output.ChunkLen)
		if len(b.cuts) == 1 && !b.scope.Reachable { // the last band finds all pairs that have a path
			b.unmarked = b.unheld
		}
	case !b.searched:
		b.searched = b.search.Work()
	default:
		b.store.end()
		b.begun, b.searched = false, false
		b.cuts = b.cuts[:len(b.cuts)-1]
		b.owed = search.Product(int64(len(b.cuts)), b.bandSteps)
		return false
	}
	return true
}

// cut plans the bands by the complete sample.
func (b *Bands) cut() {
	s, pairs := b.scope, b.sample.pairs()
	least := int64(len(s.Sources)) // a band costs a search from each
	if b.side != nil {
		least = max(least, pairs/8) // which leaves at most two cuts
	}
	if b.grant > 0 {
		b.bandSteps = search.Product(int64(len(s.Sources)), b.sample.rowSteps+heldSteps*int64(s.Graph.N))
		least = max(least, 3*b.bandSteps/b.grant) // enough to pay for two more bands, with a margin
	}
	b.cuts = b.sample.cuts(least)
	b.owed = search.Product(int64(len(b.cuts)), b.bandSteps)
	b.sample = nil
}

// beginBand starts the search for the band that ends at the next cut.
func (b *Bands) beginBand() {
	if b.search == nil {
		b.setUp()
	}
	end, cutoff := b.cuts[len(b.cuts)-1], b.scope.Graph.Inf
	if len(b.cuts) > 1 {
		cutoff = b.scope.Graph.FromKey(end.key)
	}
	*b.band = *b.scope.On(b.band.Graph).UpTo(cutoff)
	b.search.Rewind()
	b.store.begin(b.nextKey, end.key, end.pairs)
	b.nextKey = max(b.nextKey, end.key+1)
	b.begun = true
}

// setUp makes what all bands share.
func (b *Bands) setUp() {
	s, g := b.scope, *b.scope.Graph
	if g.Float && len(b.cuts) > 1 { // sweeps round differently, which could put a pair in two bands
		g.Hierarchy = nil
	}
	b.band = s.On(&g).UpTo(g.Inf)
	b.search = b.rows(b.band, b.found)
	b.reached = visited.NewTable(s.Graph, s.Sources, b.bank.Meter)
	if b.splitsTies() {
		b.nextKey = g.Key(b.gate.last)
	} else {
		b.nextKey, b.given = b.gate.beyond(), b.bank.Deposited()
	}
	if b.side == nil {
		b.nextKey, b.unreached.table = s.Floor(csr.NoVertex, 0), b.reached
	}
}
