package graphio_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/distenum/distenum/graph/graphio"
)

func TestAdjacencyMatrix(t *testing.T) { check(t, graphio.AdjacencyMatrix, goodTables, badTables) }
func FuzzAdjacencyMatrix(f *testing.F) { fuzz(f, graphio.AdjacencyMatrix, goodTables, badTables) }

const (
	lettered = "A>B:4 A>C:9 B>A:4 B>C:2 C>A:9 C>B:2"
	numbered = "1>2:4 1>3:9 2>1:4 2>3:2 3>1:9 3>2:2"
)

var goodTables = []good{
	{name: "labels above", text: "A,B,C\n0,4,9\n4,0,2\n9,2,0\n", want: lettered},
	{name: "labels beside", text: "A 0 4 9\nB 4 0 2\nC 9 2 0\n", want: lettered},
	{name: "both", text: ",A,B,C\nA,0,4,9\nB,4,0,2\nC,9,2,0\n", want: lettered},
	{name: "neither", text: "0 4 9\n4 0 2\n9 2 0\n", want: numbered},
	{name: "neither, one way", text: "0,4,9\n0,0,2\n0,0,0\n", want: "1>2:4 1>3:9 2>3:2"},
	{name: "word in the corner", text: "from/to;A;B\nA;0;1,5\nB;;0\n", want: "A>B:1.5"},
	{name: "no corner", text: "\"A\" \"B\"\n\"A\" 7 1\n\"B\" NA 7\n", want: "A>B"},
	{name: "rows in another order", text: ",A,B\nB,3,0\nA,0,2\n", want: "A>B:2 B>A:3"},
	{name: "numbers above", text: "0,1,2\n0,4,9\n4,0,2\n9,2,0\n", want: "0>1:4 0>2:9 1>0:4 1>2:2 2>0:9 2>1:2"},
	{name: "numbers beside", text: "1,0,4,9\n2,4,0,2\n3,9,2,0\n", want: numbered},
	{name: "numbers on both sides", text: ",1,2,3\n1,0,4,9\n2,4,0,2\n3,9,2,0\n", want: numbered},
	{name: "row numbers under labels", text: ",A,B,C\n0,0,4,9\n1,4,0,2\n2,9,2,0\n", want: lettered},
	{name: "made-up labels above", text: ",V1,V2,V3\nA,0,4,9\nB,4,0,2\nC,9,2,0\n", want: lettered},
	{name: "labels as R spells them", text: ",New.York,X10th\nNew York,0,2\n10th,0,0\n", want: "New York>10th:2"},
	{name: "labels in a comment", text: "# A,B,C\n0,4,9\n4,0,2\n9,2,0\n", want: lettered},
	{name: "prose in a comment", text: "# my small matrix\n0 4 9\n4 0 2\n9 2 0\n", want: numbered},
	{name: "title", text: "Distances,,,\n,A,B,C\nA,0,4,9\nB,4,0,2\nC,9,2,0\n,,,\n", want: lettered},
	{name: "size first", text: "3\n0 4 9\n4 0 2\n9 2 0\n", want: numbered},
	{name: "blanks", text: "A,B,C\n,4,\n,,2\n,,\n", want: "A>B:4 B>C:2"},
	{name: "blanks between tabs", text: "0\t\t9\n\t0\t2\n9\t\t0\n", want: "1>3:9 2>3:2 3>1:9"},
	{name: "lower triangle", text: "A 0\nB 4 0\nC 9 2 0\n", want: "A-B:4 A-C:9 B-C:2", note: "triangle"},
	{name: "triangle with blanks", text: "0,,,\n4,0,,\n9,3,0,\n20,15,2,0\n", want: "1-2:4 1-3:9 1-4:20 2-3:3 2-4:15 3-4:2"},
	{name: "upper triangle", text: ",A,B,C\nA,NA,4,9\nB,NA,NA,2\nC,NA,NA,NA\n", want: "A-B:4 A-C:9 B-C:2"},
	{name: "triangle as written", text: "0,4,9\n,0,2\n,,0\n", want: "1>2:4 1>3:9 2>3:2", opt: directed},
	{name: "triangle with gaps", text: "0,,\n4,0,\n,2,0\n", want: "1-2:4 2-3:2", needs: "WithDirection", opt: undirected},
	{name: "zeros beside inf", text: ",A,B,C\nA,0,0,inf\nB,inf,0,3\nC,inf,inf,0\n", want: "A>B:0 B>C:3"},
	{name: "zeros beside a mark", text: "0 0 -1\n-1 0 3\n-1 -1 0\n", want: "1>2:0 2>3:3", opt: graphio.NoEdge("-1")},
	{name: "zeros beside blanks", text: ",A,B,C\nA,0,0,\nB,,0,3\nC,1,,0\n", want: "A>B:0 B>C:3 C>A", opt: graphio.NoEdge("")},
	{name: "triangle without a diagonal", text: ",A,B\nB,4,\nC,9,2\n", want: "A-B:4 A-C:9 B-C:2"},
	{name: "more rows", text: ",a,b\na,0,1\nb,1,0\nc,4,5\n", want: "a>b b>a c>a:4 c>b:5"},
	{name: "fewer rows", text: ",a,b,c\na,0,1,5\nb,1,0,2\n", want: "a>b a>c:5 b>a b>c:2"},
	{name: "fewer rows of ids", text: ",0,1,2,3\n0,0,1,0,9\n1,1,0,2,0\n", want: "0>1 0>3:9 1>0 1>2:2"},
	{name: "loops", text: "1 1 0 0\n0 0 1 0\n0 0 1 1\n0 0 0 0\n", want: "1>2 2>3 3>4"},
	{name: "weighted loop", text: "5 3 0 0\n0 0 2 0\n0 0 0 7\n1 0 0 0\n", want: "1>2:3 2>3:2 3>4:7 4>1"},
	{name: "labels like those of columns", text: "start,a,b,end\n0,1,0,0\n1,0,0,0\n0,0,0,2\n0,0,2,0\n", want: "a>start b>end:2 end>b:2 start>a"},
	{name: "NumPy", text: "0.0e+00 1.5e+00\n2.0e+00 0.0e+00\n", want: "1>2:1.5 2>1:2"},
	{name: "infinity, unweighted", text: "A,B,C\n0,inf,9\n4,0,0\ninf,2,0\n", want: "A>C B>A B>C C>B", opt: unweighted},
	{name: "negative", text: "A,B,C\n0,-4,0\n0,0,2\n9,0,0\n", want: "A>B:-4 B>C:2 C>A:9", opt: allowNegative},
	{name: "logical, from pandas", text: ",A,B,C\nA,False,True,False\nB,False,False,True\nC,False,False,False\n", want: "A>B B>C"},
	{name: "logical, from R", text: "A,B,C\nFALSE,TRUE,FALSE\nFALSE,FALSE,TRUE\nTRUE,FALSE,FALSE\n", want: "A>B B>C C>A"},
	{name: "dashes", text: "A,B,C\n–,4,9\n4,–,2\n9,2,–\n", want: lettered},
	{name: "ids beside, as R spells them above", text: ",X5,X7,X9\n5,0,4,0\n7,0,0,2\n9,0,0,0\n", want: "5>7:4 7>9:2"},
}

var badTables = []bad{
	{name: "cut short", text: "A,B,C\n0,4,9\n4,0,2\n", want: "3 columns and 2 rows"},
	{name: "too long", text: "0 0\n1 0\n1 1\n", want: "line 3: an adjacency matrix is square"},
	{name: "short row", text: ",A,B,C\nA,0,4,9\nB,4,0\nC,9,2,0\n", want: "line 3: the row has 2 entries"},
	{name: "word", text: ",A,B\nA,0,4\nB,far,0\n", want: `line 3: "far" is no number`},
	{name: "other labels beside", text: ",A,B\nx,0,4\ny,4,0\n", want: `line 2: the row "x" has no column`},
	{name: "repeated label", text: "A,A\n0,1\n1,0\n", want: "two columns"},
	{name: "thousands", text: "A\tB\n0\t1,250\n7\t0\n", want: `"1,250" may be`},
}

func TestDamagedMatrixIsNoEdgeList(t *testing.T) {
	for text, want := range map[string]string{
		"A,B,C,total\n0,4,9,13\n4,0,2,6\n9,2,0,11\n": "4 columns and 3 rows",
		"A,B,C,group\n0,4,9,x\n4,0,2,y\n9,2,0,x\n":   `line 2: "x" is no number`,
		"A,B,C\n0,4,9\n4,0,2\n9,2,0\n13,6,11\n":      "line 5: an adjacency matrix is square",
		"A,0,4,9,13\nB,4,0,2,6\nC,9,2,0,11\n":        "4 columns and 3 rows",
		"A,B,C\n0,4,９\n4,0,2\n９,2,0\n":               `line 2: "９" is no number`,
		"A,B,C\n0,4,#DIV/0!\n1,0,2\n3,2,0\n":         `line 2: "#DIV/0!" is no number`,
	} {
		_, err := graphio.Read(strings.NewReader(text))
		assert.ErrorContains(t, err, want, text)
	}
}

func TestLargeMatrix(t *testing.T) {
	const n = 300 // more rows than the guess sees
	text := new(strings.Builder)
	for from := range n {
		row := slices.Repeat([]string{"0"}, n)
		row[(from+1)%n] = "7"
		fmt.Fprintln(text, strings.Join(row, ","))
	}
	g := mustRead(t, text.String()).Int
	assert.Equal(t, []int{n, n}, []int{g.NumVertices(), g.NumEdges()})
}
