package enumtest

import (
	"context"
	"slices"

	"pgregory.net/rapid"

	"github.com/distenum/distenum/graph"
)

// Queries generates the option sets that package apsd accepts for g. Cutoffs
// tend to fall exactly on a distance, and lists may be empty or have repeats.
// They shrink towards no options. Making the generator takes O(n + m) time.
//
// It never sets Closest, Shard or Context: [FullQueries] does.
func Queries[W graph.Weight](g *graph.Graph[W]) *rapid.Generator[Query[W]] {
	singleSource := SingleSourceQueries(g)
	return rapid.Custom(func(t *rapid.T) Query[W] {
		q := singleSource.Draw(t, "query")
		q.Sources = subsets(g.NumVertices()).Draw(t, "Sources")
		if rarely.Draw(t, "Unordered") && g.Direction() == graph.Undirected {
			q.Unordered, q.Targets = true, slices.Clone(q.Sources)
		}
		workers := rapid.IntRange(1, 4).Draw(t, "workers")
		if rarely.Draw(t, "Workers") && (q.RowWise || !q.Sorted) {
			q.Workers = workers
		}
		return q
	})
}

// SingleSourceQueries is [Queries] for package sssd: it never sets Sources,
// Unordered or Workers.
func SingleSourceQueries[W graph.Weight](g *graph.Graph[W]) *rapid.Generator[Query[W]] {
	cutoffs := cutoffs(g)
	return rapid.Custom(func(t *rapid.T) Query[W] {
		q := Query[W]{
			NoSelf:     rapid.Bool().Draw(t, "NoSelf"),
			Reachable:  rarely.Draw(t, "Reachable"),
			RowWise:    rarely.Draw(t, "RowWise"),
			Sorted:     rapid.Bool().Draw(t, "Sorted"),
			StrictHeap: rarely.Draw(t, "StrictHeap"),
			NextHops:   rarely.Draw(t, "NextHops"),
			HasWithin:  rarely.Draw(t, "Within"),
			Targets:    subsets(g.NumVertices()).Draw(t, "Targets"),
		}
		if cutoff := cutoffs.Draw(t, "cutoff"); q.HasWithin {
			q.Within = cutoff
		}
		return q
	})
}

// FullQueries is [Queries] with Closest, Shard and a Context that never ends.
// It will learn any option that package enum gains.
func FullQueries[W graph.Weight](g *graph.Graph[W]) *rapid.Generator[Query[W]] {
	queries := withClosestAndContext(Queries(g), g.NumVertices())
	return rapid.Custom(func(t *rapid.T) Query[W] {
		q := queries.Draw(t, "query")
		shards, index := rapid.IntRange(1, 7).Draw(t, "shards"), rapid.IntRange(0, 6).Draw(t, "index")
		if rarely.Draw(t, "Shard") {
			q.Shard, q.Shards = index%shards, shards
		}
		return q
	})
}

// FullSingleSourceQueries is [FullQueries] for package sssd: it never sets
// Sources, Unordered, Workers or Shard.
func FullSingleSourceQueries[W graph.Weight](g *graph.Graph[W]) *rapid.Generator[Query[W]] {
	return withClosestAndContext(SingleSourceQueries(g), g.NumVertices())
}

func withClosestAndContext[W graph.Weight](queries *rapid.Generator[Query[W]], n int) *rapid.Generator[Query[W]] {
	return rapid.Custom(func(t *rapid.T) Query[W] {
		q := queries.Draw(t, "query")
		count := rapid.OneOf(rapid.IntRange(1, 4), rapid.IntRange(0, n+1)).Draw(t, "count")
		if rarely.Draw(t, "Closest") && !q.Unordered {
			q.HasClosest, q.Closest = true, count
		}
		if rarely.Draw(t, "Context") {
			q.Context = endless{context.Background(), make(chan struct{})}
		}
		return q
	})
}

// endless is a context that never ends. Unlike that of [context.Background], its
// Done channel does not give that away, so the code that watches it must run.
type endless struct {
	context.Context
	done chan struct{}
}

func (e endless) Done() <-chan struct{} { return e.done }

// rarely is true one time in four. Were every option as likely as not, the plain
// enumerations, which have fast paths of their own, would hardly ever come up.
var rarely = rapid.Custom(func(t *rapid.T) bool {
	first, second := rapid.Bool().Draw(t, "first"), rapid.Bool().Draw(t, "second")
	return first && second
})

// subsets generates lists of vertices, and more often nil for all of them.
func subsets(n int) *rapid.Generator[[]int] {
	return rapid.Custom(func(t *rapid.T) []int {
		if !rarely.Draw(t, "given") {
			return nil
		}
		list := []int{}
		if n == 0 {
			return list
		}
		vertices := rapid.IntRange(0, n-1)
		list = append(list, rapid.SliceOf(vertices).Draw(t, "vertices")...)
		// Drawn lists are short, and would never fill a word of searches.
		if rarely.Draw(t, "long") {
			for v := vertices.Draw(t, "first"); v < n; v++ {
				list = append(list, v)
			}
		}
		return list
	})
}

// cutoffs generates sums of a few of g's weights, and of ones to fall in between.
// They can be negative only if a weight is.
func cutoffs[W graph.Weight](g *graph.Graph[W]) *rapid.Generator[W] {
	weights := []W{1}
	for e := range g.Edges() {
		weights = append(weights, e.Weight)
	}
	return rapid.Map(rapid.SliceOfN(rapid.SampledFrom(weights), 0, 6), func(terms []W) (sum W) {
		for _, w := range terms {
			sum = plus(sum, w)
		}
		return sum
	})
}
