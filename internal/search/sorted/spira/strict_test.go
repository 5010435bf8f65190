package spira_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/graph/gen"
	"github.com/distenum/distenum/internal/opaque"
	"github.com/distenum/distenum/internal/search/sorted/spira"
)

func TestKeepsTheBestCandidateOfEachPair(t *testing.T) {
	g := opaque.Open(gen.Clique(3))
	candidate := func(search, arc int32, key uint64, tie uint32) spira.Candidate {
		return spira.Candidate{Key: key, Tie: tie, ID: search, Value: spira.Path{Arc: arc}}
	}
	const zeroToOne, zeroToTwo, oneToTwo = 0, 1, 3
	q := spira.NewStrictQueue(g, new(credit.Meter))
	q.PushRun([]spira.Candidate{
		candidate(0, zeroToTwo, 9, 0), candidate(0, oneToTwo, 5, 2), candidate(0, zeroToTwo, 5, 1), candidate(0, oneToTwo, 7, 0),
		candidate(1, zeroToTwo, 6, 0), candidate(0, zeroToOne, 8, 0),
	})
	assert.Equal(t, 3, q.Len())
	assert.Equal(t, []spira.Candidate{candidate(0, zeroToTwo, 5, 1)}, q.PopRun(g.Inf, 1))

	var rest []spira.Candidate
	for q.Len() > 0 {
		rest = append(rest, q.EvictRun(1)...)
	}
	assert.ElementsMatch(t, []spira.Candidate{candidate(1, zeroToTwo, 6, 0), candidate(0, zeroToOne, 8, 0)}, rest)
}
