package bench

import (
	"fmt"
	"math/rand/v2"
	"path"
	"slices"
	"sync"
	"testing"

	"github.com/distenum/distenum/apsd"
	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/graph"
)

const (
	// Plain searches run from a sample of the sources that has about sampledPairs pairs.
	sampledPairs = 6_000_000
	// So many rows or trips of every reference are held against plain searches.
	checkedSearches = 8
)

// A scope says which pairs are wanted. The zero scope wants all.
type scope struct {
	sources, targets func(n int) []int
	closest          int
}

func upTo(n int) []int {
	vertices := make([]int, n)
	for v := range vertices {
		vertices[v] = v
	}
	return vertices
}

// stretch chooses consecutive vertices from the middle.
func stretch(count int) func(n int) []int {
	return func(n int) []int {
		count := min(n, portion(count, 16))
		return upTo(n)[(n-count)/2:][:count]
	}
}

// drawnAtRandom chooses other vertices for each draw.
func drawnAtRandom(count int, draw uint64) func(n int) []int {
	return func(n int) []int { return rand.New(rand.NewPCG(seed, draw)).Perm(n)[:min(n, portion(count, 16))] }
}

// spread returns at most count of the items, but at least one, evenly spaced.
func spread[T any](items []T, count int) (sample []T) {
	for chunk := range slices.Chunk(items, 1+(len(items)-1)/max(count, 1)) {
		sample = append(sample, chunk[0])
	}
	return sample
}

// A job is a workload that has been loaded.
type job[W graph.Weight] struct {
	workload[W]
	g                *graph.Graph[W]
	options          []enum.Option
	from, to, sample []int
	isTarget         []bool // nil if all are
	closest          int
	reference        func() []total // for each source
}

func newJob[W graph.Weight](w workload[W], s scope) job[W] {
	n := w.graph().NumVertices()
	j := job[W]{workload: w, g: w.graph(), from: upTo(n), to: upTo(n), closest: s.closest}
	if s.sources != nil {
		j.from = s.sources(n)
		j.options = append(j.options, enum.Sources(j.from...))
	}
	if s.targets != nil {
		j.to, j.isTarget = s.targets(n), make([]bool, n)
		for _, v := range j.to {
			j.isTarget[v] = true
		}
		j.options = append(j.options, enum.Targets(j.to...))
	}
	j.sample = spread(j.from, sampledPairs/n)
	if s.closest > 0 {
		j.sample, j.options = j.from, append(j.options, enum.Closest(s.closest))
	}
	j.reference = sync.OnceValue(j.findReference)
	return j
}

// findReference uses the library itself, since plain searches from all sources take too long.
func (j job[W]) findReference() []total {
	totals := make([]total, j.g.NumVertices())
	if j.closest == 0 && !isFloat[W]() { // a hierarchy would change the last bits of floats
		for source, row := range apsd.Rows(j.g, j.options...) {
			totals[source] = sumRow(row)
		}
	} else {
		for t := range apsd.Reachable(j.g, j.options...) {
			totals[t.From] = totals[t.From].with(bits(t.Dist))
		}
	}
	for _, v := range spread(j.from, checkedSearches) {
		if found := j.plainRows([]int{v}); found != totals[v] {
			panic(fmt.Sprintf("the reference has %+v from %d, but a plain search finds %+v", totals[v], v, found))
		}
	}
	return totals
}

// answer returns what the reference has for some sources.
func (j job[W]) answer(sources []int) (sum total) {
	for _, v := range sources {
		sum = sum.plus(j.reference()[v])
	}
	return sum
}

// whole times work that does all of the job.
func (j job[W]) whole(name string, work func() total) *trial {
	return timed(name, work).expecting(j.answer(j.from))
}

// sampled scales a trial that covers only some sources up to all.
func (j job[W]) sampled(t *trial, sources []int) *trial {
	t.scale = float64(len(j.from)) / float64(len(sources))
	return t.expecting(j.answer(sources))
}

// plainRows is spared even the iterator: it sums each row in place.
func (j job[W]) plainRows(sources []int) (found total) {
	searcher, inf := j.searcher(), graph.Inf[W]()
	for _, source := range sources {
		switch {
		case j.isTarget != nil:
			found = found.plus(j.sumTargets(searcher.search(source, inf)))
		case j.closest > 0:
			found = found.plus(sumVisits(searcher.nearest(source, j.closest)))
		default:
			found = found.plus(sumVisits(searcher.search(source, inf)))
		}
	}
	return found
}

func (j *job[W]) sumTargets(visits []visit[W]) (found total) {
	for _, v := range visits {
		if j.isTarget[v.Vertex] && (j.closest == 0 || found.count < int64(j.closest)) {
			found = found.with(bits(v.Dist))
		}
	}
	return found
}

// A way sets up a trial for a job, which is not timed.
type way[W graph.Weight] func(job[W]) *trial

// compare is the usual row: one job, done in two ways.
func compare[W graph.Weight](b *testing.B, work string, w workload[W], ours, base way[W], judge verdict, target float64) {
	row(b, path.Join(work, w.name), func(b *testing.B) {
		ours, base := ours(w.job()), base(w.job())
		measure(b, ours, base)
		judge(b, ours, base, target)
	})
}

func plain[W graph.Weight](j job[W]) *trial {
	return j.sampled(timed("plain", func() total { return j.plainRows(j.sample) }), j.sample)
}

// oneSearch is the mean of whole plain searches from a few random sources.
func oneSearch(j job[int64]) *trial {
	few := j.narrowed(scope{sources: drawnAtRandom(8, 1)}).job()
	return timed("search", func() total { return few.plainRows(few.from) }).apart().per(len(few.from))
}

func all[W graph.Weight](j job[W]) *trial {
	return j.whole("All", func() total { return sumAll(j.g, j.options...) })
}

// prepared runs on a graph that was prepared before the clock starts.
func prepared(setUp way[int64]) way[int64] {
	return func(j job[int64]) *trial {
		j.g = j.prepared()
		return setUp(j)
	}
}

func with(option enum.Option, setUp way[int64]) way[int64] {
	return func(j job[int64]) *trial {
		j.options = append(slices.Clone(j.options), option)
		return setUp(j)
	}
}

// onHills runs on a directed copy, which has negative weights unless it is flat.
func onHills(highest int64, setUp way[int64]) way[int64] {
	return func(j job[int64]) *trial {
		j.g = hilly(j.g, highest)
		return setUp(j)
	}
}
