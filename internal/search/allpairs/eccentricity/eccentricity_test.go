package eccentricity

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/opaque"
	_ "github.com/distenum/distenum/internal/testseed"
)

func never() bool { return false }

// roundsLeft is a budget that also serves graphs too small for the real one.
type roundsLeft int

func (r *roundsLeft) Allows(int) bool { return *r > 0 }
func (r *roundsLeft) Charge(int)      { *r-- }

func drawGraph[W graph.Weight](t *rapid.T, weights ...W) *csr.Graph {
	n := rapid.IntRange(1, 24).Draw(t, "vertices")
	builder := graph.NewBuilder[W](n, rapid.SampledFrom([]graph.Direction{graph.Directed, graph.Undirected}).Draw(t, "direction"))
	weight := rapid.SampledFrom(weights[:rapid.IntRange(1, len(weights)).Draw(t, "weights")])
	// An arc from every vertex leaves no sink, which would settle the radius at once.
	for edge := range rapid.IntRange(n-1, 2*n).Draw(t, "edges") {
		if n > 1 {
			builder.AddEdge(edge%n, (edge+rapid.IntRange(1, n-1).Draw(t, "step"))%n, weight.Draw(t, "weight"))
		}
	}
	g, err := builder.Build()
	require.NoError(t, err)
	return opaque.Open(g)
}

// keepsTheBest checks, to the last bit, that no vertex which is ruled out beats the best.
func keepsTheBest[W graph.Weight](weights ...W) func(*rapid.T) {
	return func(t *rapid.T) {
		g := drawGraph(t, weights...)
		rows, search := make([]map[int32]csr.Dist, g.N), newWholeSearch(g, never)
		eccentricities := make([]csr.Dist, g.N)
		for _, v := range g.Vertices {
			rows[v] = map[int32]csr.Dist{csr.NoVertex: 0}
			for run := range search.From(v, g.Inf) {
				for _, p := range run {
					rows[v][p.To], eccentricities[v] = p.Dist, p.Dist
				}
			}
		}
		leastSize := rapid.IntRange(2, 5).Draw(t, "least size")
		for _, rounds := range []roundsLeft{1, 2, 3, 5, 100} {
			rule := func(_ *csr.Graph, members []int32) Budget {
				if len(members) < leastSize {
					return nil
				}
				left := rounds
				return &left
			}
			for goal, extreme := range map[Goal]func([]csr.Dist) csr.Dist{Greatest: slices.Max[[]csr.Dist], Least: slices.Min[[]csr.Dist]} {
				result := find(g, goal, rule, never, nil)
				var candidates []csr.Dist
				if best := result.Best; best.From != csr.NoVertex {
					require.Equal(t, eccentricities[best.From], best.Dist)
					require.Equal(t, rows[best.From][best.To], best.Dist)
					candidates = append(candidates, best.Dist)
				}
				for _, v := range result.Open {
					candidates = append(candidates, eccentricities[v])
				}
				require.Equal(t, extreme(eccentricities), extreme(candidates), "goal %d after %d rounds", goal, rounds)
			}
		}
	}
}

func TestNoClosedVertexBeatsTheBest(t *testing.T) {
	t.Run("int", rapid.MakeCheck(keepsTheBest[int64](3, 1, 0, 7, 1<<57)))
	t.Run("tenths", rapid.MakeCheck(keepsTheBest(0.1, 0.2, 0.3, 0.7, 0, 1e-17)))
	t.Run("exact floats", rapid.MakeCheck(keepsTheBest(1, 2, 0.5, 0, 0x1p53)))
}
