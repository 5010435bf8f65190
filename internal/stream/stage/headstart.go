package stage

import (
	"slices"

	"github.com/distenum/distenum/internal/arena"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/query/scope"
	"github.com/distenum/distenum/internal/stream/output"
)

// HeadStart is the stage that fills the bank before the first search. For each vertex of a
// list, it gives one pair that can be read off the graph in O(1) steps. The grants of those
// outputs pay for the first search. The filter of the searches must withhold the same
// pairs.
type HeadStart struct {
	filter   *output.Filter
	vertices []int32 // whose pairs are yet to come
	nearest  bool    // whether a vertex gives its lightest arc, and not its self pair

	// mostSkips bounds the vertices to come that will give nothing. With Unordered, an edge
	// that is the lightest of both its ends is given only for the first of them. So each
	// edge given may cause one later vertex to be skipped.
	mostSkips int64
}

// headStartSteps is the steps for one vertex: one each to read its pair, write it, check
// its target and turn it round. A cutoff on negative weights can add a fifth, which
// lengthens a slice by a quarter and so stays within the slack.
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

// Debt implements credit.Producer. It is the steps of the vertices that may give nothing.
func (h *HeadStart) Debt() int64 { return h.mostSkips * headStartSteps }

// Work implements credit.Producer.
func (h *HeadStart) Work() bool {
	for len(h.vertices) > 0 && !h.filter.Meter.Spent() {
		h.Step(h.filter.Meter.Left()/headStartSteps + 1)
	}
	return len(h.vertices) == 0
}

// Step gives the pairs of the next vertices, at least one and no more than most. It reports
// false if none was left.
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

// lightestArcs writes the lightest arc of each of tails to room, and returns the pairs to
// give. Lists are sorted by weight, so that arc is the first.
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

// Arcs gives the arcs of the sources of an unweighted graph, each of which is a shortest path.
type Arcs struct {
	filter *output.Filter
	tails  []int32 // the sources whose lists have not begun
	tail   int32   // the source whose list is being read
	unread []int32 // the heads that are left in that list
}

// MakeArcs returns the Arcs for the scope of filter.
func MakeArcs(filter *output.Filter) Arcs {
	a := Arcs{filter: filter}
	if s := filter.Scope; s.Wants(s.Graph.Unit) {
		a.tails = s.Sources[s.Sinks():]
	}
	return a
}

// Step gives the next arcs, no more than most. It reports false if none was left.
func (a *Arcs) Step(most int) bool {
	g := a.filter.Scope.Graph
	if len(a.unread) == 0 {
		if len(a.tails) == 0 {
			return false
		}
		a.tail, a.tails = a.tails[0], a.tails[1:]
		a.unread = g.Neighbors(a.tail)
	}
	room := a.filter.Bank.Room(1)
	room = room[:min(len(room), len(a.unread), most)]
	for i := range room {
		room[i].Set(a.tail, a.unread[i], g.Unit)
	}
	a.unread = a.unread[len(room):]
	a.filter.Meter.Charge(1 + len(room))
	a.filter.Commit(room)
	return true
}
