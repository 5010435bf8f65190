package graphio_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/graphio"
)

// show writes a graph as its sorted edges and isolated vertices: "a>b" is an
// arc, "a-b" an undirected edge, and ":2" a weight other than 1.
func show(f *graphio.File) string {
	if f.Int != nil {
		return showGraph(f, f.Int)
	}
	return showGraph(f, f.Float)
}

func showGraph[W graph.Weight](f *graphio.File, g *graph.Graph[W]) string {
	var parts []string
	touched := map[int]bool{}
	for e := range g.Edges() {
		from, to, link := f.Name(e.From), f.Name(e.To), ">"
		if g.Direction() == graph.Undirected {
			from, to, link = min(from, to), max(from, to), "-"
		}
		part := from + link + to
		if e.Weight != 1 {
			part += fmt.Sprint(":", e.Weight)
		}
		parts, touched[e.From], touched[e.To] = append(parts, part), true, true
	}
	for v := range g.NumVertices() {
		if !touched[v] {
			parts = append(parts, f.Name(v))
		}
	}
	slices.Sort(parts)
	return strings.Join(parts, " ")
}

func mustRead(t testing.TB, text string, opts ...graphio.Option) *graphio.File {
	t.Helper()
	f, err := graphio.Read(strings.NewReader(text), opts...)
	require.NoError(t, err)
	return f
}

// A good input gives the graph want, a note that contains note, and none
// that contains silent.
type good struct {
	name, text, want string
	note, silent     string
	opt              graphio.Option
	// needs is set for input that is refused without opt. It is the option that the error names.
	needs string
	// extension is set for input that only the name of its file gives away.
	extension string
}

func (c good) read(t *testing.T) *graphio.File {
	if c.extension == "" {
		return mustRead(t, c.text, options(c.opt)...)
	}
	path := filepath.Join(t.TempDir(), "graph"+c.extension)
	require.NoError(t, os.WriteFile(path, []byte(c.text), 0o600))
	f, err := graphio.ReadFile(path, options(c.opt)...)
	require.NoError(t, err)
	return f
}

// A bad input gives an error that contains want.
type bad struct {
	name, text, want string
	opt              graphio.Option
}

func options(opt graphio.Option) []graphio.Option {
	if opt == nil {
		return nil
	}
	return []graphio.Option{opt}
}

// check expects each good input to be detected as format, and each bad one to
// fail when read as format.
func check(t *testing.T, format graphio.Format, goods []good, bads []bad) {
	for _, c := range goods {
		t.Run(c.name, func(t *testing.T) {
			if c.needs != "" {
				_, err := graphio.Read(strings.NewReader(c.text))
				var fault *graphio.Error
				require.ErrorAs(t, err, &fault)
				assert.Contains(t, []string{fault.Option, fault.Otherwise}, c.needs)
			}
			f := c.read(t)
			assert.Equal(t, format, f.Format)
			assert.Equal(t, c.want, show(f))
			assert.Contains(t, strings.Join(f.Notes, "; "), c.note)
			if c.silent != "" {
				assert.NotContains(t, strings.Join(f.Notes, "; "), c.silent)
			}
			checkNames(t, f)
			assert.Equal(t, c.want, show(mustRead(t, c.text, append(options(c.opt), graphio.WithFormat(format))...)), "with the format given")
		})
	}
	for _, c := range bads {
		t.Run(c.name, func(t *testing.T) {
			_, err := graphio.Read(strings.NewReader(c.text), append(options(c.opt), graphio.WithFormat(format))...)
			assert.ErrorAs(t, err, new(*graphio.Error))
			assert.ErrorContains(t, err, c.want)
		})
	}
}

func checkNames(t require.TestingT, f *graphio.File) {
	require.True(t, (f.Int == nil) != (f.Float == nil), "exactly one graph is set")
	var n int
	if f.Int != nil {
		n = f.Int.NumVertices()
	} else {
		n = f.Float.NumVertices()
	}
	for v := range n {
		back, ok := f.Vertex(f.Name(v))
		require.True(t, ok && back == v, "vertex %d, named %q", v, f.Name(v))
	}
}

var (
	allowNegative = graphio.AllowNegative()
	asEdgeList    = graphio.WithFormat(graphio.EdgeList)
	unweighted    = graphio.Unweighted()
	directed      = graphio.WithDirection(graph.Directed)
	undirected    = graphio.WithDirection(graph.Undirected)
)
