package main

import (
	"io"
	"os"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/distenum/distenum/enum"
)

func tinyBench(folder string) *bench {
	b := newBench(folder)
	b.scale, b.passes, b.repeats = 0.001, 1, 1
	return b
}

func TestEverySectionAgreesOnTheSums(t *testing.T) {
	t.Setenv("PATH", t.TempDir()) // compiling Boost takes longer than all the rest
	b := tinyBench("")
	sections := append(b.allSections(false), b.allSections(true)...)
	var out strings.Builder
	require.NoError(t, b.run(&out, sections))
	assert.Equal(t, len(sections), strings.Count(out.String(), "\n### "))
	assert.Regexp(t, `\| facebook, 1\.\.1000 \* .* ≥ 10× `, out.String())
	assert.Contains(t, out.String(), "Boost is left out")
}

// finding returns a runner that takes the given times in turn, and always finds the same.
func finding(name string, found total, times ...time.Duration) runner[int64] {
	return func(*subject[int64]) trial {
		return trial{name: name, sample: []int{0}, run: func() (o outcome, err error) {
			o, times = outcome{total: found, took: times[0]}, times[1:]
			return o, nil
		}}
	}
}

func runOnSquare(passes int, cost bool, ours, baseline runner[int64]) (string, error) {
	b, square := tinyBench(""), generated("square", 4, squareGrid)
	b.passes = passes
	row := compare("Work", square, ours, baseline, 2)
	var out strings.Builder
	err := b.run(&out, []section{{"twice", comparisons{cost: cost, rows: []comparison{row, row}}.measure}})
	return out.String(), err
}

func TestARowHasTheLeastTimesScaledToAllSources(t *testing.T) {
	const ms = time.Millisecond
	corner := total{4, 4}
	out, err := runOnSquare(2, false, finding("ours", corner, 2*ms, 5*ms), finding("theirs", corner, 9*ms, 6*ms))
	require.NoError(t, err)
	assert.Regexp(t, `Work: square \| 8.00 ms \| 24.0 ms \| +3.00× \| ≥ 2× met`, out)

	out, err = runOnSquare(1, true, finding("ours", corner, 6*ms), finding("theirs", corner, 2*ms))
	require.NoError(t, err)
	assert.Contains(t, out, "3.00× | ≤ 2× **missed**")
}

func TestAWrongSumFailsTheRun(t *testing.T) {
	_, err := runOnSquare(1, false, all, finding("theirs", total{4, 5}, 1))
	assert.EqualError(t, err, "Work: square: theirs: found {pairs:4 sum:5}, but the reference is {pairs:4 sum:4}")
}

func TestBadSettingsFailTheRun(t *testing.T) {
	b := tinyBench(t.TempDir())
	assert.ErrorIs(t, b.run(io.Discard, b.allSections(false)), os.ErrNotExist)

	b.rows = regexp.MustCompile("Atlantis")
	assert.ErrorContains(t, b.run(io.Discard, b.allSections(false)), "nothing matches")

	b.passes = 0
	assert.ErrorContains(t, b.run(io.Discard, nil), "at least one pass")
}

func TestPeakBytesSeesWhatASequenceHolds(t *testing.T) {
	const held = 8 << 20
	peak := peakBytes(func(yield func(enum.Triple[int64]) bool) {
		for _, dist := range make([]int64, held/8)[:32] {
			if !yield(enum.Triple[int64]{Dist: dist}) {
				return
			}
		}
	}, 32)
	assert.InEpsilon(t, held, peak, 0.1)
}

// BenchmarkAllOnFacebook reports how many times as fast apsd.All is as one plain
// breadth-first search for each source.
func BenchmarkAllOnFacebook(b *testing.B) {
	bench := newBench(os.Getenv(folderVariable))
	row := compare("", open[int64](bench, facebookFile), all, plainSearches, noTarget)
	var ours, plain *timing
	for b.Loop() {
		var err error
		bench.pass++
		ours, plain, err = row.measure(bench)
		require.NoError(b, err)
	}
	b.Log("graph:", row.name)
	b.ReportMetric(0, "ns/op") // it would mix the two
	b.ReportMetric(plain.nanos/plain.pairs, "plain-ns/pair")
	b.ReportMetric(ours.nanos/ours.pairs, "All-ns/pair")
	b.ReportMetric(plain.nanos/ours.nanos, "speed-up")
}
