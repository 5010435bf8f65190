package bench

import (
	"fmt"
	"iter"
	"math"
	"runtime"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/distenum/distenum/apsd"
	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/gen"
	"github.com/distenum/distenum/sssd"
)

const (
	delayVertices = 450 * 450
	delayOutputs  = 2_000_000
	pastABatch    = 8 * delayOutputs // more than 64 rows

	// The longest acceptable wait, in percent of one plain search.
	steady = 1
	// A stream whose bound is the largest degree may wait for a hub's whole list.
	byDegree = noTarget
)

// BenchmarkDelay times every wait of a stream, the call and the end included. The worst wait
// is the longest after taking the least of three runs at each position. The median, the 99.99th
// percentile and the longest are of a single run, with the collector and the operating system.
func BenchmarkDelay(b *testing.B) {
	bothWays := func(name string, generate func(n int) *network) []workload[int64] {
		w := generated(name, delayVertices, generate)
		return []workload[int64]{w, derived(w, "1..1000", weighted)}
	}
	onHubs, onGrids := bothWays("hubs", hubs), bothWays("grid", grid)
	// Isolated vertices go where they hurt most: a row has to look for them past all that it
	// reached, and a list of reachable pairs has to get past them.
	isolatedLast := bothWays("grid,isolated", func(n int) *network { return gen.Pad(grid(n), 0, n) })
	isolatedFirst := bothWays("isolated,grid", func(n int) *network { return gen.Pad(grid(n), n, 0) })
	// Without weights, rows in order come from batches only if the degrees are high.
	random := generated("random", delayVertices, func(n int) *network { return gen.Random(n, 10*n, graph.Undirected, seed) })

	stream := func(name string, start func(*network) triples, outputs int, limit float64, graphs ...[]workload[int64]) {
		for _, w := range slices.Concat(graphs...) {
			row(b, name+"/"+w.name, func(b *testing.B) { measureWaits(b, w, start, scaled(outputs), limit) })
		}
	}
	stream("All", asking(), pastABatch, steady, onHubs)
	stream("NoSelf", asking(enum.NoSelf()), pastABatch, steady, onHubs)
	stream("NextHops", asking(enum.NextHops()), pastABatch, steady, onGrids)
	stream("NextHops", asking(enum.NextHops()), delayOutputs, steady, onHubs)
	stream("RowWise,long", asking(enum.RowWise()), pastABatch, steady, onGrids[1:], []workload[int64]{random})
	for _, w := range onGrids {
		w.graph = w.prepared
		stream("All,prepared", asking(), pastABatch, steady, []workload[int64]{w})
	}
	order := func(name string, start func(*network) triples, isolated []workload[int64]) {
		stream(name, start, delayOutputs, steady, onGrids, isolated)
		stream(name, start, delayOutputs, byDegree, onHubs)
	}
	order("From", chainedFrom, isolatedLast)
	order("RowWise", asking(enum.RowWise()), isolatedLast)
	order("Reachable", asking(enum.Reachable()), isolatedFirst)
	order("Reachable,NoSelf", asking(enum.Reachable(), enum.NoSelf()), isolatedFirst)
	order("Sorted", asking(enum.Sorted()), isolatedFirst)
	order("Sorted,NoSelf", asking(enum.Sorted(), enum.NoSelf()), isolatedFirst)
}

func asking(options ...enum.Option) func(*network) triples {
	return func(g *network) triples { return apsd.All(g, options...) }
}

// chainedFrom chains single-source enumerations, as one has too few outputs. The end of
// each and the start of the next fall into a single wait.
func chainedFrom(g *network) triples {
	return func(yield func(enum.Triple[int64]) bool) {
		for source := range g.NumVertices() {
			for t := range sssd.From(g, source) {
				if !yield(t) {
					return
				}
			}
		}
	}
}

func measureWaits(b *testing.B, w workload[int64], start func(*network) triples, outputs int, limit float64) {
	g, searcher := w.graph(), w.searcher()
	source := slices.IndexFunc(upTo(g.NumVertices()), func(v int) bool { return g.Degree(v) > 0 })
	search := timed("search", func() total { return totalOf(int64(len(searcher.search(source, graph.Inf[int64]()))), 0) })
	require.NoError(b, search.pass(portion(10, 1), enough/5))
	var waits waits
	for b.Loop() {
		waits = timeWaits(func() triples { return start(g) }, outputs)
	}
	worst := slices.Max(waits.least)
	b.ReportMetric(0, "ns/op") // which leaves it out
	b.ReportMetric(search.nanos(), "search-ns")
	b.ReportMetric(float64(worst), "worst-ns")
	b.ReportMetric(float64(slices.Index(waits.least, worst)), "worst-position")
	atMost(b, 100*float64(worst)/search.nanos(), "worst-%", limit)
	b.ReportMetric(float64(waits.median), "median-ns")
	b.ReportMetric(float64(waits.tail), "p99.99-ns")
	b.ReportMetric(float64(waits.max), "longest-ns")
}

const waitRuns = 3

// A wait is in nanoseconds, and in 32 bits since there are tens of millions.
type wait uint32

func waitOf(d time.Duration) wait { return wait(min(d, math.MaxUint32)) }

// String gives three significant digits.
func (w wait) String() string {
	value, units := float64(w), []string{"ns", "µs", "ms", "s"}
	for value >= 999.5 {
		value, units = value/1000, units[1:]
	}
	return fmt.Sprintf("%.3g %s", value, units[0])
}

// waits describes the wait before each output, and the one after the last.
type waits struct {
	least             []wait // of several runs: noise strikes anywhere, a stall at the same position
	median, tail, max wait   // of the first run alone; tail is the 99.99th percentile
}

// timeWaits times up to limit outputs of the sequence that start returns.
func timeWaits[T any](start func() iter.Seq[T], limit int) waits {
	buf := make([]wait, limit+1)
	// Page faults and garbage of the measurement itself must not count.
	clear(buf)
	return summarize(func() []wait {
		runtime.GC()
		epoch := time.Now()
		return record(start, buf, func() time.Duration { return time.Since(epoch) })
	})
}

// record fills buf with the waits of one run. The first includes the call of
// start. The last lasts until the loop is over, by its end or by a break.
func record[T any](start func() iter.Seq[T], buf []wait, clock func() time.Duration) []wait {
	count, before := 0, clock()
	for range start() {
		now := clock()
		buf[count], before = waitOf(now-before), now
		count++
		if count == len(buf)-1 {
			break
		}
	}
	buf[count] = waitOf(clock() - before)
	return buf[:count+1]
}

// summarize calls run several times. It may reuse its slice from call to call.
func summarize(run func() []wait) waits {
	first := run()
	w := waits{least: slices.Clone(first)}
	slices.Sort(first)
	last := len(first) - 1
	w.median = first[last/2]
	w.tail = first[last-last/10_000]
	w.max = first[last]
	for range waitRuns - 1 {
		for i, again := range run() {
			w.least[i] = min(w.least[i], again)
		}
	}
	return w
}
