package kernel

// SetLanes is the number of searches that a Set can hold.
const SetLanes = 512

// Set has a bit for each of SetLanes searches, and fills a cache line. Lane i is
// bit i%64 of word i/64.
type Set [SetLanes / 64]uint64

// Add puts a lane in s.
func (s *Set) Add(lane int) { s[lane/64] |= 1 << (lane % 64) }

// Flood is the memory of SetLanes breadth-first searches that move level by level
// together. A level is one round of Push or of Pull, and then one of Settle.
//
// The assembly checks no index. Push and Pull also write one item past those that they
// count, which spares them a branch, so touched needs room for that.
type Flood struct {
	// The arcs of v lead to Heads[Offsets[v]:Offsets[v+1]].
	Offsets, Heads []int32

	// Seen has, for each vertex, the searches that reached it at an earlier level.
	// Arriving has those that come to it at this one, and is empty between levels.
	Seen, Arriving []Set
}

// Push makes sets[i] arrive at the heads of tails[i]. It lists in touched the heads
// at which nothing had arrived before, and returns their number. No set may be empty.
func (f *Flood) Push(touched, tails []int32, sets []Set) int {
	return push(f, touched, tails, sets[:len(tails)])
}

// Pull makes each vertex from first to end-1 ask the heads of its arcs which searches
// of alive they have seen, until it has heard of all. Those that are new to it
// arrive. It lists in touched the vertices where any do, and returns their number.
func (f *Flood) Pull(touched []int32, first, end int, alive *Set) int {
	return pull(f, touched, first, end, alive)
}

// Settle moves what has arrived at the touched vertices to Seen. It lists the
// vertices to which some search was new, with those searches in sets, and returns
// their number. It also adds those searches to alive.
func (f *Flood) Settle(vertices []int32, sets []Set, touched []int32, alive *Set) int {
	return settle(f, vertices[:len(touched)], sets[:len(touched)], touched, alive)
}

// byteCounters has a byte for each lane. That of lane i lies in Set i%8, at the byte
// which holds bit i. So a shift and a mask line up an eighth of all bits with their
// counters.
type byteCounters [8]Set

const (
	mostInByte   = 1<<8 - 1
	mostInNibble = 1<<4 - 1
)

// CountLanes adds to counts[i] the number of sets that have lane i.
func CountLanes(counts *[SetLanes]uint32, sets []Set) {
	for len(sets) > 0 {
		run := sets[:min(len(sets), mostInByte)]
		sets = sets[len(run):]
		var counters byteCounters
		countInBytes(&counters, run)
		for bit := range counters {
			for word, bytes := range &counters[bit] {
				for lane := 64*word + bit; bytes != 0; lane += 8 {
					counts[uint(lane)%SetLanes] += uint32(uint8(bytes))
					bytes >>= 8
				}
			}
		}
	}
}

// SetInstructions names the instruction set that the functions on sets run on.
func SetInstructions() string { return instructions(Uint64) }
