package bench

import (
	"cmp"
	"context"
	"errors"
	"flag"
	"fmt"
	"regexp"
	"runtime"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/distenum/distenum/apsd"
	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/graph/gen"
)

const (
	// No case may take over sweepLimit times as long as a rival, plus the allowance.
	sweepLimit     = 3
	sweepAllowance = 100 * time.Microsecond
	// A common request is left out where its plain loop takes more steps than this.
	sweepBudget = 5_000_000
	// A miss is timed again so often. Noise only ever adds time, so one that goes away was none.
	retries = 4
)

var requestPattern = flag.String("requests", "", "a `regexp` that selects the requests of BenchmarkSweep; one is held only against selected ones")

// A sweepCase is a question to the library, on a graph that is either prepared or not.
type sweepCase struct {
	*trial
	question *question
	prepared bool
	rivals   []*trial // the plain loop, the unprepared graph, and the requests that contain it
}

// ratio returns the time beyond the allowance, over that of the fastest rival.
func (c sweepCase) ratio() (float64, *trial) {
	best := slices.MinFunc(c.rivals, func(a, b *trial) int { return cmp.Compare(a.least, b.least) })
	return float64(c.least-sweepAllowance) / float64(best.least), best
}

// BenchmarkSweep looks for cliffs. It puts many shapes of request to each graph, prepared and
// not, and checks every sum against a plain loop that stops early. An op is all cases of a
// graph. The cases that miss the target are listed at the end, and with -v all are printed.
func BenchmarkSweep(b *testing.B) {
	selected := must(regexp.Compile(*requestPattern))
	for _, g := range groups(scaled) {
		g.requests = slices.DeleteFunc(slices.Clone(g.requests), func(r request) bool { return !selected.MatchString(r.String()) })
		if len(g.requests) == 0 {
			continue
		}
		row(b, g.name, func(b *testing.B) {
			cases := g.cases()
			for b.Loop() {
				timeCases(b, cases)
			}
			reportCases(b, cases)
		})
	}
}

// cases links each case to its rivals, of which the plain loop is the first.
func (g group) cases() (cases []sweepCase) {
	unprepared := g.open()
	prepared := unprepared.prepared()
	// There are too many runs to collect garbage before each.
	quick := func(name string, work func() total) *trial {
		return newTrial(name, func() (total, time.Duration) { return clocked(work) })
	}
	for _, r := range g.requests {
		q := unprepared.resolve(r)
		if !g.chosen && unprepared.estimate(q) > int64(max(scaled(sweepBudget), 100_000)) {
			continue
		}
		plain := quick("plain", func() total {
			found, _ := unprepared.plain(q)
			return found
		})
		ours := quick(r.String(), func() total { return unprepared.library(q) })
		cases = append(cases, sweepCase{ours, q, false, []*trial{plain}})
		if prepared != nil {
			twin := quick(r.String()+", prepared", func() total { return prepared.library(q) })
			cases = append(cases, sweepCase{twin, q, true, []*trial{plain, ours}})
		}
	}
	for i, part := range cases {
		for j, whole := range cases {
			if i != j && whole.prepared == part.prepared && whole.question.contains(part.question) {
				cases[i].rivals = append(cases[i].rivals, whole.trial)
			}
		}
	}
	return cases
}

func timeCases(b *testing.B, cases []sweepCase) {
	const patience = time.Millisecond
	runs := portion(100, 1)
	runtime.GC()
	for _, c := range cases {
		plain := c.rivals[0]
		if !c.prepared {
			require.NoError(b, plain.pass(runs, patience))
		}
		c.want = plain.want
		require.NoError(b, c.pass(runs, patience))
	}
	for range retries {
		for _, c := range cases {
			if ratio, _ := c.ratio(); ratio > sweepLimit {
				require.NoError(b, c.pass(runs, patience))
			}
		}
	}
}

func reportCases(b *testing.B, cases []sweepCase) {
	var nanos, worst, missed float64
	for _, c := range cases {
		ratio, rival := c.ratio()
		nanos, worst = nanos+c.nanos(), max(worst, ratio)
		line := fmt.Sprintf("%s: %s: %v, %.1f times the %v of %s",
			b.Name(), c.name, waitOf(c.least), c.nanos()/rival.nanos(), waitOf(rival.least), rival.name)
		if ratio > sweepLimit {
			missed++
			misses = append(misses, line)
		}
		if testing.Verbose() {
			fmt.Println("   ", line)
		}
	}
	b.ReportMetric(nanos, "ns/op")
	b.ReportMetric(float64(len(cases)), "cases")
	b.ReportMetric(missed, "misses")
	b.ReportMetric(worst, "time/rival")
	b.ReportMetric(sweepLimit, "time/rival-limit")
}

// BenchmarkCancel gives how long a call outlasts its context: for each timeout the least of
// some runs, and of those the most.
func BenchmarkCancel(b *testing.B) {
	cancelled := func(work string, w workload[int64], timeouts []time.Duration, call func(context.Context, *network) error) {
		row(b, work+"/"+w.name, func(b *testing.B) {
			g := w.graph()
			var worst time.Duration
			for b.Loop() {
				for _, timeout := range timeouts {
					late := newTrial(work, func() (total, time.Duration) { return total{}, lateness(b, g, timeout, call) })
					require.NoError(b, late.pass(portion(3, 1), time.Second))
					worst = max(worst, late.least)
				}
			}
			b.ReportMetric(0, "ns/op") // which leaves it out
			atMost(b, worst.Seconds()*1000, "late-ms", 5)
		})
	}
	star := func(n int) workload[int64] { return derived(generated("star", n, gen.Star), "1..1000", weighted) }
	midway := []time.Duration{2 * time.Millisecond, 10 * time.Millisecond, 50 * time.Millisecond, 250 * time.Millisecond}
	cancelled("Sorted", star(150_000), midway, func(ctx context.Context, g *network) error {
		sumAll(g, enum.Sorted(), enum.Context(ctx))
		return nil
	})
	cancelled("Matrix", star(12_000), []time.Duration{0}, func(ctx context.Context, g *network) error {
		_, err := apsd.Matrix(ctx, g)
		return err
	})
	cancelled("Pairs", generated("grid,1..1000", 1_000_000, weightedGrid), midway, func(ctx context.Context, g *network) error {
		_, err := apsd.Pairs(ctx, g, randomTrips(g.NumVertices(), 100))
		return err
	})
}

func lateness(b *testing.B, g *network, timeout time.Duration, call func(context.Context, *network) error) time.Duration {
	runtime.GC()
	deadline := time.Now().Add(time.Duration(float64(timeout) * *scale))
	ctx, cancel := context.WithDeadline(ctx, deadline)
	defer cancel()
	if err := call(ctx, g); !errors.Is(err, context.DeadlineExceeded) {
		require.NoError(b, err)
	}
	return time.Since(deadline)
}
