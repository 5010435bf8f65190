package bfs

// discoverDense is discover for a small graph with long lists. Most heads there have been
// seen before, so a branch on that is predicted well, and is cheaper than reading in bulk.
func (s *Search) discoverDense() []int32 {
	if len(s.unread) > 0 {
		read := min(len(s.unread), stride)
		count := s.seen.addSeldom(s.unread[:read], &s.scratch, 0)
		s.unread = s.unread[read:]
		s.meter.Charge(read)
		return s.scratch[:count]
	}
	offsets, heads, budget := s.graph.Offsets, s.graph.Heads, s.meter.Left()
	left, taken, count := budget, 0, uint(0)
	for _, v := range s.levelFront() {
		list := heads[offsets[v]:offsets[v+1]]
		taken++
		if len(list) > stride {
			s.unread = list
			break
		}
		count = s.seen.addSeldom(list, &s.scratch, count)
		left -= len(list)
		if left <= 0 || count >= stride {
			break
		}
	}
	s.discard(taken)
	s.meter.Charge(budget - left)
	return s.scratch[:count]
}

// addSeldom is addFlat for heads that are seldom fresh. It appends those that are to
// fresh[:count], and returns the new count. It is not inlined, since its loop would then
// run short of registers.
//
//go:noinline
func (s *vertexSet) addSeldom(heads []int32, fresh *[2 * stride]int32, count uint) uint {
	stamps, stamp := s.flat, s.stamp
	for _, v := range heads {
		if stamps[v] != stamp {
			stamps[v] = stamp
			fresh[count%(2*stride)] = v // the % only spares a bounds check
			count++
		}
	}
	return count
}
