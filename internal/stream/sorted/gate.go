package sorted

import "github.com/distenum/distenum/internal/csr"

// A gate stops the searches that run side by side, mostly between two distances, so that
// [Bands] can take over without losing or repeating a tie.
//
// Floats round differently from the two ends of a pair, and on a hierarchy. So the gate shuts
// only in a gap that is too wide for two sums of one pair to lie on either side of it.
type gate struct {
	graph   *csr.Graph
	last    csr.Dist // no pair so far is farther
	closing bool     // whether to shut at the next gap
	shut    bool

	// A tie can have most of all pairs. So with whole weights a Merge may stop within one: it
	// searches no further, gives what it has found at that distance, and tells which pairs it gave.
	maySplit bool                  // whether the store could take over even so
	gave     func(p csr.Pair) bool // nil until it has stopped so
}

// admits reports whether the searches may go on to pairs at dist. If not, they are done.
func (g *gate) admits(dist csr.Dist) bool {
	g.shut = (g.closing || g.gave != nil) && dist > g.blur(g.blur(g.last))
	if !g.shut {
		g.last = dist
	}
	return !g.shut
}

// beyond returns a key such that the pairs below it are just those that have passed, once the
// gate is shut. If it is still open, they will all pass.
func (g *gate) beyond() uint64 { return g.graph.Key(g.blur(g.last)) + 1 }

// blur returns the most that another search may find for a pair at dist.
func (g *gate) blur(dist csr.Dist) csr.Dist {
	if !g.graph.Float {
		return dist
	}
	return csr.ToDist(g.graph.Value(dist) * (1 + roundingMargin(g.graph)))
}

// roundingMargin is a share by which two sums along shortest paths of one pair cannot differ.
// Each sum of fewer than n weights is off by at most n·2⁻⁵³ of itself. So they differ by at
// most n·2⁻⁵², and the margin is twice that.
func roundingMargin(g *csr.Graph) float64 { return float64(g.N) * 0x1p-51 }
