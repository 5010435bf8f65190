package radixsort_test

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/queue/radixsort"
	_ "github.com/distenum/distenum/internal/testseed"
)

func TestSortsStablyWithinItsSteps(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var m credit.Meter
		longest := rapid.IntRange(0, 1500).Draw(t, "longest")
		s, random := radixsort.New(longest, &m), rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		shorter := rapid.IntRange(0, longest)
		for _, length := range []int{longest, shorter.Draw(t, "length"), shorter.Draw(t, "length")} {
			keyBits, ignoredBits := rapid.UintRange(0, 64).Draw(t, "key bits"), rapid.UintRange(0, 12).Draw(t, "ignored bits")
			items, shared := make([]radixsort.Item, length), random.Uint64()<<keyBits
			for i := range items {
				items[i] = radixsort.Item{Key: shared | random.Uint64()>>(64-keyBits), ID: int32(i)}
			}
			before := m.Steps()
			s.Reset()
			for unadded := items; len(unadded) > 0; {
				room := s.Room()
				count := copy(room[:1+random.IntN(len(room))], unadded)
				s.Add(room[:count])
				unadded = unadded[count:]
			}
			s.Begin(ignoredBits)
			for m.Grant(1); !s.Work(); m.Grant(1 + random.IntN(300)) {
			}
			require.LessOrEqual(t, m.Steps()-before, radixsort.Steps(len(items), keyBits))

			var got []radixsort.Item
			for len(got) < s.Len() {
				got = append(got, s.From(len(got))...)
			}
			slices.SortStableFunc(items, func(a, b radixsort.Item) int { return cmp.Compare(a.Key>>ignoredBits, b.Key>>ignoredBits) })
			require.True(t, slices.Equal(items, got))
		}
	})
}
