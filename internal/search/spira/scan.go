package spira

import (
	"github.com/distenum/distenum/internal/branchless"
	"github.com/distenum/distenum/internal/csr"
)

// take finds the pairs among candidates that are all least. It leaves the rest of
// each one's list to be scanned, and that of its head if the head is new.
func (s *Search) take(least []Candidate, found []csr.Pair) (count int) {
	g, b, scanning := s.graph, s.batch, uint(0)
	for i := range least {
		c, slot := &least[i], uint8(2*i)%listsLen
		path, bit := &c.Value, uint64(1)<<(c.ID&63)
		if b.Active&bit == 0 {
			continue
		}
		rest, next := &s.lists[slot], &s.lists[slot|1]
		*rest = *c
		rest.Value.Arc, s.scans[scanning%listsLen] = path.Arc+1, slot
		if s.goesAlone(path) {
			scanning += uint(branchless.OneIf(path.Arc+1 < path.end))
		}

		head, pair := g.Heads[path.Arc], &found[count]
		pair.Set(b.Sources[c.ID], head, c.Key)
		next.ID, next.Tie = c.ID, 0
		next.Value.base, next.Value.tail, next.Value.hop = c.Key, head, head
		next.Value.Arc, next.Value.end = g.Offsets[head], g.Offsets[head+1]
		if s.paths {
			if path.hop != csr.NoVertex {
				next.Value.hop = path.hop
			}
			pair.Hop, pair.Parent, next.Tie = next.Value.hop, path.tail, c.Tie+1
		}
		fresh := uint(branchless.OneIf(b.Mark(head, bit) != 0))
		count += int(fresh)
		s.scans[scanning%listsLen] = slot | 1
		scanning += fresh & uint(branchless.OneIf(next.Value.Arc < next.Value.end))
	}
	if s.scanning = scanning; count > 0 {
		s.radius = found[0].Dist
	}
	s.meter.Charge(2 * count)
	s.table.Count(b, count)
	s.quota -= int64(count)
	return count
}

// scan looks at one arc of each list. If that leads to a vertex not yet reached it
// becomes a candidate, and otherwise the list moves on. Which of the two cannot be
// predicted, so both are noted and only one is counted.
func (s *Search) scan() {
	g, b, steps := s.graph, s.batch, int(s.scanning)
	var fresh [listsLen]uint8
	var ready, scanning uint
	for _, slot := range s.scans[:s.scanning] {
		c := &s.lists[slot%listsLen]
		if c.Value.end-c.Value.Arc > shortList {
			steps += s.skip(c)
		}
		arc := c.Value.Arc
		if c.Key = g.Add(c.Value.base, g.Weight(arc)); c.Key > s.limit {
			continue // so are the rest, since the list is sorted
		}
		reached := uint(b.Mask(g.Heads[arc]) >> (c.ID & 63) & 1)
		movesOn := reached
		if !s.goesAlone(&c.Value) {
			movesOn = 1
		}
		fresh[ready%listsLen], s.scans[scanning%listsLen] = slot, slot
		ready += 1 - reached
		scanning += movesOn & uint(branchless.OneIf(arc+1 < c.Value.end))
		c.Value.Arc += int32(reached)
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
	shortList = 8  // has too few arcs left to pay for a loop of its own
	stride    = 32 // is the most arcs that are skipped at a time
)

// skip moves a long list past some arcs to vertices already reached, though not to
// its end. It returns its steps.
func (s *Search) skip(c *Candidate) int {
	g, path := s.graph, &c.Value
	if g.Add(path.base, g.Weight(path.Arc)) > s.limit {
		return 0
	}
	skipped := s.batch.CountReached(g.Heads[path.Arc:][:min(path.end-path.Arc-1, stride)], 1<<(c.ID&63))
	path.Arc += int32(skipped)
	return skipped + 1
}

// goesAlone reports whether the arcs after that of a path wait until it is taken.
// Those of a source always do, since no pair has paid for them before.
func (s *Search) goesAlone(path *Path) bool {
	return !s.eager || path.hop == csr.NoVertex && path.Arc == s.graph.Offsets[path.tail]
}
