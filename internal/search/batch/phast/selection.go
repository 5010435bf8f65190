package phast

import (
	"unsafe"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/lazymem"
)

// selection lists the positions outside the core from which a descent leads to a target. It
// is a depth-first search upwards from the targets, which lists a position after all those that
// it pulls from. It runs once, and serves all batches.
type selection struct {
	order lazymem.Array[int32]
	len   int // of order

	hierarchy *csr.Hierarchy
	targets   []int32             // not yet begun
	entered   lazymem.Array[bool] // by position
	stack     lazymem.Array[frame]
	depth     int // of stack
	meter     *credit.Meter
}

// frame is a position on the stack, with the next of its arcs to follow.
type frame struct{ position, arc int32 }

func newSelection(h *csr.Hierarchy, targets []int32, m *credit.Meter) *selection {
	n := len(h.Order)
	m.Allocated(int(unsafe.Sizeof(selection{})))
	return &selection{
		order: lazymem.MakeArray[int32](n, m), hierarchy: h, targets: targets,
		entered: lazymem.MakeArray[bool](n, m), stack: lazymem.MakeArray[frame](n, m), meter: m,
	}
}

// work goes on until the meter is spent, and reports whether the order is complete.
func (s *selection) work() bool {
	down := &s.hierarchy.Down
	for (s.depth > 0 || len(s.targets) > 0) && !s.meter.Spent() {
		s.meter.Charge(1)
		if s.depth == 0 {
			s.enter(s.hierarchy.Position[s.targets[0]])
			s.targets = s.targets[1:]
		} else if top := s.stack.Taken(s.depth - 1); top.arc < down.Offsets[top.position+1] {
			top.arc++
			s.enter(down.Heads[top.arc-1])
		} else {
			*s.order.At(s.len) = top.position
			s.len++
			s.depth--
		}
	}
	return s.depth == 0 && len(s.targets) == 0
}

// enter puts p on the stack, unless it is in the core or has been entered before.
func (s *selection) enter(p int32) {
	if int(p) < s.hierarchy.Core || s.entered.Get(int(p)) {
		return
	}
	*s.entered.At(int(p)) = true
	*s.stack.At(s.depth) = frame{p, s.hierarchy.Down.Offsets[p]}
	s.depth++
}
