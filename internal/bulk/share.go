package bulk

import (
	"iter"
	"sync"
	"sync/atomic"

	"github.com/distenum/distenum/internal/query"
)

// Share deals the tasks 0 to count-1 to at most the given number of workers, until a
// context ends. One of them is the calling goroutine. It returns when all have ended.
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
