package results

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"pgregory.net/rapid"

	_ "github.com/distenum/distenum/internal/testseed"
)

func of[W Weight](distances ...W) *Summary {
	s := NewSummary[W]()
	Add(s, distances)
	return s
}

func TestHistogramWidens(t *testing.T) {
	assert.Equal(t, []Bin{{60, 64, "60-63", 2}, {64, 68, "64-67", 1}}, of[int64](61, 60, 64).Histogram.Bins())
	assert.Equal(t, []Bin{{7.5, 7.75, "[7.5, 7.75)", 2}, {7.75, 8, "[7.75, 8)", 1}}, of(7.6, 7.7, 7.75).Histogram.Bins())
	assert.Equal(t, []Bin{{-36, -34, "-36 to -35", 1}, {-34, -32, "-34 to -33", 1}}, of[int64](-33, -35).Histogram.Bins())
	assert.Equal(t, []Bin{{0, 1, "0", 2}}, of(0.0, 0.0).Histogram.Bins())
}

// checkBins holds the bins against a count of the distances in each.
func checkBins[W Weight](t *rapid.T, distances []W, cut int) {
	s := of(distances[:cut]...)
	s.Merge(of(distances[cut:]...))
	assert.Equal(t, of(distances...).Histogram, s.Histogram)

	bins, total := s.Histogram.Bins(), int64(0)
	assert.LessOrEqual(t, len(bins), binCount)
	for _, b := range bins {
		inside := slices.DeleteFunc(slices.Clone(distances), func(d W) bool { return float64(d) < b.From || float64(d) >= b.To })
		assert.EqualValues(t, len(inside), b.Count, b.Label)
		total += b.Count
	}
	assert.EqualValues(t, len(distances), total)
}

func TestBinsHoldTheirDistances(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		whole := rapid.SliceOfN(rapid.Int64Range(-1<<50, 1<<50), 1, 20).Draw(t, "distances")
		cut := rapid.IntRange(0, len(whole)).Draw(t, "cut")
		fractions := make([]float64, len(whole))
		for i, d := range whole {
			fractions[i] = float64(d) / 24
		}
		checkBins(t, whole, cut)
		checkBins(t, fractions, cut)
	})
}

func TestWholeFiguresAreExact(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		distances := rapid.SliceOfN(rapid.Int64Max(math.MaxInt64-1), 1, 20).Draw(t, "distances")
		s := of(distances...)
		s.Merge(of(append(distances, math.MaxInt64)...))
		sum := new(big.Int)
		for _, d := range slices.Concat(distances, distances) {
			sum.Add(sum, big.NewInt(d))
		}
		assert.Equal(t, sum.String(), s.Whole.Sum.big().String())
		assert.Equal(t, slices.Max(distances), s.Whole.Largest)
		assert.Equal(t, []int64{2 * int64(len(distances)), 1}, []int64{s.Pairs, s.Unreachable})
	})
}

func TestJSONOfASumThatOverflows(t *testing.T) {
	assert.Contains(t, Report{Summary: of(1e308, 1e308)}.json(), `"sum":null`)
}

func BenchmarkAdd(b *testing.B) {
	b.Run("hops", func(b *testing.B) { benchmarkAdd[int64](b, 3) })
	b.Run("whole", func(b *testing.B) { benchmarkAdd[int64](b, 1e5) })
	b.Run("real", func(b *testing.B) { benchmarkAdd[float64](b, 1e5) })
}

func benchmarkAdd[W Weight](b *testing.B, limit float64) {
	random := rand.New(rand.NewPCG(1, 2))
	s, row := NewSummary[W](), make([]W, 4096)
	for i := range row {
		row[i] = W(random.Float64() * limit)
	}
	for b.Loop() {
		Add(s, row)
	}
	b.ReportMetric(float64(b.Elapsed())/float64(b.N*len(row)), "ns/pair")
}
