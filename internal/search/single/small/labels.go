package small

import "github.com/distenum/distenum/internal/csr"

const (
	slotBits = 8

	// mostLabels keeps the table at most half full, and so its probes short.
	mostLabels = 1 << slotBits / 2
)

// labels is a hash table with linear probing, of the vertices that one row has seen. A key
// has the number of the row in its high 32 bits, and the vertex in the low ones. A slot with
// the key of an earlier row counts as free, so the next row need not clear any.
type labels struct {
	firstKey uint64 // that of vertex 0 in this row; lesser keys are of earlier rows
	slots    [1 << slotBits]label
}

type label struct {
	key  uint64
	dist csr.Dist // the shortest found so far; kept only with weights
}

func (l *label) set(key uint64, dist csr.Dist) { l.key, l.dist = key, dist }

// forget frees all slots, by turning to the next row. It clears them only when the number
// of the row wraps around.
func (l *labels) forget() {
	l.firstKey += 1 << 32
	if l.firstKey == 0 {
		*l = labels{firstKey: 1 << 32}
	}
}

func (l *labels) keyOf(v int32) uint64 { return l.firstKey | uint64(uint32(v)) }

// find returns the slot that has v, or else the free one where it belongs.
func (l *labels) find(v int32) *label {
	const goldenRatio = 0x9e3779b1 // about 2³²/φ, which spreads a run of vertices evenly
	key := l.keyOf(v)
	// The hash is the leading bits of the product. As a byte, i wraps around with the table.
	for i := uint8(uint32(v) * goldenRatio >> (32 - slotBits)); ; i++ {
		if slot := &l.slots[i]; slot.key == key || slot.key < l.firstKey {
			return slot
		}
	}
}
