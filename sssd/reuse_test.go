//go:build !race

// The race detector makes a sync.Pool drop its items at random.

package sssd_test

import (
	"runtime"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/distenum/distenum/apsd"
	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/gen"
	"github.com/distenum/distenum/sssd"
)

func bytesPerCall(call func(i int)) uint64 {
	const calls = 1000
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	for i := range calls {
		call(i)
	}
	runtime.ReadMemStats(&after)
	return (after.TotalAlloc - before.TotalAlloc) / calls
}

func TestSmallCallsReuseTheirMemory(t *testing.T) {
	grid := gen.Grid(200, 200)
	for _, g := range []*graph.Graph[int64]{grid, gen.Weighted[int64](grid, 1, 1000, 1)} {
		calls := map[string]func(i int){
			"a whole loop": func(i int) {
				for range sssd.From(g, 37*i, enum.Closest(10)) {
				}
			},
			"a loop that breaks": func(int) {
				for range apsd.RowWise(g) {
					break
				}
			},
			"the pull form": func(i int) {
				e, _ := sssd.New(g, 37*i)
				e.Next()
				e.Close()
			},
		}
		for name, call := range calls {
			assert.Less(t, bytesPerCall(call), uint64(1<<10), "%s, weighted: %v", name, g.Weighted())
		}
	}
}

// heldBytes returns the memory that is alive after one collection, which empties no pool.
func heldBytes() int64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return int64(stats.HeapAlloc)
}

func TestSmallRoutesLetGoOfALargeOnesMemory(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1)) // so that every call finds the same pool
	const n = 100_000
	large, small := gen.Weighted[int64](gen.Path(n, graph.Undirected), 1, 9, 1), gen.Weighted[int64](gen.Grid(3, 3), 1, 9, 1)
	heldBytes()
	before := heldBytes()
	sssd.Path(large, 0, n-1)
	var held int64
	for range 3 { // a pool drops what has not been asked for between two collections
		sssd.Path(small, 0, 8)
		held = heldBytes() - before
	}
	assert.Less(t, held, int64(n))
	runtime.KeepAlive(large)
}

func TestNearQuestionsToDistanceToTakeLittleMemory(t *testing.T) {
	g := gen.Weighted[int64](gen.Grid(200, 200), 1, 9, 1)
	assert.Less(t, bytesPerCall(func(i int) { sssd.DistanceTo(g, 200*(i%200))(200*(i%200) + 2) }), uint64(g.NumVertices()/2))
}
