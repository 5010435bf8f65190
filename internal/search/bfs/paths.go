package bfs

// discoverPaths reads one list at a time, so that each head's parent is known. It
// stops when it has the vertices wanted, or has taken a page.
func (s *Search) discoverPaths(wanted int) []int32 {
	fresh, count, list := s.scratch[:min(wanted, stride)], 0, s.unread
	before, left := s.meter.Steps(), s.meter.Left()
	read := 0
	for count < len(fresh) && read < left {
		if len(list) == 0 {
			if s.levelLeft == 0 {
				break
			}
			list = s.nextList()
			read++
		}
		skipped, stamp := s.seen.skip(list[:min(len(list), stride)])
		if read += skipped; stamp == nil {
			list = list[skipped:]
			continue
		}
		v := list[skipped-1]
		*stamp, fresh[count], list = s.seen.stamp, v, list[skipped:]
		s.tree.Set(v, s.tree.Node(s.tail).Child(s.tail, v))
		if count++; s.meter.Steps() != before {
			break
		}
	}
	s.unread = list
	s.meter.Charge(read)
	return fresh[:count]
}

// PathTo returns a shortest path to v, if v is a seed or has been reported. The
// Search must have been made with Paths.
func (s *Search) PathTo(v int) ([]int, error) { return s.tree.PathTo(v, s.seen.has) }
