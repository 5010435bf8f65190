package reduce

import (
	"sync"

	"github.com/distenum/distenum/internal/choice"
	"github.com/distenum/distenum/internal/search/batch/bitcount"
)

// An outcome says how countBatch has ended for a batch.
type outcome uint8

const (
	pending outcome = iota
	gotThrough
	gaveUp
)

// A jury decides when counting bits has failed so often that the other batches should
// not try. It judges the batches in their order, whichever ends first, until too many
// have given up. Later batches do not count even if they got through. So the same
// sources are left with any number of workers.
type jury struct {
	reducer *reducer
	batches [][]int32

	mutex    sync.Mutex
	outcomes []outcome // by batch
	judged   int       // the batches before this one count
	through  int       // the number of those that got through
}

// newJury splits the sources into batches of nearly equal size, so that the workers get
// equal shares.
func newJury(r *reducer, sources []int32) *jury {
	count := (len(sources) + bitcount.Width - 1) / bitcount.Width
	batches := make([][]int32, count)
	for i := range batches {
		size := len(sources) / (count - i)
		batches[i], sources = sources[:size], sources[size:]
	}
	return &jury{reducer: r, batches: batches, outcomes: make([]outcome, count)}
}

// record takes the outcome of batch i, and reports whether more batches should run.
func (j *jury) record(i int, result outcome) bool {
	j.mutex.Lock()
	defer j.mutex.Unlock()
	j.outcomes[i] = result
	for !j.lost() && j.judged < len(j.batches) && j.outcomes[j.judged] != pending {
		if j.outcomes[j.judged] == gotThrough {
			j.through++
			j.reducer.searched(len(j.batches[j.judged]))
		}
		j.judged++
	}
	return !j.lost()
}

// lost reports whether too many of the judged batches have given up.
func (j *jury) lost() bool { return choice.BitsHaveLost(j.through, j.judged-j.through, len(j.batches)) }
