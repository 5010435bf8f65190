package dijkstra

import (
	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/paged"
)

// label is the complement of a distance, so a greater label is a better one.
// Zero, for a vertex not reached, then loses to all without a test of its own.
type label uint64

func labelOf(dist csr.Dist) label { return label(^dist) }

// undoLen is the most writes that are undone one by one.
const undoLen = 64

// labels has the label of each vertex. After a small search it zeroes the few
// that were written, which is cheaper than clearing their pages.
type labels struct {
	paged.Array[label]
	writes  uint
	written [undoLen]*label // the latest, in a ring
}

func (l *labels) get(v int32) label {
	if page := l.Page(int(v)); page != nil {
		return page[uint(v)%paged.PageLen]
	}
	return 0
}

func (l *labels) set(cell *label, dist csr.Dist) {
	*cell, l.written[l.writes%undoLen] = labelOf(dist), cell
	l.writes++
}

func (l *labels) reset(m *credit.Meter) {
	if l.writes > undoLen {
		l.Reset()
	} else {
		for _, cell := range l.written[:l.writes] {
			*cell = 0
		}
		m.Charge(int(l.writes))
		l.Recycle()
	}
	l.writes = 0
}
