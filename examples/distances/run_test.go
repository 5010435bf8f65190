package main

import (
	"context"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/distenum/distenum/examples/internal/cli"
)

type outcome struct {
	status   int
	out, err string
}

// distances runs the command with the given standard input and space-separated arguments.
func distances(input, args string, more ...string) outcome {
	var out, errOut strings.Builder
	status := run(context.Background(), append(strings.Fields(args), more...), streams{in: strings.NewReader(input), out: &out, err: &errOut})
	return outcome{status, out.String(), errOut.String()}
}

func (o outcome) rows(t *testing.T) []string {
	t.Helper()
	require.Equal(t, cli.ExitOK, o.status, o.err)
	return strings.Split(strings.TrimSuffix(o.out, "\n"), "\n")[1:]
}

func pathGraph(n int) string {
	text := new(strings.Builder)
	for v := 1; v < n; v++ {
		fmt.Fprintln(text, v-1, v)
	}
	return text.String()
}

const triangle = "a b 1\nb c 2\na c 9\n"

func TestQueries(t *testing.T) {
	for _, c := range []struct {
		args, want string
		ordered    bool
	}{
		{"", "a,a,0 a,b,1 a,c,3 b,a,inf b,b,0 b,c,2 c,a,inf c,b,inf c,c,0", false},
		{"-no-self -reachable -workers 2", "a,b,1 a,c,3 b,c,2", false},
		{"-order rows -undirected -no-self", "a,b,1 a,c,3 b,a,1 b,c,2 c,b,2 c,a,3", true},
		{"-order sorted -no-self -limit 3", "a,b,1 b,c,2 a,c,3", true},
		{"-order sorted -no-self -undirected -unordered", "a,b,1 b,c,2 a,c,3", true},
		{"-from c -from c -undirected", "c,c,0 c,b,2 c,a,3", true},
		{"-from a -from b -to c -to a", "a,a,0 a,c,3 b,a,inf b,c,2", false},
		{"-from a -unweighted -to c", "a,c,1", true},
		{"-within 2.5 -no-self", "a,b,1 b,c,2", false},
		{"-within 1 -no-self", "a,b,1", false},
		{"-from b -next-hops", "b,b,0, b,c,2,c b,a,inf,", true},
		{"-columns 2,1 -from c", "c,c,0 c,b,2 c,a,3", true},
		{"-input-format tsv -from a -to b", "a,b,1", true},
		{"-closest 1 -no-self", "a,b,1 b,c,2", false},
		{"-closest 1 -to c -to b", "a,b,1 b,b,0 c,c,0", false},
		{"-limit 0", "", true},
	} {
		t.Run(c.args, func(t *testing.T) {
			got := distances(triangle, "- "+c.args).rows(t)
			if c.ordered {
				assert.Equal(t, c.want, strings.Join(got, " "))
			} else {
				assert.ElementsMatch(t, strings.Fields(c.want), got)
			}
		})
	}
}

func TestShardsHoldEachPairOnce(t *testing.T) {
	for _, args := range []string{"-", "-undirected -unordered -"} {
		var rows []string
		for i := range 3 {
			rows = append(rows, distances(pathGraph(20), args, "-shard", fmt.Sprint(i, "/3")).rows(t)...)
		}
		assert.ElementsMatch(t, distances(pathGraph(20), args).rows(t), rows, args)
	}
}

func TestNegativeWeights(t *testing.T) {
	const input = "a b 2\nb c -5\n"
	assert.Equal(t, []string{"a,c,-3", "a,a,0", "a,b,2"}, distances(input, "-allow-negative -from a -").rows(t))
	assert.Equal(t, []string{"b,c,-5"}, distances(input, "-allow-negative -within -4 -").rows(t))
	assert.Contains(t, distances(input, "-allow-negative -summary -").out, "sum          -6\nmean         -2\ndiameter     2\n\ndistance  pairs\n      -5      1  #")
	assert.Regexp(t, "x → y → x|y → x → y", distances("w x 1\nx y 1\ny x -2\n", "-allow-negative -").err)
}

func TestOutputFormats(t *testing.T) {
	const input = "a b 0.25\nc a 1e-9\n"
	for args, want := range map[string]string{
		"-from a":                              "from,to,distance\na,a,0\na,b,0.25\na,c,inf\n",
		"-from c -to a":                        "from,to,distance\nc,a,1e-09\n",
		"-from a -to b -format tsv -next-hops": "from\tto\tdistance\tnext_hop\na\tb\t0.25\tb\n",
		"-from a -no-self -format jsonl -next-hops": `{"from":"a","to":"b","distance":0.25,"next_hop":"b"}` + "\n" +
			`{"from":"a","to":"c","distance":null,"next_hop":null}` + "\n",
	} {
		assert.Equal(t, want, distances(input, args+" -").out, args)
	}
	assert.Equal(t, []string{"a,b,9007199254740993"}, distances("a b 9007199254740993", "-no-self -reachable -").rows(t))
}

func TestNamesStayText(t *testing.T) {
	for name, inCell := range map[string]string{
		"=1+1": "'=1+1", "@x": "'@x", "+1": "'+1", "-1+1": "'-1+1", "-12": "-12",
		"<b>": "<b>", `a,"b"`: `a,"b"`, "a\nb": "a\nb", "a\t=b": "a\t=b", "007": "007",
	} {
		input := "from,to\nx,\"" + strings.ReplaceAll(name, `"`, `""`) + `"`
		for format, separator := range map[string]rune{"csv": ',', "tsv": '\t'} {
			table := csv.NewReader(strings.NewReader(distances(input, "-from x -no-self - -format "+format).out))
			table.Comma = separator
			records, err := table.ReadAll()
			require.NoError(t, err)
			assert.Equal(t, [][]string{{"from", "to", "distance"}, {"x", inCell, "1"}}, records)
		}
		var row struct{ To string }
		require.NoError(t, json.Unmarshal([]byte(distances(input, "-from x -no-self -format jsonl -").out), &row))
		assert.Equal(t, name, row.To)
	}
}

func TestBuiltInGraph(t *testing.T) {
	assert.Len(t, distances("", "").rows(t), 8*8)
	assert.Contains(t, distances("", "-from Harbour").rows(t), "Harbour,Old Mill,14")
}

func TestStandardError(t *testing.T) {
	assert.Equal(t, "distances: standard input: dimacs, 3 vertices, 1 edges, directed, every weight 5\n", distances("p sp 3 1\na 1 2 5", "-").err)
	assert.Contains(t, distances(triangle, "-stats -").err, "emitted 9, steps ")
	assert.Regexp(t, `, method: \w`, distances(triangle, "-stats -summary -").err)
	assert.Regexp(t, `, method: metrics in bulk by \w`, distances(triangle, "-stats -metrics -").err)
	assert.Regexp(t, `, method: the diameter by .+; the radius by \w`, distances(triangle, "-stats -diameter -undirected -").err)
}

func TestUnreadStandardInputIsPointedOut(t *testing.T) {
	for args, want := range map[string]bool{"": true, "-": false} {
		var errOut strings.Builder
		run(t.Context(), strings.Fields(args), streams{in: strings.NewReader(triangle), out: io.Discard, err: &errOut, inHasData: true})
		assert.Equal(t, want, strings.Contains(errOut.String(), `give "-"`), args)
	}
}

func TestVersion(t *testing.T) {
	assert.Regexp(t, `^distances \S+ go1\S+ .*\n$`, distances("", "-version").out)
}

func TestListsFromFiles(t *testing.T) {
	list := filepath.Join(t.TempDir(), "names.txt")
	require.NoError(t, os.WriteFile(list, []byte("a\nb\n"), 0o666))
	assert.ElementsMatch(t, []string{"a,c,3", "b,c,2"}, distances(triangle, "- -to c -from-file", list).rows(t))
	assert.Equal(t, []string{"a,a,0", "a,b,1", "a,c,3"}, distances(triangle, "- -from a -to c -to-file", list).rows(t))
}

func TestHelp(t *testing.T) {
	help := distances("", "-h")
	assert.Equal(t, cli.ExitOK, help.status)
	assert.Contains(t, help.out, "Examples:")
	assert.Contains(t, help.out, "\n  -max-vertices N")
}

func TestFailures(t *testing.T) {
	for _, c := range []struct {
		input, args string
		status      int
		want        string
	}{
		{"", "-order best", cli.ExitUsage, "[all rows sorted]"},
		{"", "-limit -1", cli.ExitUsage, "at least 0"},
		{"", "-within NaN", cli.ExitUsage, "zero or more"},
		{"", "-within -1", cli.ExitUsage, "zero or more"},
		{"", "-closest 0", cli.ExitUsage, "at least 1"},
		{"", "-closest 2 -unordered", cli.ExitUsage, "-closest"},
		{"", "-shard 8/8", cli.ExitUsage, "0/8 to 7/8"},
		{"", "-shard 3", cli.ExitUsage, "I/K"},
		{"", "-metrics -summary", cli.ExitUsage, "-metrics and -summary do not combine"},
		{"", "-metrics -o m.npy", cli.ExitUsage, "do not combine"},
		{"", "-o m.npy -unordered", cli.ExitUsage, "-unordered do not combine"},
		{"", "-scaled-closeness", cli.ExitUsage, "needs -metrics"},
		{"", "-diameter -metrics", cli.ExitUsage, "-diameter and -metrics do not combine: each writes"},
		{"", "-diameter -within 3", cli.ExitUsage, "whole graph"},
		{"", "-diameter -pairs -", cli.ExitUsage, "-diameter and -pairs do not combine"},
		{"", "-paths -metrics", cli.ExitUsage, "-metrics and -paths do not combine"},
		{"", "-paths -next-hops", cli.ExitUsage, "second vertex"},
		{"", "-paths -summary", cli.ExitUsage, "no single pairs"},
		{"", "-pairs - -from Market", cli.ExitUsage, "one answer, in its order"},
		{"", "-pairs - -order sorted", cli.ExitUsage, "-pairs and -order sorted do not combine"},
		{"", "-pairs - -o m.npy", cli.ExitUsage, "and -pairs do not combine"},
		{"", "-pairs - -", cli.ExitUsage, "both the graph and the table"},
		{"", "-pairs a.csv -pairs b.csv", cli.ExitUsage, "given twice"},
		{"", "-pair-columns 1,2", cli.ExitUsage, "needs -pairs"},
		{"", "-pairs absent.csv", cli.ExitFailure, "-pairs: open absent.csv"},
		{"Market,Harbour\n\nMarket,Atlantis", "-pairs -", cli.ExitFailure, `standard input: line 3: the graph has no vertex named "Atlantis"`},
		{"", "-o m.npy.gz", cli.ExitUsage, "cannot compress"},
		{"a b -1", "-", cli.ExitFailure, "-allow-negative"},
		{"", "-workers 0", cli.ExitUsage, "at least 1"},
		{"", "-max-memory lots", cli.ExitUsage, "512MiB"},
		{"", "-columns a", cli.ExitUsage, "two columns"},
		{"", "-directed -undirected", cli.ExitUsage, "do not combine"},
		{"", "-unweighted -weight km", cli.ExitUsage, "do not combine"},
		{"", "-order sorted -workers 2", cli.ExitUsage, "-order sorted and -workers"},
		{"", "-directed -unordered", cli.ExitUsage, "-unordered needs an undirected graph"},
		{"", "-plot graph.txt", cli.ExitUsage, ".svg"},
		{"", "one two", cli.ExitUsage, "one file"},
		{"", "absent.csv", cli.ExitFailure, "absent.csv"},
		{"", "-plot absent/plot.svg", cli.ExitFailure, "plot.svg"},
		{"", "-from Atlantis", cli.ExitFailure, `no vertex named "Atlantis"`},
		{"", "-to Harbor", cli.ExitFailure, `did you mean "Harbour"?`},
		{"", "-from-file absent.txt", cli.ExitFailure, "absent.txt"},
		{"", "-o absent/pairs.csv", cli.ExitFailure, "cannot write absent/pairs.csv"},
		{"", "-o pairs.xlsx", cli.ExitUsage, `no format for ".xlsx"`},
		{"", "-o pairs.parquet", cli.ExitUsage, "examples/cluster"},
		{"", "-o pairs.csv -format tsv", cli.ExitUsage, "does not fit"},
		{"", "-o summary.csv -summary", cli.ExitUsage, "text or JSON"},
		{"a b 1\nb c -1", "-", cli.ExitFailure, `standard input: line 2: "-1" is a negative weight (-unweighted`},
		{"p sp 5000000000 0", "-", cli.ExitFailure, "limit of 100000000 (raise it with -max-vertices)"},
		{triangle, "-max-vertices 2 -", cli.ExitFailure, "line 2"},
		{triangle, "-max-edges 2 -", cli.ExitFailure, "-max-edges"},
		{triangle, "-max-line 3 -", cli.ExitFailure, "-max-line"},
		{"graph [ node [ ] ]", "-max-nesting 1 -", cli.ExitFailure, "-max-nesting"},
		{triangle, "-input-format metis -", cli.ExitFailure, "METIS"},
		{triangle, "-weight km -", cli.ExitFailure, `no column "km"`},
	} {
		got := distances(c.input, c.args)
		assert.Equal(t, c.status, got.status, c.args)
		assert.Contains(t, got.err, c.want, c.args)
		assert.Empty(t, got.out, c.args)
	}
}

func TestMaxMemory(t *testing.T) {
	got := distances(pathGraph(5000), "-undirected -order sorted -max-memory 256K -")
	assert.Equal(t, cli.ExitFailure, got.status)
	assert.Contains(t, got.err, "256 KiB of -max-memory")
	assert.True(t, strings.HasSuffix(got.out, "\n"))
}

func TestFailedWrite(t *testing.T) {
	for failure, want := range map[error]int{syscall.EPIPE: cli.ExitOK, syscall.ENOSPC: cli.ExitFailure} {
		for _, args := range []string{"-", "-workers 2 -", "-summary -"} {
			var errOut strings.Builder
			writes := 0
			out := writerFunc(func([]byte) (int, error) { writes++; return 0, failure })
			assert.Equal(t, want, run(context.Background(), strings.Fields(args), streams{in: strings.NewReader(pathGraph(300)), out: out, err: &errOut}))
			assert.Equal(t, 1, writes)
			assert.Equal(t, want != cli.ExitOK, strings.Contains(errOut.String(), "cannot write"))
		}
	}
}

func TestInterruptLeavesWholeLines(t *testing.T) {
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	written := 0
	out := writerFunc(func(p []byte) (int, error) {
		assert.Equal(t, byte('\n'), p[len(p)-1])
		if written += len(p); written > 200_000 {
			cancel()
		}
		return len(p), nil
	})
	assert.Equal(t, cli.ExitInterrupted, run(ctx, []string{"-"}, streams{in: strings.NewReader(pathGraph(5000)), out: out, err: io.Discard}))
	assert.Less(t, written, 500_000)
}

func TestInterruptWhileReading(t *testing.T) {
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	silent, w := io.Pipe()
	defer w.Close()
	assert.Equal(t, cli.ExitInterrupted, run(ctx, []string{"-"}, streams{in: silent, out: io.Discard, err: io.Discard}))
}
