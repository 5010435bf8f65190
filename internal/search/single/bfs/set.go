package bfs

import (
	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/arena"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/search"
	"github.com/distenum/distenum/lazymem"
)

const (
	// flatVertices is the greatest n for which the stamps are one flat slice. Allocating
	// it takes 1024 steps, which fit in the slack.
	flatVertices = 1 << 15

	// groupLen stamps make a cell of the paged array, so that a page has 2 KiB.
	groupLen = 8
)

// vertexSet is a set of vertices that is cheap to empty. Each vertex has a stamp of one
// byte, and is in the set if that equals the current stamp. Taking the next stamp empties
// the set, so the stamps need clearing only once in 255 times.
type vertexSet struct {
	n     int
	stamp uint8                          // the current one, which is never zero after a reset
	flat  []uint8                        // for a small graph
	paged lazymem.Array[[groupLen]uint8] // for any other
}

// init takes no memory: the first reset does, since some searches are never started.
func (s *vertexSet) init(n int, m *credit.Meter) {
	s.n = n
	s.paged = lazymem.MakeArray[[groupLen]uint8](n/groupLen+1, m)
}

func (s *vertexSet) isFlat() bool { return s.n <= flatVertices }

// steps bounds the steps of a reset, and of the pages for the given number of vertices.
func (s *vertexSet) steps(vertices int) int64 {
	if s.isFlat() {
		return credit.AllocationSteps(int64(s.n))/2 + 1 // to clear costs half as much as to allocate
	}
	return search.PageSteps[[groupLen]uint8](s.paged.Len(), vertices)
}

// reset empties s.
func (s *vertexSet) reset(m *credit.Meter) {
	if s.flat == nil && s.isFlat() {
		s.flat = arena.Slice[uint8](m, s.n)
	}
	s.stamp++
	switch {
	case s.stamp != 0:
		s.paged.Recycle() // a page may move to other vertices, but all its stamps are old
	case s.flat == nil:
		s.stamp = 1
		s.paged.Reset()
	default:
		s.stamp = 1
		clear(s.flat)
		m.Cleared(len(s.flat))
	}
}

// add puts v in s. It may take a page.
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

// skip reads heads up to and including the first that is not in s. It returns the number
// read and the address of that head's stamp, or nil if all are in s. It may take a page.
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

// stampIn returns the address of the stamp of v in its page.
func stampIn(page *[lazymem.PageLen][groupLen]uint8, v int32) *uint8 {
	return &page[uint(v)/groupLen%lazymem.PageLen][uint(v)%groupLen]
}

// test sets each mask to 1 if its vertex is in s, and else to 0.
func (s *vertexSet) test(vertices []int32, masks []uint64) {
	masks = masks[:len(vertices)]
	if stamps, stamp := s.flat, s.stamp; stamps != nil {
		for i, v := range vertices {
			masks[i] = uint64(csr.OneIf(stamps[v] == stamp))
		}
		return
	}
	for i, v := range vertices {
		masks[i] = uint64(csr.OneIf(s.has(v)))
	}
}
