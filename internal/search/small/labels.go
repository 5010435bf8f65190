package small

import "github.com/distenum/distenum/internal/csr"

const (
	slotBits = 8

	// mostLabels keeps the table at most half full, and so its probes short.
	mostLabels = 1 << slotBits / 2
)

// labels is a hash table with linear probing, of the vertices that one row has seen.
// A key has the number of the row above the vertex, so the next row finds all slots
// free without clearing them.
type labels struct {
	firstKey uint64 // that of vertex 0 in this row; lesser keys are of earlier rows
	slots    [1 << slotBits]label
}

type label struct {
	key  uint64
	dist csr.Dist
}

func (l *label) set(key uint64, dist csr.Dist) { l.key, l.dist = key, dist }

// forget frees all slots. A stream has fewer than 2³² rows in each pass.
func (l *labels) forget() {
	l.firstKey += 1 << 32
	if l.firstKey == 0 {
		*l = labels{firstKey: 1 << 32}
	}
}

func (l *labels) keyOf(v int32) uint64 { return l.firstKey | uint64(uint32(v)) }

// find returns the slot that has v, or else the free one where it belongs.
func (l *labels) find(v int32) *label {
	const goldenRatio = 0x9e3779b1 // spreads near vertices over the leading bits
	key := l.keyOf(v)
	for i := uint8(uint32(v) * goldenRatio >> (32 - slotBits)); ; i++ {
		if slot := &l.slots[i]; slot.key == key || slot.key < l.firstKey {
			return slot
		}
	}
}
