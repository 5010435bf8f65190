package contraction

import (
	"math"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/gen"
	"github.com/distenum/distenum/graph/graphio"
	"github.com/distenum/distenum/internal/opaque"
)

// BenchmarkBuild reports the time that a unit of a build's budget takes, and the
// size of the hierarchy if there is one.
// Real graphs come from the folder that DISTENUM_GRAPHS names.
func BenchmarkBuild(b *testing.B) {
	type source func(*testing.B) *network
	mesh := func(n int) source { return func(*testing.B) *network { return gen.Mesh(n, 1) } }
	grid := func(side int) source { return func(*testing.B) *network { return gen.Grid(side, side) } }
	file := func(name string, direction graph.Direction) source {
		return func(b *testing.B) *network {
			folder := os.Getenv("DISTENUM_GRAPHS")
			if folder == "" {
				b.Skip("DISTENUM_GRAPHS is not set")
			}
			f, err := graphio.ReadFile(filepath.Join(folder, name), graphio.WithDirection(direction), graphio.Unweighted())
			require.NoError(b, err)
			return f.Int
		}
	}
	for _, c := range []struct {
		name string
		load source
	}{
		{"NY", file("NY.gr.gz", graph.Undirected)},
		{"rome99", file("rome99.gr", graph.Directed)},
		{"power", file("power.graph", graph.Undirected)},
		{"facebook", file("facebook_combined.txt.gz", graph.Undirected)},
		{"mesh6k", mesh(6000)},
		{"mesh60k", mesh(60000)},
		{"grid10k", grid(100)},
		{"grid100k", grid(316)},
		{"random", func(*testing.B) *network { return gen.Random(20000, 80000, graph.Undirected, 1) }},
	} {
		b.Run(c.name+"/unweighted", func(b *testing.B) { benchmarkBuild(b, c.load(b)) })
		b.Run(c.name+"/weighted", func(b *testing.B) { benchmarkBuild(b, weighted(c.load(b))) })
	}
}

func benchmarkBuild(b *testing.B, g *network) {
	b.ReportAllocs()
	var work, arcs, core int64
	for b.Loop() {
		builder := newBuilder(b.Context(), opaque.Open(g), 1, math.MaxInt64)
		if h := builder.build(); h != nil {
			arcs, core = int64(len(h.Down.Heads)), int64(h.Core)
		}
		work = builder.spent.Load()
	}
	build := float64(b.Elapsed()) / float64(b.N)
	b.ReportMetric(build/float64(work), "ns/unit")
	if arcs > 0 {
		b.ReportMetric(float64(arcs)/float64(g.NumVertices()), "arcs/vertex")
		b.ReportMetric(float64(core), "core")
	}
}
