package bfs

import (
	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/arena"
	"github.com/distenum/distenum/internal/branchless"
	"github.com/distenum/distenum/internal/paged"
	"github.com/distenum/distenum/internal/search"
)

const (
	// flatVertices is the most vertices whose stamps are allocated at once.
	flatVertices = 1 << 15

	// groupLen stamps make a cell of the paged array, and so 2 KiB make a page.
	groupLen = 8
)

// vertexSet holds the vertices that bear the current stamp. So it is emptied by
// taking the next stamp, and needs clearing only when they run out.
type vertexSet struct {
	n     int
	stamp uint8
	flat  []uint8                      // for a small graph
	paged paged.Array[[groupLen]uint8] // for any other
}

// init takes no memory: the first reset does, since some searches are never started.
func (s *vertexSet) init(n int, m *credit.Meter) {
	s.n = n
	s.paged = paged.Make[[groupLen]uint8](n/groupLen+1, m)
}

func (s *vertexSet) isFlat() bool { return s.n <= flatVertices }

// steps bounds the steps of a reset, and of the pages for the given number of vertices.
func (s *vertexSet) steps(vertices int) int64 {
	if s.isFlat() {
		return credit.AllocationSteps(int64(s.n))/2 + 1 // clearing costs half
	}
	return search.PageSteps[[groupLen]uint8](s.paged.Len(), vertices)
}

func (s *vertexSet) reset(m *credit.Meter) {
	if s.flat == nil && s.isFlat() {
		s.flat = arena.Slice[uint8](m, s.n)
	}
	switch s.stamp++; {
	case s.stamp != 0:
		s.paged.Recycle()
	case s.flat == nil:
		s.stamp = 1
		s.paged.Reset()
	default:
		s.stamp = 1
		clear(s.flat)
		m.Cleared(len(s.flat))
	}
}

// add may take a page.
func (s *vertexSet) add(v int32) {
	if s.flat != nil {
		s.flat[v] = s.stamp
	} else {
		s.paged.At(groupOf(v))[uint(v)%groupLen] = s.stamp
	}
}

func (s *vertexSet) has(v int32) bool {
	if s.flat != nil {
		return s.flat[v] == s.stamp
	}
	page := s.paged.Page(groupOf(v))
	return page != nil && *stampIn(page, v) == s.stamp
}

// skip reads heads up to the first that is not in s, and returns the place of its
// stamp, or nil if there is none. It may take a page.
func (s *vertexSet) skip(heads []int32) (read int, place *uint8) {
	stamps, stamp := s.flat, s.stamp
	if stamps != nil {
		for i, v := range heads {
			if stamps[v] != stamp {
				return i + 1, &stamps[v]
			}
		}
		return len(heads), nil
	}
	for i, v := range heads {
		page := s.paged.Page(groupOf(v))
		if page == nil {
			return i + 1, stampIn(s.paged.Take(groupOf(v)), v)
		}
		if place := stampIn(page, v); *place != stamp {
			return i + 1, place
		}
	}
	return len(heads), nil
}

// groupOf returns the cell of the paged array that has the stamp of v.
func groupOf(v int32) int { return int(uint(v) / groupLen) }

func stampIn(page *[paged.PageLen][groupLen]uint8, v int32) *uint8 {
	return &page[uint(v)/groupLen%paged.PageLen][uint(v)%groupLen]
}

// test sets each mask to 1 if its vertex is in s, and else to 0.
func (s *vertexSet) test(vertices []int32, masks []uint64) {
	masks = masks[:len(vertices)]
	if stamps, stamp := s.flat, s.stamp; stamps != nil {
		for i, v := range vertices {
			masks[i] = uint64(branchless.OneIf(stamps[v] == stamp))
		}
		return
	}
	for i, v := range vertices {
		masks[i] = uint64(branchless.OneIf(s.has(v)))
	}
}
