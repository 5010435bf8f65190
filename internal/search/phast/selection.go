package phast

import (
	"unsafe"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/lazymem"
)

// selection lists the contracted positions from which a target can be reached by
// descending. It is a depth-first search that lists a position after all above it.
type selection struct {
	order lazymem.Array[int32]
	len   int

	hierarchy *csr.Hierarchy
	targets   []int32 // not yet begun
	entered   lazymem.Array[bool]
	stack     lazymem.Array[frame]
	depth     int
	meter     *credit.Meter
}

type frame struct{ position, arc int32 }

func newSelection(h *csr.Hierarchy, targets []int32, m *credit.Meter) *selection {
	n := len(h.Order)
	m.Allocated(int(unsafe.Sizeof(selection{})))
	return &selection{
		order: lazymem.MakeArray[int32](n, m), hierarchy: h, targets: targets,
		entered: lazymem.MakeArray[bool](n, m), stack: lazymem.MakeArray[frame](n, m), meter: m,
	}
}

// work reports whether the order is complete.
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

func (s *selection) enter(p int32) {
	if int(p) < s.hierarchy.Core || s.entered.Get(int(p)) {
		return
	}
	*s.entered.At(int(p)) = true
	*s.stack.At(s.depth) = frame{p, s.hierarchy.Down.Offsets[p]}
	s.depth++
}
