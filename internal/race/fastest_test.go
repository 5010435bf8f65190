package race

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"pgregory.net/rapid"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/graph/gen"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/opaque"
	"github.com/distenum/distenum/internal/query"
	"github.com/distenum/distenum/internal/scope"
	"github.com/distenum/distenum/internal/search/lanes"
	"github.com/distenum/distenum/internal/search/msbfs"
	"github.com/distenum/distenum/internal/search/phast"
	"github.com/distenum/distenum/internal/search/searchtest"
	"github.com/distenum/distenum/internal/tile"
)

// tileSearch makes a tile.Search of a fastest.
type tileSearch struct{ *fastest }

func (s tileSearch) Start(sources []int32, limit csr.Dist) { s.start(sources, limit) }
func (s tileSearch) Work() bool                            { return s.work() }
func (s tileSearch) Name() string                          { return s.name() }

// maker sweeps wherever it can.
func maker(g *csr.Graph, e tile.Encoding, goals []int32, m *credit.Meter) (tile.Search, *tile.Tile) {
	s, t := scope.New(g, query.New[enum.Option](), m), tile.New(g.N, e, m)
	if goals != nil {
		s.Targets = scope.Targets{List: goals, Given: true}
	}
	if g.Hierarchy != nil && e.HopBits == 0 {
		return tileSearch{newSwept(s, t, m)}, t
	}
	return tileSearch{newPlain(s, t, m)}, t
}

func TestMatchesBellmanFord(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		draw := searchtest.Any
		if rapid.Bool().Draw(t, "unweighted") {
			draw = searchtest.Unweighted
		}
		g := draw(t)
		if rapid.Bool().Draw(t, "prepared") {
			g = searchtest.Prepared(t, g)
		}
		searchtest.CheckBatches(t, g, rapid.IntRange(0, 3).Draw(t, "next hops") == 3, maker)
	})
}

// Even a short run, with the wrong search in the lead, costs less than twice the best.
func TestStaysNearTheBestSearch(t *testing.T) {
	grid := gen.Shuffle(gen.Grid(40, 40), 1)
	plain, weighted := opaque.Open(grid), searchtest.Prepared(t, opaque.Open(gen.Weighted[int64](grid, 1, 1000, 1)))
	social := opaque.Open(gen.PreferentialAttachment(1600, 5, 1))
	for name, c := range map[string]struct {
		graph   *csr.Graph
		sources []int32
		limit   csr.Dist
	}{
		"small world":             {social, social.Clustered, social.Inf},
		"grid":                    {plain, plain.Clustered, plain.Inf},
		"scattered, on hierarchy": {weighted, weighted.Vertices, weighted.Inf},
		"a limit that is far":     {weighted, weighted.Vertices, 20_000},
	} {
		steps := func(newSearch searchtest.BatchMaker) int64 {
			var m credit.Meter
			encoding, _ := tile.EncodingOf(c.graph, c.limit, false)
			s, _ := newSearch(c.graph, encoding, nil, &m)
			for batch := range slices.Chunk(c.sources, encoding.Width(c.graph.N)) {
				s.Start(batch, c.limit)
				for m.Grant(credit.Slice); !s.Work(); m.Grant(credit.Slice) {
				}
			}
			return m.Steps()
		}
		rival := searchtest.BatchMakerOf(msbfs.New)
		if c.graph.Hierarchy != nil {
			rival = searchtest.BatchMakerOf(phast.New)
		}
		best := min(steps(searchtest.BatchMakerOf(lanes.New)), steps(rival))
		assert.Less(t, steps(maker), 2*best, name)
	}
}
