package main

import (
	"encoding/csv"
	"encoding/json"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/distenum/distenum/examples/internal/cli"
)

// withTrips puts a table in trips.csv, in a fresh working directory.
func withTrips(t *testing.T, table string) {
	t.Chdir(t.TempDir())
	require.NoError(t, os.WriteFile("trips.csv", []byte(table), 0o666))
}

func TestTripsAreAnsweredInOrder(t *testing.T) {
	withTrips(t, "from,to\nb,c\nc,a\na,c\na,a\nb,c\n")
	for args, want := range map[string]string{
		"":                            "b,c,2 c,a,inf a,c,3 a,a,0 b,c,2",
		"-workers 2 -within 2":        "b,c,2 c,a,inf a,c,inf a,a,0 b,c,2",
		"-limit 2":                    "b,c,2 c,a,inf",
		"-reverse -limit 2":           "b,c,inf c,a,3",
		"-pair-columns to,from":       "c,b,inf a,c,3 c,a,inf a,a,0 c,b,inf",
		"-next-hops":                  "b,c,2,c c,a,inf, a,c,3,b a,a,0, b,c,2,c",
		"-paths -workers 3":           "b,c,2,b>c c,a,inf, a,c,3,a>b>c a,a,0,a b,c,2,b>c",
		"-paths -within 2 -limit 3":   "b,c,2,b>c c,a,inf, a,c,inf,",
		"-paths -undirected -limit 2": "b,c,2,b>c c,a,3,c>b>a",
	} {
		assert.Equal(t, strings.Fields(want), distances(triangle, "-pairs trips.csv - "+args).rows(t), args)
	}
	assert.Contains(t, distances(triangle, "-pairs trips.csv -").err, `trips.csv: 5 pairs, from column "from" to column "to"`)
	assert.Regexp(t, `^pairs +3\nunreachable +1\nsum +7\n.*\nlargest +3\n`, distances(triangle, "-pairs trips.csv -summary -").out)
	assert.Contains(t, distances(triangle, "-pairs trips.csv -summary -limit 1 -").out, "partial: stopped by -limit 1")

	overwriting := distances(triangle, "-pairs trips.csv -o trips.csv -")
	assert.Equal(t, cli.ExitUsage, overwriting.status)
	assert.Contains(t, overwriting.err, "would overwrite")
}

func TestLongListGetsItsPaths(t *testing.T) {
	const n, count = 400, 2*routesAtOnce + routesWorthPreparing
	var table strings.Builder
	var want []string
	for i := range count {
		from := 7 * i % (n - 2)
		fmt.Fprintln(&table, from+2, from)
		want = append(want, fmt.Sprintf("%[3]d,%[1]d,2,%[3]d>%[2]d>%[1]d", from, from+1, from+2))
	}
	withTrips(t, table.String())
	assert.Equal(t, want, distances(pathGraph(n), "-undirected -pairs trips.csv -paths -workers 2 -").rows(t))
}

func TestPathsOfAStream(t *testing.T) {
	assert.Equal(t, "from,to,distance,path\nb,b,0,b\nb,c,2,b>c\nb,a,inf,\n", distances(triangle, "-from b -paths -").out)
	assert.Equal(t, `{"from":"b","to":"c","distance":2,"path":["b","c"]}`+"\n"+`{"from":"b","to":"a","distance":null,"path":null}`+"\n",
		distances(triangle, "-from b -no-self -paths -format jsonl -").out)
	assert.Equal(t, []string{"a,c,-3,a>b>c"}, distances("a b 2\nb c -5\na c 0", "-allow-negative -from a -to c -paths -").rows(t))
}

func TestNamesInAPathReadBack(t *testing.T) {
	const input = "from,to\nx,a>b\na>b,\"c,\"\"d\"\"\"\n\"c,\"\"d\"\"\",y\n"
	want := []string{"x", "a>b", `c,"d"`, "y"}

	lines, err := csv.NewReader(strings.NewReader(distances(input, "-from x -to y -paths -").out)).ReadAll()
	require.NoError(t, err)
	cell := csv.NewReader(strings.NewReader(lines[1][3]))
	cell.Comma = '>'
	names, err := cell.Read()
	require.NoError(t, err)
	assert.Equal(t, want, names)

	var row struct{ Path []string }
	require.NoError(t, json.Unmarshal([]byte(distances(input, "-from x -to y -paths -format jsonl -").out), &row))
	assert.Equal(t, want, row.Path)
}
