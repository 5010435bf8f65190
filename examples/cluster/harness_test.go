package main

import (
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/parquet-go/parquet-go"
	"github.com/stretchr/testify/require"

	"github.com/distenum/distenum/apsd"
	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/examples/internal/cli"
	"github.com/distenum/distenum/graph/graphio"
)

// asProgram makes the test binary act as the program. Beam's flags are global,
// so each run needs a process of its own.
const asProgram = "DISTENUM_TEST_AS_CLUSTER"

func TestMain(m *testing.M) {
	if os.Getenv(asProgram) != "" {
		main()
	}
	os.Exit(m.Run())
}

// A site is a temporary folder with a graph in it, and the place for a job's output.
type site struct {
	testing.TB
	in, out string
}

func newSite(t testing.TB, edges string) site {
	dir := t.TempDir()
	s := site{t, filepath.Join(dir, "graph.txt"), filepath.Join(dir, `out\ [1]`)}
	require.NoError(t, os.WriteFile(s.in, []byte(edges), 0o666))
	return s
}

// command returns a run on s, with space-separated arguments.
func (s site) command(args string, more ...string) *exec.Cmd {
	cmd := exec.CommandContext(s.Context(), os.Args[0], "-in", s.in, "-out", s.out)
	cmd.Args = append(append(cmd.Args, strings.Fields(args)...), more...)
	cmd.Env = append(os.Environ(), asProgram+"=1", "TMPDIR="+s.TempDir())
	return cmd
}

type ending struct {
	status   int
	out, err string
}

func (s site) try(args string, more ...string) ending {
	var out, errOut strings.Builder
	cmd := s.command(args, more...)
	cmd.Stdout, cmd.Stderr = &out, &errOut
	require.NoError(s, cmd.Start())
	_ = cmd.Wait() // the status tells
	return ending{cmd.ProcessState.ExitCode(), out.String(), errOut.String()}
}

func (s site) run(args string, more ...string) ending {
	s.Helper()
	got := s.try(args, more...)
	require.Equal(s, cli.ExitOK, got.status, got.err)
	return got
}

// files returns the names in the output folder that start with prefix.
func (s site) files(prefix string) (names []string) {
	entries, _ := os.ReadDir(s.out) // it may not be there yet
	for _, entry := range entries {
		if strings.HasPrefix(entry.Name(), prefix) {
			names = append(names, entry.Name())
		}
	}
	return names
}

func (s site) path(name string) string { return filepath.Join(s.out, name) }

func (s site) text(name string) string {
	data, err := os.ReadFile(s.path(name))
	require.NoError(s, err)
	return string(data)
}

type pair struct {
	From     string  `parquet:"from"`
	To       string  `parquet:"to"`
	Distance float64 `parquet:"distance"`
}

// requirePairs checks that the Parquet parts hold the library's pairs, each once.
func (s site) requirePairs(file *graphio.File, opts ...enum.Option) {
	s.Helper()
	want := map[pair]bool{}
	for t := range apsd.All(file.Graph(), opts...) {
		want[pair{file.Name(t.From), file.Name(t.To), t.Dist}] = true
	}
	require.NotEmpty(s, want)
	for _, name := range s.files("part-") {
		rows, err := parquet.ReadFile[pair](s.path(name))
		require.NoError(s, err, name)
		for _, row := range rows {
			if !want[row] {
				s.Fatalf("%s has %v, which is wrong or a repeat", name, row)
			}
			delete(want, row)
		}
	}
	require.Zero(s, len(want), "pairs are missing")
}

func (s site) graph(opts ...graphio.Option) *graphio.File {
	file, err := graphio.ReadFile(s.in, opts...)
	require.NoError(s, err)
	return file
}

// randomEdges lists a directed graph on v0 to v(n-1), in which some pairs have no path.
func randomEdges(n int) string {
	random, text := rand.New(rand.NewPCG(1, 2)), new(strings.Builder)
	for v := range 2 * n {
		fmt.Fprintf(text, "v%d v%d %d\n", v/2, random.IntN(n), 1+random.IntN(1000))
	}
	return text.String()
}

// gridEdges lists a square grid on the vertices 0 to side²-1, much like a road map.
func gridEdges(side int) string {
	random, text := rand.New(rand.NewPCG(1, 2)), new(strings.Builder)
	for v := range side * side {
		if v%side > 0 {
			fmt.Fprintln(text, v-1, v, 1+random.IntN(1000))
		}
		if v >= side {
			fmt.Fprintln(text, v-side, v, 1+random.IntN(1000))
		}
	}
	return text.String()
}

// build compiles a program in the module at dir.
func build(t testing.TB, dir, program string) string {
	binary := filepath.Join(t.TempDir(), filepath.Base(program))
	out, err := exec.Command("go", "build", "-C", dir, "-o", binary, program).CombinedOutput()
	require.NoError(t, err, "%s", out)
	return binary
}

func buildDistances(t testing.TB) string { return build(t, "../..", "./examples/distances") }
