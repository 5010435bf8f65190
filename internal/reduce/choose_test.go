package reduce

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/gen"
	"github.com/distenum/distenum/internal/bulk"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/opaque"
	"github.com/distenum/distenum/internal/query"
	"github.com/distenum/distenum/internal/scope"
	"github.com/distenum/distenum/internal/search/bitcount"
)

func allPairs(g *csr.Graph) *scope.Scope {
	return scope.New(g, query.New[func(*query.Query)](nil), new(credit.Meter))
}

// Sweeps from all of them would take quadratic time.
func TestSmallComponentsSkipTheHierarchy(t *testing.T) {
	const n, longPath = 2000, 500
	builder := graph.NewBuilder[int64](n, graph.Undirected)
	for v := 1; v < n; v++ {
		if v < longPath || v%10 != 0 {
			builder.AddEdge(v-1, v, int64(1+v%3))
		}
	}
	paths, err := builder.Build()
	require.NoError(t, err)
	g, err := bulk.Prepare(opaque.Open(paths), nil, 1)
	require.NoError(t, err)

	var swept, searched []int32
	for _, part := range splitByHierarchy(allPairs(g)) {
		if part.Graph.Hierarchy != nil {
			swept = append(swept, part.Sources...)
		} else {
			searched = append(searched, part.Sources...)
		}
	}
	assert.ElementsMatch(t, g.Vertices[:longPath], swept)
	assert.Len(t, searched, n-longPath)
}

func TestBitsKeepSmallWorldsAndLeavePaths(t *testing.T) {
	const n = 2000
	for left, g := range map[int]*graph.Graph[int64]{0: gen.PreferentialAttachment(n, 2, 1), n: gen.Path(n, graph.Undirected)} {
		s := allPairs(opaque.Open(g))
		require.True(t, triesBits(s))
		r := &reducer{totals: make([]Total, n)}
		assert.Len(t, r.countBits(s, s.Sources), left)
	}
}

func TestRaceIgnoresTheOrderInWhichBatchesEnd(t *testing.T) {
	outcomes := []outcome{gotThrough, gaveUp, gaveUp, gotThrough, gotThrough}
	for _, order := range [][]int{{0, 1, 2, 3, 4}, {4, 3, 2, 1, 0}, {3, 0, 4, 2, 1}} {
		r := newRace(new(reducer), make([]int32, len(outcomes)*bitcount.Width))
		for _, i := range order {
			r.record(i, outcomes[i])
		}
		assert.Equal(t, 3, r.judged)
	}
}
