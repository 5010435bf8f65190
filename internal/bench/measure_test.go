package bench

import (
	"context"
	"flag"
	"fmt"
	"os"
	"runtime"
	"runtime/debug"
	"runtime/pprof"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
)

var ctx = context.Background()

// misses has a line for each missed target.
var misses []string

func TestMain(m *testing.M) {
	flag.Parse()
	if flag.Lookup("test.bench").Value.String() != "" {
		fmt.Println("real-graphs:", graphFolder != "") // keeps benchstat from comparing them with stand-ins
	}
	status := m.Run()
	for _, miss := range misses {
		fmt.Println("MISSED", miss)
	}
	os.Exit(status)
}

// must panics on an error, which fails the row.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// row runs a sub-benchmark. A panic fails it alone, and does not cost the run of the others.
func row(b *testing.B, name string, measure func(*testing.B)) {
	b.Run(name, func(b *testing.B) {
		defer func() {
			if cause := recover(); cause != nil {
				b.Errorf("%v\n%s", cause, debug.Stack())
			}
		}()
		measure(b)
	})
}

// A trial is one way to do some work, with the least time that it has taken.
type trial struct {
	name  string
	run   func() (total, time.Duration)
	want  *total  // what each run must find; if nil, what the first finds
	scale float64 // from the time of a run to that of an op
	once  bool    // it cannot run twice

	least, spent time.Duration
}

func newTrial(name string, run func() (total, time.Duration)) *trial {
	return &trial{name: name, run: run, scale: 1}
}

func clocked(work func() total) (total, time.Duration) {
	start := time.Now()
	found := work()
	return found, max(time.Since(start), 1) // a coarse clock may not have moved
}

// timed is the trial that collects garbage and then times all of work.
func timed(name string, work func() total) *trial {
	return newTrial(name, func() (total, time.Duration) {
		runtime.GC()
		return clocked(work)
	})
}

// repeated times many calls of work together. An op is one call.
func repeated(name string, calls int, work func() total) *trial {
	return timed(name, func() (found total) {
		for range calls {
			found = work()
		}
		return found
	}).per(calls)
}

// per divides the time among some ops.
func (t *trial) per(ops int) *trial {
	t.scale /= float64(ops)
	return t
}

func (t *trial) expecting(want total) *trial {
	t.want = &want
	return t
}

// apart lets a baseline answer another question than the library. It is held against itself.
func (t *trial) apart() *trial {
	found, _ := t.run()
	return t.expecting(found)
}

func (t *trial) nanos() float64 { return float64(t.least) * t.scale }

// enough is the time after which a trial gets no further pass.
const enough = 1500 * time.Millisecond

// pass runs t up to the given number of times, until patience is spent.
func (t *trial) pass(runs int, patience time.Duration) (err error) {
	if t.spent > enough || t.once && t.spent > 0 {
		return nil
	}
	pprof.Do(ctx, pprof.Labels("run", t.name), func(context.Context) {
		end := t.spent + patience
		for range runs {
			found, took := t.run()
			if t.want == nil {
				t.want = &found
			}
			if !found.agrees(*t.want) {
				err = fmt.Errorf("%s finds %+v, and not %+v", t.name, found, *t.want)
				return
			}
			if t.least == 0 || took < t.least {
				t.least = took
			}
			t.spent += took
			if t.once || t.spent >= end {
				return
			}
		}
	})
	return err
}

// measure gives all trials a pass in each iteration, and reports their times. A baseline
// that expects nothing else must find what ours does.
func measure(b *testing.B, ours *trial, baselines ...*trial) {
	const patience = 200 * time.Millisecond
	runs := portion(5, 1)
	for b.Loop() {
		require.NoError(b, ours.pass(runs, patience))
		for _, base := range baselines {
			if base.want == nil {
				base.want = ours.want
			}
			require.NoError(b, base.pass(runs, patience))
		}
	}
	b.ReportMetric(ours.nanos(), "ns/op")
	for _, base := range baselines {
		b.ReportMetric(base.nanos(), base.name+"-ns/op")
	}
}

const noTarget = 0

// A verdict reports the ratio of two measured trials beside its target: speedUp or cost.
type verdict func(b *testing.B, ours, base *trial, target float64)

func speedUp(b *testing.B, ours, base *trial, target float64) {
	ratio, unit := base.nanos()/ours.nanos(), "speedup/"+base.name
	b.ReportMetric(ratio, unit)
	if target != noTarget {
		b.ReportMetric(target, unit+"-target")
	}
	if ratio < target {
		misses = append(misses, fmt.Sprintf("%s: %.4g %s, under %.4g", b.Name(), ratio, unit, target))
	}
}

func cost(b *testing.B, ours, base *trial, limit float64) {
	atMost(b, ours.nanos()/base.nanos(), "time/"+base.name, limit)
}

// atMost reports a figure beside its limit.
func atMost(b *testing.B, figure float64, unit string, limit float64) {
	b.ReportMetric(figure, unit)
	if limit == noTarget {
		return
	}
	b.ReportMetric(limit, unit+"-limit")
	if figure > limit {
		misses = append(misses, fmt.Sprintf("%s: %.4g %s, over %.4g", b.Name(), figure, unit, limit))
	}
}
