package graphio_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/distenum/distenum/graph/graphio"
)

func TestTNTP(t *testing.T) { check(t, graphio.TNTP, goodTNTP, badTNTP) }
func FuzzTNTP(f *testing.F) { fuzz(f, graphio.TNTP, goodTNTP, badTNTP) }

func tntp(firstThru, header string) string {
	return "<NUMBER OF ZONES> 1\n<NUMBER OF NODES> 4\t\t\n<FIRST THRU NODE> " + firstThru + "\n<NUMBER OF LINKS> 2\n<END OF METADATA>\n\n" +
		header + "\n\t1\t2\t900\t6\t0.5\t;\n~ a remark\n2 3 800 4 2;\n"
}

var goodTNTP = []good{
	{name: "own ids", text: "<NUMBER OF NODES> 3\n<NUMBER OF LINKS> 2\n75674 12 0 4 ;\n12 9 0 3 ;\n", want: "12>9:3 75674>12:4", note: "not numbered from 1"},
	{name: "ids from 0", text: "<NUMBER OF NODES> 3\n<NUMBER OF LINKS> 2\n0 1 0 4 ;\n1 2 0 3 ;\n", want: "0>1:4 1>2:3"},
	{name: "plain", text: tntp("1", "~\tinit_node\tterm_node\tcapacity\tlength\tfree_flow_time\t;"), want: "1>2:6 2>3:4 4", silent: "THRU"},
	{name: "zones", text: tntp("2", ""), want: "1>2:6 2>3:4 4", needs: "ThroughZones", opt: graphio.ThroughZones()},
	{name: "own order", text: tntp("1", "~ \tTail \tHead \tLength (ft) \tCapacity\tTime\t;"), want: "1>2:900 2>3:800 4"},
	{name: "time", text: tntp("1", "~ Init node Term node Capacity Length Free Flow Time ;"), want: "1>2:0.5 2>3:2 4", opt: graphio.WeightColumn("free_flow_time")},
	{name: "position", text: tntp("1", "~ the length is in miles"), want: "1>2:900 2>3:800 4", opt: graphio.WeightColumn("3")},
	{name: "infinity, unweighted", text: strings.Replace(tntp("1", ""), "\t6\t", "\tinf\t", 1), want: "1 2>3 4", opt: unweighted},
}

var badTNTP = []bad{
	{name: "more ids than nodes", text: "<NUMBER OF NODES> 2\n<NUMBER OF LINKS> 2\n1 2 0 4 ;\n2 9 0 3 ;\n", want: `line 4: vertex "9"`},
	{name: "trips", text: "<NUMBER OF ZONES> 2\n<END OF METADATA>\nOrigin 1\n", want: "_net"},
	{name: "cut short", text: strings.TrimSuffix(tntp("1", ""), "2 3 800 4 2;\n"), want: "cut short"},
	{name: "out of range", text: tntp("1", "1 9 1 1 1 ;"), want: `line 7: vertex "9"`},
	{name: "no length", text: tntp("1", "1 2 900 ;"), want: "line 7: column 4 has no weight"},
	{name: "unknown column", text: tntp("1", ""), want: `no weight column "km"`, opt: graphio.WeightColumn("km")},
}

func TestSIF(t *testing.T) { check(t, graphio.SIF, goodSIF, badSIF) }
func FuzzSIF(f *testing.F) { fuzz(f, graphio.SIF, goodSIF, badSIF) }

var goodSIF = []good{
	{name: "several targets", text: "A pp B C\nD\n\nB pd 7\n", want: "A>B A>C B>7 D", note: "taken as directed"},
	{name: "tabs", text: "a b\tbinds to\tc d\te\nlone one\n", want: "a b>c d a b>e lone one", extension: ".sif"},
	{name: "undirected", text: "# genes\nB binds A\n", want: "A-B", extension: ".sif.gz", opt: undirected},
	{name: "Cytoscape's default type", text: "a\tinteracts with\tb\n", want: "a>b"},
}

var badSIF = []bad{{name: "no target", text: "A pp B\nA pp\n", want: "line 2: expected"}}

func TestAdjacencyList(t *testing.T) {
	check(t, graphio.AdjacencyList, goodAdjacencyLists, badAdjacencyLists)
}
func FuzzAdjacencyList(f *testing.F) {
	fuzz(f, graphio.AdjacencyList, goodAdjacencyLists, badAdjacencyLists)
}

var goodAdjacencyLists = []good{
	{name: "as NetworkX writes it", text: "#run.py\n# GMT Mon Jan  1 00:00:00 2024\n# \n0 1 2\n1 2\n2\n3\n", want: "0>1 0>2 1>2 3", note: "taken as directed"},
	{name: "equally long", text: "1 2 3\n2 3 1\n", want: "1>2 1>3 2>1 2>3", extension: ".adjlist"},
	{name: "remark", text: "C# F# # languages\n", want: "C#-F#", extension: ".adjlist", opt: undirected},
	{name: "commas", text: "a,b,c d\nb,a\nc d\n", want: "a>b a>c d b>a", extension: ".adjlist"},
	{name: "tabs", text: "(0, 0)\t(0, 1)\n(0, 1)\n", want: "(0, 0)>(0, 1)", opt: graphio.WithFormat(graphio.AdjacencyList)},
	{name: "colons", text: "1: 2 3\n2: 3\n3:\n", want: "1>2 1>3 2>3", extension: ".adjlist"},
}

var badAdjacencyLists = []bad{
	{name: "multiline", text: "a 1\nb {'weight': 2}\n", want: "line 2: this is a multiline"},
	{name: "tuples", text: "(0, 0) (0, 1)\n", want: "line 1: names such as"},
}

func TestLGL(t *testing.T) { check(t, graphio.LGL, goodLGL, badLGL) }
func FuzzLGL(f *testing.F) { fuzz(f, graphio.LGL, goodLGL, badLGL) }

var goodLGL = []good{
	{name: "plain", text: "# a\nb\nc\n# d\n", want: "a-b a-c d"},
	{name: "weights", text: "# 1\n2 5\n3 .5\n# 2\n3 4\n", want: "1-2:5 1-3:0.5 2-3:4"},
	{name: "some weights", text: "#a\nb 2\nc\n", want: "a-b:2 a-c", note: "1 of 2 edges", extension: ".lgl"},
	{name: "infinity, unweighted", text: "# a\nb inf\nc 2\n", want: "a-c b", extension: ".lgl", opt: unweighted},
}

var badLGL = []bad{
	{name: "no list", text: "b 2\n", want: "line 1: a Large Graph Layout file must start"},
	{name: "two names", text: "# a b\n", want: "line 1: expected"},
	{name: "word for a weight", text: "# a\nb c\n", want: `line 2: "c" is no weight`},
}

func TestColumnsMakeATableOfAList(t *testing.T) {
	f := good{text: "a pp b\n", extension: ".sif", opt: graphio.EndColumns("3", "1")}.read(t)
	assert.Equal(t, "b>a", show(f))
}
