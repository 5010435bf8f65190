package bulk

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/graph/gen"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/opaque"
	"github.com/distenum/distenum/internal/query"
	"github.com/distenum/distenum/internal/route"
	"github.com/distenum/distenum/internal/scope"
)

func preparedGrid(t *testing.T) *csr.Graph {
	g, err := Prepare(opaque.Open(gen.Weighted[int64](gen.Grid(60, 60), 1, 1000, 1)), nil, 1)
	require.NoError(t, err)
	return g
}

func TestTheMethodFollowsTheSizeWithoutACliff(t *testing.T) {
	g := preparedGrid(t)
	for size, want := range map[[2]int]method{
		{1, 1}: byMeetings, {2, 2}: byMeetings, {10, 10}: byMeetings,
		{1, g.N}: bySweeps, {2, g.N}: bySweeps, {64, g.N}: byBatches,
	} {
		got, _ := chooseMethod(g.Hierarchy, size[0], size[1], 1, 1)
		assert.Equal(t, want, got, "%v", size)
	}
	cost := func(sources, targets int) float64 {
		_, c := chooseMethod(g.Hierarchy, sources, targets, 1, 1)
		return c
	}
	for s := 1; s < g.N; s += 1 + s/2 {
		for k := 1; k < g.N; k += 1 + k/2 {
			for _, larger := range []float64{cost(s+1, k), cost(s, k+1)} {
				require.True(t, cost(s, k) <= larger && larger <= 2*cost(s, k), "%d × %d", s, k)
			}
		}
	}
}

func TestAPlainSearchWinsTheRaceOnlyIfItEndsEarly(t *testing.T) {
	g := preparedGrid(t)
	linesWon := func(opts ...enum.Option) int {
		s := scope.New(g, query.New(opts), new(credit.Meter))
		table := planTable(s, []int32{70, 1800}, g.Vertices, false, 1)
		done, _ := table.race(make([]csr.Dist, g.N), func(int, []csr.Dist) bool { return true })
		return done
	}
	assert.Equal(t, 0, linesWon())
	assert.Equal(t, 2, linesWon(enum.Within(800)))
}

func TestOnlyALongListOfTripsPreparesForItself(t *testing.T) {
	g := opaque.Open(gen.Weighted[int64](gen.Grid(50, 50), 1, 1000, 1))
	for count, prepares := range map[int]bool{20: false, 1500: true} {
		trips := make([][2]int, count)
		for i := range trips {
			trips[i] = [2]int{i * 977 % g.N, i * 1531 % g.N}
		}
		p := newPairs(g, query.New[enum.Option](nil), trips)
		p.search()
		assert.Equal(t, prepares, p.scope.Graph.Hierarchy != nil, "%d trips", count)
		for i := 0; i < count; i += 10 {
			require.Equal(t, route.Distance(g, int32(trips[i][0]), int32(trips[i][1])), p.dists[i])
		}
	}
}
