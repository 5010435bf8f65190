package msbfs

import (
	"github.com/distenum/distenum/internal/search"
	"github.com/distenum/distenum/lazymem"
)

// spread does a piece of a top-down level. It sends searches along the unread arcs of the
// current list, and then along the lists of the frontier. It stops within a long list, at a
// missing page, when it has touched a stride of vertices, or when the grant is used up.
func (s *Search) spread() {
	visits := s.frontier.Front()
	steps, taken := 0, 0
	s.fresh.Count = 0
	if len(s.unread) > 0 {
		s.arriving.At(int(s.unread[0])) // takes the page at which Send may have stopped
		steps = s.fresh.Send(s.mask, s.unread[:min(len(s.unread), stride)], &s.arriving)
		s.unread = s.unread[steps:]
	}
	budget := s.meter.Left()
	for ; taken < len(visits) && len(s.unread) == 0 && s.fresh.Count < stride && steps < budget; taken++ {
		list := s.graph.Neighbors(visits[taken].vertex)
		read := s.fresh.Send(visits[taken].searches, list[:min(len(list), stride)], &s.arriving)
		steps += 1 + read
		if read < len(list) {
			s.mask, s.unread = visits[taken].searches, list[read:]
		}
	}
	s.meter.Charge(steps)
	s.frontier.Discard(taken)
	search.Enqueue(&s.touched, s.fresh.Vertices[:s.fresh.Count], s.meter)
	if s.frontier.Len() == 0 && len(s.unread) == 0 {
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
	s.arriving.At(int(v))
	seenPage, arrivingPage := s.seen.Page(int(v)), s.arriving.Page(int(v))
	lastOfPage := v | (lazymem.PageLen - 1) // PageLen is a power of two
	end := int32(min(int(lastOfPage)+1, g.N))
	steps := 0
	budget := s.meter.Left() + 1 // at least one, even if the pages have spent the grant
	for ; v < end && steps < budget && fresh < 2*stride; steps++ {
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
			s.fresh.Vertices[fresh] = v // overwritten unless it is counted
			if heard != *seen {
				fresh++
			}
		}
		v++
	}
	s.meter.Charge(steps)
	search.Enqueue(&s.touched, s.fresh.Vertices[:fresh], s.meter)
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
