package nearest

import (
	"math/bits"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/lazymem"
)

const (
	// InlineLabels is the number of labels of a vertex that need no hash table.
	InlineLabels = 4

	// minSlots is the size of a vertex's first hash table. Each later one has growth times
	// the size of the one before, so all sizes are powers of two.
	minSlots = 16
	growth   = 4

	// Small tables are cut from a slab of slabSlots slots, which saves allocations.
	slabSlots = 1024
	slotBytes = 4
)

// labels records the sources that each vertex has taken a label from.
//
// A label is stored in a slot of 32 bits as ^source, the source with all its bits flipped.
// No source is negative, so the slot is then negative. That leaves zero, which fresh memory
// holds, to mean a vacant slot, and makes the sign bit tell whether a slot is in use.
//
// The first InlineLabels labels of a vertex lie side by side, in the order of their arrival,
// where a lookup needs one cache line and no loop. Any more go to a hash table of its own.
type labels struct {
	first lazymem.Array[[InlineLabels]int32]
	later lazymem.Array[table]
	room  int32   // the most labels of one vertex
	slab  []int32 // the unused part of the latest slab
	meter *credit.Meter
}

// table is a hash table with linear probing, and is at most half full.
type table struct {
	slots []int32
	size  int32 // the slots in use
}

func makeLabels(n int, room int32, m *credit.Meter) labels {
	return labels{first: lazymem.MakeArray[[InlineLabels]int32](n, m), later: lazymem.MakeArray[table](n, m), room: room, meter: m}
}

func (l *labels) reset() {
	l.first.Reset()
	l.later.Reset()
}

// isSource reports whether v, which must have a label, is a source. The first label of a
// source is its own.
func (l *labels) isSource(v int32) bool { return l.first.Taken(int(v))[0] == ^v }

// peek returns the first slot of v, only to have it in the cache.
func (l *labels) peek(v int32) int32 {
	if page := l.first.Page(int(v)); page != nil {
		return page[uint(v)%lazymem.PageLen][0]
	}
	return 0
}

// admits reports whether v has room for another label, and has none from source.
func (l *labels) admits(v, source int32) bool {
	l.meter.Charge(1)
	page := l.first.Page(int(v))
	if page == nil {
		return true
	}
	first := &page[uint(v)%lazymem.PageLen]
	// A slot XOR the label is zero just if they are equal, so the least of the four
	// results tells without a branch whether any is.
	label := ^source
	absent := min(uint32(first[0]^label), uint32(first[1]^label), uint32(first[2]^label), uint32(first[3]^label)) != 0
	// Slots fill from the front, so one is vacant if the last that may be used is. The %
	// only spares a bounds check.
	vacant := first[uint32(min(l.room, InlineLabels)-1)%InlineLabels] == 0
	if l.room <= InlineLabels || !absent || vacant { // the hash table has no say
		return absent && vacant // compiles without a branch
	}
	t := l.later.Taken(int(v))
	if t.size == 0 {
		return true
	}
	return InlineLabels+t.size < l.room && *l.find(t.slots, source) == 0
}

// add gives v a label from source, which v must admit, and returns the number of labels
// that v then has. If the hash table of v is half full, add first moves it to a larger one.
func (l *labels) add(v, source int32) int32 {
	first := l.first.At(int(v))
	// Shifting the sign bit down gives -1 for a slot in use, and 0 for a vacant one.
	size := -(first[0]>>31 + first[1]>>31 + first[2]>>31 + first[3]>>31)
	if size < InlineLabels {
		first[size] = ^source
		if size+1 == InlineLabels && l.room > InlineLabels {
			l.later.At(int(v)) // takes the page that admits and add will read next
		}
		return size + 1
	}
	t := l.later.Taken(int(v))
	if old := t.slots; int(t.size) == len(old)/2 {
		t.slots = l.allocate(max(growth*len(old), minSlots))
		for _, slot := range old {
			if slot != 0 {
				*l.find(t.slots, ^slot) = slot
			}
		}
	}
	*l.find(t.slots, source) = ^source
	t.size++
	return InlineLabels + t.size
}

// find returns the slot of a hash table that has source, or else the vacant one where it belongs.
func (l *labels) find(slots []int32, source int32) *int32 {
	const golden = 0x9E3779B97F4A7C15 // 2⁶⁴/φ, which spreads a run of sources evenly
	// The high word of the product scales the hash down to an index.
	start, _ := bits.Mul64(uint64(source)*golden, uint64(len(slots)))
	for probes := 1; ; probes++ {
		slot := &slots[(int(start)+probes)&(len(slots)-1)] // the & wraps around
		if *slot == 0 || *slot == ^source {
			l.meter.Charge(probes)
			return slot
		}
	}
}

// allocate returns the given number of vacant slots.
func (l *labels) allocate(slots int) []int32 {
	const mostFromSlab = slabSlots / 16 // so that little of a slab is left unused
	if slots > mostFromSlab {
		l.meter.Allocated(slots * slotBytes)
		return make([]int32, slots)
	}
	if len(l.slab) < slots {
		l.slab = make([]int32, slabSlots)
		l.meter.Allocated(slabSlots * slotBytes)
	}
	table := l.slab[:slots]
	l.slab = l.slab[slots:]
	return table
}
