package csr_test

import (
	"cmp"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/distenum/distenum/enum/enumtest"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/internal/opaque"
)

func ordersByLightest[W graph.Weight](t *rapid.T) {
	g := opaque.Open(enumtest.Graphs[W]().Draw(t, "graph"))
	want := slices.Clone(g.Vertices[g.N-len(g.Tails):])
	slices.SortStableFunc(want, func(i, j int32) int { return cmp.Compare(g.Lightest(g.Clustered[i]), g.Lightest(g.Clustered[j])) })
	require.True(t, slices.Equal(want, g.ByLightest), "%v, want %v", g.ByLightest, want)
}

func TestByLightestIsAStableSort(t *testing.T) {
	t.Run("int64", rapid.MakeCheck(ordersByLightest[int64]))
	t.Run("float64", rapid.MakeCheck(ordersByLightest[float64]))
}
