package sorted

import (
	"cmp"
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/query"
	"github.com/distenum/distenum/internal/query/scope"
	"github.com/distenum/distenum/internal/stream/output"
)

// The sizes reach each type of record, and the limits of its fields.
func TestStoreGivesItsPairsBackByDistance(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := new(csr.Graph)
		g.Arithmetic = csr.ArithmeticOf[int64]()
		g.N = rapid.SampledFrom([]int{1, 255, 256, 1<<21 - 1, 1 << 21, csr.MaxSize}).Draw(t, "n")
		g.DistanceBound = 1<<rapid.IntRange(0, 62).Draw(t, "bits") - rapid.Uint64Range(0, 1).Draw(t, "less")
		q := query.New[func(*query.Query)]()
		q.NextHops = rapid.Bool().Draw(t, "hops")
		vertex := rapid.Int32Range(0, int32(g.N-1))
		want := rapid.SliceOf(rapid.Custom(func(t *rapid.T) csr.Pair {
			p := csr.PairOf(vertex.Draw(t, "from"), vertex.Draw(t, "to"), rapid.Uint64Range(0, g.DistanceBound).Draw(t, "dist"))
			if q.NextHops {
				p.Hop = rapid.Int32Range(csr.NoVertex, int32(g.N-1)).Draw(t, "hop")
			}
			return p
		})).Draw(t, "pairs")
		want = slices.Repeat(want, rapid.SampledFrom([]int{1, 1, 40}).Draw(t, "copies"))

		meter, counts := new(credit.Meter), new(storeCounts)
		bank, s := output.NewBank(meter), newStore(scope.New(g, q, meter), counts, meter)
		s.begin(g.Key(0), g.Key(rapid.Uint64Range(0, g.DistanceBound).Draw(t, "likely")), rapid.Int64Range(0, 1<<21).Draw(t, "expected"))
		for rest := want; len(rest) > 0; rest = s.add(rest) {
			meter.Grant(1)
		}
		s.end()
		var got []csr.Pair
		for counts.ready > 0 {
			meter.Grant(1)
			s.give(bank, 0, nil)
			got = append(got, bank.Withdraw(math.MaxInt)...)
		}

		require.True(t, slices.IsSortedFunc(got, func(a, b csr.Pair) int { return cmp.Compare(a.Dist, b.Dist) }))
		byAll := func(a, b csr.Pair) int {
			return cmp.Or(cmp.Compare(a.Dist, b.Dist), cmp.Compare(a.From, b.From), cmp.Compare(a.To, b.To), cmp.Compare(a.Hop, b.Hop))
		}
		slices.SortFunc(want, byAll)
		slices.SortFunc(got, byAll)
		require.True(t, slices.Equal(want, got))
	})
}
