package bfs

import (
	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/arena"
)

// chunkLen lets an index of one byte do without a bounds check.
const chunkLen = 256

// queue is first in, first out. Unlike a lazymem.Queue, it lets vertices be
// written before their number is known, and a short one allocates nothing.
type queue struct {
	head, tail *chunk // in a ring, of which the part from tail to head is spare
	read       int    // the vertices of head that have left
	length     int
	meter      *credit.Meter
	first      chunk
}

type chunk struct {
	next     *chunk
	size     int
	vertices [chunkLen]int32
}

func (q *queue) init(m *credit.Meter) { q.meter, q.first.next = m, &q.first }

func (q *queue) reset() { q.head, q.tail, q.read, q.length, q.first.size = &q.first, &q.first, 0, 0, 0 }

// room returns at least stride places at the back, for extend to add.
func (q *queue) room() []int32 {
	if q.tail.size > chunkLen-stride {
		q.addChunk()
	}
	return q.tail.vertices[q.tail.size:]
}

func (q *queue) extend(n int) {
	q.tail.size += n
	q.length += n
}

// front returns the first vertices, as many as lie side by side. The queue must
// not be empty.
func (q *queue) front() []int32 {
	q.skipEmptied()
	return q.head.vertices[q.read:q.head.size]
}

// discard removes the first n vertices of front.
func (q *queue) discard(n int) {
	q.read += n
	q.length -= n
}

func (q *queue) pop() int32 {
	q.skipEmptied()
	q.discard(1)
	return q.head.vertices[uint8(q.read-1)]
}

func (q *queue) skipEmptied() {
	if q.read == q.head.size {
		q.head, q.read = q.head.next, 0
	}
}

func (q *queue) addChunk() {
	if q.tail.next == q.head {
		q.tail.next = arena.New[chunk](q.meter)
		q.tail.next.next = q.head
	}
	q.tail = q.tail.next
	q.tail.size = 0
}

// push adds a vertex, for which there must be room.
func (q *queue) push(v int32) {
	q.tail.vertices[uint8(q.tail.size)] = v
	q.extend(1)
}
