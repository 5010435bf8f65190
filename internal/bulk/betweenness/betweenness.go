// Package betweenness finds, for each vertex, its share of the shortest paths between
// others. It is Brandes' algorithm (2001), for a batch of up to 32 sources at a time.
//
// The shortest paths from one source form an acyclic graph. Those of near sources are much
// alike, so a batch keeps them in one list of steps: arcs, each with a bit for every source
// that uses it. The place of a source among those bits is its lane. The work has three parts:
//
//   - The trees that hang on an undirected graph are folded into their roots, and need no
//     search (fold.go).
//   - A batch lists its steps, level by level (levels.go) or from its distances (tight.go).
//   - A pass along the list counts the paths to each vertex, and a pass back shares them
//     out (count.go). Each step adds all its lanes at once, on vector instructions.
//
// The scores are the same to the last bit with any number of workers: the batches do not
// depend on that number, and their results are added without rounding.
package betweenness

import (
	"context"
	"iter"
	"slices"
	"sync"

	"github.com/distenum/distenum/internal/bulk"
	"github.com/distenum/distenum/internal/query"
	"github.com/distenum/distenum/internal/query/progress"
	"github.com/distenum/distenum/internal/query/scope"
	"github.com/distenum/distenum/internal/search/batch/kernel"
)

// Scores returns, by vertex, the part of its betweenness that the sources of s give, within
// the cutoff of s. All weights must be positive. The tracker advances by up to one for each
// source. If a context of s ends, the scores are of no use.
func Scores(s *scope.Scope, tracker *progress.Tracker) ([]float64, error) {
	failed, fail := context.WithCancelCause(context.Background())
	defer fail(nil)
	c := newCore(s, append(query.Contexts{failed}, s.Contexts...))
	batches := slices.Collect(slices.Chunk(c.sources, c.batchWidth()))
	byDistances := c.graph.Weighted() || c.levelsShareLittle(batches)
	tracker.SetMethod("path counts, " + kernel.SetInstructions())
	var mutex sync.Mutex
	bulk.Share(c.contexts, s.Workers, len(batches), func(taken iter.Seq[int]) {
		w := newWorker(c)
		for i := range taken {
			if err := w.run(batches[i], byDistances); err != nil {
				fail(err)
				return
			}
			tracker.Advance(c.sourcesIn(batches[i]))
		}
		mutex.Lock()
		defer mutex.Unlock()
		for v, score := range w.scores {
			c.scores[v].add(score)
		}
	})
	scores := make([]float64, len(c.scores))
	for v, score := range c.scores {
		scores[v] = score.float()
		if s.Graph.Undirected {
			scores[v] /= 2 // each pair has come from both its ends
		}
	}
	return scores, context.Cause(failed)
}

// batchWidth returns the number of sources in a batch. A wide batch takes more memory, and
// gains only if its searches share steps. On roads and grids, those of far sources do not,
// nor do most in a directed tree that branches outward.
func (c *core) batchWidth() int {
	const (
		mostWideSize = 1 << 22 // vertices and arcs, at which a wide batch takes about 1 GiB
		nearRanks    = 4       // the greatest gap between near sources in the clustered order
	)
	g, far := c.graph, 0
	for i := 1; i < len(c.sources); i++ {
		if g.Rank[c.sources[i]]-g.Rank[c.sources[i-1]] > nearRanks {
			far++
		}
	}
	scattered := far > len(c.sources)/2 && (g.Weighted() || g.GrowsSlowly)
	branches := len(g.Heads) < g.N && g.MaxDegree > 1
	if scattered || branches || len(g.Heads) > mostWideSize-g.N {
		return kernel.LineFloats
	}
	return kernel.StepLanes
}

// levelsShareLittle tries a batch of an unweighted graph, and reports whether listing steps
// by distances would be faster. On a ring, no two searches pass an arc at the same level, so
// each needs a step of its own, although nearly all go the same way.
func (c *core) levelsShareLittle(batches [][]int32) bool {
	const (
		leastBatches    = 16 // for which a trial is a small loss
		mostStepsPerArc = 6  // about where the two take equally long
	)
	if len(batches) < leastBatches {
		return false
	}
	w := newWorker(c)
	w.listByLevels(batches[len(batches)/2])
	arcs := 0
	for _, v := range w.reached {
		arcs += c.graph.Degree(v)
	}
	return len(w.steps)/mostStepsPerArc >= arcs
}
