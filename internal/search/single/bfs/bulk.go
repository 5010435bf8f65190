package bfs

import (
	"github.com/distenum/distenum/internal/csr"
)

// Lists are copied in pieces of pieceLen heads, so a copy may read past the end of its
// list. The graph's array of heads has that much spare capacity after the last list.
const pieceLen = csr.HeadPadding

type (
	piece = [pieceLen]int32
	half  = [pieceLen / 2]int32
)

// discoverInBulk reads up to a stride of arcs, and leaves the fresh heads in the
// room of the queue.
//
// On a sparse graph, the textbook loop spends most of its time on two branches
// that cannot be predicted: whether a list has ended, and whether a head is fresh.
// This has neither. It joins many lists into one, and then writes down every head
// but counts only the fresh ones.
func (s *Search) discoverInBulk() []int32 {
	if len(s.unread) == 0 {
		s.gather()
	}
	heads, fresh := s.unread[:min(len(s.unread), stride)], (*[stride]int32)(s.queue.room())
	read, count := len(heads), uint(0)
	if s.seen.flat != nil {
		count = s.seen.addFlat(heads, fresh)
	} else {
		read, count = s.seen.addPaged(heads, fresh)
	}
	s.unread = s.unread[read:]
	s.meter.Charge(read)
	return fresh[:count]
}

// gather takes one or more vertices of the current level from the queue, and returns them.
// It sets s.unread to their lists, joined into one.
func (s *Search) gather() []int32 {
	tails := s.levelFront()
	taken, n := join(s.graph, tails, &s.scratch)
	s.unread = s.scratch[:n]
	if taken == 0 { // the first list is longer than a stride, and is read where it lies
		s.unread = s.graph.Neighbors(tails[0])
		taken = 1
	}
	s.discard(taken)
	return tails[:taken]
}

// join copies the lists of the first tails to to, for as long as they fit in a stride. It
// returns the number of lists and of heads. It copies whole pieces, of which most lists
// need one; what a piece has beyond its list is overwritten by the next list.
func join(g *csr.Graph, tails []int32, to *[2 * stride]int32) (taken int, n uint) {
	all, offsets := g.Heads, g.Offsets
	for i, v := range tails {
		arc, end := uint(offsets[v]), uint(offsets[v+1])
		at := n
		n += end - arc
		if n > stride {
			return i, at
		}
		for {
			// Copy in halves, since the compiler would call memmove for a whole piece.
			from, into := (*piece)(all[arc:arc+pieceLen:arc+pieceLen]), (*piece)(to[at:at+pieceLen:at+pieceLen])
			*(*half)(into[:]) = half(from[:])
			*(*half)(into[pieceLen/2:]) = half(from[pieceLen/2:])
			at += pieceLen
			arc += pieceLen
			if arc >= end {
				break
			}
		}
	}
	return len(tails), n
}

// addFlat adds at most a stride of heads to s, which must be flat. It puts those that
// were not in s in fresh, and returns their number. It is not inlined, since its loop would
// then run short of registers.
//
//go:noinline
func (s *vertexSet) addFlat(heads []int32, fresh *[stride]int32) (count uint) {
	stamps, stamp := s.flat, s.stamp
	for _, v := range heads {
		fresh[count%stride] = v // count is below stride; the % spares a bounds check
		count += uint(csr.OneIf(stamps[v] != stamp))
		stamps[v] = stamp
	}
	return count
}

// addPaged is addFlat for a set that is not flat. It stops after a head for which it has
// to take a page, and also returns the number of heads read.
func (s *vertexSet) addPaged(heads []int32, fresh *[stride]int32) (read int, count uint) {
	stamp := s.stamp
	for i, v := range heads {
		fresh[count%stride] = v
		page := s.paged.Page(groupOf(v))
		if page == nil {
			s.add(v)
			return i + 1, count + 1
		}
		mark := stampIn(page, v)
		count += uint(csr.OneIf(*mark != stamp))
		*mark = stamp
	}
	return len(heads), count
}
