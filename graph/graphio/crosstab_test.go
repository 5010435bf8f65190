package graphio_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/distenum/distenum/graph/graphio"
)

func TestCrosstab(t *testing.T) { check(t, graphio.AdjacencyMatrix, goodCrosstabs, nil) }
func FuzzCrosstab(f *testing.F) { fuzz(f, graphio.AdjacencyMatrix, goodCrosstabs, nil) }

var goodCrosstabs = []good{
	{name: "ids", text: "s,2,3,4\n1,1,0,1\n2,0,1,0\n3,0,0,1\n", want: "1>2 1>4 2>3 3>4", note: "labels of 3 rows"},
	{name: "ids, from 0", text: "source,1,2,3\n0,1,0,0\n1,0,1,0\n2,0,0,1\n", want: "0>1 1>2 2>3"},
	{name: "ids, wide", text: "s,2,3,4\n1,1,0,1\n2,0,1,0\n", want: "1>2 1>4 2>3"},
	{name: "ids, dense", text: "s,2,3,4\n0,5,6,7\n1,2,2,2\n", want: "0>2:5 0>3:6 0>4:7 1>2:2 1>3:2 1>4:2"},
	{name: "ids, tall", text: "s,3,4\n1,1,0\n2,0,1\n3,0,1\n", want: "1>3 2>4 3>4"},
	{name: "ids as floats above", text: "s,2.0,3.0\n1,4.0,\n2,,3.0\n", want: "1>2:4 2>3:3"},
	{name: "names", text: "s,b,c,d\na,4,,9\nb,,2,\n", want: "a>b:4 a>d:9 b>c:2"},
	{name: "names without a corner", text: "\"b\" \"c\" \"d\"\n\"a\" 1 0 1\n\"b\" 0 1 0\n", want: "a>b a>d b>c"},
	{name: "a sink last", text: "s,a,b,c\na,0,1,0\nb,1,0,1\n", want: "a>b b>a b>c"},
	{name: "index from 1 under numbered columns", text: ",0,1,2\n1,0,4,9\n2,4,0,2\n3,9,2,0\n", want: "0>1:4 0>2:9 1>0:4 1>2:2 2>0:9 2>1:2", note: "by position"},
	{name: "empty columns on the left", text: ",,A,B,C\n,A,0,4,9\n,B,4,0,2\n,C,9,2,0\n", want: lettered},
	{name: "a vertex named Total", text: "firm,a,Total\na,0,1\nTotal,0,0\n", want: "a>Total"},
	{name: "grouped digits", text: ";A;B\nA;0;1.250,5\nB;2.000;0\n", want: "A>B:1250.5 B>A:2000"},
}

func TestTableOfTwoSides(t *testing.T) {
	for _, corner := range []string{"", "depot", `from\to`} {
		text := corner + ",Quay,Rise,Sand\nMill,4,9,2\nPond,4,7,3\n"
		_, err := graphio.Read(strings.NewReader(text))
		assert.ErrorContains(t, err, "give the format matrix")
		assert.Equal(t, "Mill>Quay:4 Mill>Rise:9 Mill>Sand:2 Pond>Quay:4 Pond>Rise:7 Pond>Sand:3",
			show(mustRead(t, text, graphio.WithFormat(graphio.AdjacencyMatrix))))
	}
	assert.Equal(t, "4>9 9>7", show(mustRead(t, ",caller,callee\ne1,4,9\ne2,9,7\n", asEdgeList)))
	assert.Equal(t, "4>9:2 9>7:3", show(mustRead(t, ",caller,callee,km\nfirst,4,9,2\nsecond,9,7,3\n")))
}

func TestFaultsInMatrices(t *testing.T) {
	for text, want := range map[string]string{
		",A,B,C\nA,#REF!,4,9\nB,4,0,3\nC,9,3,0\n":   `line 2: "#REF!" is no number`,
		",A,B,C\nA,Err:502,4,9\nB,4,0,3\nC,9,3,0\n": `line 2: "Err:502" is no number`,
		",1,2,3\n1,#N/A,4,9\n2,4,0,3\n3,9,3,0\n":    `line 2: "#N/A" is no number`,
		"A,B,C\n#REF!,4,9\n4,0,3\n9,3,0\n":          `line 2: "#REF!" is no number`,
		"#VALUE!,4,9\n4,0,3\n9,3,0\n":               `line 1: "#VALUE!" is no number`,
		",a,b,Sum\na,0,1,1\nb,1,0,1\nSum,1,1,2\n":   `line 1: the column "Sum" holds totals`,
		"A,B,C,\n0,4,9,A\n4,0,3,B\n9,3,0,C\n":       "labels of its rows in column 4",
		"town,A,B,C\nA,0,4,9\nBb,4,0,3\nC,9,3,0\n":  `line 3: the row "Bb" has no column`,
		"s,b,c,All\na,1,0,1\nb,0,1,1\nAll,1,1,2\n":  `line 1: the column "All" holds totals`,
	} {
		_, err := graphio.Read(strings.NewReader(text))
		assert.ErrorContains(t, err, want, text)
	}
}
