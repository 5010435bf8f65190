package results

import (
	"encoding/csv"
	"io"
	"math"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/distenum/distenum/enum"
	_ "github.com/distenum/distenum/internal/testseed"
)

func TestWholeNumbersMatchStrconv(t *testing.T) {
	cases := []int64{math.MinInt64, -1, 1e8, math.MaxInt64}
	for half := range int64(1e4) { // the two halves of eight digits are split apart
		cases = append(cases, half, half*1e4, half*1e4+9999)
	}
	for _, d := range cases {
		require.Equal(t, "x"+strconv.FormatInt(d, 10), string(appendWhole([]byte("x"), d)))
	}
}

func TestRealNumbers(t *testing.T) {
	for d, want := range map[float64]string{0: "0", 0.1: "0.1", -2.5: "-2.5", 1e-9: "1e-09", -1e21: "-1e+21", 1e7: "10000000"} {
		assert.Equal(t, want, string(appendReal(nil, d)))
	}
}

func TestNamesOfAnyLengthReadBack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		names := rapid.SliceOfN(rapid.StringMatching(`[a-zé,"]{0,20}`), 1, 6).Draw(t, "names")
		vertex := rapid.IntRange(0, len(names)-1)
		var text strings.Builder
		w := NewPairWriter[int64](&text, Layout{Format: CSV, NextHops: true, Vertices: len(names), Name: func(v int) string { return names[v] }})
		want := [][]string{{"from", "to", "distance", "next_hop"}}
		for d := range int64(40) {
			from, to, hop := vertex.Draw(t, "from"), vertex.Draw(t, "to"), vertex.Draw(t, "hop")
			require.NoError(t, w.Write([]enum.Triple[int64]{{From: from, To: to, Dist: d, NextHop: hop}}))
			want = append(want, []string{names[from], names[to], strconv.FormatInt(d, 10), names[hop]})
		}
		require.NoError(t, w.Flush())
		got, err := csv.NewReader(strings.NewReader(text.String())).ReadAll()
		require.NoError(t, err)
		assert.Equal(t, want, got)
	})
}

func BenchmarkPairWriter(b *testing.B) {
	const n = 5000
	random := rand.New(rand.NewPCG(1, 2))
	batch := make([]enum.Triple[int64], 4096)
	for i := range batch {
		batch[i] = enum.Triple[int64]{From: random.IntN(n), To: random.IntN(n), Dist: random.Int64N(30000)}
	}
	for _, format := range []Format{CSV, JSONL} {
		b.Run(string(format), func(b *testing.B) {
			w := NewPairWriter[int64](io.Discard, Layout{Format: format, Vertices: n, Name: strconv.Itoa})
			for b.Loop() {
				require.NoError(b, w.Write(batch))
			}
			b.ReportMetric(float64(b.Elapsed())/float64(b.N*len(batch)), "ns/pair")
		})
	}
}
