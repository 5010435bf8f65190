package main

import (
	"context"
	"encoding/binary"
	"encoding/json"
	"fmt"
	"io"
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/distenum/distenum/examples/internal/cli"
)

type matrix struct {
	Rows, Columns []string
	cells         []float64
}

// matrixOf runs the command with -o m.npy, and reads both files back.
func matrixOf(t *testing.T, input, args string) (m matrix) {
	got := distances(input, "-o m.npy - "+args)
	require.Equal(t, cli.ExitOK, got.status, got.err)
	require.NoError(t, json.Unmarshal([]byte(contents(t, "m.names.json")), &m))

	header, data, _ := strings.Cut(contents(t, "m.npy"), "\n")
	assert.Len(t, header, 127)
	assert.Equal(t, fmt.Sprintf("\x93NUMPY\x01\x00\x76\x00{'descr': '<f8', 'fortran_order': False, 'shape': (%d, %d), }", len(m.Rows), len(m.Columns)),
		strings.TrimRight(header, " "))
	m.cells = make([]float64, len(m.Rows)*len(m.Columns))
	require.Len(t, data, 8*len(m.cells))
	require.NoError(t, binary.Read(strings.NewReader(data), binary.LittleEndian, m.cells))
	return m
}

func TestMatrix(t *testing.T) {
	t.Chdir(t.TempDir())
	inf, abc := math.Inf(1), []string{"a", "b", "c"}
	for args, want := range map[string]matrix{
		"":                   {abc, abc, []float64{0, 1, 3, inf, 0, 2, inf, inf, 0}},
		"-within 2 -no-self": {abc, abc, []float64{inf, 1, inf, inf, inf, 2, inf, inf, inf}},
		"-from b -from a -from b -to c -to a -workers 2": {[]string{"b", "a", "b"}, []string{"c", "a"}, []float64{2, inf, 3, 0, 2, inf}},
	} {
		assert.Equal(t, want, matrixOf(t, triangle, args), args)
	}
	assert.Equal(t, []float64{0, 0.5, inf, 0}, matrixOf(t, "a b 0.5", "").cells)
	assert.Empty(t, matrixOf(t, "", "").cells)
	assert.Contains(t, distances("a b 9007199254740993", "-o m.npy -").err, "-o FILE.csv keeps it exact")
}

func TestMatrixOfAShard(t *testing.T) {
	t.Chdir(t.TempDir())
	const n = 150
	var rows []string
	for i := range 3 {
		m := matrixOf(t, pathGraph(n), fmt.Sprintf("-undirected -to 0 -shard %d/3", i))
		for row, name := range m.Rows {
			assert.Equal(t, name, fmt.Sprint(m.cells[row]))
		}
		rows = append(rows, m.Rows...)
	}
	assert.ElementsMatch(t, matrixOf(t, pathGraph(n), "").Rows, rows)
}

// endsAfter is a context that ends once a text has gone to standard error.
func endsAfter(t *testing.T, text string) (context.Context, io.Writer) {
	ctx, cancel := context.WithCancel(t.Context())
	t.Cleanup(cancel)
	return ctx, writerFunc(func(p []byte) (int, error) {
		if strings.Contains(string(p), text) {
			cancel()
		}
		return len(p), nil
	})
}

func TestInterruptedBulkRun(t *testing.T) {
	t.Chdir(t.TempDir())
	for args, want := range map[string]string{"-o m.npy": "^$", "-metrics -o m.csv": "^$", "-diameter": "^$", "-summary": "^partial: the run was stopped\n"} {
		var out strings.Builder
		ctx, errOut := endsAfter(t, "vertices")
		assert.Equal(t, cli.ExitInterrupted, run(ctx, strings.Fields(args), streams{out: &out, err: errOut}), args)
		assert.Regexp(t, want, out.String(), args)
		assert.Empty(t, filesHere(t), args)
	}
}

func TestMetrics(t *testing.T) {
	const input = "a b 1\nb c 3\n"
	assert.Equal(t, "vertex,reached,sum,closeness,harmonic,eccentricity\na,2,5,0.4,1.25,4\nb,1,3,0.3333333333333333,0.3333333333333333,3\nc,0,0,0,0,0\n",
		distances(input, "-metrics -").out)
	assert.JSONEq(t, `{"vertex": "a", "reached": 1, "sum": 1, "closeness": 1, "harmonic": 1, "eccentricity": 1}`,
		distances(input, "-metrics -from a -within 2 -format jsonl -").out)
	assert.True(t, json.Valid([]byte(distances("a b 0", "-metrics -from a -format jsonl -").out)))
}

func TestScaledClosenessAndInwardFigures(t *testing.T) {
	const input = "a b 1\nb c 3\nx y 1\n"
	assert.Equal(t, "vertex,reached,sum,closeness,harmonic,eccentricity,scaled_closeness\na,2,5,0.4,1.25,4,0.2\nx,1,1,1,1,1,0.25\n",
		distances(input, "-metrics -scaled-closeness -from a -from x -").out)

	inward := distances(input, "-metrics -scaled-closeness -reverse -from y -format jsonl -")
	assert.JSONEq(t, `{"vertex": "y", "reached": 1, "sum": 1, "closeness": 1, "harmonic": 1, "eccentricity": 1, "scaled_closeness": 0.25}`, inward.out)
	assert.Contains(t, inward.err, "turned round")
}

func TestDiameter(t *testing.T) {
	const ring = "a b 1\nb c 2\nc a 4\n"
	for _, c := range []struct{ input, args, want string }{
		{ring, "-workers 2", "diameter,from,to,radius,center\n6,b,a,3,a\n"},
		{ring, "-reverse -format tsv", "diameter\tfrom\tto\tradius\tcenter\n6\ta\tb\t3\tc\n"},
		{"a b 0.5", "-format jsonl", `{"diameter":0.5,"from":"a","to":"b","radius":0,"center":"b"}` + "\n"},
		{"a a 1", "-format jsonl", `{"diameter":0,"from":null,"to":null,"radius":0,"center":"a"}` + "\n"},
		{"", "", "diameter,from,to,radius,center\n0,,,0,\n"},
	} {
		assert.Equal(t, c.want, distances(c.input, "-diameter - "+c.args).out, c.args)
	}
	assert.NotContains(t, distances(ring, "-diameter -").err, "reaches")
	assert.Contains(t, distances("", "-diameter").err, "the center reaches 1 of the 7 other vertices")
}

func TestRowsAndStreamGiveOneSummary(t *testing.T) {
	for _, args := range []string{"", "-directed -no-self -workers 2", "-to Market -to Harbour -to Market", "-from Library -to Station", "-shard 1/2"} {
		assert.Equal(t, distances("", "-summary -stats "+args).out, distances("", "-summary "+args).out, args)
	}
}
