package bfs

import (
	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/arena"
)

// chunkLen lets an index of one byte do without a bounds check.
const chunkLen = 256

// queue is a first-in, first-out queue of vertices, in a ring of chunks. Unlike a
// lazymem.Queue, it lets vertices be written before their number is known, and a short one
// allocates nothing. A chunk need not be full when the next one is begun.
type queue struct {
	head, tail *chunk // the chunks after tail and before head are spare
	read       int    // the vertices of head that have been removed
	length     int
	meter      *credit.Meter
	first      chunk
}

type chunk struct {
	next     *chunk
	size     int
	vertices [chunkLen]int32
}

func (q *queue) init(m *credit.Meter) {
	q.meter = m
	q.first.next = &q.first
}

func (q *queue) reset() {
	q.head, q.tail = &q.first, &q.first
	q.first.size = 0
	q.read = 0
	q.length = 0
}

// room returns at least stride free places at the back.
func (q *queue) room() []int32 {
	if q.tail.size > chunkLen-stride {
		q.addChunk()
	}
	return q.tail.vertices[q.tail.size:]
}

// extend adds the vertices that have been written to the first n places of room.
func (q *queue) extend(n int) {
	q.tail.size += n
	q.length += n
}

// front returns the first vertices, up to the end of their chunk. The queue must not be
// empty.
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

// skipEmptied moves on to the next chunk if all vertices of head have been removed.
func (q *queue) skipEmptied() {
	if q.read == q.head.size {
		q.head, q.read = q.head.next, 0
	}
}

// addChunk moves tail to an empty chunk, which it allocates if the ring has none to spare.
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
