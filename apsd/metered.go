package apsd

import (
	"fmt"
	"math"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/internal/csr"
)

// metered charges the steps of a caller's Solver, and checks its distances.
type metered[W graph.Weight] struct {
	solver Solver[W]
	graph  *csr.Graph
	meter  *credit.Meter
	source int32

	refused int   // the last offer, if the solver took none of it
	idle    int   // offers of its whole cost that it has refused in a row
	overrun int64 // the most that it has taken beyond the steps left
}

// mostIdle tells a solver that is stuck from one that does not count its steps.
const mostIdle = 1 << 24

func (m *metered[W]) Start(source int32) {
	m.source = source
	m.solver.Start(int(source))
}

// Work doubles its offer for as long as the solver does not move.
func (m *metered[W]) Work() bool {
	left := m.meter.Left()
	offer := max(left, 2*min(m.refused, math.MaxInt/2))
	taken, done := m.solver.Advance(offer)
	m.meter.Charge(max(taken, 1))
	m.overrun = max(m.overrun, int64(taken-left))
	if taken > 0 || done {
		m.refused, m.idle = 0, 0
		return done
	}
	if m.refused = offer; int64(offer) >= m.solver.Cost() {
		m.idle++
	}
	if m.idle == mostIdle {
		panic(fmt.Sprintf("apsd: the solver takes no step from source %d, although it is offered more than its cost", m.source))
	}
	return false
}

func (m *metered[W]) Dist(v int32) csr.Dist {
	g, d := m.graph, m.solver.Dist(int(v))
	switch {
	case math.IsNaN(float64(d)), d < 0 && g.Potential == nil:
		panic(fmt.Sprintf("apsd: the solver gives vertex %d the distance %v", v, d))
	case g.Potential == nil || d == graph.Inf[W]():
		return csr.ToDist(d)
	}
	reduced := g.Add(csr.ToDist(d), g.Sub(g.Potential[m.source], g.Potential[v]))
	if g.Float && csr.IsNegative(reduced) { // by rounding
		return 0
	}
	return reduced
}
