package lanes

// seed starts the last lane that has not begun, or goes on with that.
//
// With next hops, a source does not take a turn for its own lane. Its neighbours
// are seeded instead, each with the index of its arc. The source holds the greatest
// index, so what it passes on in the turns of other lanes loses to those seeds.
func (s *Search) seed() {
	t, lane := s.tile, s.unseeded-1
	source := t.Node(t.Sources[lane])
	s.meter.Charge(1)
	switch first := s.arcs.Offsets[source]; {
	case t.HopBits == 0:
		s.set(source, lane, 0)
	case s.turn.block == nil:
		s.turn = turn{block: s.open(source).block, arc: first, end: s.arcs.Offsets[source+1]}
		t.Format.Set(s.turn.block, lane, 1<<t.HopBits-1)
	default:
		if weight := s.weight(s.turn.arc); weight < t.Beyond {
			s.set(s.arcs.Heads[s.turn.arc], lane, weight|uint64(s.turn.arc-first))
		}
		s.turn.arc++
	}
	if s.turn.arc == s.turn.end {
		s.turn = turn{}
		s.unseeded--
	}
}

func (s *Search) set(v int32, lane int, value uint64) {
	l := s.open(v)
	s.tile.Format.Set(l.block, lane, value)
	if value < l.pending {
		s.lowered(l, value)
	}
}
