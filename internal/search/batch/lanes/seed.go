package lanes

// seed does a step of starting the last lane that is not yet started. Without next hops, it
// sets the lane to 0 at its source.
//
// With next hops, the low HopBits bits of a lane hold the index of the path's first arc in
// the list of the source. So seed sets the lane at one neighbour of the source in each call,
// to the weight and the index of the arc. The source itself gets distance 0 with the greatest
// index, and is not queued. If it has a turn for the sake of another lane, what it passes on
// in this one then loses to the values that its neighbours already have.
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
	greatestIndex := uint64(1)<<t.HopBits - 1
	t.Format.Set(s.open(source).block, lane, greatestIndex)
	s.unseeded--
	s.seedArc = 0
}

func (s *Search) weight(arc int) uint64 {
	if s.units != nil {
		return s.units[0]
	}
	return s.arcs.Weights[arc]
}

// set gives one lane of v a value, and queues v to pass it on.
func (s *Search) set(v int32, lane int, value uint64) {
	l := s.open(v)
	s.tile.Format.Set(l.block, lane, value)
	if value < l.pending {
		s.lowered(l, value)
	}
}
