package bucket_test

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/queue/bucket"
	_ "github.com/distenum/distenum/internal/testseed"
	"github.com/distenum/distenum/pq"
)

func byKeyAndTie(a, b pq.Item) int {
	return cmp.Or(cmp.Compare(a.Key, b.Key), cmp.Compare(a.Tie, b.Tie))
}

const capacity = 1 << 20

// popsInOrder pushes keys that lie ahead of the last one popped, and lets each
// pop have so few steps that it must often stop halfway.
func popsInOrder(t *rapid.T, m *credit.Meter, ties bool, ahead func(uint64) uint64, push func(pq.Item), pop func() (pq.Item, bool)) {
	var model []pq.Item
	var last pq.Item
	var id int32
	t.Repeat(map[string]func(*rapid.T){
		"push": func(t *rapid.T) {
			for range rapid.IntRange(1, 50).Draw(t, "count") {
				item := pq.Item{Key: ahead(last.Key), ID: id}
				if ties {
					item.Tie = rapid.Uint32Range(0, 1<<17).Draw(t, "tie")
				}
				if id++; byKeyAndTie(item, last) >= 0 {
					push(item)
					model = append(model, item)
				}
			}
		},
		"pop": func(t *rapid.T) {
			for range min(rapid.IntRange(1, 50).Draw(t, "count"), len(model)) {
				for ok := false; !ok; last, ok = pop() {
					m.Grant(3)
				}
				require.Zero(t, byKeyAndTie(slices.MinFunc(model, byKeyAndTie), last))
				i := slices.Index(model, last)
				require.GreaterOrEqual(t, i, 0)
				model = slices.Delete(model, i, i+1)
			}
		},
	})
}

func TestWheelPopsInOrder(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var m credit.Meter
		floats, step := rapid.Bool().Draw(t, "floats"), rapid.Float64Range(0.5, 1e6).Draw(t, "step")
		gap := rapid.Uint64Range(0, 1<<rapid.IntRange(0, 30).Draw(t, "spread"))
		w := bucket.NewWheel(capacity, floats, step, &m)
		popsInOrder(t, &m, true, func(key uint64) uint64 {
			if floats {
				return math.Float64bits(math.Float64frombits(key) + float64(gap.Draw(t, "gap"))/3)
			}
			return key + gap.Draw(t, "gap")
		}, w.Push, w.Pop)
	})
}

func TestWheelSortsACrowdedBucketWithinItsSteps(t *testing.T) {
	for _, count := range []int{100, 5000} {
		var m credit.Meter
		w := bucket.NewWheel(count, false, 1<<40, &m)
		for range 2 {
			w.Reset()
			before := m.Steps()
			for id, key := range rand.New(rand.NewPCG(1, 2)).Perm(count) {
				w.Push(pq.Item{Key: uint64(key), ID: int32(id)})
			}
			mostHeaped := 0
			for want := uint64(0); want < uint64(count); {
				m.Grant(50)
				if item, ok := w.Pop(); ok {
					require.Equal(t, want, item.Key)
					want++
				}
				mostHeaped = max(mostHeaped, w.Heaped())
			}
			require.True(t, w.Empty())
			require.Positive(t, mostHeaped)
			require.LessOrEqual(t, m.Steps()-before, int64(count*bucket.WheelSteps+mostHeaped*pq.PopSteps(count)))
		}
	}
}

func TestRadixPopsInOrder(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var m credit.Meter
		ties, pushes := rapid.Bool().Draw(t, "ties"), 0
		gap := rapid.Uint64Range(0, 1<<rapid.IntRange(0, 54).Draw(t, "spread"))
		r := bucket.NewRadix[int32](ties, &m)
		popsInOrder(t, &m, ties, func(key uint64) uint64 { return key + gap.Draw(t, "gap") }, func(item pq.Item) {
			pushes++
			r.Push(&bucket.Entry[int32]{Key: item.Key, Tie: item.Tie, Value: item.ID})
		}, func() (pq.Item, bool) {
			var e bucket.Entry[int32]
			ok := r.Pop(&e)
			return pq.Item{Key: e.Key, Tie: e.Tie, ID: e.Value}, ok
		})
		require.LessOrEqual(t, m.Bytes(), bucket.RadixBytes[int32](pushes))
		require.LessOrEqual(t, m.Steps(), int64(pushes*(bucket.RadixSteps+1))+credit.AllocationSteps(m.Bytes()))
	})
}

func TestRadixGivesRunsOfEqualKeysUpToABound(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var m credit.Meter
		m.Grant(math.MaxInt32)
		floor, spread := rapid.Uint64Range(0, 1<<40).Draw(t, "floor"), uint64(1)<<rapid.IntRange(0, 20).Draw(t, "spread")
		r := bucket.NewRadix[struct{}](false, &m)
		r.RewindTo(floor)
		entries := make([]bucket.Entry[struct{}], rapid.IntRange(0, 200).Draw(t, "count"))
		for i := range entries {
			entries[i].Key, entries[i].ID = floor+rapid.Uint64Range(0, spread).Draw(t, "gap"), int32(i)
		}
		r.PushRun(entries)

		bound, most := floor+spread/2, rapid.IntRange(1, 40).Draw(t, "most")
		var taken []bucket.Entry[struct{}]
		for run := r.PopRun(bound, most); len(run) > 0; run = r.PopRun(bound, most) {
			require.LessOrEqual(t, len(run), most)
			for _, e := range run {
				require.True(t, floor <= e.Key && e.Key == run[0].Key && e.Key <= bound)
			}
			floor, taken = run[0].Key, append(taken, run...)
		}
		for r.Len() > 0 {
			for _, e := range r.EvictRun(most) {
				require.Greater(t, e.Key, bound)
				taken = append(taken, e)
			}
		}
		slices.SortFunc(taken, func(a, b bucket.Entry[struct{}]) int { return cmp.Compare(a.ID, b.ID) })
		require.True(t, slices.Equal(entries, taken))
	})
}
