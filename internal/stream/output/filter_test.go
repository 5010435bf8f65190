package output_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/gen"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/opaque"
	"github.com/distenum/distenum/internal/query"
	"github.com/distenum/distenum/internal/query/scope"
	"github.com/distenum/distenum/internal/stream/output"
	_ "github.com/distenum/distenum/internal/testseed"
)

func withdrawAll(bank *output.Bank) (pairs []csr.Pair) {
	for bank.Len() > 0 {
		pairs = append(pairs, bank.Withdraw(output.ChunkLen)...)
	}
	return pairs
}

func TestBankIsAQueue(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		bank, deposited, withdrawn := output.NewBank(new(credit.Meter)), int32(0), int32(0)
		t.Repeat(map[string]func(*rapid.T){
			"deposit": func(t *rapid.T) {
				least := rapid.IntRange(1, csr.BatchLen).Draw(t, "least")
				room := bank.Room(least)
				require.GreaterOrEqual(t, len(room), least)
				room = room[:len(room)-rapid.IntRange(0, len(room)).Draw(t, "unused")]
				for i := range room {
					room[i].To = deposited
					deposited++
				}
				bank.Deposit(len(room))
			},
			"withdraw": func(t *rapid.T) {
				most := rapid.Int64Range(1, 2*output.ChunkLen).Draw(t, "most")
				run := bank.Withdraw(most)
				require.LessOrEqual(t, int64(len(run)), most)
				require.Equal(t, deposited == withdrawn, len(run) == 0)
				for _, p := range run {
					if p.To != withdrawn {
						t.Fatalf("got pair %d, want %d", p.To, withdrawn)
					}
					withdrawn++
				}
			},
			"": func(t *rapid.T) { require.Equal(t, int64(deposited-withdrawn), bank.Len()) },
		})
	})
}

// A Batch takes short cuts by masks and a Bloom filter, which must change nothing.
func TestBatchKeepsWhatItsFilterWould(t *testing.T) {
	const n = 150
	g := opaque.Open(gen.Random(n, n, graph.Undirected, 1))
	rapid.Check(t, func(t *rapid.T) {
		rule := output.Rule{
			Owner:    rapid.SampledFrom([]output.Owner{output.Finder, output.LowerVertex, output.Alternating}).Draw(t, "owner"),
			Withheld: rapid.SampledFrom([]output.Withheld{output.NoPair, output.SelfPair, output.NearestPair, output.EdgePair}).Draw(t, "withheld"),
		}
		var opts []enum.Option
		if rule.Owner != output.Finder {
			opts = append(opts, enum.Unordered())
		}
		if rapid.Bool().Draw(t, "subset") {
			subset := rapid.SliceOfN(rapid.IntRange(0, n-1), 1, n).Draw(t, "vertices")
			opts = append(opts, enum.Sources(subset...), enum.Targets(subset...))
		}
		var m credit.Meter
		s := scope.New(g, query.New(opts), &m)
		sources := s.Sources[rapid.IntRange(0, len(s.Sources)-1).Draw(t, "first"):]
		sources = sources[:min(len(sources), csr.BatchLen+1-rapid.IntRange(1, csr.BatchLen).Draw(t, "narrower"))]
		single, batch := output.NewFilter(s, rule, output.NewBank(&m)), output.NewFilter(s, rule, output.NewBank(&m)).NewBatch()
		batch.Begin(sources)
		for _, to := range g.Vertices {
			var mask uint64
			dist := csr.Dist(1 + to%2)
			for i, from := range sources {
				if !g.IsSink(from) && !g.IsSink(to) {
					mask |= 1 << i
					single.Put(csr.PairOf(from, to, dist))
				}
			}
			batch.PutMask(mask, to, dist)
		}
		require.True(t, slices.Equal(withdrawAll(single.Bank), withdrawAll(batch.Bank)))
	})
}
