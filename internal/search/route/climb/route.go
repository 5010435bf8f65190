package climb

import (
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/search/route/ball"
)

// Route finds the distance and the path for one pair after another, on any hierarchies.
// The zero Route is ready to use.
type Route struct {
	out, in climb         // from the source, and from the target
	core    ball.BothEnds // crosses the core
	steps   int64

	// The best path climbs to the position entry, crosses the top to exit, and
	// descends from there. If it does not cross the top, they are the same.
	entry, exit int32

	unpacker
}

// Steps returns the steps of the last Distance.
func (r *Route) Steps() int64 { return r.steps }

// Distance returns the distance between two vertices, or h.Inf.
func (r *Route) Distance(h *csr.Hierarchy, from, to int32) csr.Dist {
	r.out.forward(h, from)
	r.in.backward(h, to)
	r.steps = r.out.steps + r.in.steps + int64(len(r.out.below))

	// First come the paths that turn below the top.
	best := h.Inf
	for _, l := range r.out.below {
		number := r.in.reached.Find(l.Position)
		if number == ball.NoNumber {
			continue
		}
		if d := h.Add(l.Dist, r.in.dist[number]); d < best {
			best = d
			r.entry, r.exit = l.Position, l.Position
		}
	}
	if h.Table.Size > 0 {
		return r.crossByTable(h, best)
	}
	return r.crossBySearch(h, best)
}

// crossByTable returns the least of best and the length of a path that crosses the top.
func (r *Route) crossByTable(h *csr.Hierarchy, best csr.Dist) csr.Dist {
	r.steps += int64(len(r.out.entries) * len(r.in.entries))
	for _, entry := range r.out.entries {
		for _, exit := range r.in.entries {
			// The first sum is capped, so that the second cannot wrap around.
			toExit := min(h.Add(entry.Dist, h.Table.At(entry.Position, exit.Position)), h.Inf)
			if d := h.Add(toExit, exit.Dist); d < best {
				best = d
				r.entry, r.exit = entry.Position, exit.Position
			}
		}
	}
	return best
}

// crossBySearch is crossByTable for a hierarchy without a table.
func (r *Route) crossBySearch(h *csr.Hierarchy, best csr.Dist) csr.Dist {
	best = r.searchCore(h, r.out.entries, r.in.entries, best)
	r.steps += r.core.Steps()
	if r.core.Middle != csr.NoVertex {
		r.crossing = r.core.AppendMet(r.crossing[:0])
		r.entry, r.exit = r.crossing[0], r.crossing[len(r.crossing)-1]
	}
	return best
}

// searchCore returns the least of bound and the distance between two sets of labels.
func (r *Route) searchCore(h *csr.Hierarchy, from, to []csr.Label, bound csr.Dist) csr.Dist {
	r.core.Forward.StartAmong(h.Core, h.Arithmetic, h.Up, from)
	r.core.Backward.StartAmong(h.Core, h.Arithmetic, h.Down, to)
	defer r.core.Forget()
	return r.core.Meet(h.Arithmetic, bound)
}
