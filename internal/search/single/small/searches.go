package small

// breadthFirst fills s.row from its first visit, on an unweighted graph. It returns the
// length of the row or tooLong, and the steps taken.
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
		// Heads are distinct, so this loop ends within MostVertices of them, however long the list.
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
			complete := s.countTarget(head)
			if complete {
				return length, steps
			}
		}
	}
	return length, steps
}

// full returns the length of a row that has no room for a vertex which it has found. That
// is tooLong, unless the row has all the vertices that are wanted.
func (s *Search) full() int {
	if s.most == s.wanted {
		return s.most
	}
	return tooLong
}

// dijkstra is breadthFirst for a graph with weights. The part of the row after the settled
// visits is its queue, which insertion keeps in order. If only the closest vertices are wanted,
// the farthest visit drops out of a full row.
func (s *Search) dijkstra() (length, steps int) {
	g, limit := s.graph, s.config.Limit
	length = 1
	longestList := int32(s.wanted) // as for search.Config.Closest
	labelled := 1                  // the vertices in the hash table, which keeps those that drop out
	for taken := 0; taken < length; taken++ {
		tail := s.row[taken]
		complete := taken > 0 && s.countTarget(tail.vertex) // Rows sees to the source
		if complete || taken+1 == s.wanted {
			return taken + 1, steps
		}
		first, end := g.Offsets[tail.vertex], g.Offsets[tail.vertex+1]
		end = first + min(end-first, longestList)
		weights := g.Weights[first:end]
		for i, head := range g.Heads[first:end] {
			steps++
			dist := g.Add(tail.dist, weights[i])
			if dist > limit {
				break // so are all later arcs, since the list is sorted
			}
			if steps > stepsToGiveUp {
				return tooLong, steps
			}
			slot, key := s.labels.find(head), s.labels.keyOf(head)
			hole := length // the place that the head may overwrite: its old one, or a new one
			switch {
			case slot.key != key:
				labelled++
			case dist >= slot.dist:
				continue
			default:
				hole = s.placeOf(head, taken+1, length)
				steps += (hole - taken) / movesPerStep
			}
			outgrown := hole == s.most && s.full() == tooLong
			if outgrown || labelled > mostLabels {
				return tooLong, steps
			}
			slot.set(key, dist)
			if hole == length && length < s.most {
				length++
			}
			moves := s.insert(visit{dist, head}, taken+1, hole)
			steps += moves / movesPerStep
			if length == s.wanted {
				limit = s.row[length-1].dist // anything farther would drop out at once
			}
		}
	}
	return length, steps
}

// movesPerStep is the number of visits that are compared or moved in one step.
const movesPerStep = 2

// placeOf returns the place of v in row[first:end], or end if it has dropped out.
func (s *Search) placeOf(v int32, first, end int) int {
	for first < end && s.row[first].vertex != v {
		first++
	}
	return first
}

// insert puts v in its place in row[first:hole+1]. The visits that come after it move up by
// one, which overwrites row[hole]. It returns the number of visits moved.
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
