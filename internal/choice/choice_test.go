package choice_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/distenum/distenum/apsd"
	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/graph/gen"
	"github.com/distenum/distenum/internal/choice"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/opaque"
	"github.com/distenum/distenum/internal/query"
	"github.com/distenum/distenum/internal/query/scope"
)

func scopeOf(g *csr.Graph, opts ...enum.Option) *scope.Scope {
	return scope.New(g, query.New(opts), new(credit.Meter))
}

// every returns count vertices, the given stride apart.
func every(stride, count int) []int {
	vertices := make([]int, count)
	for i := range vertices {
		vertices[i] = i * stride
	}
	return vertices
}

func preparedRoads(t *testing.T) *csr.Graph {
	g, err := apsd.Prepare(t.Context(), gen.Weighted[int64](gen.Grid(60, 60), 1, 1000, 1))
	require.NoError(t, err)
	return opaque.Open(g)
}

func TestTheMethodOfEachRequest(t *testing.T) {
	type options = []enum.Option
	var (
		grid     = opaque.Open(gen.Grid(60, 60))
		social   = opaque.Open(gen.PreferentialAttachment(3600, 8, 1))
		roads    = opaque.Open(gen.Weighted[int64](gen.Grid(60, 60), 1, 1000, 1))
		prepared = preparedRoads(t)

		sources = func(count int) enum.Option { return enum.Sources(every(3600/count, count)...) }
		targets = func(count int) enum.Option { return enum.Targets(every(3600/count, count)...) }

		forward  = func(s choice.Search) choice.Method { return choice.Method{Search: s} }
		backward = func(s choice.Search) choice.Method { return choice.Method{Search: s, Backward: true} }
		bulk     = choice.Method{Search: choice.Batches, MayPrepare: true}
		sampled  = choice.Method{Search: choice.Batches, MayPrepare: true, MustFinish: true}
	)
	for _, c := range []struct {
		name    string
		call    choice.Call
		graph   *csr.Graph
		options options
		want    choice.Method
	}{
		{"all pairs", choice.Stream, roads, nil, forward(choice.Batches)},
		{"all rows", choice.Rows, roads, nil, bulk},
		{"all sums", choice.Sums, grid, nil, sampled},
		{"two sources", choice.Rows, roads, options{sources(2)}, forward(choice.OneByOne)},
		{"four sources without weights", choice.Stream, grid, options{sources(4)}, forward(choice.OneByOne)},
		{"a strict heap", choice.Stream, roads, options{enum.StrictHeap()}, forward(choice.OneByOne)},
		{"unordered next hops", choice.Stream, roads, options{enum.NextHops(), enum.Unordered()}, forward(choice.OneByOne)},
		{"sorted", choice.Stream, roads, options{enum.Sorted()}, forward(choice.Batches)},

		{"rows in order, sparse", choice.Stream, grid, options{enum.RowWise()}, forward(choice.OneByOne)},
		{"rows in order, dense", choice.Stream, social, options{enum.RowWise()}, forward(choice.Batches)},
		{"bulk rows need no sort", choice.Rows, grid, options{enum.RowWise()}, sampled},

		{"one target", choice.Stream, roads, options{targets(1)}, backward(choice.OneByOne)},
		{"few targets", choice.Stream, roads, options{targets(20)}, backward(choice.Batches)},
		{"few targets, sorted", choice.Stream, roads, options{targets(20), enum.Sorted()}, backward(choice.Batches)},
		{"few targets of few sources", choice.Stream, roads, options{sources(10), targets(1)}, forward(choice.Batches)},

		{"closest", choice.Stream, prepared, options{enum.Closest(5)}, forward(choice.OneByOne)},
		{"closest of few, from one source", choice.Stream, prepared, options{enum.Closest(3), enum.Sources(7), targets(6)}, forward(choice.Meetings)},
		{"closest of many, from one source", choice.Stream, prepared, options{enum.Closest(3), enum.Sources(7), targets(1200)}, forward(choice.OneByOne)},
		{"closest of few targets", choice.Matrix, roads, options{enum.Closest(3), targets(20)}, backward(choice.KNearest)},
		{"closest of many targets", choice.Stream, roads, options{enum.Closest(3), targets(1200)}, forward(choice.OneByOne)},

		{"prepared, 1 × 1", choice.Matrix, prepared, options{sources(1), targets(1)}, forward(choice.Meetings)},
		{"prepared, 2 × 2 streamed", choice.Stream, prepared, options{sources(2), targets(2)}, forward(choice.Meetings)},
		{"prepared, 400 × 1", choice.Matrix, prepared, options{sources(400), targets(1)}, backward(choice.Sweeps)},
		{"prepared, one row", choice.Rows, prepared, options{sources(1)}, forward(choice.Sweeps)},
		{"prepared, one row with a bound", choice.Stream, prepared, options{sources(1)}, forward(choice.OneByOne)},
		{"prepared, one column with a bound", choice.Stream, prepared, options{targets(1)}, backward(choice.OneByOne)},
		{"prepared, many rows", choice.Rows, prepared, options{sources(64)}, forward(choice.Batches)},
		{"prepared, next hops", choice.Stream, prepared, options{sources(2), targets(2), enum.NextHops()}, forward(choice.OneByOne)},
	} {
		got := choice.For(c.call, scopeOf(c.graph, c.options...))
		got.Cost = 0
		assert.Equal(t, c.want, got, c.name)
	}
	assert.Equal(t, choice.BothEnds, choice.ForRoute(roads))
	assert.Equal(t, choice.Meetings, choice.ForRoute(prepared))
}

func TestOneMoreEndNeverDoublesTheCostOfATable(t *testing.T) {
	g := preparedRoads(t)
	cost := func(origins, ends int) choice.Cost {
		trips := choice.Trips{Graph: g, Count: origins * ends, Origins: origins, Ends: ends, Workers: 1}
		method, _ := trips.Method(choice.Unlimited/1e9, choice.Unlimited)
		return method.Cost
	}
	for origins := 1; origins < g.N; origins += 1 + origins/2 {
		for ends := 1; ends < g.N; ends += 1 + ends/2 {
			smaller := cost(origins, ends)
			for _, larger := range []choice.Cost{cost(origins+1, ends), cost(origins, ends+1)} {
				require.True(t, 0 < smaller && smaller <= larger && larger <= 2*smaller, "%d × %d", origins, ends)
			}
		}
	}
}

func TestEachLossDoublesThePauseUntilALongRowEndsIt(t *testing.T) {
	const row = 100
	r := choice.NewScore(choice.Rows, scopeOf(opaque.Open(gen.Grid(60, 60)), enum.Within(1)))
	pause := func() (sources int) {
		r.Finished(64, 2*64*row, 64*row)
		for ; r.Pausing(); sources++ {
			r.RanAlone(1, row)
		}
		return sources
	}
	first := pause()
	assert.Positive(t, first)
	assert.Equal(t, 2*first, pause())

	r.Finished(64, 2*64*row, 64*row)
	r.RanAlone(1, 1000*row)
	assert.False(t, r.Pausing())

	r.Finished(64, row, 64*row)
	assert.Equal(t, first, pause(), "a batch that pays is a fresh start")
}
