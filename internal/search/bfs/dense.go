package bfs

// discoverDense is for a small graph with long lists. Most heads have been seen
// there, so a branch on that is cheaper than reading in bulk.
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
		if left -= len(list); left <= 0 || count >= stride {
			break
		}
	}
	s.discard(taken)
	s.meter.Charge(budget - left)
	return s.scratch[:count]
}

// addSeldom adds heads to s, which is flat, and puts those that were not in it
// after the first count of fresh. Inlined, its loop would run short of registers.
//
//go:noinline
func (s *vertexSet) addSeldom(heads []int32, fresh *[2 * stride]int32, count uint) uint {
	stamps, stamp := s.flat, s.stamp
	for _, v := range heads {
		if stamps[v] != stamp {
			stamps[v], fresh[count%(2*stride)] = stamp, v
			count++
		}
	}
	return count
}
