package kernel

// SetLanes is the number of searches that a Set can hold.
const SetLanes = 512

// Set has a bit for each of SetLanes searches, and fills a cache line. Lane i is
// bit i%64 of word i/64.
type Set [SetLanes / 64]uint64

// Add puts a lane in s.
func (s *Set) Add(lane int) { s[lane/64] |= 1 << (lane % 64) }

// Flood is the memory of SetLanes breadth-first searches that move level by level
// together. A level takes two passes. First the searches arrive at new vertices, by Push
// or by Pull, and then Settle records them there.
//
// The assembly checks no index. Push and Pull write each vertex to touched before they
// know whether it counts, which spares them a branch. So touched needs room for one item
// more than they return.
type Flood struct {
	// The arcs of v lead to Heads[Offsets[v]:Offsets[v+1]].
	Offsets, Heads []int32

	// Seen has, for each vertex, the searches that reached it at an earlier level.
	// Arriving has those that come to it at this one, and is empty between levels.
	Seen, Arriving []Set
}

// Push makes the searches of sets[i] arrive at the heads of the arcs of tails[i]. It
// lists in touched the heads at which nothing had arrived before, and returns their
// number. No set may be empty.
func (f *Flood) Push(touched, tails []int32, sets []Set) int {
	sets = sets[:len(tails)]
	if hasAVX2 {
		return pushAVX2(f, touched, tails, sets)
	}
	return pushPortable(f, touched, tails, sets)
}

// Pull finds the arrivals from the other side, and needs an undirected graph. Each
// vertex from first to end-1 misses some of the searches in alive. It reads its
// neighbours until it has found all of those in their Seen, or none is left. The
// searches that it finds arrive. Pull lists in touched the vertices where any do, and
// returns their number.
func (f *Flood) Pull(touched []int32, first, end int, alive *Set) int {
	if hasAVX2 {
		return pullAVX2(f, touched, first, end, alive)
	}
	return pullPortable(f, touched, first, end, alive)
}

// Settle moves what has arrived at the touched vertices to Seen. It lists in vertices
// those to which some search is new, with the new searches in sets, and returns their
// number. It also adds those searches to alive.
func (f *Flood) Settle(vertices []int32, sets []Set, touched []int32, alive *Set) int {
	vertices, sets = vertices[:len(touched)], sets[:len(touched)]
	if hasAVX2 {
		return settleAVX2(f, vertices, sets, touched, alive)
	}
	return settlePortable(f, vertices, sets, touched, alive)
}

// byteCounters has a counter of one byte for each lane. That of lane i is byte i/8 of
// Set i%8, which is the byte that holds bit i in any Set. So shifting a Set right by k
// and keeping the lowest bit of each byte lines 64 lanes up with their counters in Set
// k.
type byteCounters [8]Set

// These are the greatest counts that 8 bits and 4 bits can hold.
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
					// The remainder changes nothing, but spares a bounds check.
					counts[uint(lane)%SetLanes] += uint32(uint8(bytes))
					bytes >>= 8
				}
			}
		}
	}
}

func countInBytes(counters *byteCounters, sets []Set) {
	if hasAVX2 {
		countInBytesAVX2(counters, sets)
	} else {
		countInBytesPortable(counters, sets)
	}
}

// SetInstructions names the instruction set that the functions on sets run on.
func SetInstructions() string { return Uint64.Instructions() }
