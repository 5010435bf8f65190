package bench

import (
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

// brandes keeps no lists of predecessors: on the way back, it reads the arcs again.
func brandes(s *searcher[int64], sources []int, direction graph.Direction) []float64 {
	n, inf := len(s.offsets)-1, graph.Inf[int64]()
	offsets, heads, weights := s.offsets, s.heads, s.weights
	scores, paths, shares := make([]float64, n), make([]float64, n), make([]float64, n)
	dist, order, queue := slices.Repeat([]int64{inf}, n), make([]int32, 0, n), newHeap[int64](n)
	length := func(arc int32) int64 {
		if weights == nil {
			return 1
		}
		return weights[arc]
	}
	part := 1.0
	if direction == graph.Undirected {
		part = 0.5
	}
	for _, source := range sources {
		order, dist[source], paths[source] = append(order[:0], int32(source)), 0, 1
		for i := 0; i < len(order); i++ {
			u := order[i]
			here, ways := dist[u], paths[u]
			for arc, end := offsets[u], offsets[u+1]; arc < end; arc++ {
				v, d := heads[arc], here+length(arc)
				if d == dist[v] {
					paths[v] += ways
				} else if d < dist[v] {
					switch {
					case weights == nil:
						order = append(order, v)
					case dist[v] == inf:
						queue.push(visit[int64]{d, v})
					default:
						queue.lower(visit[int64]{d, v})
					}
					dist[v], paths[v] = d, ways
				}
			}
			if len(queue.items) > 0 {
				order = append(order, queue.pop().Vertex)
			}
		}
		for _, u := range slices.Backward(order[1:]) {
			here, beyond := dist[u], 0.0
			for arc, end := offsets[u], offsets[u+1]; arc < end; arc++ {
				if v := heads[arc]; dist[v] == here+length(arc) {
					beyond += shares[v]
				}
			}
			shares[u] = 1/paths[u] + beyond
			scores[u] += part * paths[u] * beyond
		}
		for _, u := range order {
			dist[u] = inf
		}
	}
	return scores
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
