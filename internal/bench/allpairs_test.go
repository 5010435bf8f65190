package bench

import (
	"bytes"
	"context"
	_ "embed"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	gonum "gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/path"
	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/graph/traverse"

	"github.com/distenum/distenum/apsd"
	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/gen"
)

// BenchmarkAllPairs sets a range loop over apsd.All beside plain searches, and beside Boost
// Graph if g++ finds its headers. An op is a pair.
func BenchmarkAllPairs(b *testing.B) {
	program := filepath.Join(b.TempDir(), "boost.exe")
	boost := sync.OnceValue(func() string { return compileBoost(program) })
	allPairsRow(b, facebook, boost, 10, 2)
	allPairsRow(b, condMat, boost, 3, 2)
	allPairsRow(b, wikiVote, boost, 2, 3)
	allPairsRow(b, power, boost, 1.5, 3)
	allPairsRow(b, smallMesh, boost, 3, 2)
	allPairsRow(b, derived(smallMesh, "shuffled", func(g *network) *network { return gen.Shuffle(g, seed) }), boost, 2, 2)
	allPairsRow(b, rome, boost, 5, 2)
	allPairsRow(b, floatRome, boost, 4, 2)
	allPairsRow(b, weightedFacebook, boost, 10, 2)
	allPairsRow(b, weightedPower, boost, 6, 2)
	allPairsRow(b, widePower, boost, 4, 2)
	allPairsRow(b, weightedMesh, boost, 6, 2)
	allPairsRow(b, cal.narrowed(scope{sources: stretch(4096)}), boost, noTarget, 2)
	allPairsRow(b, nyRange, boost, noTarget, 2)
}

func allPairsRow[W graph.Weight](b *testing.B, w workload[W], boost func() string, overPlain, overBoost float64) {
	row(b, w.name, func(b *testing.B) {
		j := w.job()
		ours, baselines := perPair(all[W])(j), []*trial{perPair(plain[W])(j)}
		if program := boost(); program != "" {
			baselines = append(baselines, perPair(boostSearches[W](program))(j))
		}
		measure(b, ours, baselines...)
		targets := []float64{overPlain, overBoost}
		for i, base := range baselines {
			speedUp(b, ours, base, targets[i])
		}
	})
}

func perPair[W graph.Weight](setUp way[W]) way[W] {
	return func(j job[W]) *trial { return setUp(j).per(len(j.from)).per(len(j.to)) }
}

//go:embed drivers/boost.cpp
var boostSource string

// compileBoost returns program, or says why it cannot be made and returns "".
func compileBoost(program string) string {
	compiler := exec.Command("g++", "-std=c++17", "-O3", "-DNDEBUG", "-x", "c++", "-", "-o", program)
	compiler.Stdin = strings.NewReader(boostSource)
	if output, err := compiler.CombinedOutput(); err != nil {
		fmt.Printf("Boost is left out. It needs g++ and, on Debian, libboost-graph-dev: %v %.200s\n", err, output)
		return ""
	}
	return program
}

// boostSearches takes its time from the driver, which leaves out reading the graph.
func boostSearches[W graph.Weight](program string) way[W] {
	return func(j job[W]) *trial {
		var input bytes.Buffer
		fmt.Fprintln(&input, j.g.NumVertices(), j.g.Weighted(), isFloat[W](), len(j.sample))
		for _, source := range j.sample {
			fmt.Fprintln(&input, source)
		}
		for u := range j.g.NumVertices() {
			for v, w := range j.g.Neighbors(u) {
				fmt.Fprintln(&input, u, v, w)
			}
		}
		return j.sampled(newTrial("Boost", func() (found total, took time.Duration) {
			driver := exec.Command(program)
			driver.Stdin, driver.Stderr = bytes.NewReader(input.Bytes()), os.Stderr
			must(fmt.Sscan(string(must(driver.Output())), &found.count, &found.exact, &took))
			return found, took
		}), j.sample)
	}
}

// BenchmarkGonum sets apsd.All beside gonum's searches from 24 sources. An op is a pair.
func BenchmarkGonum(b *testing.B) {
	for _, w := range []workload[int64]{facebook, power, rome, weightedFacebook} {
		compare(b, "", w, perPair(all[int64]), perPair(gonumSearches), speedUp, noTarget)
	}
}

func toGonum(g *network) *simple.WeightedDirectedGraph {
	twin := simple.NewWeightedDirectedGraph(0, math.Inf(1))
	for u := range g.NumVertices() {
		twin.AddNode(simple.Node(u))
	}
	for u := range g.NumVertices() {
		for v, w := range g.Neighbors(u) {
			twin.SetWeightedEdge(simple.WeightedEdge{F: simple.Node(u), T: simple.Node(v), W: float64(w)})
		}
	}
	return twin
}

func gonumSearches(j job[int64]) *trial {
	g, sample := toGonum(j.g), spread(j.from, 24)
	return j.sampled(timed("gonum", func() (found total) {
		var search traverse.BreadthFirst
		for _, source := range sample {
			if !j.g.Weighted() {
				search.Reset()
				search.Walk(g, simple.Node(source), func(_ gonum.Node, depth int) bool {
					found = found.with(int64(depth))
					return false
				})
				continue
			}
			tree := path.DijkstraFrom(simple.Node(source), g)
			for _, v := range j.to {
				if d := tree.WeightTo(int64(v)); !math.IsInf(d, 1) {
					found = found.with(int64(d))
				}
			}
		}
		return found
	}), sample)
}

// BenchmarkDense runs on random graphs that have a given share of all edges. An op is a pair.
func BenchmarkDense(b *testing.B) {
	dense := func(j job[int64]) *trial {
		return j.whole("Dense", func() total { return sumTriples(apsd.Dense(j.g)) })
	}
	for _, percent := range []float64{0.2, 10, 90} {
		random := generated(fmt.Sprintf("%g%%", percent), 2000, func(n int) *network {
			return gen.Random(n, int(percent/100*float64(n)*float64(n-1)/2), graph.Undirected, seed)
		})
		compare(b, "", random, perPair(dense), perPair(all[int64]), cost, noTarget)
	}
}

// BenchmarkFeatures gives what a feature costs, over the same work without it.
func BenchmarkFeatures(b *testing.B) {
	cancellable, cancel := context.WithCancel(ctx)
	defer cancel()
	for _, w := range []workload[int64]{facebook, rome} {
		compare(b, "NoSelf", w, noSelf, all, cost, 1.2)
		compare(b, "Context", w, with(enum.Context(cancellable), all), all, cost, 1.1)
		compare(b, "Passed", w, passed, all, cost, noTarget)
		compare(b, "8_shards", w, shards(8), all, cost, 1.3)
	}
	compare(b, "16_shards", weightedMesh, shards(16), all, cost, 1.3)
	compare(b, "Workers", facebook, with(enum.Workers(2), all), all, cost, 1)
	compare(b, "Workers", weightedMesh, with(enum.Workers(2), all), all, cost, 0.71)
	compare(b, "Workers", nyRange, with(enum.Workers(2), all), all, cost, 0.71)
	for _, w := range []workload[int64]{facebook, weightedMesh} {
		compare(b, "Rows", w, rows, all, cost, noTarget)
		compare(b, "Rows,Workers", w, with(enum.Workers(2), rows), rows, cost, 0.66)
	}
	for _, w := range []workload[int64]{rome, weightedMesh} {
		compare(b, "Negative", w, onHills(10_000, all), onHills(0, all), cost, 1.2)
	}
}

func noSelf(j job[int64]) *trial {
	t := with(enum.NoSelf(), all)(j)
	t.want.count -= int64(len(j.from))
	return t
}

// passed hands the iterator to another function, so that each triple costs a call.
func passed(j job[int64]) *trial {
	return j.whole("passed", func() total { return sumTriples(apsd.All(j.g, j.options...)) })
}

// shards takes as long as k shards that are all as slow as the slowest.
func shards(k int) way[int64] {
	return func(j job[int64]) *trial {
		return newTrial("shards", func() (found total, longest time.Duration) {
			for i := range k {
				part, took := with(enum.Shard(i, k), all)(j).run()
				found, longest = found.plus(part), max(longest, took)
			}
			return found, time.Duration(k) * longest
		}).expecting(j.answer(j.from))
	}
}
