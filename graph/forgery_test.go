package graph_test

import (
	"bytes"
	"context"
	"encoding/binary"
	"hash/crc32"
	"iter"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/distenum/distenum/apsd"
	"github.com/distenum/distenum/apsd/metrics"
	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/opaque"
	"github.com/distenum/distenum/internal/query"
	"github.com/distenum/distenum/internal/testseed"
	"github.com/distenum/distenum/sssd"
)

// The tests in this file give Load files that are false but have right checksums. They fail if a
// later call panics or does not end.

var releasedNames = []string{"plain", "unweighted", "tenths", "float", "wide", "negative", "reversed", "core", "tableless"}

// resealed mends both checksums of a file.
func resealed(file []byte) []byte {
	const headerLen = 120
	for _, at := range []int{headerLen, len(file) - 4} {
		if len(file) >= headerLen+8 {
			binary.LittleEndian.PutUint32(file[at:], crc32.Checksum(file[:at], crc32.MakeTable(crc32.Castagnoli)))
		}
	}
	return file
}

// exerciseFile reports whether a file loads with any type of weights, and then exercises it.
func exerciseFile(file []byte) bool {
	return exercise[int](file) || exercise[int64](file) || exercise[float64](file)
}

func drain[T any](items iter.Seq[T]) {
	for range items {
	}
}

// exercise makes every kind of call on the graph in a file, if that loads.
func exercise[W graph.Weight](file []byte) bool {
	loaded, err := graph.Load[W](bytes.NewReader(file))
	if err != nil || loaded.NumVertices() == 0 {
		return false
	}
	ctx, n := context.Background(), loaded.NumVertices()
	few := enum.Sources(0, n/2, n-1)
	eager := func(q *query.Query) { q.EagerBatches = true }
	graphs := []*graph.Graph[W]{loaded, loaded.Reverse()}
	for _, change := range []graph.Edge[W]{edge(0, 1%n, graph.Inf[W]()), edge[W](n/2, n/3, 1)} {
		if changed, err := loaded.With(change); err == nil {
			graphs = append(graphs, changed)
		}
	}
	for _, g := range graphs {
		var trips [][2]int
		for v := 0; v < n; v += 1 + n/40 {
			sssd.Path(g, v, (v*v+n/2)%n)
			trips = append(trips, [2]int{v, n - 1 - v})
		}
		for _, trip := range trips[:min(3, len(trips))] {
			sssd.DistanceTo(g, trip[0])(trip[1])
			alternatives := 0
			for range sssd.Paths(g, trip[0], trip[1]) {
				if alternatives++; alternatives == 4 {
					break
				}
			}
		}
		must(apsd.Pairs(ctx, g, trips))
		must(apsd.Matrix(ctx, g, few))
		must(apsd.Matrix(ctx, g, few, enum.Targets(n/3, n-1)))
		drain(sssd.From(g, n/2, enum.Targets(0, n-1)))
		drain(apsd.Sorted(g, few, enum.Targets(n/3, n-1)))
		drain(apsd.RowWise(g, few, eager))
		_, _ = metrics.Diameter(ctx, g)
	}
	drain(apsd.Sorted(loaded))
	if n < 100 {
		drain(apsd.All(loaded, eager))
		drain(apsd.Reachable(loaded, enum.NextHops(), eager))
		_, _ = metrics.Of(ctx, loaded)
		_, _ = metrics.Histogram(ctx, loaded, graph.Inf[W]()/4)
		_, _ = metrics.Betweenness(ctx, loaded)
	}
	return true
}

func TestForgedWordsHarmNoCall(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	loads := 0
	for _, name := range releasedNames {
		original := released(name)
		for range testseed.Pick(25, 1000) {
			file := slices.Clone(original)
			anyWord := func() []byte { return file[4*random.IntN(len(file)/4):] }
			for range 1 + random.IntN(3) {
				word := anyWord()
				old := binary.LittleEndian.Uint32(word)
				values := []uint32{0, old + 1, old - 1, old ^ 1<<random.IntN(32), 1<<32 - 1, binary.LittleEndian.Uint32(anyWord())}
				binary.LittleEndian.PutUint32(word, values[random.IntN(len(values))])
			}
			if exerciseFile(resealed(file)) {
				loads++
			}
		}
	}
	require.Greater(t, loads, 25)
}

// forgeries keep every index in range, so that Load cannot tell.
var forgeries = map[string]func(g *csr.Graph, h *csr.Hierarchy){
	"no distance":       func(g *csr.Graph, _ *csr.Hierarchy) { g.DistanceBound = 0 },
	"a table of zeros":  func(_ *csr.Graph, h *csr.Hierarchy) { clear(h.Table.Narrow); clear(h.Table.Wide) },
	"weightless arcs":   func(_ *csr.Graph, h *csr.Hierarchy) { clear(h.Up.Weights) },
	"no sample":         func(_ *csr.Graph, h *csr.Hierarchy) { h.MeanClimb = csr.ClimbSize{} },
	"arcs to one place": func(_ *csr.Graph, h *csr.Hierarchy) { clear(h.Down.Heads) },
	"a wider core":      func(_ *csr.Graph, h *csr.Hierarchy) { h.Core = h.Top() },
	"all in the core":   func(g *csr.Graph, h *csr.Hierarchy) { h.Core, h.Table = g.N, csr.Table{} },
	"another order":     func(_ *csr.Graph, h *csr.Hierarchy) { slices.Reverse(h.Order) },
	"no arcs":           func(g *csr.Graph, h *csr.Hierarchy) { h.Up = csr.Arcs{Offsets: make([]int32, g.N+1)} },
	"huge weights": func(_ *csr.Graph, h *csr.Hierarchy) {
		for i := range h.Up.Weights {
			h.Up.Weights[i] = h.Inf >> (1 + i%3)
		}
	},
	"endless shortcuts": func(_ *csr.Graph, h *csr.Hierarchy) {
		for i := range h.Shortcuts {
			h.Shortcuts[i].Halves = [2]csr.Via{csr.Via(2 * i), csr.Via(2 * i)}
		}
	},
}

func forge[W graph.Weight](t *testing.T, name string, file []byte) {
	for kind, forgery := range forgeries {
		t.Run(name+" with "+kind, func(t *testing.T) {
			g := must(graph.Load[W](bytes.NewReader(file)))
			forgery(opaque.Open(g), opaque.Open(g).Hierarchy)
			require.True(t, exerciseFile(written(g)))
		})
	}
}

func TestAFalseHierarchyHarmsNoCall(t *testing.T) {
	for _, name := range []string{"unweighted", "wide", "negative", "core", "tableless"} {
		forge[int64](t, name, released(name))
	}
	forge[int64](t, "enough pairs for bands", written(prepared(streets(16, 1000))))
	forge[float64](t, "tenths", released("tenths"))
	forge[float64](t, "float", released("float"))
}

func FuzzLoad(f *testing.F) {
	for _, name := range releasedNames {
		f.Add(released(name))
	}
	f.Fuzz(func(_ *testing.T, file []byte) { exerciseFile(resealed(slices.Clone(file))) })
}
