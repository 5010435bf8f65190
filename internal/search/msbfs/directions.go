package msbfs

import (
	"github.com/distenum/distenum/internal/paged"
	"github.com/distenum/distenum/internal/search"
)

// spread is top-down. It carries searches along the rest of the current list and
// then along those of the frontier, until it has touched a fair run of vertices.
func (s *Search) spread() {
	visits := s.frontier.Front()
	steps, taken := 0, 0
	s.fresh.Count = 0
	if len(s.unread) > 0 {
		s.arriving.At(int(s.unread[0]))
		steps = s.fresh.Send(s.mask, s.unread[:min(len(s.unread), stride)], &s.arriving)
		s.unread = s.unread[steps:]
	}
	for budget := s.meter.Left(); taken < len(visits) && len(s.unread) == 0 && s.fresh.Count < stride && steps < budget; taken++ {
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

// ask is bottom-up. It goes on with the current list, and then with the vertices
// that follow, as far as the end of their page.
func (s *Search) ask() {
	g, v, fresh := s.graph, s.asker, 0
	s.seen.At(int(v))
	s.arriving.At(int(v))
	seenPage, arrivingPage := s.seen.Page(int(v)), s.arriving.Page(int(v))
	end := int32(min(int(v|(paged.PageLen-1))+1, g.N))
	steps := 0
	for budget := s.meter.Left() + 1; v < end && steps < budget && fresh < 2*stride; steps++ {
		seen, arriving := &seenPage[uint(v)%paged.PageLen], &arrivingPage[uint(v)%paged.PageLen]
		if *seen != s.all {
			unread := g.Neighbors(v)[s.asked:]
			heard, read := s.hear(*seen|*arriving, unread[:min(len(unread), 2*stride)])
			*arriving, steps = heard&^*seen, steps+read
			if read < len(unread) && heard != s.all {
				s.asked += read
				continue
			}
			if s.asked, s.fresh.Vertices[fresh] = 0, v; heard != *seen {
				fresh++
			}
		}
		v++
	}
	s.meter.Charge(steps)
	search.Enqueue(&s.touched, s.fresh.Vertices[:fresh], s.meter)
	if s.asker = v; int(v) == g.N {
		s.phase = collecting
	}
}

// hear adds the searches that have seen any of the neighbours, until it has all.
func (s *Search) hear(heard uint64, neighbors []int32) (_ uint64, read int) {
	for all := s.all; read < len(neighbors) && heard != all; read++ {
		v := neighbors[read]
		if page := s.seen.Page(int(v)); page != nil {
			heard |= page[uint(v)%paged.PageLen]
		}
	}
	return heard, read
}
