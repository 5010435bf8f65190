package lanes

import (
	"math"
	"math/bits"
	"unsafe"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/bucket"
)

// scale maps a lane to its bucket: by a shift, or by a factor on its value as a
// float. The zero scale has a bucket for each distance.
type scale struct {
	shift  uint
	factor float64
}

func scaleOf(width float64, floats bool, hopBits uint) scale {
	if floats {
		return scale{factor: min(1/width, math.MaxFloat64)}
	}
	return scale{shift: min(uint(bits.Len64(uint64(min(width, 1<<61))>>1))+hopBits, 63)}
}

func (s scale) exact() bool { return s == scale{} }

func (s scale) of(lane uint64) uint64 {
	if s.factor == 0 {
		return lane >> (s.shift % 64)
	}
	if bucket := math.Float64frombits(lane) * s.factor; bucket < 1<<62 {
		return uint64(int64(bucket))
	}
	return 1 << 62
}

const (
	ringLen  = 512
	chunkLen = 13 // makes a chunk a cache line
	slabLen  = 32
)

// chunk is a link in the list of a bucket.
type chunk struct {
	next     *chunk
	len      int32
	vertices [chunkLen]int32
}

// buckets is a monotone queue of vertices: a ring for the buckets that lie a
// little ahead, and a radix heap for the rest. It gives its vertices in rounds. A
// round is what the current bucket held when the round began.
type buckets struct {
	scale
	current uint64
	len     int

	round    *chunk
	ring     [ringLen]*chunk
	occupied [ringLen / 64]uint64
	far      *bucket.Radix[struct{}]

	spare *chunk
	slabs slab  // a list, of which this head holds nothing
	slab  *slab // the one that chunks are being taken from
	fresh []chunk
	meter *credit.Meter
}

type slab struct {
	chunks *[slabLen]chunk
	next   *slab
}

func (b *buckets) init(s scale, m *credit.Meter) {
	b.scale, b.meter, b.far = s, m, bucket.NewRadix[struct{}](false, m)
}

func (b *buckets) reset() {
	if b.len > 0 {
		clear(b.ring[:])
		clear(b.occupied[:])
		b.meter.Cleared(int(unsafe.Sizeof(b.ring)))
	}
	b.far.Clear()
	b.current, b.len, b.round = 0, 0, nil
	b.spare, b.slab, b.fresh = nil, &b.slabs, nil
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

func (b *buckets) newChunk(next *chunk) *chunk {
	c := b.spare
	if c != nil {
		b.spare = c.next
	} else {
		if len(b.fresh) == 0 {
			b.nextSlab()
		}
		c, b.fresh = &b.fresh[0], b.fresh[1:]
	}
	c.next, c.len = next, 0
	return c
}

func (b *buckets) nextSlab() {
	if b.slab.next == nil {
		b.slab.next = &slab{chunks: new([slabLen]chunk)}
		b.meter.Allocated(int(unsafe.Sizeof(*b.slab.next.chunks)))
	}
	b.slab = b.slab.next
	b.fresh = b.slab.chunks[:]
}

func (b *buckets) inRound() bool { return b.round != nil }

// pop takes a vertex of the round.
func (b *buckets) pop() int32 {
	c := b.round
	b.len--
	c.len--
	if c.len == 0 {
		b.round, c.next, b.spare = c.next, b.spare, c
	}
	return c.vertices[c.len]
}

// nextRound moves on to the first bucket that has vertices, of which there must be
// one. If the meter is spent first it begins no round, and must be called again.
func (b *buckets) nextRound() {
	for b.far.Len() > 0 {
		ringEmpty, bound := b.len == b.far.Len(), b.current+ringLen-1
		if ringEmpty {
			bound = math.MaxUint64
		}
		run := b.far.PopRun(bound, chunkLen)
		if ringEmpty && len(run) > 0 {
			b.current = run[0].Key
		}
		for _, e := range run {
			b.len--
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
		b.current += min(uint64(bits.TrailingZeros64(b.occupied[spoke/64]>>(spoke%64))), 64-spoke%64)
	}
	b.meter.Charge(1)
	spoke := b.current % ringLen
	b.round, b.ring[spoke] = b.ring[spoke], nil
	b.occupied[spoke/64] &^= 1 << (spoke % 64)
}
