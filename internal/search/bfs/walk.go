package bfs

import "github.com/distenum/distenum/internal/csr"

// With fewer lists in a level than fewTails, or fewer pairs asked for than
// fewPairs, to discover and report by turns would cost more than it saves.
const (
	fewTails = 3
	fewPairs = 32
)

// walk is the textbook loop, which reports each vertex at once and reads nothing
// ahead. It goes on into the next level if that is narrow, or if always is set.
func (s *Search) walk(found []csr.Pair, always bool) (count int) {
	found = found[:min(len(found), len(s.queue.room()))]
	for list := s.unread; ; list = s.nextList() {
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
				p := &found[count]
				p.Dist, p.From, p.To, p.Hop, p.Parent = s.dist, s.source, v, csr.NoVertex, csr.NoVertex
				count++
			}
			if count == len(found) || i == stride {
				s.pause(list, i+1, count)
				return count
			}
		}
		s.meter.Charge(len(list) + 1)
		if s.meter.Spent() || s.levelLeft == 0 && (!s.nextLevel() || s.levelLeft >= fewTails && !always) {
			s.pause(nil, 0, count)
			return count
		}
	}
}

// pause ends a walk that has read so much of a list, and written so many pairs.
func (s *Search) pause(list []int32, read, pairs int) {
	s.unread = list[read:]
	s.meter.Charge(read + pairs)
}

func (s *Search) nextList() []int32 {
	s.tail = s.queue.pop()
	s.levelLeft--
	return s.graph.Neighbors(s.tail)
}
