package dijkstra_test

import (
	"testing"

	"pgregory.net/rapid"

	"github.com/distenum/distenum/enum/enumtest"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/internal/search/dijkstra"
	"github.com/distenum/distenum/internal/search/searchtest"
)

func matchesOracle[W graph.Weight](t *rapid.T) {
	g := enumtest.Graphs[W]().Filter((*graph.Graph[W]).Weighted).Draw(t, "graph")
	searchtest.Check(t, g, dijkstra.New)
	searchtest.Check(t, g, dijkstra.NewStrict)
}

func TestMatchesOracle(t *testing.T) {
	t.Run("integers", rapid.MakeCheck(matchesOracle[int64]))
	t.Run("floats", rapid.MakeCheck(matchesOracle[float64]))
}
