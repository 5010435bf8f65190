package explore

import "math/bits"

const (
	segmentBits = 9
	segmentLen  = 1 << segmentBits

	// A hash shifted right by homeShift is its home: the first slot to probe for it.
	homeShift = 32 - segmentBits

	// segmentLoad is the average number of entries in a segment. One whose turn to
	// be split comes last holds twice as many, which still leaves over a third of
	// its slots free and its probes short.
	segmentLoad = 160
)

// A slot holds a vertex and the hash of its key. With the hash at hand, a probe
// passes other vertices, and a split moves them, without a look at their keys.
type slot struct {
	hash uint32 // never zero, except in a free slot
	id   id
}

// A segment is a small hash table with linear probing.
type segment [segmentLen]slot

// An index finds vertices by the hashes of their keys. The low bits of a hash
// choose a segment, and the high bits a slot in it.
//
// It grows by Litwin's linear hashing. Segments are split one at a time and in
// turn, each by the lowest bit that its hashes do not yet share. So no insertion
// moves more than one segment's entries.
//
// Its methods have a type parameter only so that they are compiled with the search,
// in the user's package, where they can then be inlined.
type index[K comparable] struct {
	segments directory[segment]
	mask     uint32 // has ones in the fewest low bits that can number all segments
	room     int    // the insertions that are left before the next split
}

func (x *index[K]) init() {
	x.segments.add()
	x.room = segmentLoad
}

// segmentOf returns the segment that holds the entries with the given hash.
func (x *index[K]) segmentOf(hash uint32) *segment {
	i := hash & x.mask
	// If segment i does not exist yet, its entries are in the one without the top bit of
	// i, which a mask that is one bit shorter selects. The difference wraps around just
	// if i is past the last segment, so its top bit tells, without a branch to mispredict.
	missing := (x.segments.length - 1 - i) >> 31 // 1 or 0
	return x.segments.at(i & (x.mask >> missing))
}

// insert adds entry, whose probe has begun at the slot home and ended at free.
func (x *index[K]) insert(entry slot, home, free *slot) {
	// A search mostly looks for what it has found lately. So the new entry takes the
	// slot that is probed first, and the one that was there moves back.
	*free = *home
	*home = entry
	x.room--
	if x.room == 0 {
		x.split()
	}
}

// split adds a segment, and moves to it the entries that now belong there.
func (x *index[K]) split() {
	added := x.segments.length
	bit := uint(bits.Len32(added) - 1) // the two segments' numbers differ in this bit alone
	halves := [2]*segment{x.segments.at(added - 1<<bit), x.segments.add()}
	x.mask |= added // gains a bit when added is a power of two
	x.room = segmentLoad

	// Free slots lie at random, so copying every slot and counting only the full
	// ones is faster than a branch around the copy.
	var entries segment
	var count uint
	for _, entry := range halves[0] {
		entries[count%segmentLen] = entry
		if entry.hash != 0 {
			count++
		}
	}
	clear(halves[0][:])
	for _, entry := range entries[:count] {
		half := halves[entry.hash>>bit&1]
		i := entry.hash >> homeShift
		for half[i].hash != 0 {
			i = (i + 1) % segmentLen
		}
		half[i] = entry
	}
}
