package lanes

import (
	"math"
	"math/bits"
	"unsafe"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/queue/bucket"
	"github.com/distenum/distenum/lazymem"
)

const (
	ringLen  = 512 // the buckets in the ring
	chunkLen = 13  // the vertices in a chunk, which then fills a cache line
)

// chunk is a link in the list of a bucket.
type chunk struct {
	next     *chunk
	len      int32
	vertices [chunkLen]int32
}

// buckets is a queue of vertices in numbered buckets. It is monotone: no vertex may be
// added to a bucket before the current one. The next ringLen buckets lie in a ring, where
// a place is called a spoke. Vertices of later buckets wait in a radix heap.
//
// Vertices leave in rounds. A round is what the current bucket held when the round began,
// so a vertex that is added to that bucket meanwhile waits for the next round.
type buckets struct {
	scale
	current uint64 // the number of the current bucket
	len     int    // the vertices in the round, the ring and the heap

	round    *chunk
	ring     [ringLen]*chunk      // bucket i is at spoke i % ringLen
	occupied [ringLen / 64]uint64 // a bit for each spoke that has vertices
	far      *bucket.Radix[struct{}]

	spare  *chunk               // the list of emptied chunks
	chunks lazymem.Queue[chunk] // the memory of all chunks; none leaves it before the ring is emptied
	meter  *credit.Meter
}

func (b *buckets) init(s scale, m *credit.Meter) {
	b.scale = s
	b.meter = m
	b.chunks = lazymem.MakeQueue[chunk](m)
	b.far = bucket.NewRadix[struct{}](false, m)
}

// reset empties b, and goes back to the first bucket.
func (b *buckets) reset() {
	b.far.Clear()
	b.emptyRing()
	b.current = 0
}

// dropSome removes some vertices, and keeps their memory. If it is called again and again,
// it empties b.
func (b *buckets) dropSome() {
	if b.far.Len() > 0 {
		b.len -= len(b.far.EvictRun(chunkLen))
		return
	}
	b.emptyRing()
}

// emptyRing removes all vertices, none of which may be in the heap.
func (b *buckets) emptyRing() {
	if b.len > 0 {
		clear(b.ring[:])
		clear(b.occupied[:])
		b.meter.Cleared(int(unsafe.Sizeof(b.ring)))
	}
	b.len = 0
	b.round = nil
	b.spare = nil
	b.chunks.Reset()
}

// push adds a vertex to a bucket that is not before the current one.
func (b *buckets) push(v int32, bucketIndex uint64) {
	b.len++
	if bucketIndex-b.current >= ringLen {
		b.far.Push(&bucket.Entry[struct{}]{Key: bucketIndex, ID: v})
		return
	}
	b.meter.Charge(1)
	spoke := bucketIndex % ringLen
	c := b.ring[spoke]
	if c == nil || c.len == chunkLen {
		c = b.newChunk(c)
		b.ring[spoke] = c
		b.occupied[spoke/64] |= 1 << (spoke % 64)
	}
	c.vertices[c.len] = v
	c.len++
}

// newChunk returns an empty chunk that is linked to next.
func (b *buckets) newChunk(next *chunk) *chunk {
	c := b.spare
	if c != nil {
		b.spare = c.next
	} else {
		c = b.chunks.Add()
	}
	c.next = next
	c.len = 0
	return c
}

// inRound reports whether the round has a vertex left.
func (b *buckets) inRound() bool { return b.round != nil }

// pop takes a vertex of the round.
func (b *buckets) pop() int32 {
	c := b.round
	b.len--
	c.len--
	if c.len == 0 {
		b.round = c.next
		c.next = b.spare
		b.spare = c
	}
	return c.vertices[c.len]
}

// nextRound moves on to the first bucket that has vertices, of which there must be
// one. If the meter is spent first it begins no round, and must be called again.
func (b *buckets) nextRound() {
	// Move the vertices that the ring can hold by now out of the heap. An empty ring
	// jumps ahead to the first bucket in the heap.
	for b.far.Len() > 0 {
		ringEmpty := b.len == b.far.Len()
		bound := b.current + ringLen - 1
		if ringEmpty {
			bound = math.MaxUint64
		}
		run := b.far.PopRun(bound, chunkLen)
		if ringEmpty && len(run) > 0 {
			b.current = run[0].Key
		}
		for _, e := range run {
			b.len-- // push counts it again
			b.push(e.ID, e.Key)
		}
		if b.meter.Spent() {
			return
		}
		if len(run) == 0 {
			break
		}
	}
	for b.ring[b.current%ringLen] == nil {
		spoke := b.current % ringLen
		// Skip to the next occupied spoke in this word of bits, or else to the next word.
		ahead := b.occupied[spoke/64] >> (spoke % 64)
		b.current += min(uint64(bits.TrailingZeros64(ahead)), 64-spoke%64)
	}
	b.meter.Charge(1)
	spoke := b.current % ringLen
	b.round = b.ring[spoke]
	b.ring[spoke] = nil
	b.occupied[spoke/64] &^= 1 << (spoke % 64)
}
