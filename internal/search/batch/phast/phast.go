// Package phast answers batches on a contraction hierarchy, by PHAST (Delling,
// Goldberg, Nowatzyk and Werneck, 2011) on vector lanes.
//
// A hierarchy puts the vertices in an order of importance, where each has a position. The
// most important come first and make the core; a position is above those that come after it.
// Between any two vertices, some shortest path climbs, crosses the core, and descends.
//
// The climb and the core are a small search, done by package lanes. The descent needs no
// queue at all: one sweep takes the positions from the top down, and each pulls its lanes
// along the arcs from the positions above it, which are final by then. So scattered sources
// cost little more than close ones.
//
// For given targets the sweep takes only the positions from which a descent leads to one of
// them (RPHAST).
//
// A shortcut is a sum of weights made beforehand, so floats may differ from
// Dijkstra's in their last bits.
package phast

import (
	"fmt"
	"unsafe"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/search/batch/kernel"
	"github.com/distenum/distenum/internal/search/batch/lanes"
	"github.com/distenum/distenum/internal/search/batch/tile"
)

// Search implements tile.Search, without next hops. If it has targets, only their
// columns are final.
type Search struct {
	hierarchy *csr.Hierarchy
	tile      *tile.Tile
	meter     *credit.Meter
	climb     *lanes.Search
	selection *selection // nil without targets

	climbing bool // whether the climb has yet to end
	swept    int  // the positions that the sweep has begun

	// The position that is pulling, its block if it has one yet, and its unread arcs.
	position int32
	block    *kernel.Line
	arc, end int32

	arcs [32]kernel.Arc // gathered for one call of the kernel
}

// New returns a search on g that fills t. The graph must come from csr.Graph.InArcs, and have
// a hierarchy. Nil targets stand for all vertices.
func New(g *csr.Graph, targets []int32, t *tile.Tile, m *credit.Meter) *Search {
	s := &Search{hierarchy: g.Hierarchy, tile: t, meter: m, climb: lanes.NewUpward(g, t, m)}
	if targets != nil {
		s.selection = newSelection(g.Hierarchy, targets, m)
	}
	m.Allocated(int(unsafe.Sizeof(*s)))
	return s
}

// Name implements tile.Search.
func (s *Search) Name() string { return fmt.Sprintf("hierarchy sweeps on %s", s.climb.Name()) }

// Start implements tile.Search.
func (s *Search) Start(sources []int32, limit csr.Dist) {
	s.climb.Start(sources, limit)
	s.climbing = true
	s.swept = 0
	s.arc, s.end = 0, 0
}

// Work implements tile.Search.
func (s *Search) Work() bool {
	if s.selection != nil {
		selected := s.selection.work()
		if !selected {
			return false
		}
	}
	if s.climbing {
		s.climbing = !s.climb.Work()
		if s.climbing {
			return false
		}
	}
	for !s.meter.Spent() {
		arcs := s.gather()
		s.tile.Format.Lower(arcs)
		s.meter.Charge(len(arcs) * s.tile.Format.Vectors())
		if s.arc == s.end && s.swept == s.sweepLen() {
			return true
		}
	}
	return false
}

// sweepLen returns the number of positions that the sweep takes.
func (s *Search) sweepLen() int {
	if s.selection != nil {
		return s.selection.len
	}
	return len(s.hierarchy.Order) - s.hierarchy.Core
}

// gather returns the next arcs of the sweep. It leaves out those whose tail no source has
// reached, and gives a position a column only when it gets its first arc.
func (s *Search) gather() []kernel.Arc {
	down := &s.hierarchy.Down
	t := s.tile
	count := 0
	for last := s.sweepLen(); count < len(s.arcs) && !s.meter.Spent(); {
		if s.arc == s.end {
			if s.swept == last {
				break
			}
			s.nextPosition()
		}
		arc, stop := s.arc, s.arc+min(s.end-s.arc, int32(len(s.arcs)-count))
		s.meter.Charge(1 + int(stop-arc))
		s.arc = stop
		for ; arc < stop; arc++ {
			tail, weight := t.Block(down.Heads[arc]), down.Weights[arc]
			if tail == nil || weight >= t.Beyond {
				continue
			}
			if s.block == nil {
				s.block = t.Add(s.position)
			}
			a := &s.arcs[count]
			a.Tail = tail
			a.Head = s.block
			a.Weight = weight
			count++
		}
	}
	return s.arcs[:count]
}

// nextPosition moves the sweep on to its next position.
func (s *Search) nextPosition() {
	p := int32(s.hierarchy.Core + s.swept)
	if s.selection != nil {
		p = *s.selection.order.Taken(s.swept)
	}
	s.swept++
	s.position, s.block = p, s.tile.Block(p)
	s.arc, s.end = s.hierarchy.Down.Offsets[p], s.hierarchy.Down.Offsets[p+1]
}
