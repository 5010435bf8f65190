package bench

import (
	"iter"
	"runtime"
	"testing"

	"github.com/distenum/distenum/apsd"
	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/sssd"
)

func memStats() (stats runtime.MemStats) {
	runtime.ReadMemStats(&stats)
	return stats
}

func liveBytes() float64 {
	runtime.GC()
	return float64(memStats().HeapAlloc)
}

// restingBytes is liveBytes without the pools that earlier runs have filled, which it
// takes two collections to empty.
func restingBytes() float64 {
	runtime.GC()
	return liveBytes()
}

// allocated returns all bytes that work takes, which is at least its peak.
func allocated(work func()) float64 {
	restingBytes()
	before := memStats().TotalAlloc
	work()
	return float64(memStats().TotalAlloc - before)
}

// peakBytes returns the most memory that seq holds at 16 points evenly spread over its
// count outputs. It asks the collector, not the enumerator.
func peakBytes[T any](seq iter.Seq[T], count int64) (peak float64) {
	before, stride := restingBytes(), max(1, count/int64(portion(16, 2)))
	for range seq {
		count--
		if count%stride == 0 {
			peak = max(peak, liveBytes()-before)
		}
	}
	return peak
}

// chainOverSinks is a directed chain of a third of the vertices. The others are sinks, to
// which each vertex of the chain has a shorter way than the one before.
func chainOverSinks(n int) *network {
	links := n / 3
	builder := graph.NewBuilder[int64](n, graph.Directed)
	for u := range links {
		builder.AddEdge(u, min(u+1, links-1), 1)
		for sink := links; sink < n; sink++ {
			builder.AddEdge(u, sink, int64(4*links-2*u))
		}
	}
	return must(builder.Build())
}

// BenchmarkMemory holds calls to the memory of docs/bounds.md, where a queue that kept its
// stale entries, or a pool that kept a large call's arrays, would pass it.
func BenchmarkMemory(b *testing.B) {
	bytesRow := func(name, unit string, limit float64, bytes func() float64) {
		row(b, name, func(b *testing.B) {
			var figure float64
			for b.Loop() {
				figure = bytes()
			}
			b.ReportMetric(0, "ns/op") // which leaves it out
			atMost(b, figure, unit, limit)
		})
	}
	chain := generated("chain", 3000, chainOverSinks)
	held := func(option enum.Option) func() float64 {
		return func() float64 {
			g := chain.graph()
			sources := upTo(g.NumVertices() / 10)
			seq := apsd.All(g, option, enum.Sources(sources...))
			const fixed = 200 << 10 // what any graph may take
			return max(peakBytes(seq, int64(len(sources)*g.NumVertices()))-fixed, 0) / float64(g.NumVertices())
		}
	}
	bytesRow("Reachable/chain", "B/vertex", 600, held(enum.Reachable()))
	bytesRow("RowWise/chain", "B/vertex", 650, held(enum.RowWise()))
	bytesRow("Distance/chain", "B/vertex", noTarget, func() float64 {
		g := chain.graph()
		g.Reverse() // the graph keeps it, so it is not the call's
		return allocated(func() { sssd.Distance(g, 0, g.NumVertices()-1) }) / float64(g.NumVertices())
	})
	bytesRow("SmallAfterLarge/"+weightedNY.name, "MiB", 1, func() float64 {
		large, small := weightedNY.graph(), weightedGrid(9)
		before := restingBytes()
		sumTriples(take(apsd.Sorted(large), 3*large.NumVertices()))
		sssd.Distance(large, 0, large.NumVertices()-1)
		for range 3 {
			sumAll(small, enum.Sorted())
			sssd.Distance(small, 0, 8)
			runtime.GC()
		}
		return max(liveBytes()-before, 0) / (1 << 20)
	})
}
