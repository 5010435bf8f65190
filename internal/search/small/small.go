// Package small finds whole rows that have only a few dozen vertices, one after another.
//
// A search that can stop after any arc has much to set up and put away, which costs a
// row of five vertices more than finding them. This one cannot stop within a row, and
// keeps its labels in a small hash table instead of an array by vertex. It gives a row
// up as soon as that passes a constant size, so no call takes long.
package small

import (
	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/arena"
	"github.com/distenum/distenum/internal/csr"
)

const (
	// MostVertices is the length of the longest row, its source included.
	MostVertices = 64

	// stepsToGiveUp is the work on a row after which it gets no further list.
	stepsToGiveUp = 640

	// Steps bounds the work on one row. Without weights, a list is read only if it fits.
	// With them, each arc may move all vertices that wait.
	Steps = stepsToGiveUp + 4*MostVertices
)

// Config says which pairs make a row.
type Config struct {
	Limit   csr.Dist // the greatest distance
	Closest int      // the most pairs
	Self    bool     // whether the source has a pair with itself

	// Unreached adds a pair at Inf for every vertex that the search has missed. The
	// graph must have at most MostVertices, and the Config no other cutoff.
	Unreached bool
}

// Search holds the scratch memory of Rows.
type Search struct {
	graph  *csr.Graph
	meter  *credit.Meter
	config Config

	// A row ends at wanted vertices, and is given up if it would need more than most.
	wanted, most int

	labels labels
	row    [MostVertices + 1]visit // by distance: those settled, those that wait, and one that drops out
}

type visit struct {
	dist   csr.Dist
	vertex int32
}

// New returns a Search on g. Without weights, a row is in breadth-first order. With
// weights that are not zero, its ties are in ascending order.
func New(g *csr.Graph, c Config, m *credit.Meter) *Search {
	s := arena.New[Search](m)
	s.graph, s.meter, s.config = g, m, c
	s.wanted = min(c.Closest, g.N)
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

		var length, steps int
		if s.graph.Weighted() {
			length, steps = s.dijkstra()
		} else {
			length, steps = s.breadthFirst()
		}
		s.meter.Charge(steps + length)
		if length == tooLong {
			return rows, pairs, true
		}
		pairs += s.write(length, room[pairs:])
		rows++
	}
	return rows, pairs, false
}

// tooLong is the length of a row that has been given up.
const tooLong = 0

// write turns the first length visits into pairs, and returns the number of those.
func (s *Search) write(length int, room []csr.Pair) int {
	source, visits := s.row[0].vertex, s.row[:length]
	if !s.config.Self {
		visits = visits[1:]
	}
	found := room[:len(visits)]
	for i, v := range visits {
		found[i].Set(source, v.vertex, v.dist)
	}
	count := len(found)
	if !s.config.Unreached || length == s.graph.N {
		return count
	}
	s.meter.Charge(s.graph.N)
	for _, v := range s.graph.Vertices {
		if s.labels.find(v).key != s.labels.keyOf(v) {
			room[count].Set(source, v, s.graph.Inf)
			count++
		}
	}
	return count
}
