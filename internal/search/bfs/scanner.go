package bfs

import (
	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/paged"
	"github.com/distenum/distenum/internal/search/pathtree"
)

const (
	// stride is the most arcs that are read without a look at the meter.
	stride = 128

	// sparseDegree is the average degree below which a fair share of the heads
	// read are fresh.
	sparseDegree = 10

	pieceLen = csr.HeadPadding
)

type piece = [pieceLen]int32

// scanner is the hot loop of the search: it reads lists, and keeps the vertices
// that it has not seen before.
type scanner struct {
	graph  *csr.Graph
	meter  *credit.Meter
	tree   *pathtree.Tree // nil unless there are paths or several seeds
	seen   vertexSet
	sparse bool

	unread   []int32 // the rest of a list, or of the gathered lists
	tail     int32   // whose list that is, if there is a tree
	count    uint
	fresh    [2 * stride]int32
	gathered [stride + pieceLen]int32
}

func (s *scanner) init(g *csr.Graph, tree *pathtree.Tree, m *credit.Meter) {
	s.graph, s.meter, s.tree = g, m, tree
	s.sparse = len(g.Heads)/sparseDegree < g.N
	s.seen.init(g.N, m)
}

// scan reads on in the current list and then in those of tails, until it has a
// fair run of fresh vertices, or those wanted, or the meter is spent.
func (s *scanner) scan(tails []int32, wanted int) (taken int, fresh []int32) {
	wanted = min(wanted, stride)
	for s.count = 0; s.count < uint(wanted) && !s.meter.Spent(); {
		switch {
		case len(s.unread) > 0 && s.tree != nil:
			s.trace()
			return taken, s.fresh[:s.count]
		case len(s.unread) > 0:
			if !s.markUnread(min(2*wanted, stride)) {
				return taken, s.fresh[:s.count]
			}
		case taken == len(tails):
			return taken, s.fresh[:s.count]
		case s.tree != nil:
			s.tail, s.unread = tails[taken], s.graph.Neighbors(tails[taken])
			s.meter.Charge(1)
			taken++
		case s.seen.flat != nil && !s.sparse:
			taken += s.markEach(tails[taken:])
		default:
			taken += s.gather(tails[taken:], min(2*wanted, stride))
		}
	}
	return taken, s.fresh[:s.count]
}

func (s *scanner) trace() {
	before := s.meter.Steps()
	read := 0
	for _, v := range s.unread[:min(len(s.unread), stride)] {
		read++
		if !s.seen.has(v) {
			s.seen.add(v)
			s.tree.Set(v, s.tree.Node(s.tail).Child(s.tail, v))
			s.fresh[s.count] = v
			s.count++
			if s.meter.Steps() != before {
				break
			}
		}
	}
	s.unread = s.unread[read:]
	s.meter.Charge(read)
}

func (s *scanner) markUnread(most int) (whole bool) {
	most = min(len(s.unread), most)
	read := most
	switch {
	case s.seen.flat == nil:
		read = s.markPaged(s.unread[:read])
	case s.sparse:
		s.markEvenly(s.unread[:read])
	default:
		s.markSeldom(s.unread[:read])
	}
	s.unread = s.unread[read:]
	s.meter.Charge(read)
	return read == most
}

// markEach reads whole lists, and stops at a long one.
func (s *scanner) markEach(tails []int32) (taken int) {
	budget := s.meter.Left()
	left := budget
	for taken < len(tails) && s.count < stride && left > 0 {
		list := s.graph.Neighbors(tails[taken])
		taken++
		left--
		if len(list) > stride {
			s.unread = list
			break
		}
		left -= len(list)
		s.markSeldom(list)
	}
	s.meter.Charge(budget - left)
	return taken
}

// gather joins lists into one, and takes at least the first. A loop over each
// would mostly end in a mispredicted branch, so they are copied in pieces of a
// fixed length, of which most lists need one.
func (s *scanner) gather(tails []int32, most int) (taken int) {
	all, offsets, n := s.graph.Heads, s.graph.Offsets, 0
	for _, v := range tails[:min(len(tails), stride)] {
		first, end := int(offsets[v]), int(offsets[v+1])
		if n+end-first > most {
			break
		}
		for at, arc := n, first; ; at, arc = at+pieceLen, arc+pieceLen {
			*(*piece)(s.gathered[at:]) = piece(all[arc : arc+pieceLen])
			if arc+pieceLen >= end {
				break
			}
		}
		n += end - first
		taken++
	}
	s.unread = s.gathered[:n]
	if taken == 0 {
		s.unread, taken = s.graph.Neighbors(tails[0]), 1
	}
	s.meter.Charge(taken)
	return taken
}

// markEvenly has no branch on whether a head is fresh.
func (s *scanner) markEvenly(heads []int32) {
	stamps, stamp, count := s.seen.flat, s.seen.stamp, s.count
	for _, v := range heads {
		s.fresh[uint8(count)] = v
		count += bit(stamps[v] != stamp)
		stamps[v] = stamp
	}
	s.count = count
}

// markSeldom stores nothing for a head that has been seen.
// Inlined, its loop would run short of registers.
//
//go:noinline
func (s *scanner) markSeldom(heads []int32) {
	stamps, stamp := s.seen.flat, s.seen.stamp
	for _, v := range heads {
		if stamps[v] != stamp {
			stamps[v], s.fresh[uint8(s.count)] = stamp, v
			s.count++
		}
	}
}

// markPaged stops after a head for which it has to take a page.
func (s *scanner) markPaged(heads []int32) (read int) {
	stamps, stamp, count := &s.seen.paged, s.seen.stamp, s.count
	for ; read < len(heads); read++ {
		v := uint(heads[read])
		page := stamps.Page(v / groupLen)
		s.fresh[uint8(count)] = int32(v)
		if page == nil {
			s.count = count + 1
			s.seen.add(int32(v))
			return read + 1
		}
		mark := &page[v/groupLen%paged.PageLen][v%groupLen]
		count += bit(*mark != stamp)
		*mark = stamp
	}
	s.count = count
	return read
}
