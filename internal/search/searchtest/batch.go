package searchtest

import (
	"math"
	"math/rand/v2"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/search"
	"github.com/distenum/distenum/internal/search/batch/tile"
)

// BatchMaker returns a batch search on g, and the tile that it fills. The goals are the
// vertices whose distances are wanted; nil stands for all.
type BatchMaker func(g *csr.Graph, e tile.Encoding, goals []int32, m *credit.Meter) (tile.Search, *tile.Tile)

// BatchMakerOf returns the BatchMaker for the New of a search that is given its tile.
func BatchMakerOf[S tile.Search](newSearch func(*csr.Graph, []int32, *tile.Tile, *credit.Meter) S) BatchMaker {
	return func(g *csr.Graph, e tile.Encoding, goals []int32, m *credit.Meter) (tile.Search, *tile.Tile) {
		t := tile.New(g.N, e, m)
		return newSearch(g.InArcs(), goals, t, m), t
	}
}

// Setup is what the batches of one search have in common.
type Setup struct {
	Graph    *csr.Graph
	Goals    []int32
	Limit    csr.Dist // no batch has a greater limit; 0 does not mean "none"
	NextHops bool
}

// Runner runs batches on random small grants, and checks each.
type Runner struct {
	Search tile.Search
	Tile   *tile.Tile

	t      require.TestingT
	setup  Setup
	want   *trueRows
	meter  credit.Meter
	random *rand.Rand
}

// NewRunner returns a Runner for the setup, or nil if lanes cannot hold its distances.
func NewRunner(t require.TestingT, setup Setup, newSearch BatchMaker) *Runner {
	encoding, ok := tile.EncodingOf(setup.Graph, setup.Limit, setup.NextHops)
	if !ok {
		return nil
	}
	r := &Runner{t: t, setup: setup, want: newTrueRows(setup.Graph), random: rand.New(rand.NewPCG(1, 0))}
	r.Search, r.Tile = newSearch(setup.Graph, encoding, setup.Goals, &r.meter)
	return r
}

// Run runs and checks a whole batch, and returns its steps apart from allocation.
func (r *Runner) Run(sources []int32, limit csr.Dist) (steps int64) {
	steps, bytes := r.meter.Steps(), r.meter.Bytes()
	r.Search.Start(sources, limit)
	for done := false; !done; {
		done = r.work()
	}
	r.check(sources, limit)
	return r.meter.Steps() - steps - credit.AllocationSteps(r.meter.Bytes()-bytes)
}

// work calls Work once on a random grant, and checks that it stops within the slack.
func (r *Runner) work() (done bool) {
	grant, before := 1+r.random.IntN(1<<r.random.IntN(11)), r.meter.Steps()
	r.meter.Grant(grant)
	done = r.Search.Work()
	slack := int64(search.UnweightedSlack)
	if r.setup.Graph.Weighted() {
		slack = search.WeightedSlack
	}
	if steps := r.meter.Steps() - before; steps > int64(grant)+slack-credit.Slice {
		require.Failf(r.t, "a call is out of bounds", "%d steps on a grant of %d", steps, grant)
	}
	return done
}

// check compares the finished tile with the true distances.
func (r *Runner) check(sources []int32, limit csr.Dist) {
	g, columns := r.setup.Graph, r.setup.Goals
	if columns == nil {
		columns = g.Vertices
	}
	pairs := make([]csr.Pair, len(sources))
	allLanes := uint64(1)<<len(sources) - 1
	for _, to := range columns {
		column := r.Tile.Find(to)
		r.Tile.Pairs(pairs, column, allLanes)
		finite := r.Tile.Finite(column)
		for lane, p := range pairs {
			want := r.want.row(sources[lane])[to]
			markedFinite := finite&(1<<lane) != 0
			switch {
			case p.From != sources[lane] || p.To != to:
				require.Failf(r.t, "wrong pair", "%+v in lane %d of column %d", p, lane, to)
			case !r.agrees(p.Dist, want, limit):
				require.Failf(r.t, "wrong distance", "%+v, want %d up to %d", p, want, limit)
			case markedFinite != (p.Dist != g.Inf):
				require.Failf(r.t, "Finite differs from the distance", "%+v", p)
			case r.setup.NextHops && !r.want.isFirstHop(p):
				require.Failf(r.t, "wrong next hop", "%+v", p)
			}
		}
	}
}

// agrees reports whether got is right for the true distance want under a limit. The bits
// must be the same, unless the shortcuts of a hierarchy have added floats in another order.
func (r *Runner) agrees(got, want, limit csr.Dist) bool {
	g := r.setup.Graph
	near := func(a, b csr.Dist) bool {
		return g.Float && g.Hierarchy != nil && math.Abs(g.Value(a)-g.Value(b)) < 1e-12*g.Value(min(a, b))
	}
	if got == g.Inf {
		return want == g.Inf || want > limit || near(want, limit)
	}
	return got <= limit && (got == want || near(got, want))
}

// CheckBatches tests a batch search. It runs a few batches on g, of random widths, with random
// goals, limits and grants. Some are abandoned halfway, which the next must not notice.
func CheckBatches(t *rapid.T, g *csr.Graph, nextHops bool, newSearch BatchMaker) {
	random, distances := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0)), newTrueRows(g)
	someVertices := func(most int) (vertices []int32) {
		for _, v := range random.Perm(g.N)[:min(g.N, 1+random.IntN(most+most/4), most)] {
			vertices = append(vertices, int32(v))
		}
		return vertices
	}
	someLimit := func() csr.Dist { // on a distance, or just below
		d := distances.row(random.Int32N(int32(g.N)))[random.IntN(g.N)]
		return []csr.Dist{g.Inf, g.Inf, d, max(d, 1) - 1}[random.IntN(4)]
	}
	setup := Setup{Graph: g, Limit: someLimit(), NextHops: nextHops}
	if rapid.Bool().Draw(t, "goals") {
		setup.Goals = someVertices(5)
	}
	r := NewRunner(t, setup, newSearch)
	if r == nil {
		t.Skip("lanes cannot hold the distances")
	}
	r.random = random
	r.want = distances
	width := r.Tile.Width(g.N)
	for range 4 {
		if random.IntN(2) == 0 {
			r.Search.Start(someVertices(width), setup.Limit)
			for range random.IntN(30) {
				done := r.work()
				if done {
					break
				}
			}
		}
		r.Run(someVertices(width), min(setup.Limit, someLimit()))
	}
}
