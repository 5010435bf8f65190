package apsd_test

import (
	"context"
	"math"
	"runtime"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/distenum/distenum/apsd"
	"github.com/distenum/distenum/apsd/metrics"
	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/gen"
)

// watched is a context that calls a function whenever it is looked at.
type watched struct {
	context.Context
	onLook func()
}

func (w watched) Done() <-chan struct{} { w.onLook(); return w.Context.Done() }

// endsAtLook returns a context that ends in the middle of the work, without a clock.
func endsAtLook(t *testing.T, look int64) context.Context {
	ctx, cancel := context.WithCancel(t.Context())
	t.Cleanup(cancel)
	var looks atomic.Int64
	return watched{ctx, func() {
		if looks.Add(1) == look {
			cancel()
		}
	}}
}

// barren returns a query that takes billions of steps and has no pair: its sources
// are a grid, and its targets lie beside that.
func barren() (*graph.Graph[int64], []enum.Option) {
	const side = 150
	all := vertices(2 * side * side)
	return gen.Pad(gen.Weighted[int64](gen.Grid(side, side), 1, 9, 1), 0, side*side),
		[]enum.Option{enum.Sources(all[:side*side]...), enum.Targets(all[side*side:]...), enum.Reachable()}
}

func TestContextEndsAStreamWhileNoPairComes(t *testing.T) {
	const looks, stepsPerLook = 50, 50_000
	g, opts := barren()
	for _, opt := range []enum.Option{enum.NoSelf(), enum.RowWise(), enum.Sorted(), enum.Closest(2), enum.StrictHeap()} {
		e := start(t, g, append(opts, opt, enum.Context(t.Context()), enum.Context(endsAtLook(t, looks)))...)
		_, ok := e.Next()
		assert.False(t, ok)
		assert.Less(t, e.Stats().Steps-e.Stats().Preprocessing, int64(looks*stepsPerLook))
		e.Close()
		assert.ErrorIs(t, e.Err(), context.Canceled)
	}
}

// The grant of one output is a multiple of the hub's degree.
func TestContextEndsALongGrantOnAStar(t *testing.T) {
	const looks, stepsPerLook = 50, 10_000
	star := gen.Weighted[int64](gen.Star(30_000), 1, 1000, 1)
	e := start(t, star, enum.Sorted(), enum.NoSelf(), enum.Context(endsAtLook(t, looks)))
	skip(e, math.MaxInt)
	assert.ErrorIs(t, e.Err(), context.Canceled)
	assert.Greater(t, e.Stats().DelayBound, int64(looks*stepsPerLook))
	assert.Less(t, e.Stats().Steps, int64(looks*stepsPerLook))
}

func TestContextEndsALongWaitForASolver(t *testing.T) {
	const looks, stepsPerLook = 20, 10_000
	solver := &slowSolver[int64]{cost: 1 << 28, dist: func(int, int) int64 { return 1 }}
	for _, order := range []enum.Option{enum.NoSelf(), enum.RowWise(), enum.Sorted()} {
		using, err := apsd.NewUsing(gen.Clique(4), solver, order, enum.Context(endsAtLook(t, looks)))
		require.NoError(t, err)
		dense, err := apsd.NewDense(gen.Path(2000, graph.Undirected), order, enum.Context(endsAtLook(t, looks)))
		require.NoError(t, err)
		for _, e := range []*enum.Enumerator[int64]{using, dense} {
			skip(e, math.MaxInt)
			assert.ErrorIs(t, e.Err(), context.Canceled)
			assert.Less(t, e.Stats().Steps, int64(looks*stepsPerLook))
		}
	}
}

func TestContextEndsWorkersWhileNoPairComes(t *testing.T) {
	g, opts := barren()
	for _, order := range []enum.Option{enum.NoSelf(), enum.RowWise()} {
		ctx, cancel := context.WithTimeout(t.Context(), 20*time.Millisecond)
		e := start(t, g, append(opts, order, enum.Workers(3), enum.Context(t.Context()), enum.Context(ctx))...)
		_, ok := e.Next()
		cancel()
		assert.False(t, ok)
		assert.ErrorIs(t, e.Err(), context.DeadlineExceeded)
		assert.Zero(t, workersRunning())
	}
}

func TestErrTellsAnEndFromACancellation(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	whole, cut := start(t, gen.Grid(9, 9), enum.Context(ctx)), start(t, gen.Grid(9, 9), enum.Context(ctx))
	skip(whole, math.MaxInt)
	skip(cut, 100)
	assert.NoError(t, cut.Err())
	cancel()
	skip(whole, 1)
	skip(cut, math.MaxInt)
	assert.NoError(t, whole.Err())
	assert.ErrorIs(t, cut.Err(), context.Canceled)
	assert.Less(t, cut.Stats().Emitted, int64(100+300), "at most the run under way still comes")
}

// bulkCalls return their error, or that of the context for Rows. Each has a result
// just if it has no error.
var bulkCalls = map[string]func(context.Context, *graph.Graph[int64], ...enum.Option) (hasResult bool, err error){
	"Rows": func(ctx context.Context, g *graph.Graph[int64], opts ...enum.Option) (bool, error) {
		rows := 0
		for range apsd.Rows(g, append(opts, enum.Context(ctx))...) {
			rows++
		}
		return rows == g.NumVertices(), ctx.Err()
	},
	"Matrix": func(ctx context.Context, g *graph.Graph[int64], opts ...enum.Option) (bool, error) {
		m, err := apsd.Matrix(ctx, g, opts...)
		return m != nil, err
	},
	"metrics": func(ctx context.Context, g *graph.Graph[int64], opts ...enum.Option) (bool, error) {
		s, err := metrics.Of(ctx, g, opts...)
		return s != nil, err
	},
}

// bulkPaths lead to batches forward and backward, and to searches one by one.
var bulkPaths = []enum.Option{enum.NoSelf(), enum.Targets(vertices(70)...), enum.Closest(200)}

func TestContextEndsBulkCallsAndTheirWorkers(t *testing.T) {
	g := gen.Weighted[int64](gen.Grid(30, 30), 1, 1000, 1)
	for name, call := range bulkCalls {
		for _, opt := range bulkPaths {
			for _, workers := range []int{1, 3} {
				for _, look := range []int64{1, 3, 8} {
					hasResult, err := call(endsAtLook(t, look), g, opt, enum.Workers(workers))
					assert.ErrorIs(t, err, context.Canceled, name)
					assert.False(t, hasResult, name)
					requireNoGoroutineLeft(t)
				}
			}
		}
	}
}

func TestContextEndsPrepareAndItsWorkers(t *testing.T) {
	g := gen.Grid(200, 200)
	for _, workers := range []int{1, 3} {
		ctx, cancel := context.WithTimeout(t.Context(), 5*time.Millisecond)
		ready, err := apsd.Prepare(t.Context(), g, enum.Workers(workers), enum.Context(ctx))
		assert.ErrorIs(t, err, context.DeadlineExceeded)
		assert.Nil(t, ready)
		_, err = apsd.Prepare(ctx, gen.Clique(3), enum.Workers(workers))
		assert.ErrorIs(t, err, context.DeadlineExceeded)
		cancel()
		requireNoGoroutineLeft(t)
	}
}

func TestBulkCallsStartNoGoroutineWithoutWorkers(t *testing.T) {
	g, before, most := gen.Weighted[int64](gen.Grid(30, 30), 1, 1000, 1), runtime.NumGoroutine(), 0
	ctx := watched{t.Context(), func() { most = max(most, runtime.NumGoroutine()) }}
	for name, call := range bulkCalls {
		for _, opt := range bulkPaths {
			hasResult, err := call(ctx, g, opt)
			require.NoError(t, err, name)
			assert.True(t, hasResult, name)
		}
	}
	assert.Positive(t, most)
	assert.LessOrEqual(t, most, before)
}

// One route across a large graph takes far longer than a caller should wait after cancelling.
func TestPairsLooksAtItsContextWithinALongRoute(t *testing.T) {
	const side, stepsPerLook = 300, 20_000
	for _, g := range bothWays(gen.Grid(side, side)) {
		looks := 0
		_, err := apsd.Pairs(watched{t.Context(), func() { looks++ }}, g, [][2]int{{0, side*side - 1}})
		require.NoError(t, err)
		assert.Greater(t, looks, 4*side*side/stepsPerLook)

		_, err = apsd.Pairs(endsAtLook(t, int64(looks/2)), g, [][2]int{{0, side*side - 1}})
		assert.ErrorIs(t, err, context.Canceled)
	}
}
