package nearest

import (
	"math/bits"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/paged"
)

const (
	// minSlots is the size of a vertex's first table, and growth that of each
	// table over the one before. A first table is quick to read even when full.
	minSlots = 4
	growth   = 4

	// slabSlots are allocated at a time, and shared out among small tables.
	slabSlots = 1024
	slotBytes = 4
)

// labels says which seeds each vertex has taken.
type labels struct {
	sets  paged.Array[seedSet]
	room  int32 // the most for a vertex
	slab  []int32
	meter *credit.Meter
}

// seedSet is a hash table with linear probing. A slot has the complement of a
// seed, or zero.
type seedSet struct {
	slots  []int32
	size   int32
	isSeed bool // whether the vertex is a seed itself
}

func makeLabels(n int, room int32, m *credit.Meter) labels {
	return labels{sets: paged.Make[seedSet](n, m), room: room, meter: m}
}

func (l *labels) reset() { l.sets.Reset() }

func (l *labels) of(v int32) *seedSet { return l.sets.At(uint(v)) }

// admits reports whether v has room for a seed, and does not have that one.
func (l *labels) admits(v, seed int32) bool {
	l.meter.Charge(1)
	page := l.sets.Page(uint(v))
	if page == nil {
		return true
	}
	set := &page[uint(v)%paged.PageLen]
	return set.size == 0 || set.size < l.room && *l.find(set.slots, seed) != ^seed
}

// add gives v a seed that it admits. Now and then it moves all those of v.
func (l *labels) add(v, seed int32) *seedSet {
	set := l.of(v)
	if old := set.slots; int(set.size) >= max(len(old)/2, min(len(old), minSlots)) {
		set.slots = l.allocate(max(growth*len(old), minSlots))
		for _, slot := range old {
			if slot != 0 {
				*l.find(set.slots, ^slot) = slot
			}
		}
	}
	*l.find(set.slots, seed) = ^seed
	set.size++
	return set
}

// find returns the slot that has seed, or else a free one if there is any.
func (l *labels) find(slots []int32, seed int32) *int32 {
	const golden = 0x9E3779B97F4A7C15 // 2⁶⁴/φ, which spreads a run of seeds evenly
	start, _ := bits.Mul64(uint64(seed)*golden, uint64(len(slots)))
	for probes := 1; ; probes++ {
		slot := &slots[(int(start)+probes)&(len(slots)-1)]
		if *slot == 0 || *slot == ^seed || probes == len(slots) {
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
