package main

import (
	"context"
	"fmt"
	"iter"
	"runtime"
	"runtime/pprof"
	"time"

	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/internal/csr"
)

type triples = iter.Seq[enum.Triple[int64]]

// A total counts the finite distances of some pairs, and sums them. Of floats it sums
// the bits, so the order does not matter and the last bit does.
type total struct{ pairs, sum int64 }

func (t total) plus(other total) total { return total{t.pairs + other.pairs, t.sum + other.sum} }

func single[W graph.Weight](dist W) total { return total{1, int64(csr.ToDist(dist))} }

// sum is the loop over any iterator. If it were inlined, the bare loop would
// be optimized away.
//
//go:noinline
func sum[W graph.Weight](seq iter.Seq[enum.Triple[W]]) (all total) {
	for t := range seq {
		if t.Reachable() {
			all = all.plus(single(t.Dist))
		}
	}
	return all
}

// take yields the first k > 0 triples of seq.
func take(seq triples, k int) triples {
	return func(yield func(enum.Triple[int64]) bool) {
		left := k
		for t := range seq {
			left--
			if !yield(t) || left == 0 {
				return
			}
		}
	}
}

// A trial is one way to do a subject's work.
type trial struct {
	name   string // trials of one name and subject share their timing
	run    func() (outcome, error)
	sample []int   // the only sources that it covers; its time is scaled up to all
	want   *total  // what it must find, if that is not the reference's rows
	held   triples // the enumeration whose memory is of interest
}

// An outcome is what one run of a trial found, and how long it took.
type outcome struct {
	total
	took time.Duration
}

func timed(work func() (outcome, error)) func() (outcome, error) {
	return func() (outcome, error) {
		runtime.GC()
		start := time.Now()
		o, err := work()
		o.took = time.Since(start)
		return o, err
	}
}

// counting is timed, for work that cannot fail.
func counting(work func() total) func() (outcome, error) {
	return timed(func() (outcome, error) { return outcome{total: work()}, nil })
}

func summing[W graph.Weight](seq iter.Seq[enum.Triple[W]]) func() (outcome, error) {
	return counting(func() total { return sum(seq) })
}

func failing(err error) trial {
	return trial{name: "setting up", want: new(total), run: func() (outcome, error) { return outcome{}, err }}
}

// A timing is the best of all runs of a trial so far.
type timing struct {
	nanos, pairs, bytes float64 // of the whole work
	pass                int     // the last in which it ran
}

// A trial is repeated within a pass until it has taken this long.
const patience = 400 * time.Millisecond

// improve runs a trial for one pass, and multiplies its times by scale. It fails
// if a run finds another total than want.
func (t *timing) improve(b *bench, tr trial, want total, scale float64) (err error) {
	t.pass = b.pass
	pprof.Do(context.Background(), pprof.Labels("run", tr.name), func(context.Context) {
		for i, spent := 0, time.Duration(0); i < b.repeats && spent < patience; i++ {
			var o outcome
			o, err = tr.run()
			if err == nil && o.total != want {
				err = fmt.Errorf("found %+v, but the reference is %+v", o.total, want)
			}
			if err != nil {
				err = fmt.Errorf("%s: %w", tr.name, err)
				return
			}
			if nanos := float64(o.took) * scale; t.nanos == 0 || nanos < t.nanos {
				t.nanos = nanos
			}
			spent += o.took
		}
	})
	if err == nil && tr.held != nil && t.bytes == 0 {
		t.bytes, t.pairs = peakBytes(tr.held, int(want.pairs)), float64(want.pairs)
	}
	return err
}

// peakBytes returns the most memory that seq holds at 16 points evenly spread
// over its count outputs. It asks the collector, not the enumerator.
func peakBytes(seq triples, count int) float64 {
	runtime.GC() // it takes two collections to empty the pools that earlier runs have filled
	before := liveBytes()
	stride := max(1, count/16)
	left := count
	peak := 0.0
	for range seq {
		left--
		if left%stride == 0 {
			peak = max(peak, liveBytes()-before)
		}
	}
	return peak
}

func liveBytes() float64 {
	runtime.GC()
	return float64(memStats().HeapAlloc)
}

func memStats() (stats runtime.MemStats) {
	runtime.ReadMemStats(&stats)
	return stats
}
