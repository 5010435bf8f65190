package graphio_test

import (
	"bytes"
	"io"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/gen"
	"github.com/distenum/distenum/graph/graphio"
	"github.com/distenum/distenum/graph/graphio/internal/model"
)

func storedFile(t *testing.T, text string) (*graphio.File, []byte) {
	file, err := graphio.Read(strings.NewReader(text))
	require.NoError(t, err)
	var stored bytes.Buffer
	written, err := file.WriteTo(&stored)
	require.NoError(t, err)
	require.EqualValues(t, stored.Len(), written)
	return file, stored.Bytes()
}

func requireSameFile(t *testing.T, want, got *graphio.File) {
	require.Equal(t, graphio.Stored, got.Format)
	require.Equal(t, want.Int == nil, got.Int == nil)
	require.Equal(t, slices.Collect(want.Graph().Edges()), slices.Collect(got.Graph().Edges()))
	for v := range want.Graph().NumVertices() {
		require.Equal(t, want.Name(v), got.Name(v))
		found, ok := got.Vertex(want.Name(v))
		require.True(t, ok)
		require.Equal(t, v, found)
	}
}

// storedTexts has the source of each file of version 1 with names. The files must never be written again.
var storedTexts = map[string]string{
	"named":    "from,to,length\nZürich,\"Bern, Bahnhof\",2.5\nZürich,007,4\n",
	"numbered": "0 7 3\n7 900000000000 4\n",
}

func TestAStoredFileKeepsItsNames(t *testing.T) {
	for name, text := range storedTexts {
		want, stored := storedFile(t, text)
		got, err := graphio.Read(bytes.NewReader(stored))
		require.NoError(t, err)
		requireSameFile(t, want, got)

		released, err := graphio.ReadFile(filepath.Join("..", "..", "testdata", "version1", name+".bin"))
		require.NoError(t, err)
		requireSameFile(t, want, released)
	}
}

func TestLoadAndReadTakeEachOthersFiles(t *testing.T) {
	file, stored := storedFile(t, "a b 3\nb c 4\n")
	g, err := graph.Load[int64](bytes.NewReader(stored))
	require.NoError(t, err)
	assert.Equal(t, slices.Collect(file.Int.Edges()), slices.Collect(g.Edges()))

	var bare bytes.Buffer
	_, err = gen.Weighted(g, 2, 9, 1).WriteTo(&bare) // with weights of type int
	require.NoError(t, err)
	read, err := graphio.Read(&bare, graphio.FloatWeights())
	require.NoError(t, err)
	assert.Equal(t, 2, read.Float.NumEdges())
	assert.Equal(t, "2", read.Name(2))
}

func TestADamagedStoredFileIsRefused(t *testing.T) {
	const signatureLen = 8
	for _, text := range storedTexts {
		_, stored := storedFile(t, text)
		for at := signatureLen; at < len(stored); at++ {
			_, err := graphio.Read(bytes.NewReader(stored[:at]))
			require.ErrorContains(t, err, "cut off", at)

			damaged := slices.Clone(stored)
			damaged[at] ^= 1 << (at % 8)
			_, err = graphio.Read(bytes.NewReader(damaged))
			require.Error(t, err, at)
		}
	}
}

func TestAStoredFileRefusesOptionsThatWouldChangeIt(t *testing.T) {
	_, stored := storedFile(t, "a b 3\nb c 4\n")
	for _, opt := range []graphio.Option{
		graphio.Unweighted(), graphio.WithDirection(graph.Undirected), graphio.WeightColumn("km"), graphio.NoEdge("3"),
		graphio.WithFormat(graphio.GML), graphio.WithLimits(graphio.Limits{Vertices: 2}), graphio.WithLimits(graphio.Limits{Edges: 1}),
	} {
		_, err := graphio.Read(bytes.NewReader(stored), opt)
		assert.ErrorAs(t, err, new(*graphio.Error))
	}
	_, err := new(graphio.File).WriteTo(io.Discard)
	assert.Error(t, err)
}

func TestASubgraphKeepsItsNames(t *testing.T) {
	for text, want := range map[string][]string{"a b 3\nb c 4\n": {"c", "b"}, "5 7 3\n7 9 4\n": {"9", "7"}} {
		file, _ := storedFile(t, text)
		part, err := file.Subgraph([]int{2, 1})
		require.NoError(t, err)
		assert.Equal(t, want, []string{part.Name(0), part.Name(1)})
		assert.Equal(t, 4.0, part.Graph().Weight(1, 0))
		_, err = file.Subgraph([]int{3})
		assert.Error(t, err)
	}
}

// A checksum does not stop a file that was made wrongly.
func FuzzStoredNames(f *testing.F) {
	f.Add([]byte{1, 1, 7, 200, 1}, uint8(3))
	f.Add([]byte{2, 1, 'a', 1, 'a'}, uint8(2))
	f.Fuzz(func(t *testing.T, data []byte, n uint8) {
		names, err := model.DecodeNames(data, int(n))
		if err != nil {
			return
		}
		require.Equal(t, int(n), names.Count())
		for v := range names.Count() - 1 {
			require.NotEqual(t, names.Name(v), names.Name(v+1))
		}
	})
}
