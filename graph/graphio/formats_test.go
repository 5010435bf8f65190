package graphio_test

import (
	"testing"

	"github.com/distenum/distenum/graph/graphio"
)

func TestKONECT(t *testing.T) { check(t, graphio.KONECT, goodKONECT, badKONECT) }
func FuzzKONECT(f *testing.F) { fuzz(f, graphio.KONECT, goodKONECT, badKONECT) }

var goodKONECT = []good{
	{name: "multiplicities", text: "% sym positive\n1 2 4 1200000000\n2 3 1 1200000020\n", want: "1-2 2-3"},
	{name: "weights and sizes", text: "% asym posweighted\n% 1 3 3\n2 1 .5\n", want: "2>1:0.5 3"},
	{name: "bipartite", text: "% bip unweighted\n1 1\n2 1\n", want: "L1-R1 L2-R1"},
	{name: "bipartite with sizes", text: "% bip unweighted\n% 1 2 1\n1 1\n", want: "L1-R1 L2"},
	{name: "chosen column", text: "% sym positive\n1 2 4\n", want: "1-2:4", opt: graphio.WeightColumn("3")},
	{name: "infinity, unweighted", text: "% asym posweighted\n1 2 inf\n2 3 4\n3 2\n", want: "1 2>3 3>2", opt: unweighted},
	{name: "signs ignored", text: "% asym signed\n1 2 -1\n", want: "1>2", opt: unweighted},
}

var badKONECT = []bad{
	{name: "no kind", text: "1 2\n", want: "line 1: a KONECT file must start"},
	{name: "cut short", text: "% sym unweighted\n% 9 3 3\n1 2\n", want: "cut short"},
	{name: "out of range", text: "% bip unweighted\n% 1 3 2\n1 3\n", want: `line 3: vertex "3"`},
	{name: "no weight", text: "% sym posweighted\n1 2\n", want: "line 2: column 3"},
	{name: "dynamic", text: "% sym dynamic\n1 2 -1 5\n", want: "removals"},
}

func TestDIMACS(t *testing.T) { check(t, graphio.DIMACS, goodDIMACS, badDIMACS) }
func FuzzDIMACS(f *testing.F) { fuzz(f, graphio.DIMACS, goodDIMACS, badDIMACS) }

var goodDIMACS = []good{
	{name: "sp", text: "c roads\nc\np sp 3 2\nc arcs\na 1 2 7\na 2 1 0\n", want: "1>2:7 2>1:0 3"},
	{name: "edge", text: "p edge 3 2\nn 1 9\ne 1 2\ne 3 2\n", want: "1-2 2-3"},
	{name: "tw", text: "p tw 2 1\n2 1\n", want: "1-2"},
	{name: "no vertices", text: "p sp 0 0\n"},
	{name: "both directions counted", text: "p edge 3 4\ne 1 2\ne 2 3\n", want: "1-2 2-3", note: "both directions"},
	{name: "bare arcs", text: "a 0 1 40\na 1 2 30\n", want: "0>1:40 1>2:30", note: "no problem line"},
	{name: "bare arcs among comments", text: "c roads\na 7 1 0.5\nc more\na 1 2 3\nc end", want: "1>2:3 7>1:0.5"},
	{name: "infinity, unweighted", text: "p sp 2 2\na 1 2 inf\na 2 1 5\n", want: "2>1", opt: unweighted},
}

var badDIMACS = []bad{
	{name: "vertex 0", text: "p sp 2 1\na 0 1 1\n", want: `line 2: vertex "0" is out of range`},
	{name: "vertex too high", text: "p tw 2 1\n\n1 3\n", want: `line 3: vertex "3" is out of range`},
	{name: "cut short", text: "p sp 2 5000\na 1 2 1\na 2 1 1\na 1 1 1\n", want: "cut short: it declares 5000 edges and holds 3"},
	{name: "half of the arcs", text: "p sp 2 2\na 1 2 1\n", want: "cut short"},
	{name: "not quite half", text: "p edge 3 5\ne 1 2\ne 2 3\n", want: "cut short"},
	{name: "cut in a line", text: "p sp 2 1\na 1 2", want: `line 2: expected "a FROM TO WEIGHT"`},
	{name: "too many", text: "p tw 2 1\n1 2\n2 1\n1 2\n", want: "line 3: there are more edges"},
	{name: "no problem line", text: "1 2 3\n", want: "must start"},
	{name: "bare arc cut in a line", text: "a 1 2 3\na 2 3", want: "line 2: expected"},
	{name: "flow problem", text: "p max 2 1\n", want: "not supported"},
	{name: "billions", text: "p sp 7000000000 1\n", want: "limit of 100000000 (see graphio.Limits.Vertices)"},
}

func TestMETIS(t *testing.T) { check(t, graphio.METIS, goodMETIS, badMETIS) }
func FuzzMETIS(f *testing.F) { fuzz(f, graphio.METIS, goodMETIS, badMETIS) }

var goodMETIS = []good{
	{name: "blank lines", text: "% demo\n3 1\n3\n\n% last\n1\n\n", want: "1-3 2"},
	{name: "final blank line stripped", text: "3 1\n2\n1\n", want: "1-2 3", note: "isolated"},
	{name: "as wide as an edge list", text: "3 3\n2 3\n1 3\n1 2\n", want: "1-2 1-3 2-3"},
	{name: "edge weights", text: "2 1 1\n2 7\n1 7\n", want: "1-2:7"},
	{name: "vertex weights", text: "2 1 10\n9 2\n8 1\n", want: "1-2"},
	{name: "both weights", text: "2 1 011\n9 2 7\n8 1 7\n", want: "1-2:7"},
	{name: "infinity, unweighted", text: "3 2 1\n2 inf\n1 inf 3 4\n2 4\n", want: "1 2-3", opt: unweighted},
	{name: "vertex sizes", text: "2 1 100\n9 2\n8 1\n", want: "1-2"},
	{name: "ncon", text: "2 1 111 2\n5 9 9 2 7\n5 8 8 1 7\n", want: "1-2:7"},
	{name: "directed keeps both arcs", text: "2 1\n2\n1\n", want: "1>2 2>1", opt: directed},
}

var badMETIS = []bad{
	{name: "vertex 0", text: "2 1\n2\n0\n", want: `line 3: vertex "0"`},
	{name: "vertex too high", text: "2 1\n3\n1\n", want: `line 2: vertex "3"`},
	{name: "cut short", text: "4 3\n2\n1 3\n", want: "cut short"},
	{name: "extra line", text: "2 1\n2\n1\n1\n", want: "line 4: there are more lines"},
	{name: "one-sided edge", text: "3 1\n2\n\n1\n", want: "line 3: vertex 2 disagrees"},
	{name: "two weights", text: "2 1 1\n2 7\n1 8\n", want: "line 3: vertex 2 disagrees"},
	{name: "weight missing", text: "2 1 1\n2\n1 8\n", want: "line 2: a weight is missing"},
	{name: "wrong edge count", text: "2 2\n2\n1\n", want: "declares 4 edge ends"},
	{name: "unknown fmt", text: "2 1 2\n", want: "line 1: the METIS fmt"},
}

func TestMatrixMarket(t *testing.T) { check(t, graphio.MatrixMarket, goodMatrices, badMatrices) }
func FuzzMatrixMarket(f *testing.F) { fuzz(f, graphio.MatrixMarket, goodMatrices, badMatrices) }

const banner = "%%MatrixMarket matrix "

var goodMatrices = []good{
	{name: "symmetric", text: banner + "coordinate real symmetric\n% x\n3 3 1\n2 1 .5\n", want: "1-2:0.5 3"},
	{name: "pattern", text: banner + "Coordinate Pattern General\n2 2 1\n2 1\n", want: "2>1"},
	{name: "stored zero", text: banner[1:] + "coordinate integer general\n2 2 1\n1 2 0\n", want: "1>2:0"},
	{name: "array", text: banner + "array real general\n2 2\n0\n3\n0.0\n0\n", want: "2>1:3"},
	{name: "zeros beside inf", text: banner + "array real general\n3 3\n0\n0\n0\ninf\n0\n3\ninf\ninf\n0\n", want: "2>1:0 3>1:0 3>2:3"},
	{name: "symmetric array", text: banner + "array integer symmetric\n3 3\n0\n4\n0\n0\n5\n0\n", want: "1-2:4 2-3:5"},
	{name: "infinity in an array, unweighted", text: banner + "array real general\n2 2\n0\ninf\n2\n0\n", want: "1>2", opt: unweighted},
	{name: "infinity, unweighted", text: banner + "coordinate real general\n2 2 2\n1 2 Infinity\n2 1 3\n", want: "2>1", opt: unweighted},
	{name: "repeats", text: banner + "coordinate real general\n2 2 2\n1 2 1\n1 2 2\n", want: "1>2"},
	{name: "mirrored repeats", text: banner + "coordinate real symmetric\n2 2 2\n1 2 3\n2 1 2\n", want: "1-2:2"},
	{name: "no repeats", text: banner + "coordinate real general\n2 2 2\n1 2 3\n2 1 2\n", want: "1-2:2", opt: undirected},
	{name: "Fortran", text: banner + "coordinate real general\n3 3 3\n1 2 1.5D+00\n2 3 25d-1\n3 1 0.5-001\n", want: "1>2:1.5 2>3:2.5 3>1:0.05"},
	{name: "size in a comment", text: banner + "coordinate pattern symmetric\n% 3 3 2\n2 1\n3 2\n", want: "1-2 2-3", note: "size line"},
	{name: "size in a comment, with values", text: banner + "coordinate integer general\n%3 3 2\n% x\n2 1 1\n3 2 4\n", want: "2>1 3>2:4", note: "size line"},
	{name: "size in a comment, diagonal first", text: banner + "coordinate integer general\n% 3 3 2\n1 1 1\n3 2 4\n", want: "1 3>2:4", note: "size line"},
	{name: "size of an array in a comment", text: banner + "array real general\n% 2 2\n0\n3\n0\n0\n", want: "2>1:3", note: "size line"},
	{name: "size in a comment and below", text: banner + "coordinate integer general\n% 9 9 9\n2 2 1\n2 1 4\n", want: "2>1:4", silent: "size line"},
	{name: "skew", text: banner + "coordinate real skew-symmetric\n2 2 1\n2 1 3\n", want: "1>2:-3 2>1:3", opt: allowNegative},
	{name: "complex", text: banner + "coordinate complex hermitian\n2 2 1\n2 1 -1 2\n", want: "1-2", opt: unweighted},
	{name: "directed keeps both arcs", text: banner + "coordinate pattern symmetric\n2 2 1\n2 1\n", want: "1>2 2>1", opt: directed},
}

var badMatrices = []bad{
	{name: "negative", text: banner + "coordinate real general\n2 2 1\n1 2 -.5\n", want: `line 3: "-.5" is a negative weight (see graphio.Unweighted)`},
	{name: "skew", text: banner + "coordinate real skew-symmetric\n2 2 1\n2 1 3\n", want: "negative"},
	{name: "not square", text: banner + "coordinate real general\n2 3 0\n", want: "not square"},
	{name: "cut short", text: banner + "coordinate real general\n2 2 2\n1 2 1\n", want: "cut short"},
	{name: "array cut short", text: banner + "array real general\n2 2\n1\n", want: "cut short"},
	{name: "value missing", text: banner + "coordinate real general\n2 2 1\n1 2\n", want: "line 3: expected"},
	{name: "no choice of weights", text: banner, want: "no choice", opt: graphio.WeightColumn("3")},
}

func TestPajek(t *testing.T) { check(t, graphio.Pajek, goodPajek, badPajek) }
func FuzzPajek(f *testing.F) { fuzz(f, graphio.Pajek, goodPajek, badPajek) }

var goodPajek = []good{
	{name: "labels", text: "% x\n*Network n\n*Vertices 3\n1 \"a b\" 0.1 0.2\n2 c\n*Arcs\n*Edges\n1 2 2.5 c Red\n2 3 c Blue\n", want: "3-c a b-c:2.5"},
	{name: "quotes in labels", text: "*vertices 2\n1 \"a \\\"x\\\" b\"\n2 \"&#34;c\"\n*arcs\n1 2\n", want: `a "x" b>"c`},
	{name: "arcs and edges", text: "*Vertices 3\n*Arcs :1 \"likes\"\n1 2\n*Edges\n2 3\n", want: "1>2 2>3 3>2"},
	{name: "lists", text: "*Vertices 3\n*Edgeslist\n1 2 3\n", want: "1-2 1-3"},
	{name: "matrix", text: "*Vertices 2\n*Matrix\n0 4\n0 0\n", want: "1>2:4"},
	{name: "zeros beside inf", text: "*Vertices 3\n*Matrix\n0 0 0\ninf 0 3\ninf inf 0\n", want: "1>2:0 1>3:0 2>3:3"},
	{name: "two-mode matrix", text: "*Vertices 3 1\n*Matrix\n0 4\n", want: "1-3:4 2"},
	{name: "project", text: "*Vertices 2\n*Arcs\n1 2\n*Partition p\n*Vertices 2\n7\n7\n", want: "1>2"},
	{name: "two networks", text: "*Network A\n*Vertices 2\n*Arcs\n1 2\n*Network B\n*Vertices 3\n*Arcs\n3 1\n", want: "1>2", note: "first of several"},
	{name: "two networks without titles", text: "*Vertices 1\n*Vertices 2\n*Arcs\n1 2\n", want: "1", note: "first of several"},
	{name: "signed vertices", text: "*Vertices 3\n*Arcslist\n1 -2 3\n*Arcs\n-3 +2 4\n", want: "1>2 1>3 3>2:4"},
	{name: "title", text: "Friends, 1999\n*** draft ***\n*Vertices 2\n*Arcs\n1 2\n", want: "1>2", note: "above *Vertices"},
	{name: "escaped backslash", text: "*Vertices 2\n" + `1 "B\\" ic "red"` + "\n" + `2 "a\\b\c"`, want: `B\ a\b\c`},
	{name: "bare backslash", text: "*Vertices 2\n" + `1 "B\" ic "red"` + "\n" + `2 "C\" 0.1 0.2`, want: `B\ C\`},
	{name: "infinity, unweighted", text: "*Vertices 2\n*Arcs\n1 2 inf\n*Matrix\n0 inf\n7 0\n", want: "2>1", opt: unweighted},
	{name: "repeated label", text: "*Vertices 2\n1 x\n2 x\n*Arcs\n1 2\n", want: "1>2", note: `"x" repeats`},
}

var badPajek = []bad{
	{name: "no vertices", text: "*Arcs\n1 2\n", want: "must start"},
	{name: "out of range", text: "*Vertices 2\n*Arcs\n1 3\n", want: `line 3: vertex "3"`},
	{name: "word for a weight", text: "*Vertices 2\n*Arcs\n1 2 far\n", want: `line 3: "far"`},
	{name: "matrix cut short", text: "*Vertices 2\n*Matrix\n0 1\n", want: "cut short"},
	{name: "open quote", text: "*Vertices 1\n1 \"a\n", want: "line 2: the quote"},
	{name: "unknown section", text: "*Vertices 1\n*Events\n", want: "not supported"},
}

func TestGML(t *testing.T) { check(t, graphio.GML, goodGML, badGML) }
func FuzzGML(f *testing.F) { fuzz(f, graphio.GML, goodGML, badGML) }

const gmlNodes = "graph [\nnode [ id 1 ]\nnode [ id 2 ]\n"

var goodGML = []good{
	{name: "ids", text: gmlNodes + "edge [ source 2 target 1 ] ]", want: "1-2"},
	{name: "labels", text: "Creator \"x\"\nVersion 1\n# y\ngraph[node[id 0 label \"Zo&#235; [R&D]\"]node[id 5 name \"b\"]edge[source 0 target 5 value 2]]", want: "Zoë [R&D]-b:2"},
	{name: "any order", text: "graph [ edge [ target 2 source 1 ] node [ id 2 ] node [ id 1 ] directed 1 ]", want: "1>2"},
	{name: "drawing", text: gmlNodes + "edge [ source 1 target 2 graphics [ weight 9 Line [ point [ x 1 ] ] ] ] ]", want: "1-2"},
	{name: "weight before value", text: gmlNodes + "edge [ source 1 target 2 value 3 weight 1.5E1 ] ]", want: "1-2:15"},
	{name: "undirected edge", text: "graph [ directed 1 node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 directed 0 ] ]", want: "1-2"},
	{name: "directed edge", text: gmlNodes + "node [ id 3 ] edge [ source 1 target 2 directed 1 ] edge [ source 2 target 3 ] ]", want: "1>2 2>3 3>2"},
	{name: "two candidates", text: gmlNodes + "edge [ source 1 target 2 length 7 weight 1 ] ]", want: "1-2"},
	{name: "infinity, unweighted", text: gmlNodes + "edge [ source 1 target 2 weight +INF ] ]", want: "1 2", opt: unweighted},
	{name: "unknown attribute", text: gmlNodes + "edge [ source 1 target 2 km 3 ] ]", want: "1-2:3", needs: "WeightColumn", opt: graphio.WeightColumn("km")},
	{name: "lengths of one rank", text: gmlNodes + "edge [ source 1 target 2 length 7 cost 3 ] ]", want: "1-2:3", needs: "WeightColumn", opt: graphio.WeightColumn("cost")},
	{name: "ids and years", text: gmlNodes + "edge [ source 1 target 2 key 0 year 1999 ] ]", want: "1-2"},
	{name: "chosen attribute", text: gmlNodes + "edge [ source 1 target 2 km 3 weight 4 ] ]", want: "1-2:3", opt: graphio.WeightColumn("km")},
}

var badGML = []bad{
	{name: "unknown node", text: gmlNodes + "edge [\nsource 1 target 3 ] ]", want: `line 4: an edge ends at "3"`},
	{name: "repeated id", text: gmlNodes + "node [ id 1 ] ]", want: "line 4: two nodes"},
	{name: "cut short", text: gmlNodes + "edge [ source 1", want: "cut short"},
	{name: "open quote", text: gmlNodes + "label \"x\n\n", want: "line 4: the file is cut short"},
	{name: "no target", text: gmlNodes + "edge [ source 1 ] ]", want: "line 4: an edge needs"},
	{name: "two graphs", text: "graph [ ]\ngraph [ ]", want: "line 2: a second graph"},
	{name: "two kinds of weight", text: gmlNodes + "edge [ source 1 target 2 value 1 ]\nedge [ source 2 target 1 weight 1 ] ]", want: "line 5: this edge has"},
	{name: "absent attribute", text: gmlNodes + "edge [ source 1 target 2 ] ]", want: "no edge has", opt: graphio.WeightColumn("km")},
}

func TestGraphML(t *testing.T) { check(t, graphio.GraphML, goodGraphML, badGraphML) }
func FuzzGraphML(f *testing.F) { fuzz(f, graphio.GraphML, goodGraphML, badGraphML) }

func graphML(keys, body string) string {
	return `<?xml version="1.0" encoding="UTF-8"?><graphml xmlns="http://graphml.graphdrawing.org/xmlns">` + keys +
		`<graph edgedefault="undirected"><node id="a"/><node id="b"/>` + "\n" + body + `</graph></graphml>`
}

var goodGraphML = []good{
	{name: "plain", text: graphML("", `<edge source="b" target="a"/>`), want: "a-b"},
	{name: "hexadecimal", text: graphML("", `<edge source="a" target="b"><data key="weight">0x1.8p+1</data></edge>`), want: "a-b:3"},
	{name: "two candidates", text: graphML("", `<edge source="a" target="b"><data key="weight">1</data><data key="length">7</data></edge>`), want: "a-b"},
	{name: "infinity, unweighted", text: graphML("", `<edge source="a" target="b"><data key="weight">INF</data></edge>`), want: "a b", opt: unweighted},
	{name: "default weight", want: "a-b:4 b-c:2", text: graphML(
		`<key id="d0" for="edge" attr.name="Weight"><default>4</default></key>`,
		`<edge source="a" target="b"/><edge source="b" target="c"><data key="d0"> 2.0 </data></edge><node id="c"/>`)},
	{name: "a key for each type", want: "a>b:2 b>a:0.5", text: graphML(
		`<key id="d0" for="edge" attr.name="weight" attr.type="long"/><key id="d1" for="edge" attr.name="weight" attr.type="double"/>`,
		`<edge source="a" target="b" directed="true"><data key="d0">2</data></edge><edge source="b" target="a" directed="true"><data key="d1">0.5</data></edge>`)},
	{name: "names", want: "<c> a b", text: graphML(
		`<key id="v" for="node" attr.name="name"/>`, `<node id="n2"><data key="v"><![CDATA[<c>]]></data></node>`)},
	{name: "yEd group", want: "Group Inner-a b", text: graphML(`<key id="g" for="node" yfiles.type="nodegraphics"/>`,
		`<node id="n0"><data key="g"><y:GroupNode><y:NodeLabel>Group<y:LabelModel/></y:NodeLabel></y:GroupNode></data>
		<graph edgedefault="directed"><node id="n0::n0"><data key="g"><y:NodeLabel>Inner</y:NodeLabel></data></node></graph></node>
		<edge source="n0::n0" target="a"/>`)},
	{name: "GBK", text: "<?xml version='1.0' encoding='GBK'?><graphml><graph><node id='\xb1\xb1'/></graph></graphml>", want: "北"},
	{name: "undeclared code page", text: graphML("", "<node id='\xe9'/>"), want: "a b é", needs: "WithEncoding", opt: graphio.WithEncoding("latin1")},
	{name: "Latin-1", text: "<?xml version='1.0' encoding='ISO-8859-1'?><graphml><graph><node id='\xe9'/></graph></graphml>", want: "é", note: "edgedefault"},
}

var badGraphML = []bad{
	{name: "unknown node", text: graphML("", `<edge source="a" target="c"/>`), want: `line 2: an edge ends at "c"`},
	{name: "negative", text: graphML("", `<edge source="a" target="b"><data key="weight">-1</data></edge>`), want: `line 2: "-1" is a negative`},
	{name: "hyperedge", text: graphML("", `<hyperedge/>`), want: "line 2: <hyperedge> is not supported"},
	{name: "malformed", text: graphML("", `<node id="c">`), want: "line 2: the XML is malformed"},
	{name: "cut short", text: "<graphml><graph>\n<node id=", want: "line 2: the file is cut short"},
	{name: "two graphs", text: graphML("", `</graph><graph>`), want: "a second graph"},
	{name: "other XML", text: `<gexf/>`, want: "not GraphML"},
	{name: "other encoding", text: `<?xml version="1.0" encoding="EBCDIC"?><graphml/>`, want: "WithEncoding"},
}
