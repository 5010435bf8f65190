// Package fastest picks the batch search for a graph: multi-source BFS, lanes, or
// sweeps over a hierarchy.
//
// Which one wins depends on the graph, on how close the sources lie and on how far
// the searches go, so it is measured rather than guessed. The likely winner runs
// first. Now and then a rival gets a batch, with a budget below the leader's mean,
// and takes the lead if it finishes. The measure is steps, not time, so the choice
// is the same on every machine.
package fastest

import (
	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/kernel"
	"github.com/distenum/distenum/internal/search/lanes"
	"github.com/distenum/distenum/internal/search/msbfs"
	"github.com/distenum/distenum/internal/search/phast"
	"github.com/distenum/distenum/internal/tile"
)

// Search implements tile.Search.
type Search struct {
	Tile *tile.Tile

	searches []candidate // the leader, and its rival if it has one
	targets  []int32
	local    bool
	meter    *credit.Meter

	sources []int32
	limit   csr.Dist
	running int   // in searches
	spent   int64 // on this batch

	batches, nextTrial   int
	leadSteps, leadLanes int64 // since the last trial
}

// candidate is a search, with about the fewest steps that a full batch can take it.
// It gets no trial that it could not win.
type candidate struct {
	tile.Search
	least int64
}

const (
	leastVertexSteps, leastLaneArcSteps = 20, 4

	// A rival must finish in this share of the leader's steps, in quarters. Steps
	// are only a rough measure of time, and a lost trial is wasted.
	trialQuarters = 3

	// Each trial comes this many times as late as the one before, so that all of
	// them together waste a small share of any run.
	trialSpacing = 4
)

// WorstLane is how many single searches, at their bound, a lane may cost at worst.
const WorstLane = 128

// New returns a Search that fills a tile in the given encoding. If there are
// targets, only their columns are sure to be final. Local says that a limit may
// keep the searches to a small part of the graph.
func New(g *csr.Graph, e tile.Encoding, targets []int32, local bool, m *credit.Meter) *Search {
	return newSearch(g, tile.New(g.N, e, m), targets, local, m)
}

// On returns a Search like s on a copy of its graph that has a hierarchy. It takes
// over the tile, whose memory is dear, so s must not be used again.
func (s *Search) On(prepared *csr.Graph) *Search {
	return newSearch(prepared, s.Tile, s.targets, s.local, s.meter)
}

func newSearch(g *csr.Graph, t *tile.Tile, targets []int32, local bool, m *credit.Meter) *Search {
	e, encoded := t.Encoding, tile.AsEncoded(g)
	s := &Search{Tile: t, targets: targets, local: local, meter: m, nextTrial: 2}
	n, arcs := int64(g.N), int64(len(g.Heads))
	if local {
		n, arcs = 0, 0
	}
	if e.CountsArcs() && e.HopBits == 0 && e.Kind == kernel.Uint32 {
		s.searches = append(s.searches, candidate{msbfs.New(encoded, targets, t, m), leastVertexSteps * n})
	}
	s.searches = append(s.searches, candidate{lanes.New(encoded, targets, t, m), leastVertexSteps*n + leastLaneArcSteps*arcs})
	if g.Hierarchy != nil && e.HopBits == 0 {
		sweeps := candidate{Search: phast.New(encoded, targets, t, m)}
		if local {
			s.searches = []candidate{s.searches[0], sweeps}
		} else {
			s.searches = []candidate{sweeps, s.searches[0]}
		}
	}
	return s
}

// Name implements tile.Search. It is that of the leader.
func (s *Search) Name() string { return s.searches[0].Name() }

// Spent returns the steps of the last batch, apart from allocation.
func (s *Search) Spent() int64 { return s.spent }

// Start implements tile.Search.
func (s *Search) Start(sources []int32, limit csr.Dist) {
	s.sources, s.limit, s.running, s.spent = sources, limit, 0, 0
	if s.batches >= s.nextTrial && len(s.searches) > 1 && s.budget(kernel.MaxLanes) >= s.searches[1].least {
		s.running, s.nextTrial = 1, trialSpacing*s.batches
	}
	s.searches[s.running].Start(sources, limit)
}

// Work implements tile.Search.
func (s *Search) Work() bool {
	steps, bytes := s.meter.Steps(), s.meter.Bytes()
	done := s.searches[s.running].Work()
	s.spent += s.meter.Steps() - steps - credit.AllocationSteps(s.meter.Bytes()-bytes)
	if s.running == 1 {
		return s.judge(done)
	}
	if done {
		s.count()
	}
	return done
}

// budget returns the steps of a trial with so many sources.
func (s *Search) budget(sources int) int64 {
	return s.leadSteps / max(s.leadLanes, 1) * int64(sources) * trialQuarters / 4
}

// judge ends a trial once it is won or lost, and reports whether the tile is done.
func (s *Search) judge(done bool) bool {
	within := s.spent <= s.budget(len(s.sources))
	switch {
	case within && !done:
		return false
	case within:
		s.searches[0], s.searches[1] = s.searches[1], s.searches[0]
	case !done:
		s.spent = 0
		s.searches[0].Start(s.sources, s.limit)
	}
	s.running, s.leadSteps, s.leadLanes = 0, 0, 0
	if done {
		s.count()
	}
	return done
}

func (s *Search) count() {
	s.batches++
	s.leadSteps += s.spent
	s.leadLanes += int64(len(s.sources))
}
