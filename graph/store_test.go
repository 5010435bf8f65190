package graph_test

import (
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/distenum/distenum/apsd"
	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/enum/enumtest"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/gen"
	"github.com/distenum/distenum/internal/opaque"
	"github.com/distenum/distenum/sssd"
)

func written[W graph.Weight](g *graph.Graph[W]) []byte {
	var file bytes.Buffer
	if must(g.WriteTo(&file)) != int64(file.Len()) {
		panic("WriteTo has miscounted")
	}
	return file.Bytes()
}

func loadError[W graph.Weight](file []byte) error {
	_, err := graph.Load[W](bytes.NewReader(file))
	return err
}

func loadsAsWritten[W graph.Weight](t *rapid.T) {
	g := rapid.OneOf(enumtest.Graphs[W](), enumtest.SignedGraphs[W]()).Draw(t, "graph")
	if rapid.Bool().Draw(t, "prepared") {
		g = prepared(g)
	}
	if rapid.Bool().Draw(t, "reversed") {
		g = g.Reverse()
	}
	input := bytes.NewBuffer(append(written(g), "more"...))
	loaded := must(graph.Load[W](iotest.HalfReader(input)))
	require.Equal(t, "more", input.String())
	if rapid.Bool().Draw(t, "both reversed") {
		g, loaded = g.Reverse(), loaded.Reverse()
	}
	require.Equal(t, written(g), written(loaded))
	require.Equal(t, slices.Collect(g.Edges()), slices.Collect(loaded.Edges()))
	require.Equal(t, opaque.Open(g).Bounds, opaque.Open(loaded).Bounds)
	require.Equal(t, opaque.Open(g).Hints, opaque.Open(loaded).Hints)
	q := enumtest.FullQueries(g).Draw(t, "query")
	q.Workers = 0
	require.True(t, slices.Equal(slices.Collect(apsd.All(g, q.Options()...)), slices.Collect(apsd.All(loaded, q.Options()...))))
	for from := range g.NumVertices() {
		to := from * from % g.NumVertices()
		want, _ := sssd.Path(g, from, to)
		got, _ := sssd.Path(loaded, from, to)
		require.Equal(t, want, got)
	}
}

func TestALoadedGraphIsTheOneThatWasWritten(t *testing.T) {
	t.Run("int", rapid.MakeCheck(loadsAsWritten[int]))
	t.Run("float64", rapid.MakeCheck(loadsAsWritten[float64]))
	assert.Zero(t, must(graph.Load[int](bytes.NewReader(written(new(graph.Graph[int]))))).NumVertices())

	fan := mustBuild(t, 4, []graph.Edge[int64]{edge[int64](0, 1, 1<<62), edge[int64](0, 2, 1<<62), edge[int64](0, 3, 1)})
	assert.NoError(t, loadError[int64](written(fan.Reverse())), "Build would refuse these edges in this direction")
}

func TestALoadedChangedGraphHasTheSameReverse(t *testing.T) {
	g := prepared(must(gen.Random(300, 900, graph.Directed, 1).With(edge[int64](0, 1, 1), edge[int64](7, 5, 1))))
	loaded := must(graph.Load[int64](bytes.NewReader(written(g))))
	assert.Equal(t, opaque.Open(g.Reverse()).Clustered, opaque.Open(loaded.Reverse()).Clustered)
}

// lifted gives each vertex of g a height that its edges climb, which makes some of them negative.
func lifted(g *graph.Graph[int64]) *graph.Graph[int64] {
	list := enumtest.EdgeList[int64]{N: g.NumVertices()}
	for e := range g.Edges() {
		list.Edges = append(list.Edges, edge(e.From, e.To, e.Weight+int64(e.To%7-e.From%7)))
	}
	return list.Graph()
}

func TestACoreIsStored(t *testing.T) {
	const n, dense = 1600, 200
	edges := slices.AppendSeq(slices.Collect(gen.Random(dense, 4*dense, graph.Directed, 1).Edges()), gen.Path(n, graph.Directed).Edges())
	g := prepared(must(graph.FromEdges(n, graph.Directed, edges)))
	require.Positive(t, opaque.Open(g).Hierarchy.Core)
	loaded := must(graph.Load[int64](bytes.NewReader(written(g))))
	assert.Equal(t, opaque.Open(g).Hierarchy.Core, opaque.Open(loaded).Hierarchy.Core)
	for from := range dense {
		want, _ := sssd.Path(g, from, from*from%n)
		got, _ := sssd.Path(loaded, from, from*from%n)
		require.Equal(t, want, got)
	}
}

func released(name string) []byte {
	return must(os.ReadFile(filepath.Join("..", "testdata", "version1", name+".bin")))
}

// loadsReleased holds a file of version 1 against the graph that it was made from. The files must
// never be written again.
func loadsReleased[W graph.Weight](t *testing.T, name string, want *graph.Graph[W], hasHierarchy bool) {
	g, err := graph.Load[W](bytes.NewReader(released(name)))
	require.NoError(t, err, name)
	assert.Equal(t, slices.Collect(want.Edges()), slices.Collect(g.Edges()), name)
	assert.Equal(t, hasHierarchy, opaque.Open(g).Hierarchy != nil, name)
	last := g.NumVertices() - 1
	for v := 0; v <= last; v += 1 + last/16 {
		path, d := sssd.Path(g, v, last-v)
		assert.NoError(t, enumtest.CheckPath(want, v, last-v, path, d), name)
		for triple := range apsd.All(g, enum.Sources(v), enum.Targets(last-v)) {
			assert.InDelta(t, float64(d), float64(triple.Dist), 1e-9, name)
		}
	}
}

func TestFilesOfVersion1Load(t *testing.T) {
	loadsReleased(t, "plain", gen.Weighted(gen.Grid(3, 4), 1, 9, 1), false)
	loadsReleased(t, "unweighted", gen.Grid(6, 6), true)
	loadsReleased(t, "tenths", gen.Weighted(gen.Grid(6, 6), 0.1, 0.1, 1), true)
	loadsReleased(t, "float", gen.Weighted(streets(6, 1), 0.1, 1, 1), true)
	loadsReleased(t, "wide", streets(6, 1<<40), true)
	loadsReleased(t, "negative", lifted(streets(6, 4)), true)
	loadsReleased(t, "reversed", lifted(streets(6, 4)).Reverse(), true)
	loadsReleased(t, "core", streets(6, 9), true)
	loadsReleased(t, "tableless", streets(6, 9), true)
}

func TestLoadSaysWhatIsWrong(t *testing.T) {
	file := released("unweighted")
	for size := range file {
		err := loadError[int64](file[:size])
		require.ErrorIs(t, err, io.ErrUnexpectedEOF)
		require.ErrorContains(t, err, "cut off")
	}
	for at := range file {
		damaged := slices.Clone(file)
		damaged[at] ^= 1 << (at % 8)
		want := "damaged"
		if at < 12 {
			want = []string{"not a stored graph", "upgrade"}[at/8]
		}
		require.ErrorContains(t, loadError[int64](damaged), want, at)
	}
	assert.ErrorContains(t, loadError[float64](file), "weights of type int64, not float64; load it with Load[int64]")
	assert.ErrorContains(t, loadError[int64]([]byte("1 2\n")), "not a stored graph")

	broken := errors.New("broken")
	_, err := graph.Load[int64](io.MultiReader(bytes.NewReader(file[:500]), iotest.ErrReader(broken)))
	assert.ErrorIs(t, err, broken)
	reader, writer := io.Pipe()
	reader.CloseWithError(broken)
	_, err = gen.Grid(2, 2).WriteTo(writer)
	assert.ErrorIs(t, err, broken)
}

func TestAFalseLengthTakesNoMemory(t *testing.T) {
	const vertices, shortcuts = 24, 80 // the places of these counts in a file
	for at := vertices; at <= shortcuts; at += 8 {
		file := released("wide")
		binary.LittleEndian.PutUint64(file[at:], 1<<30)
		assert.Less(t, allocated(func() { _ = loadError[int64](resealed(file)) }), uint64(1<<20))
	}
}

func TestLoadTakesLittleMoreThanTheGraph(t *testing.T) {
	for _, g := range []*graph.Graph[int64]{prepared(streets(90, 99)), gen.Clique(400)} {
		file, before := written(g), liveBytes()
		total := allocated(func() { g = must(graph.Load[int64](bytes.NewReader(file))) })
		assert.Less(t, float64(total), 1.5*float64(liveBytes()-before))
		assert.Equal(t, file, written(g))
	}
}
