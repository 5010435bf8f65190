package apsd_test

import (
	"bytes"
	"math"
	"runtime"
	"runtime/debug"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/distenum/distenum/apsd"
	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/gen"
)

// workersRunning counts the goroutines that are inside a worker.
func workersRunning() int {
	stacks := make([]byte, 1<<20)
	return bytes.Count(stacks[:runtime.Stack(stacks, true)], []byte("stream.(*worker).run("))
}

func TestWorkersStopWithTheLoop(t *testing.T) {
	g := gen.Weighted[int64](gen.Grid(60, 60), 1, 9, 1)
	running := func() { require.Positive(t, workersRunning()) }
	for name, leave := range map[string]func(opts ...enum.Option){
		"break": func(opts ...enum.Option) {
			for range apsd.All(g, opts...) {
				running()
				break
			}
		},
		"panic": func(opts ...enum.Option) {
			assert.PanicsWithValue(t, "in the body", func() {
				for range apsd.All(g, opts...) {
					panic("in the body")
				}
			})
		},
		"break from the pull form": func(opts ...enum.Option) {
			for range start(t, g, opts...).All() {
				break
			}
		},
		"Close": func(opts ...enum.Option) {
			e := start(t, g, opts...)
			assert.Zero(t, workersRunning(), "nothing runs before the first triple")
			e.Next()
			running()
			e.Close()
		},
		"end": func(opts ...enum.Option) { skip(start(t, g, append(opts, enum.Within(5))...), math.MaxInt) },
	} {
		for _, order := range []enum.Option{enum.NoSelf(), enum.RowWise()} {
			leave(enum.Workers(3), order)
			assert.Zero(t, workersRunning(), name)
		}
	}
}

func TestWorkersOfADroppedEnumeratorStop(t *testing.T) {
	e, err := apsd.New(gen.Grid(60, 60), enum.Workers(2), enum.RowWise())
	require.NoError(t, err)
	e.Next()
	assert.Eventually(t, func() bool { runtime.GC(); return workersRunning() == 0 }, 30*time.Second, time.Millisecond)
}

func TestWorkersReleaseTheirMemoryOnClose(t *testing.T) {
	held := func() int64 {
		var stats runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&stats)
		return int64(stats.HeapAlloc)
	}
	e := start(t, gen.Weighted[int64](gen.Grid(100, 100), 1, 9, 1), enum.Workers(2))
	skip(e, 500_000)
	bytes, before := e.Stats().Bytes, held()
	e.Close()
	assert.Greater(t, before-held(), bytes/2)
}

func TestWorkersMayRestWhileTheirEnumeratorIsCollected(t *testing.T) {
	g := gen.Weighted[int64](gen.Grid(40, 40), 1, 9, 1)
	defer debug.SetGCPercent(debug.SetGCPercent(1))
	for range 300 {
		e, err := apsd.New(g, enum.Workers(2))
		require.NoError(t, err)
		for range e.All() {
			break
		}
	}
	assert.Zero(t, workersRunning())
}

func TestWorkersAreNotStartedUnasked(t *testing.T) {
	before := runtime.NumGoroutine()
	for range apsd.All(gen.Grid(5, 5), enum.Workers(1)) {
		require.LessOrEqual(t, runtime.NumGoroutine(), before)
	}
}

func TestWorkersKeepTheRowWiseOrder(t *testing.T) {
	for _, g := range bothWays(gen.Random(700, 1000, graph.Directed, 1)) {
		opts := []enum.Option{enum.Reachable(), enum.NoSelf()}
		want := slices.Collect(apsd.RowWise(g, opts...))
		assert.True(t, slices.Equal(want, slices.Collect(apsd.RowWise(g, append(opts, enum.Workers(3))...))))
	}
}

func TestWorkersWaitForASlowConsumer(t *testing.T) {
	const n, workers = 10_000, 2
	g := gen.Mesh(n, 1)
	for _, order := range []enum.Option{enum.NoSelf(), enum.RowWise()} {
		bytes := allocated(func() {
			e := start(t, g, enum.Workers(workers), order)
			for range 20 {
				skip(e, 5000)
				time.Sleep(5 * time.Millisecond)
			}
		})
		assert.Less(t, bytes, int64(workers*600*n))
	}
}
