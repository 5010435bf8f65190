package climb

import "github.com/distenum/distenum/internal/csr"

// measuredEnds is the number of vertices from which Measure climbs, both ways.
const measuredEnds = 16

// Measure returns the mean size of a climb in h, from evenly spaced vertices.
func Measure(h *csr.Hierarchy) csr.ClimbSize {
	var c climb
	var steps, below, entries int64
	add := func() {
		steps += c.steps
		below += int64(len(c.below))
		entries += int64(len(c.entries))
	}
	for i := range int64(measuredEnds) {
		v := h.Order[(2*i+1)*int64(len(h.Order))/(2*measuredEnds)]
		c.forward(h, v)
		add()
		c.backward(h, v)
		add()
	}
	const climbs = 2 * measuredEnds
	mean := func(total int64) int { return int((total + climbs - 1) / climbs) }
	return csr.ClimbSize{Steps: mean(steps), Below: mean(below), Entries: mean(entries)}
}

// Cost is an estimate of the Steps of a search, by their kind.
type Cost struct {
	Climbs float64 // steps of climbs, which fetch memory from all over the hierarchy
	Core   float64 // steps of searches in the core, through a queue
	Cells  float64 // steps in a Table's buckets and in the hierarchy's table, which come in tight loops
}

// Steps returns the sum of all kinds.
func (c Cost) Steps() float64 { return c.Climbs + c.Core + c.Cells }

// TableCost estimates the cost of a Table with the given numbers of random sources and
// targets, in O(1) time. A Route costs at most about as much as a Table of one cell.
func TableCost(h *csr.Hierarchy, sources, targets int) Cost {
	s, t := float64(sources), float64(targets)
	mean := h.MeanClimb
	entries := float64(mean.Entries)
	// Each end climbs, and then visits a bucket at each position below the top. Each cell
	// is written once, and lowered once for each entry of its target.
	c := Cost{Climbs: (s + t) * float64(mean.Steps+mean.Below), Cells: s * t * (1 + entries)}
	if h.Table.Size > 0 {
		// Each source looks up the way from each of its entries to each exit.
		exits := min(t*entries, float64(h.Table.Size))
		c.Cells += s * exits * entries
	} else {
		// Each source searches the whole core.
		c.Core = s * float64(h.Core+int(h.Up.Offsets[h.Core]))
	}
	return c
}
