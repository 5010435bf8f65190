package apsd_test

import (
	"encoding/csv"
	"fmt"
	"log"
	"os"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/distenum/distenum/apsd"
	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/graphio"
)

func TestTestdataHasItsExpectedDistances(t *testing.T) {
	for name, direction := range map[string]graph.Direction{
		"directed":     graph.Directed,
		"undirected":   graph.Undirected,
		"weighted":     graph.Directed,
		"float":        graph.Undirected,
		"disconnected": graph.Undirected,
		"zero":         graph.Directed,
		"negative":     graph.Directed,
	} {
		t.Run(name, func(t *testing.T) {
			file, err := graphio.ReadFile("../testdata/"+name+".csv", graphio.WithDirection(direction), graphio.AllowNegative())
			require.NoError(t, err)
			want := readDistanceTable(t, "../testdata/"+name+".distances.csv")
			matchDistanceTable(t, want, file, file.Graph())
			if file.Int != nil {
				matchDistanceTable(t, want, file, file.Int)
			}
		})
	}
}

// distanceTable has the distance of each pair of names.
type distanceTable map[[2]string]float64

func readDistanceTable(t *testing.T, path string) distanceTable {
	f, err := os.Open(path)
	require.NoError(t, err)
	defer f.Close()
	rows, err := csv.NewReader(f).ReadAll()
	require.NoError(t, err)
	table := distanceTable{}
	for _, row := range rows[1:] {
		for i, cell := range row[1:] {
			table[[2]string{row[0], rows[0][1+i]}], err = strconv.ParseFloat(cell, 64)
			require.NoError(t, err)
		}
	}
	return table
}

func matchDistanceTable[W graph.Weight](t *testing.T, want distanceTable, file *graphio.File, g *graph.Graph[W]) {
	for order, options := range map[string][]enum.Option{"any": nil, "RowWise": {enum.RowWise()}, "Sorted": {enum.Sorted()}} {
		got := distanceTable{}
		for p := range apsd.All(g, options...) {
			d := graph.Inf[float64]()
			if p.Reachable() {
				d = float64(p.Dist)
			}
			got[[2]string{file.Name(p.From), file.Name(p.To)}] = d
		}
		assert.InDeltaMapValues(t, want, got, 1e-12, order)
	}
}

func Example_fromFile() {
	file, err := graphio.ReadFile("../testdata/weighted.csv", graphio.WithDirection(graph.Directed))
	if err != nil {
		log.Fatal(err)
	}
	for p := range apsd.Sorted(file.Graph(), enum.NoSelf(), enum.Within(3)) {
		fmt.Println(file.Name(p.From), file.Name(p.To), p.Dist)
	}
	// Output:
	// mill ford 1
	// ford kiln 2
	// mill kiln 3
}
