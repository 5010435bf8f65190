package reduce

import (
	"iter"
	"sync"

	"github.com/distenum/distenum/internal/bulk"
	"github.com/distenum/distenum/internal/choice"
	"github.com/distenum/distenum/internal/query/scope"
	"github.com/distenum/distenum/internal/search/batch/bitcount"
)

// countBits adds the pairs of the given sources of s, whose graph is unweighted. It returns
// the sources for which counting bits did not pay, in their order.
func (r *reducer) countBits(s *scope.Scope, sources []int32) (left []int32) {
	r.tracker.SetMethod(bitcount.Name())
	batches := make([][]int32, (len(sources)+bitcount.Width-1)/bitcount.Width)
	for i := range batches { // of nearly equal size, so that the workers get equal shares
		size := len(sources) / (len(batches) - i)
		batches[i], sources = sources[:size], sources[size:]
	}
	order := inOrder{all: len(batches), early: map[int]func(){}}
	isTarget := markTargets(s)
	bulk.Share(s.Contexts, s.Workers, len(batches), func(tasks iter.Seq[int]) {
		search := bitcount.New(s.Graph, isTarget, func() bool { return s.Contexts.Ended() })
		for i := range tasks {
			keep := r.countBatch(s, search, batches[i])
			goOn := order.take(i, keep)
			if !goOn {
				return
			}
		}
	})
	for i, batch := range batches {
		if i >= len(order.kept) || !order.kept[i] {
			left = append(left, batch...)
		}
	}
	return left
}

// inOrder keeps the batches in their order, whichever ends first, until too many have given
// up. It drops all later ones, even if they got through. So the same sources are left with
// any number of workers.
type inOrder struct {
	mutex   sync.Mutex
	early   map[int]func() // by batch: those that wait for their turn
	kept    []bool         // by batch, of those that have had it
	through int            // the number of those that were kept
	all     int
}

// take takes the function that keeps batch i, or nil if that has given up. It reports whether
// more batches should run.
func (o *inOrder) take(i int, keep func()) (goOn bool) {
	o.mutex.Lock()
	defer o.mutex.Unlock()
	o.early[i] = keep
	for !choice.BitsHaveLost(o.through, len(o.kept)-o.through, o.all) {
		keep, ended := o.early[len(o.kept)]
		if !ended {
			return true
		}
		delete(o.early, len(o.kept))
		o.kept = append(o.kept, keep != nil)
		if keep != nil {
			keep()
			o.through++
		}
	}
	return false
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

// countBatch counts the pairs of at most bitcount.Width sources, and returns the function that
// adds them to the result. It gives up, and returns nil, if their searches share too little work.
func (r *reducer) countBatch(s *scope.Scope, search *bitcount.Search, sources []int32) func() {
	g, limit := s.Graph, s.GreatestLimit()
	add, keep := r.result.forLevels(sources)
	var pairs, possiblePairs int64
	for _, v := range sources {
		possiblePairs += int64(OtherTargets(&s.Targets, v))
	}
	if dist := g.Unit; dist <= limit {
		for level := range search.Levels(sources) {
			add(level.Counts[:len(sources)], dist)
			pairs += sumOf(level.Counts[:len(sources)])
			dist = g.Add(dist, g.Unit) // arc by arc, so that floats round as in any search
			if dist > limit || pairs == possiblePairs {
				break
			}
			if !choice.BitsPay(s, level, pairs) {
				return nil
			}
		}
	}
	return func() {
		keep()
		r.searched(len(sources))
	}
}

func sumOf(counts []uint32) (sum int64) {
	for _, count := range counts {
		sum += int64(count)
	}
	return sum
}

// OtherTargets returns the number of targets, not counting v.
func OtherTargets(targets *scope.Targets, v int32) int {
	if targets.Has(v) {
		return len(targets.List) - 1
	}
	return len(targets.List)
}
