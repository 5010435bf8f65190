package graphio_test

import (
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf16"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	_ "github.com/distenum/distenum/internal/testseed"

	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/graphio"
)

func gzipped(text string) string {
	var buf bytes.Buffer
	w := gzip.NewWriter(&buf)
	_, _ = io.WriteString(w, text)
	_ = w.Close()
	return buf.String()
}

func inUTF16(order binary.ByteOrder, text string) string {
	encoded, _ := binary.Append(nil, order, utf16.Encode([]rune(text)))
	return string(encoded)
}

var waysToSave = map[string]func(string) string{
	"CR LF":             func(s string) string { return strings.ReplaceAll(s, "\n", "\r\n") },
	"CR":                func(s string) string { return strings.ReplaceAll(s, "\n", "\r") },
	"no final line end": func(s string) string { return strings.TrimSuffix(s, "\n") },
	"blank lines":       func(s string) string { return s + "\n \n\n" },
	"BOM":               func(s string) string { return "\ufeff" + s },
	"UTF-16 LE":         func(s string) string { return inUTF16(binary.LittleEndian, "\ufeff"+s) },
	"UTF-16 BE":         func(s string) string { return inUTF16(binary.BigEndian, "\ufeff"+s) },
	"gzip":              gzipped,
}

func TestWaysToSave(t *testing.T) {
	// Long enough for buffers to end inside characters and line ends.
	long := new(strings.Builder)
	for i := range 20_000 {
		fmt.Fprintf(long, "é%d,€%d,%d\n", i, i/3, i%7)
	}
	texts := []string{
		long.String(), "Roads\n\nfrom;to;cost\ncafé;€;1,5\n", graphML("", `<node id="é"/>`),
		goodKONECT[1].text, goodDIMACS[0].text, goodMETIS[0].text, goodMatrices[0].text, goodPajek[0].text, goodGML[1].text,
		goodTables[2].text, goodNodeLink[0].text, goodGEXF[0].text, goodDOT[0].text, goodTNTP[0].text, goodSIF[0].text, goodAdjacencyLists[0].text, goodLGL[0].text,
	}
	for i, text := range texts {
		want := show(mustRead(t, text))
		for way, save := range waysToSave {
			assert.True(t, want == show(mustRead(t, save(text))), "text %d, %s", i, way)
		}
	}
	assert.Equal(t, "𝒜>b", show(mustRead(t, waysToSave["UTF-16 LE"]("𝒜 b"))))
}

func TestEncodings(t *testing.T) {
	for _, c := range []struct{ encoding, text, want string }{
		{"gbk", "\xc6\xf0\xb5\xe3,\xd6\xd5\xb5\xe3,km\n\xb1\xb1,\xc4\xcf,4\n", "北>南:4"},
		{"windows-1251", "from;to\n\xd3\xf4\xe0;b\n", "Уфа>b"},
		{"windows-1252", "*Vertices 1\n1 \"caf\xe9\"\n", "café"},
		{"latin1", "{\"links\": [{\"source\": \"\xe9\", \"target\": \"\xe8\"}]}", "è-é"},
		{"latin1", "graph { \xe9 }", "é"},
		{"utf-16le", inUTF16(binary.LittleEndian, "é b"), "é>b"},
		{"UTF-8", "\ufffd b", "\ufffd>b"},
	} {
		_, err := graphio.Read(strings.NewReader(c.text))
		assert.ErrorContains(t, err, "graphio.WithEncoding", c.text)
		assert.Equal(t, c.want, show(mustRead(t, c.text, graphio.WithEncoding(c.encoding))))
	}
	assert.Equal(t, "a>b", show(mustRead(t, "# caf\xe9\nfrom,to,street\na,b,Stra\xdfe\n")), "stray bytes outside names")
	assert.Equal(t, "é>b", show(mustRead(t, "\ufeffé b", graphio.WithEncoding("gbk"))), "a mark overrules the option")
}

func TestBzip2(t *testing.T) {
	const packed = "BZh91AY&SY\x0a\xe4\xec\xc4\x00\x00\x01\x51\x00\x00\x10\x40\x00\x30\x00\x20\x00\x21\x9a\x68\x33\x4d\x17\x3c\x5d\xc9\x14\xe1\x42\x40\x2b\x93\xb3\x10"
	assert.Equal(t, "a>b", show(mustRead(t, packed)))
}

func TestFailedRead(t *testing.T) {
	text := strings.Repeat("10 20\n", 50_000)
	broken := errors.New("disk on fire")
	for _, good := range []string{"", "1 2\n", text, gmlNodes + strings.Repeat("x 1\n", 50_000),
		`{"x": [` + strings.Repeat("1,\n", 50_000), "graph {" + text, "graph {/*" + text} {
		_, err := graphio.Read(io.MultiReader(strings.NewReader(good), iotest.ErrReader(broken)))
		assert.ErrorIs(t, err, broken)
	}
	packed := gzipped(text)
	_, err := graphio.Read(strings.NewReader(packed[:len(packed)-20]))
	assert.ErrorContains(t, err, "cut short")
}

func TestForeignInput(t *testing.T) {
	for text, want := range map[string]string{
		"NAME: x\nTYPE: TSP\nDIMENSION: 2\nNODE_COORD_SECTION\n1 0 0\n": "TSPLIB, which is not supported: write",
		"NAME : x\nCOMMENT : y\n": "TSPLIB",
		"DQc\n":                   "graph6 or sparse6, which is not supported: save",
		">>graph6<<DQc":           "graph6",
		":Fa@x^\n":                "sparse6",
		"33D32945 STP File, STP Format Version 1.0\n":        "SteinLib, which is not supported: keep",
		"SECTION Graph\nNodes 2\n":                           "SteinLib",
		"DL n=5\nformat = edgelist1\n":                       "UCINET DL, which is not supported: export",
		"dl\nNR=2, NC=3\n":                                   "UCINET DL",
		"\xfd7zXZ\x00rest":                                   "xz -d",
		"\x28\xb5\x2f\xfdrest":                               "zstd -d",
		`[{"source": 1, "target": 2}]`:                       "JSON array",
		",A,B,C\nA,0,4,9\nB,4,0,2\nC,9,2,0\nTotal,13,6,11\n": `line 5: the row "Total" holds totals`,
		"A,B,C\n0,4,9\n4,0,2\n9,#DIV/0!,0\n":                 `line 4: "#DIV/0!" is no number`,
		"PK\x03\x04rest":                                     "zip",
		",e1,e2,e3,e4\np,0,1,0,1\nq,1,1,0,0\nr,0,0,0,1\n":    "give the format matrix",
		"0 1 0 0\n1 0 1 0\n0 1 0 1\n":                        "adjacency matrix is square",
	} {
		_, err := graphio.Read(strings.NewReader(text))
		assert.ErrorContains(t, err, want)
	}
}

func TestDetectionInLongFiles(t *testing.T) {
	const n = 20_000
	ring := new(strings.Builder)
	fmt.Fprintln(ring, n, n, 0)
	for v := range n {
		fmt.Fprintln(ring, (v+n-1)%n+1, (v+1)%n+1)
	}
	for text, want := range map[string]graphio.Format{
		ring.String(): graphio.METIS,
		"900000 800000\n" + strings.Repeat("700000 600000\n", n):  graphio.EdgeList,
		strings.Repeat("c a long preface\n", n) + "p tw 2 1\n1 2": graphio.DIMACS,
		strings.Repeat("# a long preface\n", n) + "from,to\na,b":  graphio.EdgeList,
	} {
		assert.Equal(t, want, mustRead(t, text).Format)
	}
}

func TestReadFile(t *testing.T) {
	triangle := "3 3\n2 3\n1 3\n1 2\n"
	for name, want := range map[string]graphio.Format{"g.Edges": graphio.EdgeList, "g.graph.gz": graphio.METIS} {
		path := filepath.Join(t.TempDir(), name)
		require.NoError(t, os.WriteFile(path, []byte(triangle), 0o600))
		f, err := graphio.ReadFile(path)
		require.NoError(t, err)
		assert.Equal(t, want, f.Format)

		_, err = graphio.ReadFile(path, graphio.WithFormat(graphio.Pajek))
		assert.ErrorContains(t, err, path+": line 1")
	}
	_, err := graphio.ReadFile(filepath.Join(t.TempDir(), "absent"))
	assert.ErrorIs(t, err, os.ErrNotExist)
}

func TestWeightType(t *testing.T) {
	assert.NotNil(t, mustRead(t, "a b 12.0\nb c 1e3\n").Int)
	assert.NotNil(t, mustRead(t, "a b 12\nb c 0.5\n").Float)
	assert.NotNil(t, mustRead(t, "a b\n", graphio.FloatWeights()).Float)

	_, err := graphio.Read(strings.NewReader("a b 4611686018427387904\nb c 4611686018427387904\n"))
	assert.ErrorIs(t, err, graph.ErrOverflow)
}

func TestGraphIsNeverNil(t *testing.T) {
	for text, want := range map[string]string{"a b 2\nc c 1\n": "a>b:2 c", "a b 0.5\n": "a>b:0.5", "p tw 2 1\n1 2\n": "1-2", "": ""} {
		f := mustRead(t, text)
		assert.Equal(t, want, showGraph(f, f.Graph()))
		assert.Same(t, f.Graph(), f.Graph())
	}
	assert.Zero(t, new(graphio.File).Graph().NumVertices())
}

func TestMisusedOptions(t *testing.T) {
	for want, opts := range map[string][]graphio.Option{
		"none of":          {graphio.WithFormat("tsplib")},
		"negative":         {graphio.WithLimits(graphio.Limits{Edges: -1})},
		"no weight column": {unweighted, graphio.WeightColumn("3")},
		"is unknown":       {graphio.WithEncoding("klingon")},
		"both ends":        {graphio.EndColumns("a", "")},
		"neither":          {graphio.WithDirection(7)},
	} {
		_, err := graphio.Read(strings.NewReader("a b\n"), opts...)
		assert.ErrorContains(t, err, want)
	}
}

func TestLimits(t *testing.T) {
	long := strings.Repeat("x", 200_000)
	for _, c := range []struct {
		text, option string
		limits       graphio.Limits
	}{
		{"a b\nb c\n", "Limits.Vertices", graphio.Limits{Vertices: 2}},
		{"*Vertices 3\n", "Limits.Vertices", graphio.Limits{Vertices: 2}},
		{gmlNodes + "]", "Limits.Vertices", graphio.Limits{Vertices: 1}},
		{"a b\nb c\n", "Limits.Edges", graphio.Limits{Edges: 1}},
		{"p tw 2 2\n1 2\n2 1\n", "Limits.Edges", graphio.Limits{Edges: 1}},
		{"a " + long, "Limits.LineBytes", graphio.Limits{LineBytes: 100_000}},
		{gmlNodes + `label "` + long + `" ]`, "Limits.LineBytes", graphio.Limits{LineBytes: 100}},
		{graphML("", "<desc>"+long+"</desc>"), "Limits.LineBytes", graphio.Limits{LineBytes: 100}},
		{gmlNodes + "]", "Limits.Nesting", graphio.Limits{Nesting: 1}},
		{graphML("", ""), "Limits.Nesting", graphio.Limits{Nesting: 2}},
		{"9\n1\n1 2\n", "Limits.Vertices", graphio.Limits{Vertices: 8}},
		{`{"links": [], "x": "` + long + `"}`, "Limits.LineBytes", graphio.Limits{LineBytes: 100}},
		{`{"links": [], "x": [[[]]]}`, "Limits.Nesting", graphio.Limits{Nesting: 3}},
		{"graph { " + long + " }", "Limits.LineBytes", graphio.Limits{LineBytes: 100}},
		{`graph { "` + long + `" }`, "Limits.LineBytes", graphio.Limits{LineBytes: 100}},
		{"graph {{{a}}}", "Limits.Nesting", graphio.Limits{Nesting: 2}},
		{"graph { {a b c} -- {d e f} }", "Limits.Edges", graphio.Limits{Edges: 8}},
		{gexf("", "<x>"+long+"</x>"), "Limits.LineBytes", graphio.Limits{LineBytes: 200}},
		{gexf("", ""), "Limits.Nesting", graphio.Limits{Nesting: 4}},
	} {
		mustRead(t, c.text)
		_, err := graphio.Read(strings.NewReader(c.text), graphio.WithLimits(c.limits))
		var fault *graphio.Error
		require.ErrorAs(t, err, &fault, "%.40q", c.text)
		assert.Equal(t, c.option, fault.Option)
	}
}

func TestCountsAreLimitedInEveryFormat(t *testing.T) {
	for _, text := range []string{
		goodTables[0].text, `{"links": [{"from": 1, "to": 2}, {"from": 2, "to": 3}]}`, goodGEXF[0].text, goodDOT[0].text,
		goodTNTP[0].text, goodSIF[0].text, goodAdjacencyLists[0].text, goodLGL[0].text,
	} {
		for want, limits := range map[string]graphio.Limits{"Limits.Vertices": {Vertices: 2}, "Limits.Edges": {Edges: 1}} {
			_, err := graphio.Read(strings.NewReader(text), graphio.WithLimits(limits))
			assert.ErrorContains(t, err, want, text)
		}
	}
}

func TestLargeNumbersTakeNoMemory(t *testing.T) {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	assert.Equal(t, "900000001>35000002", show(mustRead(t, "900000001 35000002")))
	_, err := graphio.Read(strings.NewReader("p sp 90000000 1900000000\na 1 2 3\n"))
	assert.ErrorContains(t, err, "cut short")
	runtime.ReadMemStats(&after)
	assert.Less(t, after.TotalAlloc-before.TotalAlloc, uint64(4<<20))
}

func TestNumberedVerticesAscend(t *testing.T) {
	id := rapid.OneOf(rapid.Int64Range(0, 200), rapid.Int64Range(1<<25-70, 1<<25+70), rapid.Int64Range(0, 1e17))
	rapid.Check(t, func(rt *rapid.T) {
		var ids []int64
		want := map[string]bool{}
		text := "from to\n"
		for range rapid.IntRange(1, 60).Draw(rt, "edges") {
			from, to := id.Draw(rt, "from"), id.Draw(rt, "to")
			ids, text = append(ids, from, to), text+fmt.Sprintln(from, to)
			if from != to {
				want[fmt.Sprint(from, to)] = true
			}
		}
		f, err := graphio.Read(strings.NewReader(text))
		require.NoError(rt, err)
		slices.Sort(ids)
		for v, id := range slices.Compact(ids) {
			require.Equal(rt, strconv.FormatInt(id, 10), f.Name(v))
		}
		got := map[string]bool{}
		for e := range f.Int.Edges() {
			got[f.Name(e.From)+" "+f.Name(e.To)] = true
		}
		require.Equal(rt, want, got)
	})
}

func TestUnknownNames(t *testing.T) {
	for _, text := range []string{"1 2\n", "a b\n", "p tw 2 0\n", "% bip unweighted\n1 1\n"} {
		f := mustRead(t, text)
		for _, name := range []string{"", "0", "3", "01", "L2", "R0"} {
			_, ok := f.Vertex(name)
			assert.False(t, ok, "%q in %q", name, text)
		}
		assert.PanicsWithValue(t, "graphio: vertex 2 is out of range for 2 vertices", func() { f.Name(2) })
	}
}
