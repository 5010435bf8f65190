package bench

import (
	"bytes"
	"cmp"
	_ "embed"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"sync"
	"testing"
	"time"

	"github.com/distenum/distenum/apsd"
	"github.com/distenum/distenum/apsd/metrics"
	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/graph"
)

//go:embed drivers/peers.py
var peerSource string

// A task tells the driver what to do.
type task struct {
	Kind   string   `json:"kind"` // the name of a method in peers.py
	Trips  [][2]int `json:"trips"`
	Places []int    `json:"places"`
	Count  int      `json:"count"`
	Radius int64    `json:"radius"`
}

// A contest is a piece of work for a peer, and the same for the library.
type contest struct {
	name  string
	setUp func(workload[int64]) (task, func() total)
	once  bool // the peer cannot repeat it, so neither side does
}

// againstPeer holds contests with a Python library, on one thread on each side. DISTENUM_PYTHON
// may list interpreters, as in PATH. If none can import the module, its rows are skipped.
func againstPeer(b *testing.B, module string, w workload[int64], contests ...contest) {
	b.Run(w.name, func(b *testing.B) {
		pythons := filepath.SplitList(cmp.Or(os.Getenv("DISTENUM_PYTHON"), "python3"))
		i := slices.IndexFunc(pythons, func(python string) bool { return exec.Command(python, "-c", "import "+module).Run() == nil })
		if i < 0 {
			fmt.Printf("%s is skipped: none of %q can import %s. Name one that can in DISTENUM_PYTHON.\n", b.Name(), pythons, module)
			b.SkipNow()
		}
		driver := sync.OnceValue(func() func(task) (total, time.Duration) { return startPeer(b, pythons[i], module, w.graph()) })
		for _, c := range contests {
			row(b, c.name, func(b *testing.B) {
				defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1)) // the collector must not get a core that the peer lacks
				task, work := c.setUp(w)
				ours, theirs := timed(c.name, work), newTrial(module, func() (total, time.Duration) { return driver()(task) })
				ours.once, theirs.once = c.once, c.once
				measure(b, ours, theirs)
				speedUp(b, ours, theirs, noTarget)
			})
		}
	})
}

// startPeer hands g to a driver that lives as long as b, and returns the way to ask it. The
// driver takes the times itself, and so leaves out starting Python and reading the task.
func startPeer(b *testing.B, python, module string, g *network) func(task) (total, time.Duration) {
	var messages bytes.Buffer
	driver := exec.Command(python, "-c", peerSource, module)
	driver.Env = append(os.Environ(), "OMP_NUM_THREADS=1", "OPENBLAS_NUM_THREADS=1")
	driver.Stderr = &messages
	input := must(driver.StdinPipe())
	tasks, answers := json.NewEncoder(input), json.NewDecoder(must(driver.StdoutPipe()))
	must(driver, driver.Start())
	stop := sync.OnceValue(func() error { return errors.Join(input.Close(), driver.Wait()) })
	b.Cleanup(func() { _ = stop() }) // a failure has shown in a row
	check := func(err error) {
		if err != nil {
			panic(fmt.Sprint(err, stop(), "\n", &messages))
		}
	}
	check(tasks.Encode(map[string]any{
		"vertices": g.NumVertices(), "directed": g.Direction() == graph.Directed, "weighted": g.Weighted(), "edges": slices.Collect(g.Edges()),
	}))
	return func(t task) (total, time.Duration) {
		var answer struct {
			Count, Exact int64
			Rounded      float64
			Nanos        time.Duration
		}
		check(tasks.Encode(t))
		check(answers.Decode(&answer))
		return total{answer.Count, answer.Exact, answer.Rounded}, answer.Nanos
	}
}

// BenchmarkPeerPandana prepares from arrays of edges, where pandana also indexes coordinates.
// The other rows start from the prepared graph on both sides.
func BenchmarkPeerPandana(b *testing.B) {
	for _, w := range []workload[int64]{weightedNY, porto} {
		againstPeer(b, "pandana", w,
			contest{name: "Prepare", setUp: buildAndPrepare},
			contest{name: "Trips", setUp: manyTrips},
			contest{name: "Nearest", setUp: nearestPlaces},
			contest{name: "Within", setUp: pairsWithin, once: true}) // a second run would add each pair again
	}
}

func buildAndPrepare(w workload[int64]) (task, func() total) {
	_, build := changed(w.graph(), 0, nil)
	return task{Kind: "prepare"}, func() total { return total{count: int64(must(apsd.Prepare(ctx, build())).NumVertices())} }
}

func manyTrips(w workload[int64]) (task, func() total) {
	g := w.prepared()
	trips := randomTrips(g.NumVertices(), 20_000)
	return task{Kind: "trips", Trips: trips}, func() total { return sumPairs(g, trips) }
}

// nearestPlaces finds the 3 nearest of 1,000 places. pandana is told the least radius that suffices.
func nearestPlaces(w workload[int64]) (task, func() total) {
	const count = 3
	places := drawnAtRandom(1000, 2)(w.graph().NumVertices())
	nearest := apsd.All(w.prepared(), enum.Targets(places...), enum.Closest(count))
	t := task{Kind: "nearest", Places: places, Count: count}
	for pair := range nearest {
		t.Radius = max(t.Radius, pair.Dist)
	}
	return t, func() total { return sumTriples(nearest) }
}

// pairsWithin takes the median radius of some balls of 100 vertices. pandana stores the
// pairs, and the library's loop adds them up.
func pairsWithin(w workload[int64]) (task, func() total) {
	g := w.prepared()
	var radii []int64
	for _, centre := range drawnAtRandom(101, 1)(g.NumVertices()) {
		radii = append(radii, rimOf(w.searcher().nearest(centre, 100)).Dist)
	}
	radius := median(radii)
	return task{Kind: "within", Radius: radius}, func() total { return sumTriples(apsd.All(g, enum.Within(radius))) }
}

func median[T cmp.Ordered](values []T) T { return slices.Sorted(slices.Values(values))[len(values)/2] }

// BenchmarkPeerNetworKit runs on undirected graphs without weights, where NetworKit has its
// fast way to the diameter. Closeness would take it many minutes on the larger ones.
func BenchmarkPeerNetworKit(b *testing.B) {
	closeness := contest{name: "Closeness", setUp: func(w workload[int64]) (task, func() total) {
		g := w.graph()
		return task{Kind: "closeness"}, func() (found total) {
			summary := must(metrics.Of(ctx, g))
			for v := range g.NumVertices() {
				found = found.plus(totalOf(1, summary.ScaledCloseness(v)))
			}
			return found
		}
	}}
	diameter := contest{name: "Diameter", setUp: func(w workload[int64]) (task, func() total) {
		g := w.graph()
		return task{Kind: "diameter"}, func() total { return totalOf(1, must(metrics.Diameter(ctx, g)).Dist) }
	}}
	againstPeer(b, "networkit", facebook, closeness, diameter)
	againstPeer(b, "networkit", condMat, closeness, diameter)
	againstPeer(b, "networkit", twitter, diameter)
	againstPeer(b, "networkit", ny, diameter)
}
