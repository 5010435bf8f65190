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
)

func allPairs(g *csr.Graph) *scope.Scope {
	return scope.New(g, query.New[func(*query.Query)](nil), new(credit.Meter))
}

func TestBitsKeepSmallWorldsAndLeavePaths(t *testing.T) {
	const n = 2000
	for left, g := range map[int]*graph.Graph[int64]{0: gen.PreferentialAttachment(n, 2, 1), n: gen.Path(n, graph.Undirected)} {
		s := allPairs(opaque.Open(g))
		require.True(t, choice.TriesBits(s))
		r := &reducer{result: NewTotals(s)}
		assert.Len(t, r.countBits(s, s.Sources), left)
	}
}

func TestTheOrderInWhichBatchesEndDoesNotMatter(t *testing.T) {
	for _, ends := range [][]int{{0, 1, 2, 3, 4}, {4, 3, 2, 1, 0}, {3, 0, 4, 2, 1}} {
		calls := 0
		keep := func() { calls++ }
		batches := []func(){keep, nil, nil, keep, keep}
		order := inOrder{all: len(batches), early: map[int]func(){}}
		for _, i := range ends {
			order.take(i, batches[i])
		}
		assert.Equal(t, []bool{true, false, false}, order.kept)
		assert.Equal(t, 1, calls)
	}
}
