package dijkstra

import (
	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/lazymem"
)

// label is a distance with all its bits flipped, so a greater label is a shorter distance.
// Zero, which fresh memory holds, then stands for a vertex not reached, and loses to every
// distance without a test of its own.
type label uint64

func labelOf(dist csr.Dist) label { return label(^dist) }

// undoLen is the most writes that are undone one by one.
const undoLen = 64

// labels has the label of each vertex. After a small search it zeroes the few
// that were written, which is cheaper than clearing their pages.
type labels struct {
	lazymem.Array[label]
	writes  uint            // since the last reset
	written [undoLen]*label // the cells of the latest writes, in a ring
}

func (l *labels) get(v int32) label {
	if page := l.Page(int(v)); page != nil {
		return page[uint(v)%lazymem.PageLen]
	}
	return 0
}

// set writes dist to a cell of l, and notes the cell for reset.
func (l *labels) set(cell *label, dist csr.Dist) {
	*cell = labelOf(dist)
	l.written[l.writes%undoLen] = cell
	l.writes++
}

// reset makes all labels zero.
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
