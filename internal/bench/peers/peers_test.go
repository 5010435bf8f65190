package main

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/distenum/distenum/apsd/metrics"
)

func smallBench(pythons ...string) bench {
	return bench{pythons: pythons, graphs: regexp.MustCompile(""), scale: 0.01}
}

func TestMissingPeersAreSkipped(t *testing.T) {
	var out strings.Builder
	require.NoError(t, smallBench(filepath.Join(t.TempDir(), "absent")).run(&out))
	assert.Regexp(t, `(?s)pandana is skipped: .*absent.*DISTENUM_PYTHON.*NetworKit is skipped`, out.String())
}

func TestSumsMustAgree(t *testing.T) {
	b := smallBench()
	b.graphs = regexp.MustCompile("^NY$")
	g, _, err := b.open(ny)
	require.NoError(t, err)
	summary, err := metrics.Of(t.Context(), g)
	require.NoError(t, err)
	right := float64(summary.Diameter())
	finds := func(diameter float64) runner {
		return func(*network, []task) ([]outcome, error) { return []outcome{{total{1, diameter}, 0.5}}, nil }
	}
	table, err := b.compare(networKit, "1.0", finds(right))
	require.NoError(t, err)
	require.Len(t, table.Rows, 1)
	assert.Equal(t, []string{"400 generated vertices for NY: diameter", "500.00 ms"}, table.Rows[0][:2])

	_, err = b.compare(networKit, "1.0", finds(right-1))
	assert.ErrorContains(t, err, "NY: diameter: distenum finds")

	assert.False(t, total{1, 1e12}.agrees(total{1, 1e12 + 1}), "whole sums are exact")
	assert.True(t, total{1, 0.3}.agrees(total{1, 0.3 + 1e-15}))
	assert.False(t, total{1, 0.3}.agrees(total{2, 0.3}))
}

func TestInstalledPeersAgree(t *testing.T) {
	if os.Getenv(pythonVariable) == "" {
		t.Skip(pythonVariable, "names no Python with pandana or NetworKit")
	}
	var out strings.Builder
	require.NoError(t, smallBench(interpreters(os.Getenv(pythonVariable))...).run(&out))
	assert.Contains(t, out.String(), "Speed-up")
}
