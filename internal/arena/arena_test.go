package arena_test

import (
	"runtime"
	"slices"
	"testing"
	"weak"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/arena"
)

func served() (*arena.Arena, *credit.Meter) {
	a, m := new(arena.Arena), new(credit.Meter)
	a.Serve(m)
	return a, m
}

func TestSlicesAreZeroedDistinctAndChargedAsNew(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		a, m := served()
		var without credit.Meter
		for range 4 {
			var held [][]int32
			for i, n := range rapid.SliceOf(rapid.SampledFrom([]int{0, 1, 7, 1000, 40_000})).Draw(t, "lengths") {
				arena.Slice[int32](&without, n)
				s := arena.Slice[int32](m, n)
				require.Equal(t, n, cap(s))
				require.True(t, slices.Equal(s, make([]int32, n)))
				held = append(held, s)
				copy(s, slices.Repeat([]int32{int32(i + 1)}, n))
			}
			for i, s := range held {
				require.False(t, slices.ContainsFunc(s, func(v int32) bool { return v != int32(i+1) }))
			}
			require.Equal(t, without.Steps(), m.Steps())
			a.Rewind()
		}
	})
}

func TestARepeatedCallAllocatesNothingEvenAfterALargeOne(t *testing.T) {
	a, m := served()
	for range 1000 {
		arena.New[[1024]byte](m)
	}
	a.Rewind()
	call := func() {
		arena.New[[4096]byte](m)
		arena.Copy(m, "text")
		a.Rewind()
	}
	assert.Zero(t, testing.AllocsPerRun(10, call))
}

func TestRewindLetsGoOfWhatACallPointedTo(t *testing.T) {
	a, m := served()
	graph := weak.Make(*arena.Copy(m, new([1 << 20]byte)))
	a.Rewind()
	runtime.GC()
	assert.Nil(t, graph.Value())
	runtime.KeepAlive(a)
}

func TestAPoolGivesNoLargeScratchToASmallGraph(t *testing.T) {
	var pool arena.Pool[[]int]
	large := make([]int, 1<<16)
	pool.Put(len(large), &large)
	assert.Empty(t, *pool.Get(9))
}
