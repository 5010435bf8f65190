package bfs

import "github.com/distenum/distenum/internal/csr"

// The other loops discover a run of vertices, and report them afterwards. That costs more
// than it saves if a level has fewer than fewTails vertices left, or if the caller asks
// for fewer than fewPairs pairs.
const (
	fewTails = 3
	fewPairs = 32
)

// canWalk reports whether the search needs nothing but distances, in any order of ties.
func (s *Search) canWalk() bool { return s.tree == nil && s.held == nil }

// isNarrow reports whether only a few lists and arcs of the current level are left.
func (s *Search) isNarrow() bool { return s.levelLeft < fewTails && len(s.unread) < fewTails }

// walk is the textbook loop, which reports each vertex at once and reads nothing ahead. It
// returns the number of pairs that it has put in found. At the end of a level it goes on
// into the next if that has fewer than fewTails vertices, or if always is set.
func (s *Search) walk(found []csr.Pair, always bool) (count int) {
	found = found[:min(len(found), len(s.queue.room()))]
	list := s.unread
	for {
		for i, v := range list {
			var mark *uint8
			if s.seen.flat != nil {
				mark = &s.seen.flat[v]
			} else if page := s.seen.paged.Page(groupOf(v)); page != nil {
				mark = stampIn(page, v)
			} else {
				s.pause(list, i, count)
				s.seen.paged.Take(groupOf(v))
				return count
			}
			if *mark != s.seen.stamp {
				*mark = s.seen.stamp
				s.queue.push(v)
				found[count].Set(s.source, v, s.dist)
				count++
			}
			if count == len(found) || i == stride {
				s.pause(list, i+1, count)
				return count
			}
		}
		s.meter.Charge(len(list) + 1)
		stop := s.meter.Spent()
		if !stop && s.levelLeft == 0 {
			more := s.nextLevel()
			stop = !more || s.levelLeft >= fewTails && !always
		}
		if stop {
			s.pause(nil, 0, count)
			return count
		}
		list = s.nextList()
	}
}

// pause ends a walk. It keeps list[read:] for later, and charges for the heads before
// that and for the given number of pairs.
func (s *Search) pause(list []int32, read, pairs int) {
	s.unread = list[read:]
	s.meter.Charge(read + pairs)
}

// nextList takes a vertex of the current level from the queue, and returns its heads.
func (s *Search) nextList() []int32 {
	s.tail = s.queue.pop()
	s.levelLeft--
	return s.graph.Neighbors(s.tail)
}
