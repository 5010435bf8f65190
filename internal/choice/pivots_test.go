package choice_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/gen"
	"github.com/distenum/distenum/internal/choice"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/opaque"
	"github.com/distenum/distenum/internal/search/allpairs/eccentricity"
)

func never() bool { return false }

func TestFewSearchesCloseAMesh(t *testing.T) {
	mesh := gen.Mesh(3000, 1)
	for name, g := range map[string]*csr.Graph{
		"unweighted": opaque.Open(mesh),
		"tenths":     opaque.Open(gen.Weighted(mesh, 0.1, 0.1, 1)),
		"weighted":   opaque.Open(gen.Weighted[int64](mesh, 0, 1000, 1)),
		"floats":     opaque.Open(gen.Weighted(mesh, 0.5, 9.0, 1)),
	} {
		for _, goal := range []eccentricity.Goal{eccentricity.Greatest, eccentricity.Least} {
			result := eccentricity.Find(g, goal, choice.PivotBudget, never, nil)
			assert.LessOrEqual(t, result.Searches+len(result.Open), 30, name)
		}
	}
}

func TestPivotsGiveUpOnARing(t *testing.T) {
	const n = 8000
	builder := graph.NewBuilder[int64](n, graph.Directed)
	for v := range n {
		builder.AddEdge(v, (v+1)%n, 1)
	}
	ring, err := builder.Build()
	require.NoError(t, err)
	result := eccentricity.Find(opaque.Open(ring), eccentricity.Greatest, choice.PivotBudget, never, nil)
	assert.EqualValues(t, n-1, result.Best.Dist)
	assert.LessOrEqual(t, result.Searches, 32, "one trial of 16 rounds, each way")
}
