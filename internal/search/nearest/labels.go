package nearest

import (
	"math/bits"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/paged"
)

const (
	// InlineLabels is how many seeds of a vertex lie side by side. Any more go to a hash table.
	InlineLabels = 4

	// minSlots is the size of a vertex's first table, and growth that of each
	// table over the one before.
	minSlots = 16
	growth   = 4

	// slabSlots are allocated at a time, and shared out among small tables.
	slabSlots = 1024
	slotBytes = 4
)

// labels says which seeds each vertex has taken. A slot has the complement of a
// seed, or zero.
type labels struct {
	first paged.Array[[InlineLabels]int32]
	later paged.Array[table]
	room  int32 // the most for a vertex
	slab  []int32
	meter *credit.Meter
}

// table is a hash table with linear probing, and is at most half full.
type table struct {
	slots []int32
	size  int32
}

func makeLabels(n int, room int32, m *credit.Meter) labels {
	return labels{first: paged.Make[[InlineLabels]int32](n, m), later: paged.Make[table](n, m), room: room, meter: m}
}

func (l *labels) reset() {
	l.first.Reset()
	l.later.Reset()
}

// isSeed reports whether v, which has a label, took itself first.
func (l *labels) isSeed(v int32) bool { return l.first.Taken(int(v))[0] == ^v }

// peek returns the first slot of v, only to have it in the cache.
func (l *labels) peek(v int32) int32 {
	if page := l.first.Page(int(v)); page != nil {
		return page[uint(v)%paged.PageLen][0]
	}
	return 0
}

// admits reports whether v has room for a seed, and does not have that one.
func (l *labels) admits(v, seed int32) bool {
	l.meter.Charge(1)
	page := l.first.Page(int(v))
	if page == nil {
		return true
	}
	first := &page[uint(v)%paged.PageLen]
	absent := min(uint32(first[0]^^seed), uint32(first[1]^^seed), uint32(first[2]^^seed), uint32(first[3]^^seed)) != 0
	vacant := first[uint32(min(l.room, InlineLabels)-1)%InlineLabels] == 0
	if l.room <= InlineLabels || !absent || vacant {
		return absent && vacant // without a branch
	}
	t := l.later.Taken(int(v))
	return t.size == 0 || InlineLabels+t.size < l.room && *l.find(t.slots, seed) == 0
}

// add gives v a seed that it admits, and returns how many it then has. Now and
// then it moves all those of v.
func (l *labels) add(v, seed int32) int32 {
	first := l.first.At(int(v))
	if size := -(first[0]>>31 + first[1]>>31 + first[2]>>31 + first[3]>>31); size < InlineLabels {
		if first[size] = ^seed; size+1 == InlineLabels && l.room > InlineLabels {
			l.later.At(int(v))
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
	*l.find(t.slots, seed) = ^seed
	t.size++
	return InlineLabels + t.size
}

// find returns the slot that has seed, or else a free one.
func (l *labels) find(slots []int32, seed int32) *int32 {
	const golden = 0x9E3779B97F4A7C15 // 2⁶⁴/φ, which spreads a run of seeds evenly
	start, _ := bits.Mul64(uint64(seed)*golden, uint64(len(slots)))
	for probes := 1; ; probes++ {
		slot := &slots[(int(start)+probes)&(len(slots)-1)]
		if *slot == 0 || *slot == ^seed {
			l.meter.Charge(probes)
			return slot
		}
	}
}

func (l *labels) allocate(slots int) []int32 {
	if slots > slabSlots/growth/growth {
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
