package race

import (
	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/choice"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/kernel"
	"github.com/distenum/distenum/internal/scope"
	"github.com/distenum/distenum/internal/search"
	"github.com/distenum/distenum/internal/search/lanes"
	"github.com/distenum/distenum/internal/search/msbfs"
	"github.com/distenum/distenum/internal/search/phast"
	"github.com/distenum/distenum/internal/tile"
)

// fastest fills a tile by the better of two searches. The likely winner leads. Now and
// then its rival gets a batch, with a budget below the leader's mean, and takes the lead
// if it finishes.
type fastest struct {
	leader, rival candidate // the rival's Search is nil if there is none
	meter         *credit.Meter

	sources []int32
	limit   csr.Dist
	trial   bool  // whether the rival has this batch
	spent   int64 // on this batch, apart from memory

	batches, nextTrial   int
	leadSteps, leadLanes int64 // since the last trial
}

// candidate is a search, with about the fewest steps that a full batch can take it.
type candidate struct {
	tile.Search
	leastSteps int64
}

// newPlain returns the searches that need no hierarchy: multi-source BFS where lanes
// count arcs, and label-correcting lanes.
func newPlain(s *scope.Scope, t *tile.Tile, m *credit.Meter) *fastest {
	f := &fastest{leader: lanesOf(s, t, m), meter: m, nextTrial: choice.FirstTrial}
	if countsBits(t) {
		f.leader, f.rival = bitsOf(s, t, m), f.leader
	}
	return f
}

// newSwept returns sweeps over the hierarchy. Their rival wins where the core is large.
func newSwept(s *scope.Scope, t *tile.Tile, m *credit.Meter) *fastest {
	f := &fastest{meter: m, nextTrial: choice.FirstTrial}
	f.leader.Search = phast.New(tile.AsEncoded(s.Graph), goalsOf(s), t, m)
	switch {
	case t.Kind == kernel.Float64:
		// Sweeps round differently, so the last bits would depend on which batch had a trial.
	case countsBits(t):
		f.rival = bitsOf(s, t, m)
	default:
		f.rival = lanesOf(s, t, m)
	}
	return f
}

// countsBits reports whether multi-source BFS can fill t.
func countsBits(t *tile.Tile) bool {
	return t.CountsArcs() && t.HopBits == 0 && t.Kind == kernel.Uint32
}

func bitsOf(s *scope.Scope, t *tile.Tile, m *credit.Meter) candidate {
	vertices, _ := leastSize(s)
	return candidate{msbfs.New(tile.AsEncoded(s.Graph), goalsOf(s), t, m), choice.LeastVertexSteps * vertices}
}

func lanesOf(s *scope.Scope, t *tile.Tile, m *credit.Meter) candidate {
	vertices, arcs := leastSize(s)
	return candidate{lanes.New(tile.AsEncoded(s.Graph), goalsOf(s), t, m), choice.LeastVertexSteps*vertices + choice.LeastLaneArcSteps*arcs}
}

// leastSize returns the part of the graph that a batch is likely to cover at least.
func leastSize(s *scope.Scope) (vertices, arcs int64) {
	if s.IsLimited() {
		return 0, 0
	}
	return int64(s.Graph.N), int64(len(s.Graph.Heads))
}

// goalsOf returns the vertices whose columns must be final, or nil if all must.
func goalsOf(s *scope.Scope) []int32 {
	if !s.Targets.Given {
		return nil
	}
	return s.Targets.List
}

func (f *fastest) name() string { return f.leader.Name() }

func (f *fastest) onTrial() bool { return f.trial }

func (f *fastest) running() candidate {
	if f.trial {
		return f.rival
	}
	return f.leader
}

func (f *fastest) start(sources []int32, limit csr.Dist) {
	f.sources, f.limit = sources, limit
	f.spent = 0
	f.trial = f.rival.Search != nil && f.batches >= f.nextTrial && f.trialSteps(kernel.MaxLanes) >= f.rival.leastSteps
	if f.trial {
		f.nextTrial = choice.TrialSpacing * f.batches
	}
	f.running().Start(sources, limit)
}

// work goes on until the meter is spent, and reports whether the tile is done.
func (f *fastest) work() bool {
	before := search.StepsWithoutMemory(f.meter)
	done := f.running().Work()
	f.spent += search.StepsWithoutMemory(f.meter) - before
	if f.trial {
		f.judgeTrial(done)
	}
	if done {
		f.batches++
		f.leadSteps += f.spent
		f.leadLanes += int64(len(f.sources))
	}
	return done
}

// trialSteps returns the budget of a trial with the given number of sources.
func (f *fastest) trialSteps(sources int) int64 {
	return choice.TrialSteps(f.leadSteps / max(f.leadLanes, 1) * int64(sources))
}

// judgeTrial ends a trial once it is won or lost. The leader takes over an unfinished batch.
func (f *fastest) judgeTrial(done bool) {
	within := f.spent <= f.trialSteps(len(f.sources))
	switch {
	case within && !done:
		return
	case within:
		f.leader, f.rival = f.rival, f.leader
	case !done:
		f.spent = 0
		f.leader.Start(f.sources, f.limit)
	}
	f.trial = false
	f.leadSteps, f.leadLanes = 0, 0
}
