package contraction

import (
	"math"
	"sync/atomic"

	"github.com/distenum/distenum/internal/branchless"
	"github.com/distenum/distenum/internal/csr"
)

// A rating says how many shortcuts a vertex needs per arc, in units of 1/ratingScale.
type rating = uint8

const (
	ratingScale        = 32
	hub         rating = math.MaxUint8 // too many arcs to contract
)

// tally counts the arcs that enter a vertex and the shortcuts that it needs. They
// share a word, so that one atomic addition updates both.
type tally struct{ word atomic.Uint64 }

func (t *tally) addArc(shortcuts int) { t.word.Add(uint64(shortcuts)<<32 | 1) }
func (t *tally) inDegree() int        { return int(uint32(t.word.Load())) }
func (t *tally) shortcuts() int       { return int(t.word.Load() >> 32) }

// The fate of a vertex in a round is one of these, until those that stay get
// their numbers in the next overlay.
const (
	chosen    int32 = -1
	undecided int32 = -2
	blocked   int32 = -3
)

// rate fills b.tallies, b.ratings and b.fates.
func (b *builder) rate(o *overlay) {
	b.tallies, b.ratings, b.fates = resize(b.tallies, o.len()), resize(b.ratings, o.len()), resize(b.fates, o.len())
	clear(b.tallies)
	b.inParallel(o.len(), func(w *worker, v int32) int { return w.countShortcuts(b.g.Arithmetic, o, v, b.tallies) })
	b.inOrder(o.len(), func(v int32) int {
		b.fates[v], b.ratings[v] = undecided, hub
		if in, out := b.tallies[v].inDegree(), len(o.list(v)); max(in, out) <= maxDegree {
			b.ratings[v] = rating(min(ratingScale*b.tallies[v].shortcuts()/(in+out+1), int(hub)-1))
		}
		return 0
	})
}

// countShortcuts charges each vertex two arcs from source to the neighbour with
// the shortest path to it, which could not go without a shortcut. It returns its
// work.
func (w *worker) countShortcuts(r csr.Arithmetic, o *overlay, source int32, tallies []tally) int {
	own, label, via, reached := o.list(source), w.label, w.via, w.reached
	near := own[:min(len(own), maxDegree)]
	label[source] = 0
	for _, a := range near {
		label[a.head] = 0
	}
	count, steps := 0, 0
	for i, a := range near {
		if onward := o.list(a.head); len(onward) <= maxDegree {
			count = w.extend(r, a.weight, uint8(i), onward, count)
			steps += len(onward)
		}
	}
	var shortcuts [maxDegree]uint8
	for _, v := range reached[:count] {
		shortcuts[via[v]]++
		label[v] = unlabelled
	}
	label[source] = unlabelled
	for i, a := range near {
		tallies[a.head].addArc(int(shortcuts[i]))
		label[a.head] = unlabelled
	}
	// A hub assumes the worst of its other neighbours.
	for _, a := range own[len(near):] {
		tallies[a.head].addArc(min(len(o.list(a.head)), maxDegree))
	}
	return listWork + tallyWork*len(own) + ratingWork*steps
}

// extend labels the heads of onward, a list that arc number first of the source
// reaches at dist. It returns the new length of w.reached.
func (w *worker) extend(r csr.Arithmetic, dist csr.Dist, first uint8, onward []arc, count int) int {
	label, via, reached := w.label, w.via, w.reached
	for _, a := range onward {
		sum, old, best := r.Add(dist, a.weight), label[a.head], uint(via[a.head])
		if sum < old {
			best = uint(first)
		}
		label[a.head], via[a.head], reached[count] = min(old, sum), uint8(best), a.head
		count += branchless.OneIf(old == unlabelled)
	}
	return count
}

// candidates returns the better half of the vertices that are not hubs, best
// first, with all that tie with the last of them.
func (b *builder) candidates() []int32 {
	var starts [int(hub) + 2]int
	b.inOrder(len(b.ratings), func(v int32) int {
		starts[int(b.ratings[v])+1]++
		return 0
	})
	for r := range int(hub) {
		starts[r+1] += starts[r]
	}
	var worst rating
	for starts[worst+1] < starts[hub]-starts[hub]/2 {
		worst++
	}
	b.sorted = resize(b.sorted, starts[worst+1])
	b.inOrder(len(b.ratings), func(v int32) int {
		if r := b.ratings[v]; r <= worst {
			b.sorted[starts[r]] = v
			starts[r]++
		}
		return 0
	})
	return b.sorted
}

// choose marks the vertices to contract in b.fates, no two of them neighbours.
// It returns the number of arcs that enter and that leave them.
func (b *builder) choose(o *overlay) (entering, leaving int, found bool) {
	b.rate(o)
	candidates, fates := b.candidates(), b.fates
	// Each path through a chosen vertex takes memory until it is pruned.
	room := min(3*int64(len(o.arcs)), csr.MaxSize-int64(len(o.arcs)))
	b.inOrder(len(candidates), func(i int32) int {
		v := candidates[i]
		list, in := o.list(v), b.tallies[v].inDegree()
		paths := int64(in * len(list))
		if fates[v] == blocked || paths > room {
			return listWork
		}
		for _, a := range list {
			if fates[a.head] == chosen {
				return listWork
			}
		}
		for _, a := range list {
			fates[a.head] = blocked
		}
		fates[v], found = chosen, true
		entering, leaving, room = entering+in, leaving+len(list), room-paths
		return listWork + len(list)
	})
	return entering, leaving, found
}
