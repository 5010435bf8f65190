package scope

// Share is the sources that fall to one worker. They are dealt to all workers in
// turn, a hand at a time.
type Share struct {
	sources       []int32
	hand          int
	worker, count int
	next          int // in sources
}

// Whole returns the Share that has all of the sources.
func Whole(sources []int32) Share {
	return Share{sources: sources, hand: max(1, len(sources)), count: 1}
}

// Deal shares sources among at most so many workers, of whom none is left idle.
// A hand is as large as a batch, unless that would leave too few.
func Deal(sources []int32, workers, batch int) []Share {
	workers = min(workers, len(sources))
	if workers <= 1 {
		return []Share{Whole(sources)}
	}
	hand := min(batch, (len(sources)-1)/workers+1)
	shares := make([]Share, min(workers, (len(sources)-1)/hand+1))
	for i := range shares {
		shares[i] = Share{sources: sources, hand: hand, worker: i, count: len(shares)}
		shares[i].Rewind()
	}
	return shares
}

// Alone reports whether no other worker has a share.
func (s *Share) Alone() bool { return s.count == 1 }

// Total returns the number of sources in all shares.
func (s *Share) Total() int { return len(s.sources) }

// Take returns up to so many sources of one hand, or none at the end.
func (s *Share) Take(most int) []int32 {
	rest := s.sources[s.next:]
	if s.Alone() {
		rest = rest[:min(most, len(rest))]
		s.next += len(rest)
		return rest
	}
	rest = rest[:min(most, len(rest), s.hand-s.next%s.hand)]
	if s.next += len(rest); s.next%s.hand == 0 {
		s.next += min((s.count-1)*s.hand, len(s.sources)-s.next)
	}
	return rest
}

// Rewind goes back to the first source.
func (s *Share) Rewind() { s.next = s.worker * s.hand }
