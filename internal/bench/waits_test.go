package bench

import (
	"fmt"
	"iter"
	"math"
	"runtime"
	"slices"
	"time"
)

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
