package apsd_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/distenum/distenum/apsd"
	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/enum/enumtest"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/gen"
	"github.com/distenum/distenum/internal/testseed"
)

// slowSolver takes exactly its cost for each source, and knows nothing before.
type slowSolver[W graph.Weight] struct {
	dist         func(from, to int) W
	cost, source int
	left         int
}

func (s *slowSolver[W]) Cost() int64      { return int64(s.cost) }
func (s *slowSolver[W]) Start(source int) { s.source, s.left = source, s.cost }

func (s *slowSolver[W]) Advance(steps int) (int, bool) {
	taken := min(steps, s.left)
	s.left -= taken
	return taken, s.left == 0
}

func (s *slowSolver[W]) Dist(v int) W {
	if s.left > 0 {
		panic("Dist was called too early")
	}
	return s.dist(s.source, v)
}

func solvedQuery[W graph.Weight](t *rapid.T, g *graph.Graph[W]) enumtest.Query[W] {
	q := enumtest.FullQueries(g).Draw(t, "query")
	q.NextHops, q.Workers = false, 0
	return q
}

func TestUsingMatchesOracle(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := anyGraph[float64](t)
		oracle := enumtest.Distances(g)
		solver := &slowSolver[float64]{dist: func(from, to int) float64 { return oracle[from][to] }}
		for range 4 {
			q := solvedQuery(t, g)
			solver.cost = rapid.IntRange(0, 200_000).Draw(t, "cost")
			holds(t, g, q)(apsd.NewUsing(g, solver, q.Options()...))
		}
	})
}

func TestUsingHasDelayCostOverN(t *testing.T) {
	n := testseed.Pick(100, 400)
	cost := 10_000 * n
	solver := &slowSolver[int64]{cost: cost, dist: func(from, to int) int64 { return int64(max(from-to, to-from)) }}
	for _, opts := range [][]enum.Option{nil, {enum.NoSelf()}, {enum.Unordered()}, {enum.NoSelf(), enum.Unordered()}} {
		e, err := apsd.NewUsing(gen.Path(n, graph.Undirected), solver, opts...)
		require.NoError(t, err)
		skip(e, n*n)
		assert.LessOrEqual(t, e.Stats().MaxDelay, e.Stats().DelayBound)
		assert.Less(t, e.Stats().DelayBound, int64(9*cost/n))
	}
}

// listSolver is a breadth-first search that reads a list whole or not at all.
type listSolver struct {
	graph *graph.Graph[int64]
	dist  map[int]int64
	queue []int
}

func (s *listSolver) Cost() int64      { return int64(s.graph.NumVertices() + 2*s.graph.NumEdges()) }
func (s *listSolver) Start(source int) { s.dist, s.queue = map[int]int64{source: 0}, []int{source} }
func (s *listSolver) Dist(v int) int64 { return s.dist[v] }

func (s *listSolver) Advance(steps int) (taken int, done bool) {
	for ; len(s.queue) > 0 && taken+1+s.graph.Degree(s.queue[0]) <= steps; s.queue = s.queue[1:] {
		taken += 1 + s.graph.Degree(s.queue[0])
		for v := range s.graph.Neighbors(s.queue[0]) {
			if _, seen := s.dist[v]; !seen {
				s.dist[v], s.queue = s.dist[s.queue[0]]+1, append(s.queue, v)
			}
		}
	}
	return taken, len(s.queue) == 0
}

func TestUsingOffersMoreToASolverThatCannotMove(t *testing.T) {
	for _, g := range []*graph.Graph[int64]{gen.Star(1000), gen.Hubs(6000, 2)} {
		for _, opt := range []enum.Option{enum.NoSelf(), enum.Sources(0, 5), enum.RowWise()} {
			e, err := apsd.NewUsing(g, &listSolver{graph: g}, opt)
			require.NoError(t, err)
			triples, r := take(e, 4*g.NumVertices(), "Read"), newReference(t, g)
			require.GreaterOrEqual(t, len(triples), 2*g.NumVertices())
			last := triples[len(triples)-1]
			assert.Equal(t, r.row(last.From)[last.To], last.Dist)
			assert.LessOrEqual(t, e.Stats().MaxDelay, e.Stats().DelayBound)
		}
	}
}

type stuckSolver struct{ slowSolver[int64] }

func (*stuckSolver) Advance(int) (int, bool) { return 0, false }

func TestUsingGivesUpOnASolverThatNeverMoves(t *testing.T) {
	assert.PanicsWithValue(t, "apsd: the solver takes no step from source 1, although it is offered more than its cost", func() {
		distances(apsd.Using(gen.Clique(3), &stuckSolver{slowSolver[int64]{cost: 5000}}, enum.Sources(1)))
	})
}

func TestUsingRefusesMisuse(t *testing.T) {
	g := gen.Clique(3)
	solver := &slowSolver[int64]{dist: func(int, int) int64 { return -1 }}
	_, err := apsd.NewUsing(g, nil)
	assert.ErrorContains(t, err, "the solver is nil")
	_, err = apsd.NewUsing(g, &slowSolver[int64]{cost: -1})
	assert.ErrorContains(t, err, "negative cost")
	_, err = apsd.NewUsing(g, solver, enum.NextHops())
	assert.ErrorContains(t, err, "finds only distances")
	_, err = apsd.NewUsing(g, solver, enum.Workers(2))
	assert.ErrorContains(t, err, "one state for all")
	assert.PanicsWithValue(t, "apsd: the solver gives vertex 1 the distance -1", func() { distances(apsd.Using(g, solver)) })
}

func TestDenseMatchesOracle(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		list := enumtest.EdgeLists[int64]().Draw(t, "edges")
		list.Direction = graph.Undirected
		unit := rapid.Int64Range(1, 3).Draw(t, "unit")
		for i := range list.Edges {
			list.Edges[i].Weight = unit
		}
		g := list.Graph()
		for range 4 {
			q := solvedQuery(t, g)
			holds(t, g, q)(apsd.NewDense(g, q.Options()...))
		}
	})
}

func TestDenseKeepsItsBound(t *testing.T) {
	n := testseed.Pick(132, 320)
	for _, g := range []*graph.Graph[int64]{
		gen.Clique(n), gen.Random(n, n*n/8, graph.Undirected, 1), gen.Hubs(n, n/4), gen.CliqueWithPath(testseed.Pick(11, 17)), gen.TinyComponents(4, n/4),
	} {
		for _, q := range []enumtest.Query[int64]{{}, {NoSelf: true, Unordered: true}, {Sorted: true, NoSelf: true}, {Reachable: true}} {
			holds(t, g, q)(apsd.NewDense(g, q.Options()...))
		}
	}
	const k = 320
	e, err := apsd.NewDense(gen.Clique(k))
	require.NoError(t, err)
	assert.Less(t, e.Stats().DelayBound, int64(20*k), "the edges cover for the products")
}

func TestDenseRefusesMisuse(t *testing.T) {
	for want, g := range map[string]*graph.Graph[int64]{
		"needs an undirected graph":   gen.Path(3, graph.Directed),
		"needs an unweighted graph":   gen.LightestLast(gen.Clique(3)),
		"above the limit of 1024 MiB": gen.Star(23_000),
	} {
		_, err := apsd.NewDense(g)
		require.ErrorContains(t, err, want)
		assert.PanicsWithError(t, err.Error(), func() { apsd.Dense(g) })
	}
	_, err := apsd.NewDense(gen.Star(22_000))
	assert.NoError(t, err)
	_, err = apsd.NewDense(gen.Star(6_000), enum.Sorted())
	assert.NoError(t, err)
	_, err = apsd.NewDense(gen.Star(7_000), enum.Sorted())
	assert.ErrorContains(t, err, "above the limit")
}
