package msbfs

import "github.com/distenum/distenum/lazymem"

// spread is top-down. It carries searches along the rest of the current list and
// then along those of the frontier, until it has touched a fair run of vertices.
func (s *Search) spread() {
	visits := s.frontier.Front()
	steps, taken, fresh := 0, 0, 0
	if len(s.unread) > 0 {
		s.arriving.At(int(s.unread[0]))
		steps, fresh = s.send(s.mask, s.unread[:min(len(s.unread), stride)], 0)
		s.unread = s.unread[steps:]
	}
	for budget := s.meter.Left(); taken < len(visits) && len(s.unread) == 0 && fresh < stride && steps < budget; taken++ {
		list, read := s.graph.Neighbors(visits[taken].vertex), 0
		read, fresh = s.send(visits[taken].searches, list[:min(len(list), stride)], fresh)
		steps += 1 + read
		if read < len(list) {
			s.mask, s.unread = visits[taken].searches, list[read:]
		}
	}
	s.meter.Charge(steps)
	s.frontier.Discard(taken)
	enqueue(&s.touched, s.fresh[:fresh], s.meter)
	if s.frontier.Len() == 0 && len(s.unread) == 0 {
		s.phase = collecting
	}
}

// send adds searches to what arrives at each head, and lists those where they are
// the first to arrive. It stops at a missing page.
func (s *Search) send(searches uint64, heads []int32, fresh int) (read, freshNow int) {
	for ; read < len(heads); read++ {
		v := heads[read]
		page := s.arriving.Page(int(v))
		if page == nil {
			break
		}
		arriving := &page[uint(v)%lazymem.PageLen]
		before := *arriving
		*arriving, s.fresh[uint(fresh)%uint(len(s.fresh))] = before|searches, v
		if before == 0 {
			fresh++
		}
	}
	return read, fresh
}

// ask is bottom-up. It goes on with the current list, and then with the vertices
// that follow.
func (s *Search) ask() {
	for !s.meter.Spent() {
		if len(s.unread) == 0 && !s.nextAsker() {
			s.phase = collecting
			return
		}
		read := s.hear(s.unread[:min(len(s.unread), 2*stride)])
		s.meter.Charge(read)
		if s.unread = s.unread[read:]; s.mask == s.all {
			s.unread = nil
		}
		if v := s.asker - 1; len(s.unread) == 0 && read > 0 && s.mask != s.seen.Get(int(v)) {
			*s.arriving.At(int(v)) = s.mask
			s.touched.Push(v)
		}
	}
}

// nextAsker looks a little way for a vertex that some search has yet to see. It
// reports false if no vertex is left.
func (s *Search) nextAsker() bool {
	first, end := s.asker, int32(min(int(s.asker)+stride, s.graph.N))
	for s.asker < end {
		s.mask = s.seen.Get(int(s.asker))
		s.asker++
		if s.mask != s.all {
			s.unread = s.graph.Neighbors(s.asker - 1)
			break
		}
	}
	s.meter.Charge(int(s.asker - first))
	return first < end
}

// hear adds the searches that have seen any of the neighbours, until it has all.
func (s *Search) hear(neighbors []int32) (read int) {
	heard, all := s.mask, s.all
	for ; read < len(neighbors) && heard != all; read++ {
		v := neighbors[read]
		if page := s.seen.Page(int(v)); page != nil {
			heard |= page[uint(v)%lazymem.PageLen]
		}
	}
	s.mask = heard
	return read
}
