package stream

import (
	"iter"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/query"
	"github.com/distenum/distenum/internal/query/progress"
	"github.com/distenum/distenum/internal/query/scope"
)

// Start is all that it takes to begin an enumeration afresh.
type Start struct {
	Graph *csr.Graph
	Query *query.Query // has been checked against Graph
	Plan  Planner
}

// Planner makes the Feed for a resolved query. The work that it charges to the meter
// counts as preprocessing.
type Planner func(*scope.Scope, *credit.Meter) Feed

// Must returns start, or panics with err.
func Must(start Start, err error) Start {
	if err != nil {
		panic(err)
	}
	return start
}

// open begins an enumeration that may never be closed. An arena pays only if its memory is
// used again. So it serves the enumeration only if an earlier one has been closed, which
// suggests that this one will be too.
func (start Start) open() *supplier {
	w, reused := takeWorkspace()
	if reused {
		w.arena.Serve(&w.meter)
	}
	// The supplier outlives the workspace, so that a second Close finds it closed.
	return start.begin(new(supplier), w)
}

// openLoop begins an enumeration that its caller closes exactly once.
func (start Start) openLoop() (s *supplier, hasWorkers bool) {
	w, _ := takeWorkspace()
	w.arena.Serve(&w.meter)
	s = start.begin(&w.loop, w)
	return s, s.team() != nil
}

func (start Start) begin(s *supplier, w *workspace) *supplier {
	s.begin(scope.New(start.Graph, start.Query, &w.meter), start.Plan, w)
	return s
}

func (s *supplier) begin(resolved *scope.Scope, plan Planner, w *workspace) {
	*s = supplier{feed: plan(resolved, &w.meter), contexts: resolved.Contexts, workspace: w}
	s.feed.fit(resolved)
}

// Runs yields the pairs of a scope in runs, each valid until the next. It is for bulk calls.
// If a context of the scope carries a progress.Tracker, that learns the method at the end.
func Runs(s *scope.Scope, plan Planner) iter.Seq[[]csr.Pair] {
	return func(yield func([]csr.Pair) bool) {
		if len(s.Sources) == 0 {
			return
		}
		w, _ := takeWorkspace()
		w.arena.Serve(&w.meter)
		supplier := &w.loop
		supplier.begin(s, plan, w)
		defer supplier.Close()
		for run := supplier.Next(); len(run) > 0; run = supplier.Next() {
			if !yield(run) {
				break
			}
		}
		if tracker := progress.Of(s.Contexts); tracker != nil {
			tracker.SetMethod(supplier.Status().Method)
		}
	}
}
