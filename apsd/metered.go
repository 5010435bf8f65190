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

	refused int   // the steps last offered, if the solver took none of them
	idle    int   // how often in a row it has refused an offer of its whole cost
	overrun int64 // the most steps that it has taken beyond a grant
}

// A solver that refuses mostIdle offers in a row is taken to be stuck. The number is large,
// since a solver may also make progress and count no step.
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
		m.refused = 0
		m.idle = 0
		return done
	}
	m.refused = offer
	if int64(offer) >= m.solver.Cost() {
		m.idle++
	}
	if m.idle == mostIdle {
		panic(fmt.Sprintf("apsd: the solver takes no step from source %d, although it is offered more than its cost", m.source))
	}
	return false
}

// Dist returns the distance to v as the library's own searches would. On a graph with negative
// weights those run on weights that are reduced by potentials, and the filter undoes that.
func (m *metered[W]) Dist(v int32) csr.Dist {
	g := m.graph
	d := m.solver.Dist(int(v))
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
