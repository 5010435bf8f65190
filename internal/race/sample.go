package race

import (
	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/arena"
	"github.com/distenum/distenum/internal/choice"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/query/scope"
	"github.com/distenum/distenum/internal/search"
	"github.com/distenum/distenum/internal/search/single/bfs"
	"github.com/distenum/distenum/internal/search/single/dijkstra"
)

// sampleRow searches from one source only to learn what a row costs, and drops its pairs.
type sampleRow struct {
	scope  *scope.Scope
	meter  *credit.Meter
	search search.Single
	found  [16]csr.Pair

	budget         choice.Cost
	vertices, arcs int64 // the vertices found, and the arcs that leave them
	missing        int   // the targets that are yet to be found
	ended          bool  // whether the row is complete, within the budget
}

func newSampleRow(s *scope.Scope, m *credit.Meter) *sampleRow {
	p := arena.New[sampleRow](m)
	p.scope, p.meter = s, m
	if s.Graph.Weighted() {
		p.search = dijkstra.New(s.Graph, search.Config{}, m)
	} else {
		p.search = bfs.New(s.Graph, search.Config{}, m)
	}
	return p
}

// start begins a row, which is cut short once it has cost more than budget.
func (p *sampleRow) start(source int32, budget choice.Cost) {
	p.search.Start(p.scope.Limit(source))
	p.search.Seed(source)
	p.budget = budget
	p.vertices, p.arcs = 0, 0
	p.missing = len(p.scope.Targets.List)
	p.count(source)
	p.ended = p.missing == 0
}

func (p *sampleRow) count(v int32) {
	p.vertices++
	p.arcs += int64(p.scope.Graph.Degree(v))
	if p.scope.Targets.Has(v) {
		p.missing--
	}
}

func (p *sampleRow) cost() choice.Cost { return choice.RowsCost(p.scope, 1, p.vertices, p.arcs) }

// work goes on until the meter is spent, and reports whether the sample is over.
func (p *sampleRow) work() bool {
	for !p.ended && p.cost() <= p.budget {
		if p.meter.Spent() {
			return false
		}
		count, exhausted := p.search.Advance(p.found[:])
		for _, pair := range p.found[:count] {
			if p.missing > 0 {
				p.count(pair.To)
			}
		}
		p.meter.Charge(count)
		p.ended = (exhausted || p.missing == 0) && p.cost() <= p.budget
	}
	return true
}

// RowsAreShort reports whether the rows of a few sample sources, spread evenly over s, each
// cost no more than most.
func RowsAreShort(s *scope.Scope, most choice.Cost) bool {
	const samples = 4
	m := new(credit.Meter)
	p, tails := newSampleRow(s, m), s.Sources[s.Sinks():]
	for i := 0; i < samples && len(tails) > 0; i++ {
		middle := (2*i + 1) * (len(tails) / (2 * samples)) // of the i-th of equal parts
		p.start(tails[middle], most)
		for over := false; !over; {
			m.Grant(credit.Slice)
			over = p.work()
		}
		if !p.ended {
			return false
		}
	}
	return true
}
