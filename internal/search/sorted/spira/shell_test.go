package spira_test

import (
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/enum/enumtest"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/opaque"
	"github.com/distenum/distenum/internal/search/sorted/spira"
)

func TestFindsEachShellUntilTooManyLieWithin(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := enumtest.Graphs[int64]().Draw(t, "graph")
		arrays := opaque.Open(g)
		var m credit.Meter
		s := spira.NewShell(arrays, arrays.Inf, false, &m)
		for source, row := range enumtest.Distances(g) {
			within := 0
			for dist := int64(0); dist != graph.Inf[int64](); {
				want, next := []csr.Pair{}, graph.Inf[int64]()
				for v, d := range row {
					if d == dist && v != source {
						want = append(want, csr.PairOf(int32(source), int32(v), csr.Dist(d)))
					} else if d > dist {
						next = min(next, d)
					}
				}
				within += len(want)

				before := m.Steps()
				pairs, found, ok := s.Find(int32(source), csr.Dist(dist))
				require.LessOrEqual(t, m.Steps()-before, int64(spira.ShellSteps))
				require.Equal(t, within <= spira.ShellPairs, ok)
				if !ok {
					break
				}
				require.ElementsMatch(t, want, pairs)
				require.Equal(t, csr.Dist(next), found)
				dist = next
			}
		}
	})
}
