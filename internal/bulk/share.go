package bulk

import (
	"iter"
	"sync"
	"sync/atomic"

	"github.com/distenum/distenum/internal/query"
)

// Share runs work on at most the given number of goroutines, one of which is the caller's,
// and returns when all have ended. Each ranges over tasks, which hands out each of the
// numbers 0 to count-1 once, to whichever goroutine asks first. It hands out no more once a
// context has ended.
func Share(contexts query.Contexts, workers, count int, work func(tasks iter.Seq[int])) {
	if count == 0 {
		return
	}
	var taken atomic.Int64
	tasks := func(yield func(int) bool) {
		for contexts.Err() == nil {
			task := int(taken.Add(1)) - 1
			if task >= count || !yield(task) {
				return
			}
		}
	}
	var others sync.WaitGroup
	for range min(workers, count) - 1 {
		others.Add(1)
		go func() {
			defer others.Done()
			work(tasks)
		}()
	}
	work(tasks)
	others.Wait()
}
