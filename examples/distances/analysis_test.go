package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/distenum/distenum/examples/internal/cli"
)

func TestAlternatives(t *testing.T) {
	for args, want := range map[string]string{
		"-alternatives 5 -from a -to c":             "a,c,3,a>b>c a,c,9,a>c",
		"-alternatives 1 -from a -to c":             "a,c,3,a>b>c",
		"-alternatives 5 -from a -to c -within 8.5": "a,c,3,a>b>c",
		"-alternatives 5 -from a -to c -within 2":   "a,c,inf,",
		"-alternatives 2 -from c -to a":             "c,a,inf,",
		"-alternatives 2 -from b -to b":             "b,b,0,b",
	} {
		assert.Equal(t, want, strings.Join(distances(triangle, "- "+args).rows(t), " "), args)
	}
	trips := filepath.Join(t.TempDir(), "trips.csv")
	require.NoError(t, os.WriteFile(trips, []byte("from,to\nc,a\na,c\n"), 0o600))
	assert.Equal(t, []string{"c,a,inf,", "a,c,3,a>b>c", "a,c,9,a>c"}, distances(triangle, "- -alternatives 3 -pairs", trips).rows(t))
}

func TestAnalystsFlagsSayWhatTheyNeed(t *testing.T) {
	for args, want := range map[string]string{
		"-alternatives 2 -from a":                "needs one -from and one -to",
		"-alternatives 2 -from a -to b -summary": "do not combine",
		"-betweenness":                           "needs -metrics",
		"-metrics -betweenness -from a":          "among all vertices",
		"-metrics -top 2":                        "-by with the column",
		"-metrics -top 2 -by luck":               "choose one of",
	} {
		o := distances(triangle, "- "+args)
		assert.Equal(t, cli.ExitUsage, o.status, args)
		assert.Contains(t, o.err, want, args)
	}
	assert.Contains(t, distances("a b 0\nb c 1\n", "- -metrics -betweenness").err, "betweenness needs")
}

func TestTopRanksTheLargestComponent(t *testing.T) {
	const input = "a b\nb c\nc d\nd e\nx y\n"
	column := func(args string, index int) (cells []string) {
		for _, row := range distances(input, "- -undirected -metrics "+args).rows(t) {
			cells = append(cells, strings.Split(row, ",")[index])
		}
		return cells
	}
	assert.Equal(t, []string{"0", "3", "4", "3", "0", "0", "0"}, column("-betweenness", 6))
	assert.Equal(t, []string{"0", "1", "1", "1", "0", "0", "0"}, column("-betweenness -within 2", 6))
	assert.Equal(t, []string{"c", "b", "d", "a"}, column("-top 4 -by betweenness", 0))
	assert.Equal(t, []string{"x", "y"}, column("-top 2 -by closeness", 0))
	assert.Equal(t, []string{"c", "b", "d", "a", "e"}, column("-top 9 -by closeness -largest-component", 0))
	assert.Equal(t, []string{"4,a,e,2,c"}, distances(input, "- -undirected -diameter -largest-component").rows(t))
}

// With -stats, a summary comes from the stream of pairs.
func TestTheHistogramGivesTheSummaryOfTheStream(t *testing.T) {
	for _, input := range []string{pathGraph(70) + "80 81\n", "a b 3\nb c 3\nd c 3\n"} {
		first := strings.Fields(input)[0]
		for _, args := range []string{"", "-undirected -no-self", "-shard 1/2", "-from " + first, "-undirected -to " + first} {
			want := distances(input, "- -summary -stats "+args)
			require.Equal(t, cli.ExitOK, want.status, want.err)
			assert.Equal(t, want.out, distances(input, "- -summary "+args).out, args)
		}
	}
}
