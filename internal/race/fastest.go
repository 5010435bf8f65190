package race

import (
	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/choice"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/query/scope"
	"github.com/distenum/distenum/internal/search"
	"github.com/distenum/distenum/internal/search/batch/kernel"
	"github.com/distenum/distenum/internal/search/batch/lanes"
	"github.com/distenum/distenum/internal/search/batch/msbfs"
	"github.com/distenum/distenum/internal/search/batch/phast"
	"github.com/distenum/distenum/internal/search/batch/tile"
)

// fastest fills a tile by the better of two searches. The likely winner leads, and runs the
// batches. Now and then its rival gets a batch as a trial, with a budget below the leader's
// mean cost. The rival takes the lead if it finishes within that budget.
type fastest struct {
	leader, rival candidate // the rival's Search is nil if there is none
	tile          *tile.Tile
	meter         *credit.Meter

	sources []int32
	limit   csr.Dist
	trial   bool        // whether the rival has this batch
	spent   choice.Cost // on this batch, apart from memory

	batches   int         // the number of batches finished
	nextTrial int         // the value of batches from which the next trial may run
	leadCost  choice.Cost // the cost of the batches since the last trial
	leadLanes int         // the number of their sources
}

// candidate is a search that can fill the tile.
type candidate struct {
	tile.Search
	step       choice.Cost // the cost of one of its steps
	leastSteps int64       // about the fewest steps in which it could finish a full batch
}

// newPlain returns the searches that need no hierarchy. Label-correcting search on lanes
// serves every graph. Where multi-source BFS can serve too, the two are rivals.
func newPlain(s *scope.Scope, t *tile.Tile, m *credit.Meter) *fastest {
	f := &fastest{leader: lanesOf(s, t, m), tile: t, meter: m, nextTrial: choice.FirstTrial}
	if !countsBits(t) {
		return f
	}
	f.rival = bitsOf(s, t, m)
	if choice.BitsLead(s.Graph) {
		f.leader, f.rival = f.rival, f.leader
	}
	return f
}

// newSwept returns sweeps over the hierarchy, with a search that ignores the hierarchy for
// their rival. The rival wins where much of the graph was left uncontracted.
func newSwept(s *scope.Scope, t *tile.Tile, m *credit.Meter) *fastest {
	f := &fastest{tile: t, meter: m, nextTrial: choice.FirstTrial}
	f.leader = candidate{Search: phast.New(s.Graph.InArcs(), goalsOf(s), t, m), step: choice.SweptStep}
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

// countsBits reports whether multi-source BFS can fill t: its lanes must be 32-bit counts
// of arcs, without next hops.
func countsBits(t *tile.Tile) bool {
	return t.CountsArcs() && t.HopBits == 0 && t.Kind == kernel.Uint32
}

// bitsOf returns multi-source BFS, which has a bit for each source.
func bitsOf(s *scope.Scope, t *tile.Tile, m *credit.Meter) candidate {
	vertices, _ := leastSize(s)
	return candidate{msbfs.New(s.Graph.InArcs(), goalsOf(s), t, m), choice.BitsStep, choice.LeastVertexSteps * vertices}
}

// lanesOf returns label-correcting search, which has a distance for each source.
func lanesOf(s *scope.Scope, t *tile.Tile, m *credit.Meter) candidate {
	vertices, arcs := leastSize(s)
	return candidate{lanes.New(s.Graph.InArcs(), goalsOf(s), t, m), choice.LanesStep(s.Graph), choice.LeastVertexSteps*vertices + choice.LeastLaneArcSteps*arcs}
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

// running returns the search that has the current batch.
func (f *fastest) running() candidate {
	if f.trial {
		return f.rival
	}
	return f.leader
}

// start begins a batch, and gives it to the rival if a trial is due and could be won.
func (f *fastest) start(sources []int32, limit csr.Dist) {
	f.sources, f.limit = sources, limit
	f.spent = 0
	couldWin := f.trialBudget(csr.BatchLen) >= choice.BatchCost(f.tile, f.rival.leastSteps, f.rival.step)
	f.trial = f.rival.Search != nil && f.batches >= f.nextTrial && couldWin
	if f.trial {
		f.nextTrial = choice.TrialSpacing * f.batches
	}
	f.running().Start(sources, limit)
}

// work goes on until the meter is spent, and reports whether the tile is done.
func (f *fastest) work() bool {
	before := search.StepsWithoutMemory(f.meter)
	done := f.running().Work()
	if f.tile.Len() > 0 { // what comes before the first column, such as pruning, serves all batches
		f.spent += choice.BatchCost(f.tile, search.StepsWithoutMemory(f.meter)-before, f.running().step)
	}
	if f.trial {
		f.judgeTrial(done)
	}
	if done {
		f.batches++
		f.leadCost += f.spent
		f.leadLanes += len(f.sources)
	}
	return done
}

// trialBudget returns the budget of a trial with the given number of sources.
func (f *fastest) trialBudget(sources int) choice.Cost {
	return choice.TrialBudget(f.leadCost * choice.Cost(sources) / choice.Cost(max(f.leadLanes, 1)))
}

// judgeTrial ends a trial once it is won or lost. The leader takes over an unfinished batch.
func (f *fastest) judgeTrial(done bool) {
	within := f.spent <= f.trialBudget(len(f.sources))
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
	f.leadCost, f.leadLanes = 0, 0
}
