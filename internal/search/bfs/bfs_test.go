package bfs_test

import (
	"testing"

	"pgregory.net/rapid"

	"github.com/distenum/distenum/enum/enumtest"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/internal/search/bfs"
	"github.com/distenum/distenum/internal/search/searchtest"
)

func matchesOracle[W graph.Weight](unit W) func(*rapid.T) {
	return func(t *rapid.T) {
		list := enumtest.EdgeLists[W]().Draw(t, "graph")
		for i := range list.Edges {
			list.Edges[i].Weight = unit
		}
		searchtest.Check(t, list.Graph(), bfs.New)
	}
}

func TestMatchesOracle(t *testing.T) {
	t.Run("integers", rapid.MakeCheck(matchesOracle[int64](3)))
	t.Run("floats", rapid.MakeCheck(matchesOracle(0.1)))
}
