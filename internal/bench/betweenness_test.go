package bench

import (
	"math"
	"slices"
	"testing"

	"github.com/distenum/distenum/apsd/metrics"
	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/graph"
)

// BenchmarkBetweenness sets metrics.Betweenness beside Brandes' algorithm on flat arrays, which
// runs from a sample of the sources, and must find the library's scores for those.
func BenchmarkBetweenness(b *testing.B) {
	ours := func(j job[int64]) *trial {
		return timed("Betweenness", func() total { return sumScores(must(metrics.Betweenness(ctx, j.g, j.options...))) })
	}
	base := func(j job[int64]) *trial {
		want, searcher := sumScores(must(metrics.Betweenness(ctx, j.g, enum.Sources(j.sample...)))), j.searcher()
		t := timed("Brandes", func() total { return sumScores(brandes(searcher, j.sample, j.g.Direction())) })
		t.scale = float64(len(j.from)) / float64(len(j.sample))
		return t.expecting(want)
	}
	targets := []float64{10, 5, 4, 4, 2.5, 2.5}
	for i, w := range []workload[int64]{facebook, condMat, power, smallMesh, weightedPower, rome} {
		compare(b, "OneThread", w, ours, base, speedUp, targets[i])
	}
	compare(b, "Workers", facebook, with(enum.Workers(2), ours), ours, speedUp, 1.7)
	compare(b, "Workers", rome, with(enum.Workers(2), ours), ours, speedUp, 1.7)
}

// sumScores weighs each score by its vertex, so that one in the wrong place shows.
func sumScores(scores []float64) (found total) {
	for v, score := range scores {
		found = found.plus(totalOf(1, score*float64(v+1)))
	}
	return found
}

// brandes lists the arcs on shortest paths, counts the paths along them, and goes back over them.
func brandes(s *searcher[int64], sources []int, direction graph.Direction) []float64 {
	n, part := len(s.offsets)-1, 1.0
	if direction == graph.Undirected {
		part = 0.5
	}
	scores, paths, shares := make([]float64, n), make([]float64, n), make([]float64, n)
	hops, queue, room := make([]int32, n), make([]int32, 0, n), make([][2]int32, 0, len(s.heads))
	for _, source := range sources {
		arcs := room
		if s.weights == nil {
			arcs = arcsByHops(s.offsets, s.heads, append(queue, int32(source)), hops, arcs)
		} else {
			for _, u := range s.search(source, graph.Inf[int64]()) {
				for arc := s.offsets[u.Vertex]; arc < s.offsets[u.Vertex+1]; arc++ {
					if v := s.heads[arc]; s.dist[v] == u.Dist+s.weights[arc] {
						arcs = append(arcs, [2]int32{u.Vertex, v})
					}
				}
			}
		}
		clear(paths)
		clear(shares)
		paths[source] = 1
		for _, arc := range arcs {
			paths[arc[1]] += paths[arc[0]]
		}
		for _, arc := range slices.Backward(arcs) {
			shares[arc[0]] += 1/paths[arc[1]] + shares[arc[1]]
		}
		shares[source] = 0
		for v, share := range shares {
			scores[v] += part * paths[v] * share
		}
	}
	return scores
}

// arcsByHops appends the arcs on shortest paths from the vertex in queue, nearest first.
func arcsByHops(offsets, heads, queue, hops []int32, arcs [][2]int32) [][2]int32 {
	clear(hops)
	hops[queue[0]] = math.MaxInt32 // they count down, so that one comparison drops most arcs
	for i := 0; i < len(queue); i++ {
		u, next := queue[i], hops[queue[i]]-1
		for _, v := range heads[offsets[u]:offsets[u+1]] {
			if hops[v] <= next {
				if hops[v] == 0 {
					hops[v], queue = next, append(queue, v)
				}
				arcs = append(arcs, [2]int32{u, v})
			}
		}
	}
	return arcs
}

// BenchmarkHistogram sets metrics.Histogram beside metrics.Of.
func BenchmarkHistogram(b *testing.B) {
	histogram := func(j job[int64]) *trial {
		return j.whole("Histogram", func() total {
			found := total{count: int64(len(j.from))} // the pairs of a vertex and itself
			for dist, pairs := range must(metrics.Histogram(ctx, j.g, 1)) {
				found = found.plus(totalOf(pairs, pairs*int64(dist)))
			}
			return found
		})
	}
	for _, w := range []workload[int64]{facebook, condMat, power} {
		compare(b, "", w, histogram, summary, cost, 1.5)
	}
}

// BenchmarkPeerIGraph leaves out CA-CondMat, which would take igraph most of a minute.
func BenchmarkPeerIGraph(b *testing.B) {
	betweenness := contest{name: "Betweenness", setUp: func(w workload[int64]) (task, func() total) {
		g := w.graph()
		return task{Kind: "betweenness"}, func() total { return sumRow(must(metrics.Betweenness(ctx, g))) }
	}}
	for _, w := range []workload[int64]{facebook, power, weightedPower, rome} {
		againstPeer(b, "igraph", w, betweenness)
	}
}
