package stream

import (
	"iter"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/progress"
	"github.com/distenum/distenum/internal/pull"
	"github.com/distenum/distenum/internal/query"
	"github.com/distenum/distenum/internal/scope"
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

// open begins an enumeration that may never be closed. It reuses memory if there is
// some, but keeps track of its own only if earlier enumerations have been closed.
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

// Runs yields the pairs of a scope in runs, each valid until the next. It is for a bulk
// call, whose watcher it tells the method.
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
		for run := supplier.Next(); len(run) > 0 && yield(run); run = supplier.Next() {
		}
		if tracker := progress.Of(s.Contexts); tracker != nil {
			tracker.SetMethod(supplier.Status().Method)
		}
	}
}

// Close implements pull.Supplier.
func (s *supplier) Close() {
	w := s.workspace
	if w == nil {
		return
	}
	s.feed.release()
	*s = supplier{feed: closedFeed{}, done: true}
	w.release()
}

// closedFeed stands in for a Feed whose memory has gone to other enumerations.
type closedFeed struct{}

func (closedFeed) advance() ([]csr.Pair, bool) { return nil, true }
func (closedFeed) fit(*scope.Scope)            {}
func (closedFeed) stopWorkers()                {}
func (closedFeed) release()                    {}
func (closedFeed) status() pull.Status         { return pull.Status{} }
func (closedFeed) pathTo(int) ([]int, error)   { return nil, errNoPaths }
