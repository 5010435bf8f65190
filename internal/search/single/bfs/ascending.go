package bfs

import (
	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/arena"
	"github.com/distenum/distenum/internal/queue/radixsort"
	"github.com/distenum/distenum/internal/search"
)

const (
	// shortLen is the longest level that is sorted by insertion. A radix sort of fewer
	// vertices would spend too much on its counters.
	shortLen = 48

	// sortSteps bounds the steps that ascending order adds for a vertex. The dearest
	// level has shortLen + 1 vertices of 31 bits. It takes six passes, each of 2 steps for
	// a vertex and 36 for the counters, which is 16.5 for a vertex. Adding a vertex takes
	// one more, and its memory less than a half. TestHeldLevelSortsWithinItsSteps holds this.
	sortSteps = 18

	// movesPerStep is the vertices that insertion sort moves in one step.
	movesPerStep = 8
)

// heldLevel holds back the vertices of a level until all are discovered, and then hands
// them on in ascending order.
type heldLevel struct {
	meter *credit.Meter
	n     int // the vertices of the graph
	size  int // the vertices of the level

	short [shortLen]int32        // the level, if it fits
	long  *radixsort.List[int32] // any other level; made for the first such

	sorting  bool // whether the sort of long has begun
	handedOn int  // the vertices of long that next has returned
}

func newHeldLevel(n int, m *credit.Meter) *heldLevel {
	return arena.Copy(m, heldLevel{meter: m, n: n})
}

// firstPageSteps bounds the steps for the first page of each of the radix sort's two
// arrays. Later pages are paid for by the vertices that have filled the earlier ones.
func (l *heldLevel) firstPageSteps() int64 { return 2 * search.PageSteps[int32](l.n, 1) }

func (l *heldLevel) reset() {
	l.size = 0
	l.sorting = false
	l.handedOn = 0
}

// add takes more vertices of the level. Once next has been called, add must wait until
// the level is empty again.
func (l *heldLevel) add(vertices []int32) {
	l.meter.Charge(len(vertices))
	switch {
	case l.size+len(vertices) <= shortLen:
		copy(l.short[l.size:], vertices)
	case l.size <= shortLen:
		l.moveToLong()
		fallthrough
	default:
		l.addToLong(vertices)
	}
	l.size += len(vertices)
}

// moveToLong puts the vertices of short into an empty long.
func (l *heldLevel) moveToLong() {
	if l.long == nil {
		l.long = radixsort.NewList[int32](l.n, l.meter)
	}
	l.long.Reset()
	l.addToLong(l.short[:l.size])
}

func (l *heldLevel) addToLong(vertices []int32) {
	for len(vertices) > 0 {
		room := l.long.Room()
		copied := copy(room, vertices)
		l.long.Add(room[:copied])
		vertices = vertices[copied:]
	}
}

// next returns the next vertices in ascending order, or none if the meter is spent
// before they are sorted. When it has returned the last, the level is empty.
func (l *heldLevel) next() []int32 {
	if l.size <= shortLen {
		run := l.short[:l.size]
		l.sortByInsertion(run)
		l.reset()
		return run
	}
	if !l.sorting {
		l.long.Begin(0)
		l.sorting = true
	}
	sorted := l.long.Work()
	if !sorted {
		return nil
	}
	run := l.long.From(l.handedOn)
	l.handedOn += len(run)
	if l.handedOn == l.size {
		l.reset()
	}
	return run
}

func (l *heldLevel) sortByInsertion(vertices []int32) {
	moves := 0
	for i, v := range vertices {
		place := i
		for ; place > 0 && vertices[place-1] > v; place-- {
			vertices[place] = vertices[place-1]
		}
		vertices[place] = v
		moves += i - place
	}
	l.meter.Charge(moves / movesPerStep)
}
