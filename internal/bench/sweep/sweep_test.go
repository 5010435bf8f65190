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

	"github.com/distenum/distenum/internal/bench/sweep/cases"
	"github.com/distenum/distenum/internal/testseed"
)

func tinySweep() *sweep {
	s := newSweep()
	s.scale, s.patience, s.retries = testseed.Pick(0.001, 0.02), 0, 0
	s.budget = 1 << 40
	return s
}

func TestEverySumAgrees(t *testing.T) {
	var out strings.Builder
	require.NoError(t, tinySweep().run(&out))
	assert.Regexp(t, `\d+ of \d{4} cases miss a target.* 0 requests were left out`, out.String())
}

func TestFlagsSelectRows(t *testing.T) {
	s := tinySweep()
	s.families, s.requests, s.all = regexp.MustCompile("^grid, 1"), regexp.MustCompile("^All, 2 near"), true
	var out strings.Builder
	require.NoError(t, s.run(&out))
	assert.Regexp(t, `\| grid, 1\.\.1000 +\| All, 2 near × 2 near \|.*\| +\w[^|]* \|\n`, out.String(), "the last cell is a method")
	assert.NotContains(t, out.String(), "Matrix")

	s.budget = 0
	out.Reset()
	require.NoError(t, s.run(&out))
	assert.Regexp(t, `0 of 0 cases.* 1 requests were left out`, out.String())
}

func TestBadSettingsFailTheRun(t *testing.T) {
	s := tinySweep()
	s.families, s.folder = regexp.MustCompile("on cal"), t.TempDir()
	assert.ErrorIs(t, s.run(io.Discard), os.ErrNotExist)

	s.families = regexp.MustCompile("Atlantis")
	assert.ErrorContains(t, s.run(io.Discard), "nothing matches")

	s.scale = 0
	assert.ErrorContains(t, s.run(io.Discard), "positive scale")
}

func TestAWrongSumIsAnError(t *testing.T) {
	r := &row{question: &cases.Question{}, plain: &timer{total: cases.Total{Pairs: 2, Sum: 1e9}}}
	r.library.run = func() (cases.Total, error) { return cases.Total{Pairs: 2, Sum: 1e9 + 1}, nil }
	assert.ErrorContains(t, r.improve(0), "that of the plain loop is")
}

func TestEachTargetIsJudgedAtItsLimit(t *testing.T) {
	taking := func(micros time.Duration) *row {
		return &row{question: &cases.Question{}, library: timer{least: micros * time.Microsecond}, plain: &timer{least: time.Second}}
	}
	var rows []*row
	for _, over := range []time.Duration{0, 1} {
		slow, prepared, part := taking(200+over), taking(130+over), taking(200+over)
		slow.plain.least = 100 * time.Microsecond
		prepared.unprepared = taking(100)
		part.containing = []*row{taking(500), taking(100)}
		rows = append(rows, slow, prepared, part)
	}
	results := newResults(false)
	require.NoError(t, results.add("square", rows))
	var out strings.Builder
	require.NoError(t, results.write(&out))
	assert.Equal(t, 3, strings.Count(out.String(), "| square"))
	assert.Contains(t, out.String(), "3 of 6 cases miss a target: 1 against plain, 1 against unprepared, 1 against a containing request")
}
