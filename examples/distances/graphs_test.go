package main

import (
	"context"
	"encoding/csv"
	"io"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/distenum/distenum/examples/internal/cli"
)

// TestRealGraphs needs a folder of graph files, with a table expected.tsv that
// gives for each its flags, its vertices, and the number, sum and largest of
// its finite distances.
func TestRealGraphs(t *testing.T) {
	folder := os.Getenv("DISTENUM_GRAPHS")
	if folder == "" {
		t.Skip("set DISTENUM_GRAPHS to a folder of graphs with an expected.tsv")
	}
	text, err := os.ReadFile(filepath.Join(folder, "expected.tsv"))
	require.NoError(t, err)
	table := csv.NewReader(strings.NewReader(string(text)))
	table.Comma = '\t'
	rows, err := table.ReadAll()
	require.NoError(t, err)

	for _, row := range rows[1:] {
		t.Run(row[0], func(t *testing.T) {
			flags := row[1]
			if flags == "-" {
				flags = ""
			}
			got := distances("", "-summary "+flags, filepath.Join(folder, row[0]))
			require.Equal(t, cli.ExitOK, got.status, got.err)
			assert.Contains(t, got.err, " "+row[2]+" vertices")

			figures := map[string]string{}
			for line := range strings.Lines(got.out) {
				name, value, _ := strings.Cut(line, " ")
				figures[name] = strings.TrimSpace(value)
			}
			assert.Equal(t, row[3], figures["pairs"])
			assertFigure(t, row[4], figures["sum"])
			assertFigure(t, row[5], figures["diameter"])
		})
	}
}

// assertFigure compares whole numbers exactly, and others to nine digits.
func assertFigure(t *testing.T, want, got string) {
	if !strings.Contains(want, ".") {
		assert.Equal(t, want, got)
		return
	}
	wantReal, err := strconv.ParseFloat(want, 64)
	require.NoError(t, err)
	gotReal, err := strconv.ParseFloat(got, 64)
	require.NoError(t, err)
	assert.InEpsilon(t, wantReal, gotReal, 1e-9)
}

// BenchmarkRows runs the whole command on a tree of small diameter, where
// formatting is most of the work.
func BenchmarkRows(b *testing.B) {
	const n = 4000
	input := new(strings.Builder)
	for v := 1; v < n; v++ {
		input.WriteString(strconv.Itoa(v/8) + " " + strconv.Itoa(v) + "\n")
	}
	for _, format := range []string{"csv", "jsonl"} {
		b.Run(format, func(b *testing.B) {
			for b.Loop() {
				std := streams{in: strings.NewReader(input.String()), out: io.Discard, err: io.Discard}
				require.Equal(b, cli.ExitOK, run(context.Background(), []string{"-undirected", "-format", format, "-"}, std))
			}
			b.ReportMetric(n*n*float64(b.N)/b.Elapsed().Seconds(), "rows/s")
		})
	}
}
