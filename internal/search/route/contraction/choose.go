package contraction

import (
	"math"
	"sync/atomic"

	"github.com/distenum/distenum/internal/csr"
)

// A rating says how many shortcuts a vertex needs per arc, in units of 1/ratingScale.
type rating = uint8

const (
	ratingScale        = 32
	hub         rating = math.MaxUint8 // too many arcs to contract
)

// A tally counts the arcs that enter a vertex, in the low half of a word, and the
// shortcuts that the vertex needs, in the high half. So one atomic addition updates
// both.
type tally struct{ word atomic.Uint64 }

func (t *tally) addArc(shortcuts int) { t.word.Add(uint64(shortcuts)<<32 | 1) }
func (t *tally) inDegree() int        { return int(uint32(t.word.Load())) }
func (t *tally) shortcuts() int       { return int(t.word.Load() >> 32) }

// The fate of a vertex in a round is one of these, until those that stay get
// their numbers in the next overlay.
const (
	chosen    int32 = -1 // it is contracted
	undecided int32 = -2
	blocked   int32 = -3 // it stays, as an arc leads to it from a chosen vertex
)

// rate fills b.tallies, b.ratings and b.fates.
func (b *builder) rate(o *overlay) {
	b.tallies = resize(b.tallies, o.len())
	b.ratings = resize(b.ratings, o.len())
	b.fates = resize(b.fates, o.len())
	clear(b.tallies)
	b.inParallel(o.len(), func(w *worker, v int32) int { return w.countShortcuts(b.g.Arithmetic, o, v, b.tallies) })
	b.inOrder(o.len(), func(v int32) int {
		b.fates[v] = undecided
		b.ratings[v] = hub
		if in, out := b.tallies[v].inDegree(), len(o.list(v)); max(in, out) <= maxDegree {
			b.ratings[v] = rating(min(ratingScale*b.tallies[v].shortcuts()/(in+out+1), int(hub)-1))
		}
		return 0
	})
}

// countShortcuts estimates the shortcuts from source that contracting each of its
// neighbours would take, and adds them to their tallies. It finds the vertices that lie
// two arcs away and are not neighbours themselves. Each counts against the neighbour on
// the shortest such path to it. It returns its work.
func (w *worker) countShortcuts(r csr.Arithmetic, o *overlay, source int32, tallies []tally) int {
	own := o.list(source)
	label, firstArc, reached := w.label, w.firstArc, w.reached
	near := own[:min(len(own), maxDegree)]
	// A label of 0 keeps the source and its neighbours from being counted.
	label[source] = 0
	for _, a := range near {
		label[a.head] = 0
	}
	count := 0 // of reached
	steps := 0
	for i, a := range near {
		if onward := o.list(a.head); len(onward) <= maxDegree {
			count = w.extend(r, a.weight, uint8(i), onward, count)
			steps += len(onward)
		}
	}
	var shortcuts [maxDegree]uint8
	for _, v := range reached[:count] {
		shortcuts[firstArc[v]]++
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

// extend lowers the labels of the heads of onward. That is the list of the vertex to
// which the source's arc number first leads, at distance dist. It is given the count of
// vertices in w.reached, and returns the new count.
func (w *worker) extend(r csr.Arithmetic, dist csr.Dist, first uint8, onward []arc, count int) int {
	label, firstArc, reached := w.label, w.firstArc, w.reached
	// The loop stores unconditionally, which leaves it no branch to mispredict.
	for _, a := range onward {
		sum := r.Add(dist, a.weight)
		old := label[a.head]
		best := uint(firstArc[a.head])
		if sum < old {
			best = uint(first)
		}
		label[a.head] = min(old, sum)
		firstArc[a.head] = uint8(best)
		reached[count] = a.head
		count += csr.OneIf(old == unlabelled)
	}
	return count
}

// candidates returns the better half of the vertices that are not hubs, best
// first, with all that tie with the last of them.
func (b *builder) candidates() []int32 {
	// It is a counting sort. starts[r] becomes the number of vertices rated below r.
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

// choose marks the vertices to contract in b.fates, no two of them neighbours. It
// returns the numbers of arcs that enter and that leave them, and whether it has found
// any such vertex.
func (b *builder) choose(o *overlay) (entering, leaving int, found bool) {
	b.rate(o)
	candidates := b.candidates()
	fates := b.fates
	// Each path through a chosen vertex takes memory until it is pruned. So a round
	// has room for only three such paths for each arc.
	room := min(3*int64(len(o.arcs)), csr.MaxSize-int64(len(o.arcs)))
	b.inOrder(len(candidates), func(i int32) int {
		v := candidates[i]
		list := o.list(v)
		in := b.tallies[v].inDegree()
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
		fates[v] = chosen
		found = true
		entering += in
		leaving += len(list)
		room -= paths
		return listWork + len(list)
	})
	return entering, leaving, found
}
