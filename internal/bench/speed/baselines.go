package main

import (
	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/internal/bench/plain"
	"github.com/distenum/distenum/sssd"
)

// plainSearches is spared even the iterator: it sums each row in place.
func plainSearches[W graph.Weight](s *subject[W]) trial {
	return trial{name: "plain", sample: s.sample, run: counting(func() (found total) {
		for _, source := range s.sample {
			found = found.plus(s.plainRow(source))
		}
		return found
	})}
}

func (s *subject[W]) plainRow(source int) (found total) {
	switch {
	case s.isTarget == nil && s.closest == 0:
		return sumVisits(s.searcher.Search(source, graph.Inf[W]()))
	case s.isTarget == nil:
		return sumVisits(s.searcher.Nearest(source, s.closest))
	}
	for _, v := range s.searcher.Search(source, graph.Inf[W]()) {
		if s.isTarget[v.Vertex] && (s.closest == 0 || found.pairs < int64(s.closest)) {
			found = found.plus(single(v.Dist))
		}
	}
	return found
}

func sumVisits[W graph.Weight](visits []plain.Visit[W]) (found total) {
	for _, v := range visits {
		found = found.plus(single(v.Dist))
	}
	return found
}

// oneSearch is a whole search from the first target.
func oneSearch(s *subject[int64]) trial {
	want := sum(sssd.From(s.g, s.to[0]))
	return trial{name: "one search", want: &want, run: counting(func() total {
		return sumVisits(s.searcher.Search(s.to[0], graph.Inf[int64]()))
	})}
}

func bareLoop[W graph.Weight](s *subject[W]) trial {
	sample, n := s.sample, s.n
	pairs := int64(len(sample)) * int64(n)
	want := total{pairs, pairs * single[W](1).sum}
	return trial{name: "bare loop", sample: sample, want: &want, run: summing(func(yield func(enum.Triple[W]) bool) {
		for _, from := range sample {
			for to := range n {
				if !yield(enum.Triple[W]{From: from, To: to, Dist: 1, NextHop: -1}) {
					return
				}
			}
		}
	})}
}

// searchNeighbors is the breadth-first search that a user would write.
func searchNeighbors(s *subject[int64]) trial {
	g := s.g
	seen := make([]bool, s.n)
	queue := make([]plain.Visit[int64], 0, s.n)
	return trial{name: "Neighbors", sample: s.sample, run: counting(func() (found total) {
		for _, source := range s.sample {
			clear(seen)
			seen[source] = true
			queue := append(queue, plain.Visit[int64]{Vertex: int32(source)})
			for i := 0; i < len(queue); i++ {
				u := queue[i]
				for v := range g.Neighbors(int(u.Vertex)) {
					if !seen[v] {
						seen[v], queue = true, append(queue, plain.Visit[int64]{Dist: u.Dist + 1, Vertex: int32(v)})
					}
				}
			}
			found = found.plus(sumVisits(queue))
		}
		return found
	})}
}

func searchAndSort(s *subject[int64]) trial {
	return trial{name: "plain and sort", run: sorting(s, graph.Inf[int64](), plain.Filter{}, s.n*s.n, s.n*s.n)}
}

// searchToRadius finds the count closest pairs, and is told how far apart the last is.
func searchToRadius(count int) runner[int64] {
	return func(s *subject[int64]) trial {
		first, withTies := firstPairsOf(s, count), 2*count
		return trial{name: "plain to a radius", want: &first.total, run: sorting(s, first.radius, plain.Filter{NoSelf: true}, count, withTies)}
	}
}

// sorting sums the count closest pairs within radius. It is given room for its
// pairs beforehand.
func sorting(s *subject[int64], radius int64, filter plain.Filter, count, room int) func() (outcome, error) {
	pairs := make([]plain.Pair[int64], room)
	clear(pairs) // page faults must not count
	return counting(func() (found total) {
		pairs = s.searcher.Sorted(pairs, radius, filter)
		for _, pair := range pairs[:min(len(pairs), count)] {
			found = found.plus(single(pair.Dist))
		}
		return found
	})
}
