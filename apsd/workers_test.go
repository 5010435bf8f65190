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
	"github.com/distenum/distenum/enum/enumtest"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/gen"
	"github.com/distenum/distenum/internal/testseed"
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
	for range testseed.Pick(20, 300) {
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
	n := testseed.Pick(300, 700)
	for _, g := range bothWays(gen.Random(n, n*10/7, graph.Directed, 1)) {
		opts := []enum.Option{enum.Reachable(), enum.NoSelf()}
		want := slices.Collect(apsd.RowWise(g, opts...))
		assert.True(t, slices.Equal(want, slices.Collect(apsd.RowWise(g, append(opts, enum.Workers(3))...))))
	}
}

// Which rows come from a batch depends on the workers, and ties must not show it.
func TestWorkersKeepTheRowWiseOrderOfBatches(t *testing.T) {
	n := testseed.Pick(300, 1000)
	tied := gen.Weighted[int64](gen.Pad(gen.Shuffle(gen.Mesh(n, 1), 1), 2, 2), 1, 3, 1)
	for name, g := range map[string]*graph.Graph[int64]{
		"lanes": tied, "hierarchy sweeps": prepared(t, tied), "multi-source BFS": gen.Random(n, 20*n, graph.Directed, 1),
	} {
		for _, opt := range []enum.Option{enum.NoSelf(), enum.NextHops()} {
			e := start(t, g, enum.RowWise(), opt, eager)
			want := slices.Collect(e.All())
			assert.Regexp(t, "lanes|multi-source", e.Method(), name)
			for _, workers := range []int{2, 7} {
				got := slices.Collect(apsd.RowWise(g, opt, enum.Workers(workers)))
				assert.True(t, slices.EqualFunc(want, got, samePair), "%s, %d workers", name, workers)
			}
		}
	}
}

// samePair leaves out the next hop: of several shortest paths, a search may take any.
func samePair(a, b enum.Triple[int64]) bool {
	return a.From == b.From && a.To == b.To && a.Dist == b.Dist
}

// requireNoGoroutineLeft allows a goroutine that has reported its end to return.
func requireNoGoroutineLeft(t *testing.T) {
	stacks := make([]byte, 1<<16)
	require.Eventually(t, func() bool {
		return !bytes.Contains(stacks[:runtime.Stack(stacks, true)], []byte("created by github.com/distenum/distenum/internal"))
	}, 30*time.Second, 100*time.Microsecond)
}

func TestWorkersOfRowsStopWithTheLoop(t *testing.T) {
	g := gen.Weighted[int64](gen.PreferentialAttachment(1000, 3, 1), 1, 9, 1)
	for _, opt := range []enum.Option{enum.NoSelf(), enum.RowWise(), enum.Closest(500)} {
		loop := func(leave func()) {
			count := 0
			for range apsd.Rows(g, opt, enum.Workers(3)) {
				if count++; count == 150 {
					leave()
					break
				}
			}
		}
		loop(func() {})
		requireNoGoroutineLeft(t)
		assert.PanicsWithValue(t, "in the body", func() { loop(func() { panic("in the body") }) })
		requireNoGoroutineLeft(t)
	}
}

func TestWorkersOfBulkCallsMatchSingleSearches(t *testing.T) {
	const n = 500
	g := gen.Weighted[int64](gen.Shuffle(gen.Grid(n/20, 20), 1), 1, 1000, 2)
	ready, err := apsd.Prepare(t.Context(), g, enum.Workers(3))
	require.NoError(t, err)
	r := newReference(t, g)
	for _, g := range []*graph.Graph[int64]{g, ready} {
		for _, q := range []enumtest.Query[int64]{{}, {Targets: scattered(n, 100)}, {HasClosest: true, Closest: 9}} {
			q.Workers = 3
			r.checkRows(q, apsd.Rows(g, q.Options()...))
			r.checkRows(q, matrixRows(t, g, nil, q.Options()...))
		}
	}
}

func TestWorkersShareThePreprocessingAndIdleOnesCostNothing(t *testing.T) {
	const n = 40_000
	g := gen.Grid(n/200, 200)
	for _, order := range []enum.Option{enum.NoSelf(), enum.RowWise()} {
		for _, sources := range [][]int{{0}, {0, 1, 2}} {
			opts := []enum.Option{order, enum.Sources(sources...), enum.Targets(vertices(n)...)}
			alone, team := drain(t, g, opts...), drain(t, g, append(opts, enum.Workers(1000))...)
			assert.Less(t, team.Preprocessing, alone.Preprocessing*11/10)
			assert.Less(t, team.Bytes, int64(len(sources))*(alone.Bytes+2<<20))
		}
		assert.Less(t, allocated(func() { drain(t, g, order, enum.Sources(0), enum.Workers(1000)) }), int64(1<<20))
		assert.Less(t, allocated(func() { start(t, g, order, enum.Targets(vertices(n)...), enum.Workers(100)) }), int64(8<<20))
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
