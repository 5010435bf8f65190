package stage

import (
	"slices"

	"github.com/distenum/distenum/internal/arena"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/output"
	"github.com/distenum/distenum/internal/scope"
)

// HeadStart is a stage that reads one pair off the graph for each vertex of a
// list, in O(1) steps. Those pairs cover the wait for the first search, whose sink
// must withhold them.
type HeadStart struct {
	filter   *output.Filter
	vertices []int32 // whose pairs are yet to come
	nearest  bool    // whether a pair follows the lightest arc, or stays at its vertex

	// An unordered edge that is the lightest of both its ends is given for the first of
	// them. Each edge given may thus cause one vertex later on to give nothing.
	mostSkips int64
}

// headStartSteps is the most steps for a vertex: to read, write, filter and turn its pair.
const headStartSteps = 4

// SelfPairs gives each source with itself, unless the scope has NoSelf.
func SelfPairs(s *scope.Scope, bank *output.Bank) *HeadStart {
	h := arena.Copy(bank.Meter, HeadStart{filter: output.NewFilter(s, output.Rule{}, bank)})
	if !s.NoSelf {
		h.vertices = s.Sources
	}
	return h
}

// NearestPairs gives the lightest arc of each vertex, which is a shortest path.
// All vertices must be sources and targets.
func NearestPairs(s *scope.Scope, bank *output.Bank) *HeadStart {
	return arena.Copy(bank.Meter, HeadStart{filter: output.NewFilter(s, output.Rule{}, bank), vertices: s.Sources[s.Sinks():], nearest: true})
}

// Debt implements credit.Producer: the vertices that may give nothing.
func (h *HeadStart) Debt() int64 { return h.mostSkips * headStartSteps }

// Work implements credit.Producer.
func (h *HeadStart) Work() bool {
	for len(h.vertices) > 0 && !h.filter.Meter.Spent() {
		h.Step(h.filter.Meter.Left()/headStartSteps + 1)
	}
	return len(h.vertices) == 0
}

// Step takes between one and most vertices, and reports whether there was one.
func (h *HeadStart) Step(most int) bool {
	if len(h.vertices) == 0 {
		return false
	}
	room := h.filter.Bank.Room(1)
	run := h.vertices[:min(len(h.vertices), len(room), most)]
	h.vertices = h.vertices[len(run):]
	h.filter.Meter.Charge(2 * len(run))
	found := room[:len(run)]
	if h.nearest {
		found = h.lightestArcs(run, found)
	} else {
		for i, v := range run {
			found[i].Set(v, v, 0)
		}
	}
	h.filter.Commit(found)
	return true
}

// lightestArcs writes the pairs of tails to room, and returns them.
func (h *HeadStart) lightestArcs(tails []int32, room []csr.Pair) []csr.Pair {
	s, g := h.filter.Scope, h.filter.Scope.Graph
	for i, from := range tails {
		arc := g.Offsets[from]
		room[i].Set(from, g.Heads[arc], g.Weight(arc))
	}
	if s.NextHops {
		for i := range room {
			room[i].Hop, room[i].Parent = room[i].To, room[i].From
		}
	}
	if !s.Unordered {
		return room
	}
	kept := slices.DeleteFunc(room, func(p csr.Pair) bool {
		return g.Nearest(p.To) == p.From && g.Rank[p.To] < g.Rank[p.From]
	})
	skipped := len(room) - len(kept)
	h.mostSkips += int64(len(kept) - skipped)
	return kept
}
