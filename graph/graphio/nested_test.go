package graphio_test

import (
	"testing"

	"github.com/distenum/distenum/graph/graphio"
)

func TestNodeLink(t *testing.T) { check(t, graphio.NodeLink, goodNodeLink, badNodeLink) }
func FuzzNodeLink(f *testing.F) { fuzz(f, graphio.NodeLink, goodNodeLink, badNodeLink) }

const jsonNodes = `{"nodes": [{"id": "a"}, {"id": 2}],` + "\n"

var goodNodeLink = []good{
	{name: "attributes named like keys", want: "a>2:3",
		text: `{"directed": true, "multigraph": false, "nodes": [{"id": "a"}, {"ID": "two", "id": 2}],
		"links": [{"Source": "c", "Weight": 9, "weight": 3, "source": "a", "target": 2, "directed": false}]}`},
	{name: "NetworkX's attribute directed", text: `{"links": [{"source": "a", "target": "b", "directed": "maybe"}], "directed": false, "multigraph": false}`, want: "a-b", note: "ignored"},
	{name: "Graphology's attributes named like keys", want: "a>b",
		text: `{"options": {"type": "directed"}, "nodes": [{"attributes": {"id": 7}, "key": "a"}, {"key": "b"}],
		"edges": [{"attributes": {"source": "web", "undirected": true}, "source": "a", "target": "b"}]}`},
	{name: "only capital keys", text: `{"nodes": [{"ID": "a"}, {"ID": "b"}], "links": [{"Source": "a", "Target": "b", "Weight": 2}]}`, want: "a-b:2"},
	{name: "links", text: jsonNodes + `"links": [{"source": "a", "target": 2, "value": 3}]}`, want: "2-a:3", note: "taken as undirected"},
	{name: "edges, in any order", want: "2>1:0.5 3",
		text: `{"edges": [{"weight": 5e-1, "target": 1, "source": 2.0}], "graph": {"nodes": 7}, "nodes": [{"id": 1}, {"id": 2}, {"id": 3}], "directed": true}`},
	{name: "names without ids", text: `{"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": 1, "target": 0}]}`, want: "a-b"},
	{name: "links by name", text: `{"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": "b", "target": "a"}]}`, want: "a-b"},
	{name: "links by position", text: `{"nodes": [{"id": "a"}, {"id": "b"}], "links": [{"source": 1, "target": 0}]}`, want: "a-b", note: "by position"},
	{name: "escapes", text: `{"links": [{"from": "\u00e9", "to": "\"\\"}]}`, want: `"\-é`},
	{name: "no nodes", text: `{"links": [{"from": "a", "to": "b", "attributes": {"weight": 2}}]}`, want: "a-b:2"},
	{name: "tuples", text: `{"nodes": [{"id": [0, 0]}, {"id": [0, 1]}], "links": [{"source": [0, 0], "target": [0, 1]}]}`, want: "(0, 0)-(0, 1)"},
	{name: "Python's words", text: jsonNodes + `"links": [{"source": "a", "target": 2, "weight": Infinity, "x": [NaN,-Infinity], "y": "NaN \" I"}]}`, want: "2 a", opt: unweighted},
	{name: "nested weight", text: jsonNodes + `"links": [{"source": "a", "target": 2, "old": {"weight": 9}, "weight": 2, "length": 7}]}`, want: "2-a:2"},
	{name: "direction on a link", text: jsonNodes + `"links": [{"source": "a", "target": 2, "directed": true}], "directed": false}`, want: "a>2"},
	{name: "direction in the options", text: `{"options": {"type": "directed"}, "edges": [{"source": "b", "target": "a"}]}`, want: "b>a"},
	{name: "mixed options", text: `{"edges": [{"source": "a", "target": "b"}, {"source": "b", "target": "c", "undirected": true}], "options": {"type": "mixed"}}`, want: "a>b b>c c>b"},
}

var badNodeLink = []bad{
	{name: "unknown direction of a link", text: jsonNodes + `"links": [{"source": "a", "target": 2, "directed": "maybe"}]}`, want: `line 2: "maybe"`},
	{name: "other JSON", text: `{"a": ["b"]}`, want: "not in node-link form"},
	{name: "unknown node", text: jsonNodes + `"links": [` + "\n\n" + `{"source": "a",` + "\n" + `"target": 3}]}`, want: `line 4: an edge ends at "3"`},
	{name: "repeated id", text: `{"nodes": [1, 1]}`, want: "two nodes"},
	{name: "no target", text: jsonNodes + `"links": [{"source": "a"}]}`, want: "line 2: an edge needs"},
	{name: "list for a weight", text: jsonNodes + `"links": [{"source": "a", "target": 2, "weight": [1]}]}`, want: "is no weight"},
	{name: "cut short", text: jsonNodes + `"links": [{"source": "a", "target": 2}`, want: "line 2: the file is cut short"},
	{name: "malformed", text: jsonNodes + "\n" + `"links": [}`, want: "line 3: the JSON is malformed"},
	{name: "no comma after a link", text: jsonNodes + `"links": [{"source": "a", "target": 2}` + "\n{}]}", want: "line 3: the JSON is malformed"},
	{name: "bare word", text: `{"links": [], "x": nope}`, want: `expected a value, found "nope"`},
	{name: "two lists", text: `{"links": [{"source": 1, "target": 2}], "edges": [{}]}`, want: "a second list"},
	{name: "two graphs", text: `{"links": []} {"links": []}`, want: "must hold one"},
}

func TestGEXF(t *testing.T) { check(t, graphio.GEXF, goodGEXF, badGEXF) }
func FuzzGEXF(f *testing.F) { fuzz(f, graphio.GEXF, goodGEXF, badGEXF) }

func gexf(settings, edges string) string {
	return `<?xml version="1.0" encoding="UTF-8"?><!-- <x> --><gexf xmlns="http://gexf.net/1.3" version="1.3"><meta/><graph ` + settings + `>
<attributes class="edge"><attribute id="0" title="length"/><attribute id="1" title="toll"><default>8</default></attribute></attributes>
<nodes><node id="0" label="a"/><node id="1" label="b"><nodes><node id="c"/></nodes></node></nodes>
<edges>` + edges + `</edges></graph></gexf>`
}

const gexfLength = `<attvalues><attvalue for="0" value="7"/></attvalues></edge>`

var goodGEXF = []good{
	{name: "type of another kind", text: gexf(`defaultedgetype="directed"`, `<edge source="0" target="1" type="road"/><edge source="1" target="c" type="0"/>`), want: "a>b b>c", note: "taken as directed"},
	{name: "defaults", text: gexf("", `<edge source="1" target="0"/><edge source="1" target="c" weight="2.5"/>`), want: "a-b b-c:2.5"},
	{name: "directions", text: gexf(`defaultedgetype="directed"`, `<edge source="0" target="1"/><edge source="1" target="c" type="mutual"/>`), want: "a>b b>c c>b"},
	{name: "attribute", text: gexf("", `<edge source="0" target="1">`+gexfLength), want: "a-b:7 c"},
	{name: "weight left out", text: gexf("", `<edge source="0" target="1">`+gexfLength+`<edge source="1" target="c" weight="2">`+gexfLength), want: "a-b b-c:2"},
	{name: "default of an attribute", text: gexf("", `<edge source="0" target="1" weight="2"/>`), want: "a-b:8 c", opt: graphio.WeightColumn("toll")},
	{name: "dynamic", text: gexf(`mode="dynamic"`, `<edge source="0" target="1" start="1"/>`), want: "a-b c", note: "times ignored"},
	{name: "infinity, unweighted", text: gexf("", `<edge source="0" target="1" weight="INF"/>`), want: "a b c", opt: unweighted},
}

var badGEXF = []bad{
	{name: "unknown node", text: gexf("", `<edge source="0" target="9"/>`), want: `line 4: an edge ends at "9"`},
	{name: "no graph", text: "<gexf/>", want: "must hold a <graph>"},
	{name: "cut short", text: "<gexf><graph>", want: "cut short"},
}

func TestDOT(t *testing.T) { check(t, graphio.DOT, goodDOT, badDOT) }
func FuzzDOT(f *testing.F) { fuzz(f, graphio.DOT, goodDOT, badDOT) }

var goodDOT = []good{
	{name: "chain", text: "digraph G {\n a -> b -> c [weight=2]; d\n}", want: "a>b:2 b>c:2 d"},
	{name: "empty", text: "digraph {}"},
	{name: "undirected", text: "# 1 \"x\"\n/* { */ strict graph \"a \\\"b\" { // \"\n b -- a } // end", want: "a-b"},
	{name: "subgraphs as ends", text: "digraph { a -> {b c b} -> subgraph s { d -> e } }", want: "a>b a>c b>d b>e c>d c>e d>e"},
	{name: "subgraph by name", text: "digraph { subgraph s { a } subgraph s { b } c -> subgraph s {} }", want: "c>a c>b"},
	{name: "defaults", text: "digraph { a -> b; edge [weight=2]; b -> c; { edge [weight=3] c -> d } d -> e; e -> f [weight=\"4\"] }", want: "a>b b>c:2 c>d:3 d>e:2 e>f:4"},
	{name: "len", text: "graph { a -- b [len=1.5]; b -- c [weight=2] }", want: "a-b:1.5 b-c:2", note: `"len" taken`},
	{name: "weight and len", text: "graph { a -- b [len=7, weight=2] }", want: "a-b:2"},
	{name: "chosen attribute", text: "graph { a -- b [label=7, weight=2] }", want: "a-b:7", opt: graphio.WeightColumn("label")},
	{name: "ids", text: `digraph { "a":p:n -> "x\"" + ` + "\n" + `"y->" ; a -> <b> [label=<<i>--</i>>]; -1->é }`, want: `-1>é a>b a>x"y->`},
	{name: "arrows", text: "digraph { a -> b [dir=both]; b -> c [dir=back] }", want: "a>b b>a c>b", needs: "DirectionColumn", opt: graphio.DirectionColumn("dir")},
	{name: "infinity, unweighted", text: "digraph { a -> b [weight=inf] }", want: "a b", opt: unweighted},
	{name: "drawing", text: "graph { a -- b [penwidth=2, lp=\"3,4\"] }", want: "a-b"},
	{name: "length as a label", text: "graph { a -- b [label=7] }", want: "a-b:7", needs: "WeightColumn", opt: graphio.WeightColumn("label")},
	{name: "lists of nodes", text: "digraph { x, y [shape=box, weight=9]; a, b:p -> c,d -> {e, f} [weight=2] }", want: "a>c:2 a>d:2 b>c:2 b>d:2 c>e:2 c>f:2 d>e:2 d>f:2 x y"},
	{name: "strict, with a second weight", text: "strict graph { a -- b [weight=2]; b -- a [weight=5] }", want: "a-b:5"},
	{name: "strict, repeated without a weight", text: "strict digraph {a->b[weight=5]; edge[weight=2]; a->b[color=red]; b->a}", want: "a>b:5 b>a:2"},
	{name: "repeated, and not strict", text: "digraph {a->b[weight=5]; a->b[color=red]}", want: "a>b"},
	{name: "reopened subgraph", text: "digraph {subgraph s {edge[weight=5]; a->b} c->d; subgraph s {b->c}}", want: "a>b:5 b>c:5 c>d"},
	{name: "reopened under new defaults", text: "digraph {subgraph s {a->b} edge[weight=3]; subgraph s {b->c}}", want: "a>b b>c:3"},
	{name: "one name in two subgraphs", text: "digraph {subgraph x {subgraph s {edge[weight=5]}} subgraph s {a->b}}", want: "a>b"},
	{name: "names that start with a digit", text: "digraph { a -> 2b -> 2c }", want: "2b>2c a>2b"},
	{name: "settings of the graph", text: "DiGraph { rankdir=LR graph [a=b] Node [c=d; e=f][g=\"h\\\ni\"] a->b }", want: "a>b"},
	{name: "exact weight", text: "digraph {a->b[weight=2, Weight=9]; b->c[Weight=9, weight=3]}", want: "a>b:2 b>c:3"},
}

var badDOT = []bad{
	{name: "syntax", text: "digraph {\n/*\n*/ a -> ;\n}", want: "line 3: the DOT is malformed"},
	{name: "word for a weight", text: "digraph {\n{a -> b}\n-> c [weight=far]\n}", want: `line 3: "far" is no weight`},
	{name: "comma before a subgraph", text: "graph { a -- b, {c} }", want: "not subgraphs"},
	{name: "keyword for a name", text: "graph { a -- edge [weight=2] }", want: `expected a name, found "edge"`},
	{name: "attributes of a lone subgraph", text: "graph { {a -- b} [weight=2] }", want: "malformed"},
	{name: "dash in a name", text: "graph { a-b -- c }", want: "malformed"},
	{name: "open comment", text: "graph {\n/*/ a }", want: "line 2: the file is cut short"},
	{name: "arrow in a graph", text: "graph { a -> b }", want: "undirected graph"},
	{name: "cut short", text: "graph { a -- b", want: "cut short"},
	{name: "open quote", text: "graph {\n\"a\n}", want: "line 2: the file is cut short"},
	{name: "two graphs", text: "graph { a } graph { b }", want: "must hold one"},
}
