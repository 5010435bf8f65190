package scope

// Share is the sources that fall to one worker. The list of all sources is cut into hands,
// which are runs of equal length, and the hands are dealt to the workers in turn.
type Share struct {
	sources       []int32 // of all workers
	hand          int     // the length of a hand
	worker, count int     // the index of this worker, and the number of workers
	next          int     // the index in sources at which Take goes on
}

// Whole returns the Share that has all of the sources.
func Whole(sources []int32) Share {
	return Share{sources: sources, hand: max(1, len(sources)), count: 1}
}

// Deal returns a Share for each of at most the given number of workers. It returns fewer
// rather than leave a worker without sources. A hand has batch sources, or fewer if there
// would otherwise be too few hands to go round.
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

// Take removes and returns the next sources of the share: no more than most, and all from
// one hand. It returns none at the end.
func (s *Share) Take(most int) []int32 {
	taken := s.sources[s.next:]
	if s.Alone() {
		taken = taken[:min(most, len(taken))]
		s.next += len(taken)
		return taken
	}
	taken = taken[:min(most, len(taken), s.hand-s.next%s.hand)]
	s.next += len(taken)
	if s.next%s.hand == 0 { // the hand is used up, so skip those of the other workers
		s.next += min((s.count-1)*s.hand, len(s.sources)-s.next)
	}
	return taken
}

// Rewind goes back to the first source.
func (s *Share) Rewind() { s.next = s.worker * s.hand }
