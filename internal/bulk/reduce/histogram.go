package reduce

import (
	"errors"
	"fmt"
	"sync"

	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/query/scope"
	"github.com/distenum/distenum/internal/search/batch/tile"
)

// mostBins keeps the counts of one worker within 128 MiB.
const mostBins = 1 << 24

// Histogram counts the pairs whose distances fall into each bin.
type Histogram struct {
	graph *csr.Graph
	width csr.Dist
	fail  func(error)

	// Each goroutine counts in a tally of its own, which it takes from idle and puts back.
	mutex sync.Mutex
	idle  []*tally
}

// A tally is a part of the counts of a Histogram.
type tally struct {
	*Histogram
	counts []int64 // by bin

	// Without weights, pairs are first counted by their number of arcs. Near sources have equal
	// numbers, and an increment must wait for the last one to the same counter. So the lanes of
	// a tile take turns among several.
	byArcs [][4]int64
}

// NewHistogram returns an empty Histogram with bins of a positive width. It calls fail for a
// distance that has no bin.
func NewHistogram(g *csr.Graph, width csr.Dist, fail func(error)) *Histogram {
	return &Histogram{graph: g, width: width, fail: fail}
}

// Counts returns the count of each bin, up to the last that is not empty. It is for one call,
// after all pairs are in.
func (h *Histogram) Counts() []int64 {
	var all []int64
	for _, t := range h.idle {
		for arcs, c := range t.byArcs {
			// 0 has the sources themselves, and the lanes that have no source.
			if pairs := c[0] + c[1] + c[2] + c[3]; arcs > 0 && pairs > 0 {
				t.add(h.graph.Length(arcs), pairs)
			}
		}
		for bin, count := range t.counts {
			reaching(&all, bin)[bin] += count
		}
	}
	return all
}

// count lends a tally to use.
func (h *Histogram) count(use func(*tally)) {
	h.mutex.Lock()
	t := &tally{Histogram: h}
	if last := len(h.idle) - 1; last >= 0 {
		t, h.idle = h.idle[last], h.idle[:last]
	}
	h.mutex.Unlock()
	use(t)
	h.mutex.Lock()
	h.idle = append(h.idle, t)
	h.mutex.Unlock()
}

var (
	errNegative = errors.New("a distance is negative, and the bins of a histogram start at 0")
	errManyBins = fmt.Errorf("a histogram would need more than %d bins: choose a greater width", mostBins)
)

// add counts some pairs at the signed distance d.
func (t *tally) add(d csr.Dist, pairs int64) {
	var bin uint64
	if t.graph.Float {
		bin = uint64(min(t.graph.Value(d)/t.graph.Value(t.width), mostBins))
	} else {
		bin = d / t.width
	}
	switch {
	case pairs == 0:
	case csr.IsNegative(d):
		t.fail(errNegative)
	case bin >= mostBins:
		t.fail(errManyBins)
	default:
		reaching(&t.counts, int(bin))[bin] += pairs
	}
}

// AddRun implements Result.
func (h *Histogram) AddRun(run []csr.Pair) {
	h.count(func(t *tally) {
		for _, p := range run {
			if p.From != p.To {
				t.add(p.Dist, 1)
			}
		}
	})
}

func (h *Histogram) forLevels([]int32) (add func([]uint32, csr.Dist), keep func()) {
	var levels []int64
	add = func(counts []uint32, _ csr.Dist) { levels = append(levels, sumOf(counts)) }
	return add, func() {
		h.count(func(t *tally) {
			for i, pairs := range levels {
				t.add(h.graph.Length(i+1), pairs)
			}
		})
	}
}

func (h *Histogram) addTile(s *scope.Scope, batch *tile.Tile) {
	h.count(func(t *tally) {
		eachRun(s, batch, func(run []tile.Column) {
			for _, c := range run {
				if batch.CountsArcs() {
					t.addArcs(batch.Format.Narrow(c.Block), uint32(batch.Beyond))
					continue
				}
				for _, d := range wanted(s, batch, c) {
					t.add(d, 1)
				}
			}
		})
	})
}

// addArcs counts the lanes that are less than beyond in byArcs.
func (t *tally) addArcs(lanes []uint32, beyond uint32) {
	byArcs := reaching(&t.byArcs, int(beyond))
	for ; len(lanes) >= 4; lanes = lanes[4:] {
		byArcs[lanes[0]][0]++
		byArcs[lanes[1]][1]++
		byArcs[lanes[2]][2]++
		byArcs[lanes[3]][3]++
	}
	byArcs[beyond] = [4]int64{} // no lane is greater
}

// reaching extends a slice with zeros until it has index i, and returns it.
func reaching[T any](s *[]T, i int) []T {
	if i >= len(*s) {
		*s = append(*s, make([]T, i+1-len(*s))...)
	}
	return *s
}
