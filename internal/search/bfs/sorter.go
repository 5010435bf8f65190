package bfs

import (
	"math/bits"
	"unsafe"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/arena"
	"github.com/distenum/distenum/internal/paged"
	"github.com/distenum/distenum/internal/search"
)

const (
	// shortLen is the most vertices that are sorted by insertion.
	shortLen = 32

	digitBits = 8
	digits    = 1 << digitBits

	// sortSteps bounds the steps for a vertex. Each of four digits takes one to
	// count it, one to move it, and one for its share of the counters. The rest
	// are for adding it, its memory, and handing it on. Insertion takes fewer.
	sortSteps = 4*3 + 6
)

// sorter puts a level in ascending order, a little at a time. It is a radix sort
// from the lowest digit up.
type sorter struct {
	meter  *credit.Meter
	idBits int
	size   int
	short  [shortLen]int32 // the level, in order, as long as it fits

	from, to *paged.Array[int32]
	shift    int  // of the digit in turn
	counted  bool // whether places is ready for that digit
	at       int  // the progress of the pass, or of handing on
	places   *[digits]int32
	arrays   [2]paged.Array[int32]
}

func newSorter(n int, m *credit.Meter) *sorter {
	s := arena.Copy(m, sorter{meter: m, idBits: bits.Len(uint(n))})
	s.arrays = [2]paged.Array[int32]{paged.Make[int32](n, m), paged.Make[int32](n, m)}
	s.from, s.to = &s.arrays[0], &s.arrays[1]
	return s
}

// firstPageSteps bounds the memory that the vertices sorted do not pay for.
func (s *sorter) firstPageSteps() int64 { return 2 * search.PageSteps[int32](s.from.Len(), 1) }

func (s *sorter) reset() { s.size, s.shift, s.counted, s.at = 0, 0, false, 0 }

// add takes more of the level. It must not come between two calls of next.
func (s *sorter) add(vertices []int32) {
	for _, v := range vertices {
		if s.size < shortLen {
			s.insert(v)
			continue
		}
		if s.size == shortLen {
			for i, u := range s.short {
				s.store(i, u)
			}
		}
		s.store(s.size, v)
		s.size++
	}
}

func (s *sorter) insert(v int32) {
	i := s.size
	for ; i > 0 && s.short[i-1] > v; i-- {
		s.short[i] = s.short[i-1]
	}
	s.short[i] = v
	s.meter.Charge(1 + (s.size-i)/8)
	s.size++
}

// store takes the page of the other array too, which a pass could not afford.
func (s *sorter) store(i int, v int32) {
	*s.from.At(i), *s.to.At(i) = v, v
	s.meter.Charge(1)
}

// next does a piece of the sorting, or else returns the next run of the result.
// After the last run, s is empty.
func (s *sorter) next() []int32 {
	if s.size <= shortLen {
		run := s.short[:s.size]
		s.size = 0
		return run
	}
	run := s.from.Page(s.at)[:min(s.size-s.at, paged.PageLen)]
	if s.shift < s.idBits {
		s.sort(run)
		return nil
	}
	if s.at += len(run); s.at == s.size {
		s.reset()
	}
	return run
}

// sort counts the digits of a run, or moves it to where those counts say.
func (s *sorter) sort(run []int32) {
	s.meter.Charge(len(run))
	if s.counted {
		s.move(run)
	} else {
		s.count(run)
	}
	if s.at += len(run); s.at < s.size {
		return
	}
	if s.counted {
		s.from, s.to, s.shift = s.to, s.from, s.shift+digitBits
	} else {
		var sum int32
		for digit, count := range s.places {
			s.places[digit], sum = sum, sum+count
		}
		s.meter.Cleared(int(unsafe.Sizeof(*s.places)))
	}
	s.at, s.counted = 0, !s.counted
}

func (s *sorter) count(run []int32) {
	if s.places == nil {
		s.places = arena.New[[digits]int32](s.meter)
	} else if s.at == 0 {
		clear(s.places[:])
		s.meter.Cleared(int(unsafe.Sizeof(*s.places)))
	}
	for _, v := range run {
		s.places[uint8(v>>s.shift)]++
	}
}

func (s *sorter) move(run []int32) {
	for _, v := range run {
		place := &s.places[uint8(v>>s.shift)]
		*s.to.Taken(int(*place)) = v
		*place++
	}
}
