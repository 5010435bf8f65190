package graph_test

import (
	"bytes"
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/distenum/distenum/apsd"
	"github.com/distenum/distenum/apsd/metrics"
	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/enum/enumtest"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/gen"
	"github.com/distenum/distenum/internal/opaque"
	"github.com/distenum/distenum/sssd"
)

const closed = math.MaxInt64

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func prepared[W graph.Weight](g *graph.Graph[W]) *graph.Graph[W] {
	return must(apsd.Prepare(context.Background(), g))
}

func edge[W graph.Weight](from, to int, w W) graph.Edge[W] {
	return graph.Edge[W]{From: from, To: to, Weight: w}
}

// streets returns a directed grid in which most edges go both ways, with weights from 1 to heaviest.
func streets(side int, heaviest int64) *graph.Graph[int64] {
	random := rand.New(rand.NewPCG(1, 2))
	b := graph.NewBuilder[int64](side*side, graph.Directed)
	for e := range gen.Grid(side, side).Edges() {
		b.AddEdge(e.From, e.To, 1+random.Int64N(heaviest))
		if random.IntN(8) > 0 {
			b.AddEdge(e.To, e.From, 1+random.Int64N(heaviest))
		}
	}
	return must(b.Build())
}

// A history is a graph that changes, beside one that is built afresh each time.
type history[W graph.Weight] struct {
	g, fresh *graph.Graph[W]
	undo     []graph.Edge[W] // sets back all changes since the graph was last prepared or reversed
}

func (h *history[W]) apply(t *rapid.T, changes []graph.Edge[W]) {
	before := slices.Collect(h.g.Edges())
	edges := slices.Clone(before)
	for _, c := range changes {
		edges = append(slices.DeleteFunc(edges, func(e graph.Edge[W]) bool {
			return e.From == c.From && e.To == c.To || h.g.Direction() == graph.Undirected && e.From == c.To && e.To == c.From
		}), c)
	}
	now, err := h.g.With(changes...)
	require.Equal(t, before, slices.Collect(h.g.Edges()), "the old graph stays as it is")
	isNegative := func(e graph.Edge[W]) bool { return e.Weight < 0 }
	if slices.ContainsFunc(changes, isNegative) && !slices.ContainsFunc(before, isNegative) {
		require.ErrorIs(t, err, graph.ErrNegativeWeight)
		return
	}
	fresh, want := buildNegative(h.g.NumVertices(), h.g.Direction(), edges)
	require.Equal(t, want, err)
	if err != nil {
		return
	}
	for _, c := range changes {
		h.undo = slices.Insert(h.undo, 0, edge(c.From, c.To, h.g.Weight(c.From, c.To)))
	}
	h.g, h.fresh = now, fresh
}

func (h *history[W]) vertex(t *rapid.T) int {
	return rapid.IntRange(0, h.g.NumVertices()-1).Draw(t, "vertex")
}

func (h *history[W]) change(t *rapid.T) {
	inf, edges := graph.Inf[W](), slices.Collect(h.g.Edges())
	var changes []graph.Edge[W]
	for range rapid.IntRange(1, 4).Draw(t, "changes") {
		e := edge[W](h.vertex(t), h.vertex(t), 1)
		if len(edges) > 0 && rapid.IntRange(0, 3).Draw(t, "new") < 3 {
			e = rapid.SampledFrom(edges).Draw(t, "edge")
		}
		wide := int64(min(1<<34, float64(inf)/256)) // too wide for lanes of 32 bits
		e.Weight = rapid.SampledFrom([]W{inf, e.Weight + 1, e.Weight, e.Weight / 2, inf, 0, W(wide)}).Draw(t, "weight")
		changes = append(changes, e)
	}
	h.apply(t, changes)
}

func (h *history[W]) isolate(t *rapid.T) {
	var changes []graph.Edge[W]
	v := h.vertex(t)
	for to := range h.g.Neighbors(v) {
		changes = append(changes, edge(v, to, graph.Inf[W]()))
	}
	h.apply(t, changes)
}

func (h *history[W]) checkStreams(t *rapid.T) {
	drain := func(e *enum.Enumerator[W]) []enum.Triple[W] {
		defer e.Close()
		triples := slices.Collect(e.All())
		require.LessOrEqual(t, e.Stats().MaxDelay, e.Stats().DelayBound)
		return triples
	}
	q := enumtest.FullQueries(h.fresh).Draw(t, "query")
	require.NoError(t, enumtest.Check(h.fresh, q, slices.Values(drain(must(apsd.New(h.g, q.Options()...))))))
	source := h.vertex(t)
	q = enumtest.FullSingleSourceQueries(h.fresh).Draw(t, "query")
	require.NoError(t, enumtest.CheckFrom(h.fresh, source, q, slices.Values(drain(must(sssd.New(h.g, source, q.Options()...))))))
}

func (h *history[W]) checkBulk(t *rapid.T) {
	ctx := context.Background()
	q := enumtest.Query[W]{}
	if rapid.Bool().Draw(t, "small table") {
		q.Sources, q.Targets = []int{h.vertex(t), h.vertex(t)}, []int{h.vertex(t), h.vertex(t)}
	}
	require.NoError(t, enumtest.CheckRows(h.fresh, q, apsd.Rows(h.g, q.Options()...)))
	trips := [][2]int{{h.vertex(t), h.vertex(t)}, {h.vertex(t), h.vertex(t)}}
	require.NoError(t, enumtest.CheckPairs(h.fresh, enumtest.Query[W]{}, trips, must(apsd.Pairs(ctx, h.g, trips))))
	want, wantErr := metrics.Diameter(ctx, h.fresh)
	got, err := metrics.Diameter(ctx, h.g)
	require.Equal(t, wantErr, err)
	require.InDelta(t, float64(want.Dist), float64(got.Dist), 1e-9*math.Abs(float64(want.Dist)))
}

// check runs after every step.
func (h *history[W]) check(t *rapid.T) {
	require.Equal(t, slices.Collect(h.fresh.Edges()), slices.Collect(h.g.Edges()))
	require.Equal(t, h.fresh.Weighted(), h.g.Weighted())
	require.Equal(t, h.fresh.MaxDegree(), h.g.MaxDegree())
	from, to := h.vertex(t), h.vertex(t)
	path, d := sssd.Path(h.g, from, to)
	require.NoError(t, enumtest.CheckPath(h.fresh, from, to, path, d))
	require.NoError(t, enumtest.CheckPath(h.fresh, from, to, path, sssd.Distance(h.g, from, to)))
	require.NoError(t, enumtest.CheckPath(h.fresh, from, to, path, sssd.DistanceTo(h.g, to)(from)))
	for first, length := range sssd.Paths(h.g, from, to) {
		require.NoError(t, enumtest.CheckPath(h.fresh, from, to, first, length))
		break
	}
}

func holdsHistories[W graph.Weight](t *rapid.T) {
	grid := rapid.Custom(func(t *rapid.T) *graph.Graph[W] {
		return gen.Weighted(gen.Grid(5, 6), 1, rapid.SampledFrom([]W{1, 9}).Draw(t, "heaviest"), 1)
	})
	g := rapid.OneOf(enumtest.GraphsN[W](2, 30), grid, enumtest.SignedGraphsN[W](2, 20)).Draw(t, "graph")
	h := &history[W]{g: g, fresh: g}
	t.Repeat(map[string]func(*rapid.T){
		"":         h.check,
		"change":   h.change,
		"change'":  h.change,
		"isolate":  h.isolate,
		"set back": func(t *rapid.T) { h.apply(t, h.undo) },
		"prepare":  func(*rapid.T) { h.g, h.undo = prepared(h.g), nil },
		"reverse":  func(*rapid.T) { h.g, h.fresh, h.undo = h.g.Reverse(), h.fresh.Reverse(), nil },
		"store":    func(*rapid.T) { h.g = must(graph.Load[W](bytes.NewReader(written(h.g)))) },
		"streams":  h.checkStreams,
		"bulk":     h.checkBulk,
	})
}

func TestHistoriesOfChangesMatchFreshBuilds(t *testing.T) {
	t.Run("int64", rapid.MakeCheck(holdsHistories[int64]))
	t.Run("float64", rapid.MakeCheck(holdsHistories[float64]))
}

func TestWithHasTheErrorsOfBuild(t *testing.T) {
	g := mustBuild(t, 3, walk(3, 1.0, 2))
	for want, e := range map[string]graph.Edge[float64]{
		"out of range":  edge(0, 3, math.Inf(1)),
		"NaN":           edge(0, 1, math.NaN()),
		"AllowNegative": edge(0, 1, -1.0),
		"overflow":      edge(0, 1, math.MaxFloat64),
	} {
		_, err := g.With(edge(1, 2, 5.0), e)
		assert.ErrorContains(t, err, want)
	}
	_, err := mustBuild(t, 3, walk(3, 1, -2)).With(edge(2, 0, 0))
	assert.ErrorContains(t, err, "negative cycle 0→1→2→0")
	assert.Same(t, g, must(g.With(edge(1, 1, 7.0), edge(0, 1, 3.0), edge(0, 1, 1.0), edge(2, 0, math.Inf(1)))))
	assert.Zero(t, must(new(graph.Graph[int]).With()).NumVertices())
}

func TestAHierarchyIsExactOnlyWithoutChanges(t *testing.T) {
	g := prepared(streets(20, 9))
	now := must(g.With(edge[int64](0, 1, closed), edge[int64](0, 399, 1)))
	for _, changed := range []*graph.Graph[int64]{now, now.Reverse()} {
		assert.Nil(t, opaque.Open(changed).Hierarchy)
		assert.Equal(t, 2, opaque.Open(changed).Guide.Changed)
		anew := opaque.Open(prepared(changed))
		assert.True(t, anew.Hierarchy != nil && anew.Guide == nil && anew.Reversed().Guide == nil)
	}
	back := must(must(now.With(edge(0, 1, g.Weight(0, 1)))).With(edge[int64](0, 399, closed)))
	assert.Same(t, opaque.Open(g).Hierarchy, opaque.Open(back).Hierarchy)
}

func liveBytes() int64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.GC() // which empties the pools
	runtime.ReadMemStats(&stats)
	return int64(stats.HeapAlloc)
}

func TestALongHistoryKeepsNoGraphBetween(t *testing.T) {
	for withReverse, changes := range map[bool]int{false: 10_000, true: 3000} {
		empty := liveBytes()
		g := prepared(streets(14, 99))
		edges := slices.Collect(g.Edges())
		if withReverse {
			g.Reverse()
		}
		first := liveBytes() - empty
		for i := range changes {
			e := edges[i*7%len(edges)]
			g = must(g.With(edge(e.From, e.To, []int64{closed, e.Weight + 1, e.Weight - 1, e.Weight}[i%4])))
			if i%500 == 250 {
				g = prepared(g)
			}
		}
		assert.Less(t, liveBytes()-empty, 3*first)
		runtime.KeepAlive(g)
	}
}

func allocated(work func()) uint64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	work()
	runtime.ReadMemStats(&after)
	return after.TotalAlloc - before.TotalAlloc
}

func TestWithPassesTheReverseOn(t *testing.T) {
	g := streets(60, 99)
	g.Reverse()
	var now *graph.Graph[int64]
	const bytesOfAnArc, bytesOfAVertex = 12, 32
	assert.Less(t, allocated(func() { now = must(g.With(edge[int64](0, 1, closed), edge[int64](0, 60, closed))) }),
		uint64(2*(bytesOfAnArc*g.NumEdges()+bytesOfAVertex*g.NumVertices())))
	assert.Less(t, allocated(func() { now.Reverse() }), uint64(g.NumVertices()))
	assert.Same(t, now, now.Reverse().Reverse())
}

func TestWorkersUseTheOldGraphMeanwhile(t *testing.T) {
	g := streets(12, 9)
	want := fmt.Sprint(sssd.Path(streets(12, 9), 0, 143))
	var wg sync.WaitGroup
	for v := range 4 {
		wg.Add(1)
		go func() {
			defer wg.Done()
			must(g.With(edge[int64](v, v+1, closed))).Reverse()
			assert.Equal(t, want, fmt.Sprint(sssd.Path(g, 0, 143)))
		}()
	}
	wg.Wait()
}
