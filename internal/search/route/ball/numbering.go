package ball

import "math/bits"

// A [Numbering] gives a few vertices of a large graph the numbers 0, 1, 2, ...
//
// What a search knows of those vertices then fits into small arrays that stay in the
// cache, and its memory is in proportion to what it touches. The Numbering is a hash
// table with linear probing. It is several times as fast as a map, and is emptied in
// time proportional to its contents.

// NoNumber is the number of a vertex that has none.
const NoNumber = -1

const (
	leastSlots = 512

	// With at least slotsPerVertex slots for each vertex, few lookups need a second
	// probe.
	slotsPerVertex = 4

	// golden is 2³² over the golden ratio. The high bits of its multiples spread
	// runs of vertices evenly (Fibonacci hashing).
	golden = 0x9E3779B9
)

// Numbering numbers vertices in the order in which they are added. It is ready to use
// after Reset.
type Numbering struct {
	// Vertices has the vertex of each number.
	Vertices []int32

	slots []slot // a power of two of them; those in the spare capacity are empty
	shift uint32 // a 32-bit hash shifted right by this is an index in slots
}

type slot struct {
	vertex        int32
	numberPlusOne int32 // so that an empty slot is zero
}

// Reset forgets all vertices, and keeps the memory. The next search is likely to be of the same
// size, so the slots stay as many as they are, unless a quarter of them would have done.
func (n *Numbering) Reset() {
	count := max(len(n.slots), leastSlots)
	if len(n.Vertices) < count/4/slotsPerVertex {
		count = leastSlots
	}
	n.Vertices = n.Vertices[:0]
	n.resize(count)
}

// Reserve is Reset with room for count vertices, which must be a power of two.
func (n *Numbering) Reserve(count int) {
	n.Vertices = make([]int32, 0, count)
	n.resize(slotsPerVertex * count)
}

// resize leaves count empty slots.
func (n *Numbering) resize(count int) {
	clear(n.slots)
	if cap(n.slots) < count {
		n.slots = make([]slot, count)
	}
	n.slots = n.slots[:count]
	n.shift = uint32(32 - bits.TrailingZeros(uint(count)))
}

// probe returns the slot of v, or the empty one where it belongs.
func (n *Numbering) probe(v int32) *slot {
	// The remainder spares the test for a shift of 32 or more, and the mask wraps the
	// index around the end of the slots.
	for i := uint32(v) * golden >> (n.shift % 32); ; i++ {
		if s := &n.slots[int(i)&(len(n.slots)-1)]; s.vertex == v || s.numberPlusOne == 0 {
			return s
		}
	}
}

// Find returns the number of v, or NoNumber.
func (n *Numbering) Find(v int32) int32 { return n.probe(v).numberPlusOne - 1 }

// Add gives the next number to v, which must have none, and returns it.
func (n *Numbering) Add(v int32) int32 {
	if len(n.Vertices) >= len(n.slots)/slotsPerVertex {
		n.resize(2 * len(n.slots))
		for i, old := range n.Vertices {
			*n.probe(old) = slot{old, int32(i + 1)}
		}
	}
	n.Vertices = append(n.Vertices, v)
	*n.probe(v) = slot{v, int32(len(n.Vertices))}
	return int32(len(n.Vertices) - 1)
}

// Of returns the number of v, and gives it one if it has none.
func (n *Numbering) Of(v int32) int32 {
	if i := n.Find(v); i != NoNumber {
		return i
	}
	return n.Add(v)
}
