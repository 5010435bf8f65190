// Package small finds whole rows that have only a few dozen vertices, one after another. A
// row is the pairs of one source.
//
// A search that can stop after any arc has much to set up and put away, which costs a
// row of five vertices more than finding them. This one cannot stop within a row, and
// keeps its labels in a small hash table instead of an array by vertex. It gives a row
// up as soon as that passes a constant size or cost, so no call takes long.
package small

import (
	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/arena"
	"github.com/distenum/distenum/internal/csr"
)

const (
	// MostVertices is the length of the longest row, its source included.
	MostVertices = 64

	// stepsToGiveUp is the work on a row after which it is given up: ten steps for each
	// vertex of the longest row.
	stepsToGiveUp = 640

	// Steps bounds the work on one row. Beyond stepsToGiveUp, each of five parts takes at most
	// MostVertices steps: finishing the list or, with weights, the arc in hand; looking at an arc
	// beyond the limit for each vertex left; writing the row, which counts twice; and listing the
	// vertices not reached.
	Steps = stepsToGiveUp + 5*MostVertices
)

// Config says which pairs make a row.
type Config struct {
	Limit csr.Dist // the greatest distance
	Self  bool     // whether the source has a pair with itself

	// A row ends with its Count-th pair. If IsTarget is not nil, only the pairs that end at
	// a target count, and only those are written.
	Count    int
	IsTarget func(v int32) bool

	// Unreached asks for a pair at Inf to every vertex that the search has missed, and
	// needs a Limit of Inf. On a graph of more than MostVertices, such a row is given up.
	Unreached bool
}

// Search holds the scratch memory of Rows.
type Search struct {
	graph  *csr.Graph
	meter  *credit.Meter
	config Config

	// A row is complete at wanted visits, its source included. It has room for most visits,
	// and is given up if it needs more.
	wanted, most int

	missing int // the targets that the current row has yet to reach, if there is an IsTarget

	labels labels
	row    [MostVertices + 1]visit // by distance: those settled, those that wait, and one that drops out
}

// visit is a vertex with its distance from the source.
type visit struct {
	dist   csr.Dist
	vertex int32
}

// New returns a Search on g. Without weights, a row is in breadth-first order. With
// weights that are not zero, its ties are in ascending order.
func New(g *csr.Graph, c Config, m *credit.Meter) *Search {
	s := arena.New[Search](m)
	s.graph = g
	s.meter = m
	s.config = c
	s.wanted = g.N
	if c.IsTarget == nil {
		s.wanted = min(c.Count, g.N)
	}
	if !c.Self {
		s.wanted = min(s.wanted+1, g.N)
	}
	s.most = min(s.wanted, MostVertices)
	return s
}

// RoomPerRow returns the most pairs of one row.
func (s *Search) RoomPerRow() int { return s.most }

// Rows writes the rows of the first sources to room. It stops when the meter is spent,
// when less than RoomPerRow is left, or at a row that is too long. It returns the rows
// and pairs written, and reports whether it has given up on the next row.
func (s *Search) Rows(sources []int32, room []csr.Pair) (rows, pairs int, gaveUp bool) {
	for rows < len(sources) && len(room)-pairs >= s.most && !s.meter.Spent() {
		source := sources[rows]
		s.labels.forget()
		s.labels.find(source).set(s.labels.keyOf(source), 0)
		s.row[0] = visit{0, source}

		s.missing = s.config.Count
		complete := s.config.Self && s.countTarget(source)

		length, steps := 1, 0
		switch {
		case complete: // the source is the one target that the row needs
		case s.graph.Weighted():
			length, steps = s.dijkstra()
		default:
			length, steps = s.breadthFirst()
		}
		s.meter.Charge(steps + 2*length)
		if length == tooLong {
			return rows, pairs, true
		}
		if s.lacksUnreached(length) && s.graph.N > MostVertices {
			return rows, pairs, true
		}
		pairs += s.write(length, room[pairs:])
		rows++
	}
	return rows, pairs, false
}

// tooLong is the length of a row that has been given up.
const tooLong = 0

// countTarget counts v, whose distance is final, if it is a target. It reports whether v
// was the last target that the row needs.
func (s *Search) countTarget(v int32) bool {
	if s.config.IsTarget == nil || !s.config.IsTarget(v) {
		return false
	}
	s.missing--
	return s.missing == 0
}

// lacksUnreached reports whether a row of the given length is to have pairs at Inf.
func (s *Search) lacksUnreached(length int) bool {
	return s.config.Unreached && length < s.graph.N && s.missing > 0
}

// write turns the first length visits into pairs, and returns the number of those.
func (s *Search) write(length int, room []csr.Pair) (count int) {
	source := s.row[0].vertex
	visits := s.row[:length]
	isTarget := s.config.IsTarget
	if !s.config.Self {
		visits = visits[1:]
	}
	for _, v := range visits {
		if isTarget == nil || isTarget(v.vertex) {
			room[count].Set(source, v.vertex, v.dist)
			count++
		}
	}
	if !s.lacksUnreached(length) {
		return count
	}
	s.meter.Charge(s.graph.N)
	for _, v := range s.graph.Vertices {
		if s.labels.find(v).key != s.labels.keyOf(v) && (isTarget == nil || isTarget(v)) {
			room[count].Set(source, v, s.graph.Inf)
			count++
		}
	}
	return count
}
