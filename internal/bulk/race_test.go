package bulk

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/graph/gen"
	"github.com/distenum/distenum/internal/bulk/route"
	"github.com/distenum/distenum/internal/choice"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/opaque"
	"github.com/distenum/distenum/internal/query"
	"github.com/distenum/distenum/internal/query/progress"
	"github.com/distenum/distenum/internal/query/scope"
)

func preparedGrid(t *testing.T) *csr.Graph {
	g, err := Prepare(opaque.Open(gen.Weighted[int64](gen.Grid(60, 60), 1, 1000, 1)), nil, 1)
	require.NoError(t, err)
	return g
}

func TestAPlainSearchWinsTheRaceOnlyIfItEndsEarly(t *testing.T) {
	g := preparedGrid(t)
	linesWon := func(opts ...enum.Option) int {
		s := scope.New(g, query.New(opts, []enum.Option{enum.Sources(70, 1800)}), new(credit.Meter))
		method := choice.For(choice.Rows, s)
		require.Equal(t, choice.Sweeps, method.Search)
		lines, won := NewLines(s, method, g.Vertices, 2), 0
		defer lines.Release()
		for _, source := range s.Sources {
			require.True(t, lines.Find(source, make([]csr.Dist, g.N)))
			if lines.plain != nil {
				won++
			}
		}
		return won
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

func TestNearTripsTakePlainSearchesOnAPreparedGraphToo(t *testing.T) {
	const side, district, corner = 120, 6, 50*120 + 50
	g, err := Prepare(opaque.Open(gen.Grid(side, side)), nil, 1)
	require.NoError(t, err)
	require.NotNil(t, g.Hierarchy)
	var trips [][2]int
	for from := range district * district {
		for to := range district * district {
			trips = append(trips, [2]int{corner + from/district*side + from%district, corner + to/district*side + to%district})
		}
	}
	var method string
	ctx := progress.WithWatcher(t.Context(), func(r progress.Report) { method = r.Method })
	for i, d := range Pairs(g, query.New([]enum.Option{enum.Context(ctx)}), trips) {
		rows, columns := trips[i][0]/side-trips[i][1]/side, trips[i][0]%side-trips[i][1]%side
		require.EqualValues(t, max(rows, -rows)+max(columns, -columns), d)
	}
	assert.NotContains(t, method, "both ends")
	assert.NotContains(t, method, "hierarchy")
}
