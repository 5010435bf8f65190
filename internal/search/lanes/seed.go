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
	if t.HopBits == 0 {
		s.set(source, lane, 0)
		s.unseeded--
		return
	}
	if arc := int(s.arcs.Offsets[source]) + s.seedArc; arc < int(s.arcs.Offsets[source+1]) {
		if weight := s.weight(arc); weight < t.Beyond>>t.HopBits {
			s.set(s.arcs.Heads[arc], lane, weight<<t.HopBits|uint64(s.seedArc))
		}
		s.seedArc++
		return
	}
	t.Format.Set(s.open(source).block, lane, 1<<t.HopBits-1)
	s.unseeded, s.seedArc = s.unseeded-1, 0
}

func (s *Search) weight(arc int) uint64 {
	if s.units != nil {
		return s.units[0]
	}
	return s.arcs.Weights[arc]
}

func (s *Search) set(v int32, lane int, value uint64) {
	l := s.open(v)
	s.tile.Format.Set(l.block, lane, value)
	if value < l.pending {
		s.lowered(l, value)
	}
}
