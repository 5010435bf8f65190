package small

// breadthFirst fills the row of an unweighted graph. It returns its length or tooLong,
// and the steps taken.
func (s *Search) breadthFirst() (length, steps int) {
	g := s.graph
	length = 1
	for taken := 0; taken < length && length < s.wanted; taken++ {
		tail := s.row[taken]
		dist := g.Add(tail.dist, g.Unit)
		if dist > s.config.Limit {
			break
		}
		if steps > stepsToGiveUp {
			return tooLong, steps
		}
		// Heads are distinct, so a long list soon has more than the row can hold.
		for _, head := range g.Neighbors(tail.vertex) {
			steps++
			slot, key := s.labels.find(head), s.labels.keyOf(head)
			if slot.key == key {
				continue
			}
			if length == s.most {
				return s.full(), steps
			}
			slot.key = key
			s.row[length] = visit{dist, head}
			length++
			if s.completes(head) {
				return length, steps
			}
		}
	}
	return length, steps
}

// full returns the length of a row that has no room for a vertex which it has found.
func (s *Search) full() int {
	if s.most == s.wanted {
		return s.most
	}
	return tooLong
}

// dijkstra is breadthFirst for a graph with weights. The rest of the row is its queue,
// kept in order by insertion. If only the closest are wanted, the last may drop out.
func (s *Search) dijkstra() (length, steps int) {
	g, limit := s.graph, s.config.Limit
	length = 1
	labelled := 1
	for taken := 0; taken < length; taken++ {
		tail := s.row[taken]
		if taken > 0 && s.completes(tail.vertex) || taken+1 == s.wanted {
			return taken + 1, steps
		}
		first, end := g.Offsets[tail.vertex], g.Offsets[tail.vertex+1]
		weights := g.Weights[first:end]
		for i, head := range g.Heads[first:end] {
			steps++
			dist := g.Add(tail.dist, weights[i])
			if dist > limit {
				break // so are the rest, since the list is sorted
			}
			if steps > stepsToGiveUp {
				return tooLong, steps
			}
			slot, key := s.labels.find(head), s.labels.keyOf(head)
			hole := length // where the row is to open up for the head
			switch {
			case slot.key != key:
				labelled++
			case dist >= slot.dist:
				continue
			default:
				hole = s.placeOf(head, taken+1, length)
				steps += (hole - taken) / movesPerStep
			}
			if labelled > mostLabels || hole == s.most && s.full() == tooLong {
				return tooLong, steps
			}
			slot.set(key, dist)
			if hole == length && length < s.most {
				length++
			}
			steps += s.insert(visit{dist, head}, taken+1, hole) / movesPerStep
			if length == s.wanted {
				limit = s.row[length-1].dist
			}
		}
	}
	return length, steps
}

// movesPerStep is the visits that are compared or moved in a step.
const movesPerStep = 2

// placeOf returns the place of v in row[first:end], or end if it has dropped out.
func (s *Search) placeOf(v int32, first, end int) int {
	for first < end && s.row[first].vertex != v {
		first++
	}
	return first
}

// insert puts v in the hole, or as far before it as it belongs, but not before first.
// What lands past the end of a full row drops out. It returns the visits moved.
func (s *Search) insert(v visit, first, hole int) int {
	place := hole
	for ; place > first && v.precedes(s.row[place-1]); place-- {
		s.row[place] = s.row[place-1]
	}
	s.row[place] = v
	return hole - place
}

func (v visit) precedes(other visit) bool {
	return v.dist < other.dist || v.dist == other.dist && v.vertex < other.vertex
}
