package nearest

// Labels that are next by distance lie far apart in memory. Handled one after
// another, they would wait for each cache miss in turn. So what the next few will
// need is loaded first, in loops so bare that the misses overlap.

const (
	// windowLen is the most offers or cursors that are prefetched together.
	windowLen = 48

	// prefetchSteps is the charge for each of them: a step for its label, one for its list,
	// and one for the label of each of the first heads.
	prefetchSteps = 2 + fan

	// cachedArcs is the number of arcs below which a graph stays in the cache by itself.
	cachedArcs = 1 << 16
)

func (s *Search) fitsCache() bool { return len(s.graph.Heads) < cachedArcs }

func (s *Search) prefetchOffers(window []offer) {
	if s.fitsCache() {
		return
	}
	var arcs [windowLen]int32
	for i := range window {
		head := max(window[i].Value.head, 0) // any vertex will do for a remainder
		arcs[i] = s.graph.Offsets[head]
		s.loaded += uint64(s.labels.peek(head))
	}
	s.prefetchLists(arcs[:len(window)])
}

func (s *Search) prefetchCursors(window []cursor) {
	if s.fitsCache() {
		return
	}
	var arcs [windowLen]int32
	for i := range window {
		arcs[i] = window[i].arc
	}
	s.prefetchLists(arcs[:len(window)])
}

// prefetchLists loads the next fan arcs from each of the given arcs on, and the labels of
// their heads. It runs past the end of a short list, which is cheaper than a branch.
func (s *Search) prefetchLists(arcs []int32) {
	heads := s.graph.Heads
	weights := s.graph.Weights
	loaded := uint64(0)
	s.meter.Charge(len(arcs) * prefetchSteps)
	for i, arc := range arcs {
		arc = min(arc, int32(len(heads)-fan))
		arcs[i] = arc
		loaded += uint64(heads[arc] + heads[arc+fan-1])
		if weights != nil {
			loaded += weights[arc] + weights[arc+fan-1]
		}
	}
	for _, arc := range arcs {
		for _, head := range heads[arc:][:fan] {
			loaded += uint64(s.labels.peek(head))
		}
	}
	s.loaded += loaded
}
