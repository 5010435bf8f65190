package graphio_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/graphio"
)

// withWeight has an arc from 1 to 2 of the given weight, in each format that can say so.
func withWeight(w string) []string {
	return []string{
		"1 2 " + w,
		"1 2 {'weight': " + w + "}",
		",1,2\n1,0," + w + "\n2,0,0\n",
		"% asym signed\n1 2 " + w,
		"p sp 2 1\na 1 2 " + w,
		banner + "coordinate real general\n2 2 1\n1 2 " + w,
		banner + "array real general\n2 2\n0\n0\n" + w + "\n0\n",
		"*Vertices 2\n*Arcs\n1 2 " + w,
		gmlNodes + "directed 1 edge [ source 1 target 2 weight " + w + " ] ]",
		`<graphml><graph><node id="1"/><node id="2"/><edge source="1" target="2" weight="` + w + `"/></graph></graphml>`,
		`<gexf><graph><node id="1"/><node id="2"/><edge source="1" target="2" type="directed" weight="` + w + `"/></graph></gexf>`,
		`{"directed": true, "links": [{"source": 1, "target": 2, "weight": ` + w + `}]}`,
		"digraph { 1 -> 2 [weight=" + w + "] }",
		"<NUMBER OF NODES> 2\n<NUMBER OF LINKS> 1\n1 2 0 " + w,
	}
}

func TestNegativeWeights(t *testing.T) {
	for _, w := range []string{"-3", "-0.5", "-9007199254740993"} {
		for _, text := range withWeight(w) {
			_, err := graphio.Read(strings.NewReader(text))
			assert.ErrorIs(t, err, graph.ErrNegativeWeight, text)
			assert.ErrorContains(t, err, "AllowNegative")

			f := mustRead(t, text, allowNegative)
			assert.Equal(t, "1>2:"+w, show(f), text)
			assert.Equal(t, 1, f.Graph().NumEdges())
		}
	}
	_, err := graphio.Read(strings.NewReader("a b -inf"), allowNegative)
	assert.ErrorContains(t, err, "is no weight")
}

func TestNegativeCyclesAreNamed(t *testing.T) {
	for text, want := range map[string]string{
		"x a 1\na b 1\nb c -3\nc a 1\n":                         "a → b → c → a",
		"10 20 1\n20 20 -1\n":                                   "20 → 20",
		"graph { a -- b [weight=-1] }":                          "a → b → a",
		"# a\nb -1\n# b\nc 1\n":                                 "a → b → a",
		"2 2 1\n1 -1 2 5\n1 5\n":                                "1 → 1",
		"A,B,C\n0,1,0\n0,0,1\n-3,0,0\n":                         "A → B → C → A",
		"*Vertices 2\n1 p\n2 q\n*Arcs\n1 2 1\n*Edges\n1 2 -1\n": "p → q → p",
	} {
		_, err := graphio.Read(strings.NewReader(text), allowNegative)
		var cycle *graph.NegativeCycleError
		require.ErrorAs(t, err, &cycle, text)
		assert.Len(t, cycle.Cycle, strings.Count(want, "→"))
		assert.EqualError(t, err, "there is a negative cycle: "+want)
	}
}

func TestBuilderWithNegativeWeights(t *testing.T) {
	b := graphio.NewBuilder[string, int](graph.Directed)
	b.AddEdge("up", "down", -2)
	_, _, err := b.Build()
	assert.ErrorIs(t, err, graph.ErrNegativeWeight)
	assert.ErrorContains(t, err, "AllowNegative")

	b.AllowNegative()
	g, _, err := b.Build()
	require.NoError(t, err)
	assert.Equal(t, []graph.Edge[int]{{From: 0, To: 1, Weight: -2}}, slices.Collect(g.Edges()))

	b.AddEdge("down", "up", 1)
	_, _, err = b.Build()
	assert.ErrorAs(t, err, new(*graph.NegativeCycleError))
	assert.ErrorContains(t, err, "up → down → up")
}
