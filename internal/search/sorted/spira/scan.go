package spira

import (
	"github.com/distenum/distenum/internal/csr"
)

// Whether an arc leads to a new vertex cannot be predicted, so the loops in this file do not
// branch on it. They write the result for either case, and then add 0 or 1 to a count. What
// is not counted is overwritten by the next result.
//
// An ID is below 64 and an index below listsLen. The & 63 and the % listsLen change nothing,
// but show the compiler that it needs no check.

// take puts a pair in found for each of the least candidates whose head is new to its
// search, and returns their number. It leaves up to two lists of each candidate to be scanned:
// the later arcs of its tail and, if the head is new, the arcs of the head.
func (s *Search) take(least []Candidate, found []csr.Pair) (count int) {
	g := s.graph
	b := s.batch
	scanning := uint(0)
	for i := range least {
		c := &least[i]
		slot := uint8(2*i) % listsLen // even, so slot|1 is the one after it
		path, bit := &c.Value, uint64(1)<<(c.ID&63)
		ofTail, ofHead := &s.lists[slot], &s.lists[slot|1]
		*ofTail = *c
		ofTail.Value.Arc = path.Arc + 1
		s.scans[scanning%listsLen] = slot
		if s.goesAlone(path) {
			scanning += uint(csr.OneIf(path.Arc+1 < path.end))
		}

		head, pair := g.Heads[path.Arc], &found[count]
		pair.Set(b.Sources[c.ID], head, c.Key)
		ofHead.ID = c.ID
		ofHead.Tie = 0
		ofHead.Value.base = c.Key
		ofHead.Value.tail = head
		ofHead.Value.hop = head
		ofHead.Value.Arc, ofHead.Value.end = g.Offsets[head], g.Offsets[head+1]
		if s.paths {
			if path.hop != csr.NoVertex {
				ofHead.Value.hop = path.hop
			}
			pair.Hop, pair.Parent = ofHead.Value.hop, path.tail
			ofHead.Tie = c.Tie + 1
		}
		newBit := b.Mark(head, bit)
		fresh := uint(csr.OneIf(newBit != 0))
		count += int(fresh)
		s.scans[scanning%listsLen] = slot | 1
		scanning += fresh & uint(csr.OneIf(ofHead.Value.Arc < ofHead.Value.end))
	}
	s.scanning = scanning
	if count > 0 {
		s.radius = found[0].Dist
	}
	s.meter.Charge(2 * count)
	s.table.Count(b, count)
	s.quota -= int64(count)
	return count
}

// scan looks at one arc of each list that is being scanned. If its head is new to the search,
// the arc becomes a candidate and goes to the queue. The scan of a list goes on with its next
// arc in a later call, unless it has given a candidate that the later arcs wait for.
func (s *Search) scan() {
	g := s.graph
	b := s.batch
	steps := int(s.scanning)
	var fresh [listsLen]uint8
	var ready, scanning uint
	for _, slot := range s.scans[:s.scanning] {
		c := &s.lists[slot%listsLen]
		if c.Value.end-c.Value.Arc > shortList {
			steps += s.skip(c)
		}
		arc := c.Value.Arc
		c.Key = g.Add(c.Value.base, g.Weight(arc))
		if c.Key > s.limit {
			continue // so are all later arcs, since the list is sorted
		}
		reached := uint(b.Mask(g.Heads[arc]) >> (c.ID & 63) & 1) // the bit of this search
		movesOn := reached
		if !s.goesAlone(&c.Value) {
			movesOn = 1
		}
		fresh[ready%listsLen] = slot
		s.scans[scanning%listsLen] = slot
		ready += 1 - reached
		scanning += movesOn & uint(csr.OneIf(arc+1 < c.Value.end))
		c.Value.Arc += int32(reached) // a candidate keeps its arc until it is copied below
	}
	for i, slot := range fresh[:ready] {
		s.ready[i] = s.lists[slot%listsLen]
		s.lists[slot%listsLen].Value.Arc++
	}
	s.meter.Charge(steps)
	s.scanning = scanning
	s.queue.PushRun(s.ready[:ready])
}

const (
	// shortList is the most arcs left in a list for which a call of skip does not pay.
	shortList = 8

	// stride is the most arcs that one call of skip passes.
	stride = 32
)

// skip moves c past up to a stride of arcs whose heads its search has reached, but not past
// the last arc of the list. It returns its steps, for the caller to charge.
func (s *Search) skip(c *Candidate) int {
	g, path := s.graph, &c.Value
	if g.Add(path.base, g.Weight(path.Arc)) > s.limit {
		return 0
	}
	heads := g.Heads[path.Arc:][:min(path.end-path.Arc-1, stride)]
	skipped := s.batch.CountReached(heads, 1<<(c.ID&63))
	path.Arc += int32(skipped)
	return skipped + 1
}

// goesAlone reports whether the later arcs of a list wait until the candidate for path is
// taken. They do unless the queue wants all arcs at once. Even then they wait for the first
// arc of a source, since until that gives a pair, no output has paid for reading them.
func (s *Search) goesAlone(path *Path) bool {
	return !s.eager || path.hop == csr.NoVertex && path.Arc == s.graph.Offsets[path.tail]
}
