package bfs

import "github.com/distenum/distenum/internal/csr"

// discoverPaths is discover for a search with a tree, to which it adds the fresh heads.
func (s *Search) discoverPaths(wanted int) []int32 {
	if len(s.unread) == 0 && s.joiningPays(wanted) {
		s.noteTails(s.gather())
	}
	if len(s.tails) > 0 {
		return s.pathsInBulk()
	}
	return s.pathsByList(wanted)
}

// joiningPays reports whether reading in bulk is faster than reading list by list.
func (s *Search) joiningPays(wanted int) bool {
	return !s.dense && wanted >= fewPairs && s.levelLeft >= fewTails
}

// noteTails records the tail of each unread arc, given the vertices that gather has taken.
func (s *Search) noteTails(taken []int32) {
	if len(s.unread) > stride { // one long list, which was not joined
		s.tail = taken[0]
		return
	}
	end := 0
	for _, v := range taken {
		at := end
		end += s.graph.Degree(v)
		// Whole pieces are written, as in join.
		for ; at < end; at += pieceLen {
			p := (*piece)(s.tailScratch[at:])
			p[0], p[1], p[2], p[3], p[4], p[5], p[6], p[7] = v, v, v, v, v, v, v, v
		}
	}
	s.tails = s.tailScratch[:end]
}

// pathsInBulk is discoverInBulk for gathered lists with their tails. It stops after
// a head for which it has to take a page.
func (s *Search) pathsInBulk() []int32 {
	fresh, tails := (*[stride]int32)(s.queue.room()), s.tails
	read, count := len(tails), uint(0)
	flat, stamp := s.seen.flat, s.seen.stamp
	for i, v := range s.unread[:len(tails)] {
		// The tails of the fresh heads move to the front, over tails already read.
		fresh[count%stride], tails[count] = v, tails[i]
		var mark *uint8
		if flat != nil {
			mark = &flat[v]
		} else if page := s.seen.paged.Page(groupOf(v)); page != nil {
			mark = stampIn(page, v)
		}
		if mark == nil || !s.tree.HasRoom(v) {
			s.seen.add(v)
			read = i + 1
			count++
			break
		}
		count += uint(csr.OneIf(*mark != stamp))
		*mark = stamp
	}
	for i, v := range fresh[:count] {
		s.tree.Set(v, s.tree.Node(tails[i]).Child(tails[i], v))
	}
	s.unread, s.tails = s.unread[read:], tails[read:]
	s.meter.Charge(read)
	return fresh[:count]
}

// pathsByList reads one list at a time. It stops when it has found wanted fresh heads,
// when the meter is spent, at the end of the level, or after it has taken a page.
func (s *Search) pathsByList(wanted int) []int32 {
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
		read += skipped
		if stamp == nil {
			list = list[skipped:]
			continue
		}
		v := list[skipped-1]
		list = list[skipped:]
		*stamp = s.seen.stamp
		fresh[count] = v
		s.tree.Set(v, s.tree.Node(s.tail).Child(s.tail, v))
		count++
		if s.meter.Steps() != before { // only a page is charged within this loop
			break
		}
	}
	s.unread = list
	s.meter.Charge(read)
	return fresh[:count]
}

// PathTo returns a shortest path to v, if v is a source or has been reported. The
// Search must have been made with Paths.
func (s *Search) PathTo(v int) ([]int, error) { return s.tree.PathTo(v, s.seen.has) }
