// Package reduce sums up the row of each source, without forming pairs where it can.
//
// It has three methods, and choose.go says which sources get which. On an unweighted
// graph it counts bits (bits.go). What is left goes to the batch searches, whose tiles
// it adds up (tiles.go), or else to single searches (singles.go).
//
// The totals have the same bits with any number of workers. So no choice of method
// depends on that number, and each method adds either exactly or in a fixed order.
package reduce

import (
	"math"
	"sync"
	"sync/atomic"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/progress"
	"github.com/distenum/distenum/internal/scope"
)

// Total sums up the finite distances from a source to other vertices.
type Total struct {
	Count            int
	Sum, Reciprocals float64
	Greatest         csr.Dist // signed; 0 if there are none
}

// Add counts a distance, which is signed.
func (t *Total) Add(r csr.Arithmetic, d csr.Dist) {
	value := float64(int64(d))
	if r.Float {
		value = math.Float64frombits(d)
	}
	if t.Count == 0 || r.Key(d) > r.Key(t.Greatest) {
		t.Greatest = d
	}
	t.Count++
	t.Sum += value
	t.Reciprocals += 1 / value
}

// reducer fills the totals of one call.
type reducer struct {
	totals  []Total // by vertex
	tracker *progress.Tracker

	// A search is worth this many of the tracker's units.
	unitsPerSearch float64
}

// Rows returns a Total for each vertex, which is zero unless that is a source of s.
// The scope must not have Closest. The tracker advances by about one for each source.
// If a context ends, the totals are of no use.
func Rows(s *scope.Scope, tracker *progress.Tracker) []Total {
	r := &reducer{totals: make([]Total, s.Graph.N), tracker: tracker, unitsPerSearch: 1}
	if len(s.Targets.List) == 0 {
		return r.totals
	}
	if triesBits(s) {
		sinks := s.Sinks() // they reach nothing
		r.searched(sinks)
		s = WithSources(s, r.countBits(s, s.Sources[sinks:]))
	}
	if len(s.Sources) == 0 || s.Contexts.Err() != nil {
		return r.totals
	}
	if s.HasFewTargets() {
		r.unitsPerSearch = float64(len(s.Sources)) / float64(len(s.Targets.List))
		s = s.Reversed(new(credit.Meter))
	}
	for _, part := range splitByHierarchy(s) {
		if !r.addTiles(part) {
			r.searchSingly(part)
		}
	}
	return r.totals
}

// WithSources returns s for some of its sources, which must keep their order.
func WithSources(s *scope.Scope, sources []int32) *scope.Scope {
	part := *s
	part.Sources = sources
	part.AllSources = len(sources) == s.Graph.N
	return &part
}

// searched reports that count more searches are done.
func (r *reducer) searched(count int) {
	r.tracker.Advance(int64(float64(count) * r.unitsPerSearch))
}

// stopper returns a function that reports whether a context of s has ended.
func stopper(s *scope.Scope) func() bool {
	return func() bool { return s.Contexts.Err() != nil }
}

// share runs the tasks from 0 to count-1 on at most the given number of workers, of
// which the caller is one. A free worker takes the next task, until one of its tasks
// returns false. Workers are numbered from 0.
func share(workers, count int, task func(worker, i int) bool) {
	var taken atomic.Int64
	work := func(worker int) {
		for {
			i := int(taken.Add(1)) - 1
			if i >= count || !task(worker, i) {
				return
			}
		}
	}
	var others sync.WaitGroup
	for worker := 1; worker < min(workers, count); worker++ {
		others.Add(1)
		go func() {
			defer others.Done()
			work(worker)
		}()
	}
	work(0)
	others.Wait()
}
