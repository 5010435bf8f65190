package main

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/parquet-go/parquet-go"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/distenum/distenum/apsd/metrics"
	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/examples/internal/cli"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/gen"
	"github.com/distenum/distenum/graph/graphio"
)

func TestParquetHoldsTheLibrarysPairs(t *testing.T) {
	s := newSite(t, randomEdges(200))
	assert.Contains(t, s.run("-shards 3").err, "3 parts done with 200 sources and 40000 pairs")
	assert.Equal(t, []string{
		"_SUCCESS", "_job.json", "part-00000-of-00003.parquet", "part-00001-of-00003.parquet", "part-00002-of-00003.parquet",
	}, s.files(""))
	s.requirePairs(s.graph())
}

func TestFlagsChooseThePairs(t *testing.T) {
	s := newSite(t, randomEdges(200))
	s.run("-undirected -unordered -no-self -within 900")
	s.requirePairs(s.graph(graphio.WithDirection(graph.Undirected)), enum.Unordered(), enum.NoSelf(), enum.Within(900))

	s = newSite(t, "a b 0.5\nb c -2\nc d 4\n")
	s.run("-allow-negative -closest 2 -shards 6") // more parts than sources
	assert.Len(t, s.files("part-"), 6)
	s.requirePairs(s.graph(graphio.AllowNegative()), enum.Closest(2))
}

func TestTableOnAPreparedGraph(t *testing.T) {
	const side = 100
	var places []int
	names := new(strings.Builder)
	for v := 0; v < side*side; v += 19 {
		places = append(places, v)
		fmt.Fprintln(names, v)
	}
	require.True(t, hierarchyPays(cli.Query{Sources: places, Targets: places}, side*side))
	assert.False(t, hierarchyPays(cli.Query{Targets: places[:3]}, side*side))
	assert.False(t, hierarchyPays(cli.Query{Filter: cli.Filter{Closest: 10}}, side*side))

	s, list := newSite(t, gridEdges(side)), filepath.Join(t.TempDir(), "places.txt")
	require.NoError(t, os.WriteFile(list, []byte(names.String()), 0o666))
	s.run("-undirected", "-from-file", list, "-to-file", list)
	s.requirePairs(s.graph(graphio.WithDirection(graph.Undirected)), enum.Sources(places...), enum.Targets(places...))
}

func TestHugeDistancesStayExact(t *testing.T) {
	type row struct {
		Distance *int64 `parquet:"distance"`
	}
	s := newSite(t, "a b 9007199254740993\n")
	s.run("-no-self -shards 1")
	rows, err := parquet.ReadFile[row](s.path("part-00000-of-00001.parquet"))
	require.NoError(t, err)
	assert.ElementsMatch(t, []row{{new(int64(9007199254740993))}, {nil}}, rows)
}

func TestTextIsTheCommands(t *testing.T) {
	binary, edges := buildDistances(t), randomEdges(100)+"=v0 v0 3\n"
	distances := func(s site, args string) string {
		out, err := exec.Command(binary, append(strings.Fields(args), s.in)...).Output()
		require.NoError(t, err)
		return string(out)
	}

	s := newSite(t, edges)
	s.run("-format csv -shards 2")
	for i, name := range s.files("part-") {
		assert.Equal(t, fmt.Sprintf("part-%05d-of-00002.csv", i), name)
		want := strings.Split(distances(s, fmt.Sprintf("-shard %d/2", i)), "\n")
		got := strings.Split(s.text(name), "\n")
		assert.Equal(t, want[0], got[0])
		assert.Equal(t, slices.Sorted(slices.Values(want)), slices.Sorted(slices.Values(got)))
	}

	for _, args := range []string{"-summary", "-summary -to v7 -to v3 -to v7", "-summary -within 800 -format jsonl"} {
		s = newSite(t, edges)
		assert.Equal(t, distances(s, args), s.run(args).out, args)
		assert.Equal(t, distances(s, args), s.text(s.files("summary.")[0]), args)
		assert.Empty(t, s.files("part-"))
	}

	s = newSite(t, "a b 1\nb c 2\nc a 2\nd a 4\n")
	s.run("-metrics -format csv -from d -from a -within 4")
	assert.Equal(t, distances(s, "-metrics -from d -from a -within 4"), s.text("metrics.csv"))
}

func TestMetricsAreTheLibrarys(t *testing.T) {
	s := newSite(t, randomEdges(200))
	first := s.run("-metrics -summary -shards 4")
	require.NoError(t, os.Remove(s.path("_part-00002-of-00004.gob")))
	require.NoError(t, os.Remove(s.path("metrics.parquet")))
	second := s.run("-metrics -summary -shards 4")
	assert.Contains(t, second.err, "3 parts kept")
	assert.Equal(t, first.out, second.out)

	file := s.graph()
	want, err := metrics.Of(t.Context(), file.Int)
	require.NoError(t, err)
	rows, err := parquet.ReadFile[metricsRow[int64]](s.path("metrics.parquet"))
	require.NoError(t, err)
	require.Len(t, rows, 200)
	for v, row := range rows {
		assert.InDelta(t, want.Harmonic(v), row.Harmonic, 1e-9)
		assert.Equal(t, metricsRow[int64]{file.Name(v), int64(want.Reached(v)), want.Sum(v), want.Closeness(v), row.Harmonic, want.Eccentricity(v)}, row)
	}
}

func TestKilledRunIsFinished(t *testing.T) {
	const shards, args = 40, "-undirected -shards 40"
	s := newSite(t, gridEdges(40))
	cmd := s.command(args)
	cmd.Env = append(cmd.Env, "GOMAXPROCS=2")
	require.NoError(t, cmd.Start())
	require.Eventually(t, func() bool { return len(s.files("part-")) >= 3 && len(s.files(draftPrefix)) > 0 }, time.Minute, time.Millisecond)
	require.NoError(t, cmd.Process.Kill())
	require.Error(t, cmd.Wait())

	done := map[string]os.FileInfo{}
	for _, name := range s.files("part-") {
		done[name], _ = os.Stat(s.path(name))
	}
	require.Less(t, len(done), shards)
	require.Empty(t, s.files(successName))

	assert.Regexp(t, fmt.Sprintf(": %d parts done .* %d parts kept", shards-len(done), len(done)), s.run(args).err)
	for name, before := range done {
		after, err := os.Stat(s.path(name))
		require.NoError(t, err)
		assert.True(t, os.SameFile(before, after), name)
	}
	assert.Len(t, s.files(""), shards+2)
	s.requirePairs(s.graph(graphio.WithDirection(graph.Undirected)))
}

func TestFailedPartFailsTheJob(t *testing.T) {
	s := newSite(t, randomEdges(50))
	s.run("-summary")
	part := s.path("_part-00003-of-00008.gob")
	failed := func() {
		got := s.try("-summary")
		assert.Equal(t, cli.ExitFailure, got.status)
		assert.Contains(t, got.err, part)
		assert.NotContains(t, got.err, "ParDo")
		assert.Empty(t, s.files(successName))
	}
	require.NoError(t, os.Truncate(part, 10))
	failed()
	require.NoError(t, os.Remove(part))
	s.run("-summary")
	require.NoError(t, os.Remove(part))
	require.NoError(t, os.Mkdir(part, 0o777)) // which cannot be read
	failed()
}

func TestFolderOfAnotherJobIsRefused(t *testing.T) {
	s := newSite(t, "a b 1\nb c 2\n")
	s.run("-from a -from b")
	before := s.files("")
	refused := func(args, want string) {
		got := s.try(args)
		assert.Equal(t, cli.ExitFailure, got.status, args)
		assert.Contains(t, got.err, want, args)
	}
	refused("-from a -from c", "another query")
	refused("-from a -from b -no-self", "another query")
	refused("-from a -from b -undirected", "another graph")
	refused("-from a -from b -shards 9", "-shards 8")
	refused("-from a -from b -format csv", "another -format")
	assert.Equal(t, before, s.files(""))

	require.NoError(t, os.WriteFile(s.in, []byte("# the same graph\na,b,1\nb,c,2\n"), 0o666))
	assert.Contains(t, s.run("-from b -from a").err, "8 parts kept")
	require.NoError(t, os.WriteFile(s.in, []byte("a b 1\nb c 3\n"), 0o666))
	refused("-from a -from b", "another graph")
	require.NoError(t, os.Remove(s.path(manifestName)))
	refused("-from a -from b", "but no _job.json")
}

func TestAStoredGraphGoesOnOnlyWithItsOwnShards(t *testing.T) {
	s := newSite(t, "")
	store := func(g *graph.Graph[int64]) {
		var stored bytes.Buffer
		_, err := g.WriteTo(&stored)
		require.NoError(t, err)
		require.NoError(t, os.WriteFile(s.in, stored.Bytes(), 0o666))
	}
	changed, err := gen.Grid(20, 20).With(graph.Edge[int64]{From: 0, To: 399, Weight: 1})
	require.NoError(t, err)
	store(changed)
	s.run("-within 1")
	assert.Contains(t, s.run("-within 1").err, "8 parts kept")

	b := graph.NewBuilder[int64](400, graph.Undirected)
	for e := range changed.Edges() {
		b.AddEdge(e.From, e.To, e.Weight)
	}
	fresh, err := b.Build()
	require.NoError(t, err)
	store(fresh)
	assert.Contains(t, s.try("-within 1").err, "another graph")
}

func TestFaultsComeBeforeTheJob(t *testing.T) {
	for _, c := range []struct {
		edges, args string
		status      int
		want        string
	}{
		{"a b 1\nb c -1", "", cli.ExitFailure, `graph.txt: line 2: "-1" is a negative weight (-unweighted`},
		{"a b", "-in absent.csv", cli.ExitFailure, "absent.csv"},
		{"a b", "-out nowhere://x", cli.ExitFailure, `"nowhere" not registered`},
		{"Harbour b", "-from Harbor", cli.ExitFailure, `did you mean "Harbour"?`},
		{"a b", "-unordered", cli.ExitUsage, "-unordered needs an undirected graph"},
		{"a b", "-undirected -unordered -metrics", cli.ExitUsage, "do not combine"},
		{"a b", "-directed -undirected", cli.ExitUsage, "do not combine"},
		{"a b", "-shards 0", cli.ExitUsage, "from 1 to 99999"},
		{"a b", "-format xlsx", cli.ExitUsage, "[parquet csv tsv jsonl]"},
		{"a b", "-in -", cli.ExitUsage, "standard input"},
		{"a b", "-out=", cli.ExitUsage, "both needed"},
		{"a b", "-runner nosuch", cli.ExitUsage, `not "nosuch"`},
		{"a b", "-runner flink", cli.ExitUsage, "needs the -endpoint"},
		{"a b", "extra", cli.ExitUsage, "-in names the graph"},
	} {
		s := newSite(t, c.edges)
		got := s.try(c.args)
		assert.Equal(t, c.status, got.status, c.args)
		assert.Contains(t, got.err, c.want, c.args)
		assert.NoDirExists(t, s.out, c.args)
	}
	assert.Contains(t, newSite(t, "").run("-h").out, "-closest K")
}
