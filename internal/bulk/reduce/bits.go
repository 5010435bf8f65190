package reduce

import (
	"iter"

	"github.com/distenum/distenum/internal/bulk"
	"github.com/distenum/distenum/internal/choice"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/query/scope"
	"github.com/distenum/distenum/internal/search/batch/bitcount"
)

// countBits fills the totals of the given sources of s, whose graph is unweighted. It
// returns the sources for which counting bits did not pay, in their order, and leaves
// their totals zero.
func (r *reducer) countBits(s *scope.Scope, sources []int32) (left []int32) {
	r.tracker.SetMethod(bitcount.Name())
	jury := newJury(r, sources)
	isTarget := markTargets(s)
	bulk.Share(s.Contexts, s.Workers, len(jury.batches), func(batches iter.Seq[int]) {
		search := bitcount.New(s.Graph, isTarget, stopper(s))
		for i := range batches {
			result := r.countBatch(s, search, jury.batches[i])
			goOn := jury.record(i, result)
			if !goOn {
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

// markTargets returns, for each vertex, whether it is a target. It returns nil if all
// are.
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

// countBatch fills the totals of at most bitcount.Width sources, or gives up if their
// searches share too little work. It adds the levels in order, so a total does not
// depend on which sources share its batch.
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

// addLevel adds to each total the targets that its lane has at one level. Their distance
// is dist, or value as a float. It returns the number of pairs that it has added.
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
