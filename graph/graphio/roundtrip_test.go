package graphio_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/graphio"
)

// templates write a weighted directed graph: an opening for n vertices and m
// edges, a line for each vertex, a middle, a line for each edge, and an end.
var templates = []struct{ opening, vertex, middle, edge, end string }{
	{"%d %d\n", "", "", "%d %d %d\n", ""},
	{"%d\n%d\n", "", "", "%d\t%d\t%d\n", ""},
	{"p sp %d %d\n", "", "", "a %d %d %d\n", ""},
	{"%%%%MatrixMarket matrix coordinate integer general\n%[1]d %[1]d %[2]d\n", "", "", "%d %d %d\n", ""},
	{"<NUMBER OF NODES> %d\n<NUMBER OF LINKS> %d\n", "", "", "%d %d 0 %d ;\n", ""},
	{"*Vertices %[1]d\n", "", "*Arcs\n", "%d %d %d\n", ""},
	{"graph [ n %d m %d directed 1\n", "node [ id %d ]\n", "", "edge [ source %d target %d weight %d ]\n", "]"},
	{"digraph { n=%d m=%d\n", "%d\n", "", "%d -> %d [len=%d]\n", "}"},
	{`<gexf><graph defaultedgetype="directed" n="%d" m="%d"><nodes>`, `<node id="%d"/>`, "</nodes><edges>",
		`<edge source="%d" target="%d" weight="%d"/>`, "</edges></graph></gexf>"},
	{`{"n": %d, "m": %d, "directed": true, "nodes": [`, `, {"id": %d}`, `], "links": [{"source": 1, "target": 1}`,
		`, {"source": %d, "target": %d, "weight": %d}`, "]}"},
}

func TestRandomGraphsReadBack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n, m := rapid.IntRange(4, 9).Draw(t, "n"), rapid.IntRange(1, 20).Draw(t, "m")
		edges := make([]graph.Edge[int64], m)
		for i := range edges {
			vertex := rapid.IntRange(0, n-1)
			edges[i] = graph.Edge[int64]{From: vertex.Draw(t, "from"), To: vertex.Draw(t, "to"), Weight: rapid.Int64Range(1, 99).Draw(t, "weight")}
		}
		want, err := graph.FromEdges(n, graph.Directed, edges)
		require.NoError(t, err)

		for _, text := range append(fillTemplates(n, edges), labelledMatrix(want)) {
			f, err := graphio.Read(strings.NewReader(text))
			require.NoError(t, err, text)
			require.Equal(t, n, f.Int.NumVertices(), text)
			require.ElementsMatch(t, slices.Collect(want.Edges()), slices.Collect(f.Int.Edges()), text)
		}
	})
}

func fillTemplates(n int, edges []graph.Edge[int64]) (texts []string) {
	for _, template := range templates {
		text := fmt.Sprintf(template.opening, n, len(edges))
		for v := 1; v <= n && template.vertex != ""; v++ {
			text += fmt.Sprintf(template.vertex, v)
		}
		text += template.middle
		for _, e := range edges {
			text += fmt.Sprintf(template.edge, e.From+1, e.To+1, e.Weight)
		}
		texts = append(texts, strings.Replace(text, "[, ", "[", 1)+template.end) // JSON has no comma before the first node
	}
	return texts
}

func labelledMatrix(g *graph.Graph[int64]) string {
	var header, rows string
	for v := range g.NumVertices() {
		row := make([]string, g.NumVertices())
		for to, w := range g.Neighbors(v) {
			row[to] = fmt.Sprint(w)
		}
		header += fmt.Sprint(",v", v)
		rows += fmt.Sprintf("v%d,%s\n", v, strings.Join(row, ","))
	}
	return header + "\n" + rows
}
