package sorted

import (
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/csr"
	_ "github.com/distenum/distenum/internal/testseed"
)

// Each batch writes its next run when the last is taken. A pair's From is its
// batch, and its To counts the pairs of that batch.
func TestRunsMergeInOrder(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var m credit.Meter
		r, batches := newRuns(&m), rapid.IntRange(1, 40).Draw(t, "batches")
		gap := rapid.Uint64Range(0, 1<<rapid.IntRange(0, 20).Draw(t, "spread")).Draw(t, "gap")
		written, taken := make([]int32, batches), make([]int32, batches)
		write := func(batch int) {
			dist := r.dist
			for i := range rapid.SampledFrom([]int{0, 1, 5, 62, 130}).Draw(t, "length") {
				dist += gap * uint64((batch+i)%3)
				r.room()[0].Set(int32(batch), written[batch], dist)
				r.add(1)
				written[batch]++
			}
			if rapid.Bool().Draw(t, "exhausted") || written[batch] > 200 {
				batch = noBatch
			}
			r.end(r.dist, batch)
		}
		for batch := range batches {
			r.end(gap*uint64(batch), batch)
		}

		room, last := make([]csr.Pair, rapid.IntRange(1, 100).Draw(t, "room")), csr.Dist(0)
		for r.len() > 0 {
			m.Grant(3)
			if !r.fetchDue(endOfChunk) {
				continue
			}
			count, batch := r.take(room)
			for _, p := range room[:count] {
				if p.Dist < last || p.To != taken[p.From] {
					t.Fatalf("%v is out of order", p)
				}
				last = p.Dist
				taken[p.From]++
			}
			if batch != noBatch {
				require.Equal(t, written[batch], taken[batch])
				write(batch)
			}
		}
		require.Equal(t, written, taken)
	})
}
