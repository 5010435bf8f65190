package reduce

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/gen"
	"github.com/distenum/distenum/internal/choice"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/opaque"
	"github.com/distenum/distenum/internal/query"
	"github.com/distenum/distenum/internal/query/scope"
	"github.com/distenum/distenum/internal/search/batch/bitcount"
)

func allPairs(g *csr.Graph) *scope.Scope {
	return scope.New(g, query.New[func(*query.Query)](nil), new(credit.Meter))
}

func TestBitsKeepSmallWorldsAndLeavePaths(t *testing.T) {
	const n = 2000
	for left, g := range map[int]*graph.Graph[int64]{0: gen.PreferentialAttachment(n, 2, 1), n: gen.Path(n, graph.Undirected)} {
		s := allPairs(opaque.Open(g))
		require.True(t, choice.TriesBits(s))
		r := &reducer{totals: NewTotals(s)}
		assert.Len(t, r.countBits(s, s.Sources), left)
	}
}

func TestRaceIgnoresTheOrderInWhichBatchesEnd(t *testing.T) {
	outcomes := []outcome{gotThrough, gaveUp, gaveUp, gotThrough, gotThrough}
	for _, order := range [][]int{{0, 1, 2, 3, 4}, {4, 3, 2, 1, 0}, {3, 0, 4, 2, 1}} {
		r := newJury(new(reducer), make([]int32, len(outcomes)*bitcount.Width))
		for _, i := range order {
			r.record(i, outcomes[i])
		}
		assert.Equal(t, 3, r.judged)
	}
}
