package reduce

import (
	"iter"
	"sync"

	"github.com/distenum/distenum/internal/bulk"
	"github.com/distenum/distenum/internal/choice"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/scope"
	"github.com/distenum/distenum/internal/search/bitcount"
)

// countBits fills the totals of some sources of s, whose graph is unweighted. It
// returns those for which counting bits did not pay, in their order.
func (r *reducer) countBits(s *scope.Scope, sources []int32) (left []int32) {
	r.tracker.SetMethod(bitcount.Name())
	jury := newJury(r, sources)
	isTarget := markTargets(s)
	bulk.Share(s.Contexts, s.Workers, len(jury.batches), func(batches iter.Seq[int]) {
		search := bitcount.New(s.Graph, isTarget, stopper(s))
		for i := range batches {
			if !jury.record(i, r.countBatch(s, search, jury.batches[i])) {
				return
			}
		}
	})
	for i, batch := range jury.batches {
		if i >= jury.judged || jury.outcomes[i] == gaveUp {
			left = append(left, batch...)
		}
	}
	for _, v := range left {
		*r.totals.Of(v) = Total{}
	}
	return left
}

// markTargets returns nil if all vertices are targets.
func markTargets(s *scope.Scope) []bool {
	if !s.Targets.Given {
		return nil
	}
	isTarget := make([]bool, s.Graph.N)
	for _, v := range s.Targets.List {
		isTarget[v] = true
	}
	return isTarget
}

// countBatch adds the levels in order, so a total does not depend on its batch.
func (r *reducer) countBatch(s *scope.Scope, search *bitcount.Search, sources []int32) outcome {
	g := s.Graph
	limit := s.GreatestLimit()
	if g.Unit > limit {
		return gotThrough
	}
	var totals [bitcount.Width]Total
	var pairs, possiblePairs int64
	for _, v := range sources {
		possiblePairs += int64(OtherTargets(&s.Targets, v))
	}
	dist := g.Unit
	for level := range search.Levels(sources) {
		pairs += addLevel(totals[:len(sources)], level, dist, g.Value(dist))
		dist = g.Add(dist, g.Unit) // arc by arc, so that floats round as in any search
		if dist > limit || pairs == possiblePairs {
			break
		}
		if !choice.BitsPay(s, level, pairs) {
			return gaveUp
		}
	}
	for lane, v := range sources {
		*r.totals.Of(v) = totals[lane]
	}
	return gotThrough
}

// addLevel returns the number of pairs that it has added.
func addLevel(totals []Total, level *bitcount.Level, dist csr.Dist, value float64) (pairs int64) {
	for lane, count := range level.Counts[:len(totals)] {
		if count == 0 {
			continue
		}
		t := &totals[lane]
		t.Count += int(count)
		t.Greatest = dist
		t.Sum += float64(float64(count) * value) // the conversion forbids a fused multiply-add
		t.Reciprocals += float64(count) / value
		pairs += int64(count)
	}
	return pairs
}

// OtherTargets returns the number of targets, not counting v.
func OtherTargets(targets *scope.Targets, v int32) int {
	if targets.Has(v) {
		return len(targets.List) - 1
	}
	return len(targets.List)
}

type outcome uint8

const (
	pending outcome = iota
	gotThrough
	gaveUp
)

// jury judges the batches in their order, whichever ends first, until too many have
// given up. Later ones do not count even if they got through. So the same sources are
// left with any number of workers.
type jury struct {
	reducer *reducer
	batches [][]int32

	mutex           sync.Mutex
	outcomes        []outcome
	judged, through int
}

// newJury splits the sources into batches of equal size, which keeps workers level.
func newJury(r *reducer, sources []int32) *jury {
	count := (len(sources) + bitcount.Width - 1) / bitcount.Width
	batches := make([][]int32, count)
	for i := range batches {
		size := len(sources) / (count - i)
		batches[i], sources = sources[:size], sources[size:]
	}
	return &jury{reducer: r, batches: batches, outcomes: make([]outcome, count)}
}

// record takes the outcome of batch i, and reports whether the race goes on.
func (r *jury) record(i int, result outcome) bool {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	r.outcomes[i] = result
	for !r.lost() && r.judged < len(r.batches) && r.outcomes[r.judged] != pending {
		if r.outcomes[r.judged] == gotThrough {
			r.through++
			r.reducer.searched(len(r.batches[r.judged]))
		}
		r.judged++
	}
	return !r.lost()
}

func (r *jury) lost() bool { return choice.BitsHaveLost(r.through, r.judged-r.through, len(r.batches)) }
