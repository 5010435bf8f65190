package seidel_test

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/enum/enumtest"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/opaque"
	"github.com/distenum/distenum/internal/search"
	"github.com/distenum/distenum/internal/search/allpairs/seidel"
	_ "github.com/distenum/distenum/internal/testseed"
)

func TestMatchesFloydWarshallWithinItsSteps(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		list, unit := enumtest.EdgeLists[int64]().Draw(t, "edges"), rapid.Int64Range(1, 3).Draw(t, "unit")
		list.Direction = graph.Undirected
		for i := range list.Edges {
			list.Edges[i].Weight = unit
		}
		g, random := list.Graph(), rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		var m credit.Meter
		s, want := seidel.New(opaque.Open(g), &m), enumtest.Distances(g)
		made := m.Steps()
		for _, source := range random.Perm(list.N) {
			s.Start(int32(source))
			for done := false; !done; {
				grant, before := 1+random.IntN(1<<random.IntN(10)), m.Steps()
				m.Grant(grant)
				if done = s.Work(); m.Steps()-before > int64(grant)+search.WeightedSlack-credit.Slice {
					t.Fatalf("%d steps on a grant of %d", m.Steps()-before, grant)
				}
			}
			row := make([]int64, list.N)
			for v := range row {
				row[v] = csr.FromDist[int64](s.Dist(int32(v)))
			}
			require.Equal(t, want[source], row)
		}
		require.LessOrEqual(t, m.Steps()-made, int64(list.N)*s.Steps()+search.WeightedSlack)
	})
}
