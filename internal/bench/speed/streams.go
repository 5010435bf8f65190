package main

import (
	"context"
	"fmt"
	"math/rand/v2"
	"time"

	"github.com/distenum/distenum/apsd"
	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/sssd"
)

func draining[W graph.Weight](g *graph.Graph[W], options []enum.Option) func() (outcome, error) {
	return counting(func() total { return sumAll(g, options) })
}

// sumAll is sum with the call in the loop's own header, where the compiler can
// inline the body. That is how most users write it.
//
//go:noinline
func sumAll[W graph.Weight](g *graph.Graph[W], options []enum.Option) (all total) {
	for t := range apsd.All(g, options...) {
		if t.Reachable() {
			all = all.plus(single(t.Dist))
		}
	}
	return all
}

// allPassed passes the iterator to another function, so each triple costs a call.
func allPassed[W graph.Weight](s *subject[W]) trial {
	return trial{name: "All, passed", run: summing(apsd.All(s.g, s.options...))}
}

// path names the search that serves All. It takes a run of its own, since a range
// loop has no Enumerator to ask.
func (s *subject[W]) path() (string, error) {
	e, err := apsd.New(s.g, s.options...)
	if err != nil {
		return "", err
	}
	defer e.Close()
	sum(e.All())
	return e.Method(), nil
}

func all[W graph.Weight](s *subject[W]) trial {
	return trial{name: "All", run: draining(s.g, s.options)}
}

func allWith(name string, options ...enum.Option) runner[int64] {
	return func(s *subject[int64]) trial { return trial{name: name, run: draining(s.g, s.with(options...))} }
}

// withoutSelf expects no pair of a source and itself.
func withoutSelf(setUp runner[int64]) runner[int64] {
	return func(s *subject[int64]) trial {
		want, err := s.totalOf(s.from)
		if err != nil {
			return failing(err)
		}
		want.pairs -= int64(len(s.from))
		t := setUp(s)
		t.want = &want
		return t
	}
}

func cancellable(s *subject[int64]) trial {
	return trial{name: "Context", run: func() (outcome, error) {
		ctx, cancel := context.WithCancel(context.Background())
		defer cancel()
		return draining(s.g, s.with(enum.Context(ctx)))()
	}}
}

func read(s *subject[int64]) trial {
	buf := make([]enum.Triple[int64], 512)
	return trial{name: "Read", run: timed(func() (outcome, error) {
		e, err := apsd.New(s.g, s.options...)
		if err != nil {
			return outcome{}, err
		}
		defer e.Close()
		var found total
		for n := e.Read(buf); n > 0; n = e.Read(buf) {
			for _, t := range buf[:n] {
				if t.Reachable() {
					found = found.plus(single(t.Dist))
				}
			}
		}
		return outcome{total: found}, e.Err()
	})}
}

// shards takes as long as k shards that are all as slow as the slowest.
func shards(k int) runner[int64] {
	return func(s *subject[int64]) trial {
		return trial{name: fmt.Sprint(k, " shards"), run: func() (whole outcome, err error) {
			for i := range k {
				part, err := draining(s.g, s.with(enum.Shard(i, k)))()
				if err != nil {
					return whole, err
				}
				whole.total, whole.took = whole.plus(part.total), max(whole.took, time.Duration(k)*part.took)
			}
			return whole, nil
		}}
	}
}

// shifted is All on a directed copy, with potentials up to highest added to the
// weights. Between vertices that reach each other, they cancel in the sum.
func shifted(highest int64) runner[int64] {
	return func(s *subject[int64]) trial {
		rng, potential := rand.New(rand.NewPCG(seed, 0)), make([]int64, s.n)
		for v := range potential {
			potential[v] = rng.Int64N(highest + 1)
		}
		builder := graph.NewBuilder[int64](s.n, graph.Directed)
		builder.AllowNegative()
		for u := range s.n {
			for v, w := range s.g.Neighbors(u) {
				builder.AddEdge(u, v, w+potential[u]-potential[v])
			}
		}
		g, err := builder.Build()
		if err != nil {
			return failing(err)
		}
		return trial{name: fmt.Sprint("potentials to ", highest), run: draining(g, s.options)}
	}
}

func fromEachSource(s *subject[int64]) trial {
	return trial{name: "From", run: counting(func() (found total) {
		for _, source := range s.from {
			found = found.plus(sum(sssd.From(s.g, source)))
		}
		return found
	})}
}

func dense(s *subject[int64]) trial { return trial{name: "Dense", run: summing(apsd.Dense(s.g))} }

func sorted(s *subject[int64]) trial {
	seq := apsd.Sorted(s.g)
	return trial{name: "Sorted", run: summing(seq), held: seq}
}

func closestPairs(count int) runner[int64] {
	return func(s *subject[int64]) trial {
		seq, want := takeClosest(s.g, count), firstPairsOf(s, count).total
		return trial{name: "closest pairs", run: summing(seq), want: &want, held: seq}
	}
}

func takeClosest(g *network, count int) triples { return take(apsd.Sorted(g, enum.NoSelf()), count) }

// firstPairs is the reference for the count closest pairs.
type firstPairs struct {
	count  int
	radius int64
	total  total
}

func firstPairsOf(s *subject[int64], count int) firstPairs {
	if s.first.count != count {
		s.first = firstPairs{count: count}
		for pair := range takeClosest(s.g, count) {
			s.first.total, s.first.radius = s.first.total.plus(single(pair.Dist)), pair.Dist
		}
	}
	return s.first
}
