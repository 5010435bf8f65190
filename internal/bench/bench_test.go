package bench

import (
	"encoding/xml"
	"iter"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/distenum/distenum/internal/testseed"
)

// Every row checks its sums, so a run on tiny graphs tests the baselines and the library.
func TestEveryRowAgreesOnItsSums(t *testing.T) {
	picture := filepath.Join(t.TempDir(), "waits.svg")
	run := exec.CommandContext(t.Context(), os.Args[0], "-test.run=^$", "-test.bench=.", "-test.benchtime=1x",
		"-svg", picture, "-scale", testseed.Pick("0.0001", "0.01"))
	run.Env = append(os.Environ(), "DISTENUM_GRAPHS=", "GOMAXPROCS=1") // the many collections spin on a busy machine
	if !testseed.Long() {
		run.Env = append(run.Env, "PATH=") // compiling Boost and the command takes longer than all the rest
	}
	output, err := run.CombinedOutput()
	require.NoError(t, err, "%s", output)
	assert.Regexp(t, `BenchmarkAllPairs/facebook,1\.\.1000.* speedup/plain\s+10\.00 speedup/plain-target`, string(output))
	assert.Regexp(t, `BenchmarkSweep/grid,1\.\.1000.* \d{2,}\.\d+ cases`, string(output))

	var svg struct {
		Lines []struct{} `xml:"polyline"`
	}
	require.NoError(t, xml.Unmarshal(must(os.ReadFile(picture)), &svg))
	assert.Len(t, svg.Lines, 2)
}

func TestATrialKeepsItsLeastTimeAndChecksItsSum(t *testing.T) {
	times := []time.Duration{50, 20, 30, 10}
	tr := newTrial("ours", func() (found total, took time.Duration) {
		took, times = times[0], times[1:]
		return totalOf(4, 4), took
	}).per(2)
	require.NoError(t, tr.pass(5, 100))
	assert.Equal(t, 10.0, tr.nanos())
	assert.ErrorContains(t, tr.expecting(totalOf(4, 5)).pass(5, 100), "ours finds {count:4 exact:4")

	assert.True(t, totalOf(1, 0.3).agrees(totalOf(1, 0.3+1e-15)))
	assert.False(t, totalOf(1, 0.3).agrees(totalOf(1, 0.3001)))
}

func TestPeakBytesSeesWhatASequenceHolds(t *testing.T) {
	const held = 8 << 20
	peak := peakBytes(func(yield func(byte) bool) { slices.Values(make([]byte, held)[:32])(yield) }, 32)
	assert.InEpsilon(t, held, peak, 0.1)
}

func TestRecordTimesTheCallAndTheEnd(t *testing.T) {
	var now time.Duration
	start := func() iter.Seq[time.Duration] {
		now += 100
		return func(yield func(time.Duration) bool) {
			defer func() { now += 50 }()
			for _, work := range []time.Duration{1, 2, 3} {
				now += work
				if !yield(work) {
					return
				}
			}
		}
	}
	clock := func() time.Duration { return now }
	assert.Equal(t, []wait{101, 2, 3, 50}, record(start, make([]wait, 9), clock))
	assert.Equal(t, []wait{101, 2, 50}, record(start, make([]wait, 3), clock))
}

func TestSummarizeDropsNoiseAndKeepsStalls(t *testing.T) {
	recorded := [][]wait{{900, 1, 70, 2, 3}, {4, 800, 75, 2, 3}, {5, 1, 72, 2, 700}}
	w := summarize(func() (next []wait) {
		next, recorded = recorded[0], recorded[1:]
		return next
	})
	assert.Equal(t, waits{least: []wait{4, 1, 70, 2, 3}, median: 3, tail: 900, max: 900}, w)
}

func TestContains(t *testing.T) {
	w := newBed(grid(400))
	for _, c := range []struct {
		whole, part request
		want        bool
	}{
		{request{call: callAll}, request{call: callAll, sources: near(4), ball: 9, closest: 2}, true},
		{request{call: callRowWise, sources: stray(4)}, request{call: callAll, sources: near(4)}, true},
		{request{call: callAll, ball: 30}, request{call: callAll, ball: 5}, true},
		{request{call: callAll, closest: 5}, request{call: callAll, closest: 2}, true},
		{request{call: callDistance, sources: near(8), targets: others(8)}, request{call: callPairs, sources: near(2), targets: others(2)}, true},
		{request{call: callPairs, sources: near(8), targets: others(8)}, request{call: callPairs, sources: near(8), targets: others(1)}, false},
		{request{call: callAll, sources: scattered(9)}, request{call: callAll, sources: near(4)}, false},
		{request{call: callAll, closest: 5}, request{call: callAll, targets: near(9), closest: 2}, false},
		{request{call: callAll}, request{call: callAll, reachable: true}, true},
	} {
		whole, part := w.resolve(c.whole), w.resolve(c.part)
		assert.Equal(t, c.want, whole.contains(part), "%v has %v", c.whole, c.part)
		assert.False(t, part.contains(whole), "%v has %v", c.part, c.whole)
	}
}

func TestThePlainLoopStopsAtItsLastTarget(t *testing.T) {
	for _, g := range []*network{oneWayRing(1000), weighted(oneWayRing(1000))} {
		_, steps := newBed(g).plain(&question{request: request{call: callMatrix}, sources: []int{0}, targets: []int{3, 10}, radius: math.Inf(1)})
		assert.Equal(t, int64(11+10), steps, "11 vertices and 10 arcs")
	}
}

// This is the sweep for the streams, in steps instead of time. A stream counts more steps
// than a plain loop, which has only vertices and arcs: it also queues each vertex, writes its
// pair and hands that out, and pays for its memory. On these small graphs, one batch that
// loses can take as many steps as all rows.
func TestNoStreamTakesFarMoreStepsThanThePlainLoop(t *testing.T) {
	const overPlain, overUnprepared, freeSteps = 10, 3, 15_000 // about the 100 µs that the sweep allows
	checked := 0
	for _, g := range groups(func(n int) int { return max(64, n/testseed.Pick(20, 5)) }) {
		requests := slices.DeleteFunc(slices.Clone(g.requests), func(r request) bool { return r.call != callAll && r.call != callRowWise })
		if len(requests) == 0 {
			continue
		}
		unprepared := g.open()
		prepared := unprepared.prepared()
		for _, r := range requests {
			q := unprepared.resolve(r)
			work := unprepared.estimate(q) // which counts the pairs without a path
			if !g.chosen && work > testseed.Pick[int64](100_000, 1_000_000) {
				continue
			}
			found, plain := unprepared.plain(q)
			steps := unprepared.streamSteps(q)
			assert.LessOrEqual(t, steps, overPlain*max(plain+found.count, work)+freeSteps, "%s: %v", g.name, r)
			if prepared != nil {
				assert.LessOrEqual(t, prepared.streamSteps(q), overUnprepared*steps+freeSteps, "%s, prepared: %v", g.name, r)
			}
			checked++
		}
	}
	assert.Greater(t, checked, 1000)
}
