package msbfs

import (
	"github.com/distenum/distenum/internal/search"
	"github.com/distenum/distenum/lazymem"
)

// spread does a piece of a top-down level.
func (s *Search) spread() {
	taken := s.arrivals.Spread(s.frontier.Front())
	s.frontier.Discard(taken)
	if s.frontier.Len() == 0 && !s.arrivals.InList() {
		s.phase = collecting
	}
}

// ask does a piece of a bottom-up level. It goes on with the vertex in turn, and then with
// those after it, at most to the end of their page.
func (s *Search) ask() {
	g := s.graph
	v := s.asker
	fresh := 0
	s.seen.At(int(v)) // takes the page, as does the next line
	s.arrivals.Masks.At(int(v))
	seenPage, arrivingPage := s.seen.Page(int(v)), s.arrivals.Masks.Page(int(v))
	lastOfPage := v | (lazymem.PageLen - 1) // PageLen is a power of two
	end := int32(min(int(lastOfPage)+1, g.N))
	steps := 0
	budget := s.meter.Left() + 1 // at least one, even if the pages have spent the grant
	for ; v < end && steps < budget && fresh < len(s.answered); steps++ {
		seen, arriving := &seenPage[uint(v)%lazymem.PageLen], &arrivingPage[uint(v)%lazymem.PageLen]
		if *seen != s.all {
			unread := g.Neighbors(v)[s.asked:]
			heard, read := s.hear(*seen|*arriving, unread[:min(len(unread), 2*stride)])
			*arriving = heard &^ *seen
			steps += read
			if read < len(unread) && heard != s.all {
				s.asked += read
				continue
			}
			s.asked = 0
			s.answered[fresh] = v // overwritten unless it is counted
			if heard != *seen {
				fresh++
			}
		}
		v++
	}
	s.meter.Charge(steps)
	search.Enqueue(&s.arrivals.Touched, s.answered[:fresh], s.meter)
	s.asker = v
	if int(v) == g.N {
		s.phase = collecting
	}
}

// hear adds to heard the searches that have seen any of the neighbours, and stops early once
// it has all searches. It returns the result, and the number of neighbours read.
func (s *Search) hear(heard uint64, neighbors []int32) (_ uint64, read int) {
	for all := s.all; read < len(neighbors) && heard != all; read++ {
		v := neighbors[read]
		if page := s.seen.Page(int(v)); page != nil {
			heard |= page[uint(v)%lazymem.PageLen]
		}
	}
	return heard, read
}
