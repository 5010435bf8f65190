package bulk

import (
	"github.com/distenum/distenum/internal/arena"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/query/scope"
	"github.com/distenum/distenum/internal/search/route/ball"
	"github.com/distenum/distenum/internal/search/route/climb"
)

// scratch is the memory of one goroutine's single searches. It serves any graph, and
// is kept from call to call, since a small table takes less time than making it.
type scratch struct {
	ball     ball.Ball
	meetings climb.Table
	sweeps   climb.Sweep
}

var scratches arena.Pool[scratch]

func borrowScratch(g *csr.Graph) *scratch { return scratches.Get(g.N) }

func (sc *scratch) release(g *csr.Graph) {
	sc.ball.Arcs = csr.Arcs{} // so that the pool does not keep the graph
	sc.meetings.Forget()
	scratches.Put(g.N, sc)
}

// reach grows the ball, which is the vertices that a plain search has settled around its
// origin, until the distance of v is final or is beyond the cutoff of s. It reports false
// if the ball's steps reach budget first, or a context ends.
func (sc *scratch) reach(s *scope.Scope, v int32, budget float64) bool {
	for sc.ball.Radius() < sc.ball.Dist(v) {
		left := budget - float64(sc.ball.Steps)
		if left < 1 || s.Contexts.Ended() {
			return false
		}
		sc.ball.Reach(v, boundOf(s), sc.ball.Steps+int64(min(left, slice)))
	}
	return true
}

// fill grows the ball up to the cutoff of s. It reports false like reach.
func (sc *scratch) fill(s *scope.Scope, budget float64) bool {
	for sc.ball.Radius() != ball.Unreached {
		left := budget - float64(sc.ball.Steps)
		if left < 1 || s.Contexts.Ended() {
			return false
		}
		sc.ball.Fill(boundOf(s), sc.ball.Steps+int64(min(left, slice)))
	}
	return true
}

// boundOf returns a reduced distance that is above that of every pair which s keeps, or
// Inf.
func boundOf(s *scope.Scope) csr.Dist {
	// A search from both ends, or on a hierarchy, adds float weights in another order. Two
	// sums of k weights differ by at most k·2⁻⁵², so this allows for four million arcs.
	const roundingRoom = 1 + 1e-9
	g, limit := s.Graph, s.GreatestLimit()
	if g.Float {
		limit = csr.ToDist(g.Value(limit) * roundingRoom)
	}
	return min(limit+1, g.Inf) // adding 1 to the bits of a float gives the next float too
}
