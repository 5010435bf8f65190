package bench

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/distenum/distenum/apsd"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/graphio"
)

// BenchmarkLoad reads a prepared graph from a file that the system has cached.
func BenchmarkLoad(b *testing.B) {
	w := weightedNY
	row(b, "First/"+w.name, func(b *testing.B) {
		load, trip := stored(b, w.prepared()), randomTrips(w.graph().NumVertices(), 1)
		_, build := changed(w.graph(), 0, nil)
		ours := timed("Load", func() total { return sumDistances(load(), trip) })
		base := timed("Prepare", func() total { return sumDistances(must(apsd.Prepare(ctx, build())), trip) })
		measure(b, ours, base)
		speedUp(b, ours, base, 15)

		var g *network
		before, taken := restingBytes(), allocated(func() { g = load() })
		atMost(b, taken/(restingBytes()-before), "memory/graph", 1.5)
		runtime.KeepAlive(g)
	})
	row(b, "Route/"+w.name, func(b *testing.B) {
		trips := randomTrips(w.graph().NumVertices(), 10_000)
		ours, base := routes("loaded", stored(b, w.prepared())(), trips), routes("prepared", w.prepared(), trips)
		measure(b, ours, base)
		cost(b, ours, base, 1.1)
	})
	row(b, "TenTimes/roads,1..1000", func(b *testing.B) { // an op is a vertex
		loading := func(name string, n int) *trial {
			g := must(apsd.Prepare(ctx, weighted(countryRoads(scaled(n)))))
			load, trip := stored(b, g), randomTrips(g.NumVertices(), 1)
			return timed(name, func() total { return sumDistances(load(), trip) }).expecting(sumDistances(g, trip)).per(g.NumVertices())
		}
		large, small := loading("Load", 2_640_000), loading("tenth", 264_000)
		measure(b, large, small)
		cost(b, large, small, mostGrowth)
	})
	row(b, "Command/"+w.name, func(b *testing.B) { measureCommand(b, w.graph()) })
}

// stored writes g to a file, and returns the way to load it.
func stored(b *testing.B, g *network) func() *network {
	file := must(os.Create(filepath.Join(b.TempDir(), "graph")))
	b.Cleanup(func() { require.NoError(b, file.Close()) })
	must(g.WriteTo(file))
	return func() *network {
		must(file.Seek(0, 0))
		return must(graph.Load[int64](file))
	}
}

// measureCommand sets a whole run of the command, for one route from a stored graph, beside
// reading, building and preparing in this process.
func measureCommand(b *testing.B, g *network) {
	if _, err := exec.LookPath("go"); err != nil {
		b.Skip("cannot build the command:", err)
	}
	folder := b.TempDir()
	command, text, saved := filepath.Join(folder, "distances.exe"), filepath.Join(folder, "edges.csv"), filepath.Join(folder, "graph")
	run := func(program string, args ...string) []byte {
		process := exec.Command(program, args...)
		process.Stderr = new(bytes.Buffer)
		output, err := process.Output()
		require.NoError(b, err, "%s", process.Stderr)
		return output
	}
	edges := []byte("from,to,weight\n")
	for e := range g.Edges() {
		edges = fmt.Appendf(edges, "%d,%d,%d\n", e.From, e.To, e.Weight)
	}
	require.NoError(b, os.WriteFile(text, edges, 0o666))
	run("go", "build", "-o", command, "github.com/distenum/distenum/examples/distances")
	run(command, "-undirected", "-save", saved, text)

	trip := [2]int{0, g.NumVertices() - 1}
	ours := timed("command", func() total {
		output := run(command, "-from", fmt.Sprint(trip[0]), "-to", fmt.Sprint(trip[1]), saved)
		found := total{count: 1}
		must(fmt.Sscan(string(output[bytes.LastIndexByte(output, ',')+1:]), &found.exact))
		return found
	}).expecting(sumDistances(g, [][2]int{trip}))
	base := timed("text", func() total {
		read := must(graphio.ReadFile(text, graphio.WithDirection(graph.Undirected))).Int
		return total{count: int64(must(apsd.Prepare(ctx, read)).NumEdges())}
	}).expecting(total{count: int64(g.NumEdges())})
	measure(b, ours, base)
	speedUp(b, ours, base, 10)
}
