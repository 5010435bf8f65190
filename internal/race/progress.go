package race

import (
	"math/bits"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/choice"
	"github.com/distenum/distenum/internal/query/scope"
	"github.com/distenum/distenum/internal/search/batch/tile"
)

// progress estimates what a batch has found, from a sample of the columns of its tile. It
// needs nothing of the search that fills the tile.
//
// A lane is settled once it has reached all targets, and is open until then. If all
// vertices are targets, every lane stays open.
type progress struct {
	choice.Progress
	settled uint64 // the mask of the settled lanes
}

const (
	// One column in columnsPerSample is looked at, but at least leastSamples and at most
	// mostSamples. That takes a few percent of the smallest batch.
	columnsPerSample          = 32
	leastSamples, mostSamples = 6, 48

	// mostTargets is the most targets that settledLanes looks at.
	mostTargets = 64
)

func (p *progress) allSettled(lanes int) bool { return bits.OnesCount64(p.settled) == lanes }

// sample brings p up to date. A lane that has settled keeps what it had by then, since
// its search alone would have ended.
func (p *progress) sample(s *scope.Scope, t *tile.Tile, m *credit.Meter) {
	settled := p.settled | settledLanes(s, t, m)
	var open, settling found // by the lanes that are open, and that have settled since the last sample
	samples := min(t.Len(), max(leastSamples, min(t.Len()/columnsPerSample, mostSamples)))
	for i := range int64(samples) {
		middle := (2*i + 1) * int64(t.Len()) / int64(2*samples) // of the i-th of equal parts
		column := t.Column(int(middle))
		finite, degree := t.Finite(column), s.Graph.Degree(column.Vertex)
		open.add(finite&^settled, degree)
		settling.add(finite&settled&^p.settled, degree)
	}
	m.Charge(samples * (1 + t.Format.Vectors()))

	openLanes := len(t.Sources) - bits.OnesCount64(settled)
	settlingLanes := bits.OnesCount64(settled &^ p.settled)
	p.Open = open.cost(s, openLanes, t.Len(), samples)
	p.Settled += settling.cost(s, settlingLanes, t.Len(), samples)
	p.settled = settled
}

// settledLanes returns the mask of the lanes that have reached every target of an evenly
// spread sample. Their distances need not be final.
func settledLanes(s *scope.Scope, t *tile.Tile, m *credit.Meter) uint64 {
	if !s.Targets.Given {
		return 0
	}
	targets, lanes := s.Targets.List, ^uint64(0)
	for i := 0; i < len(targets) && lanes != 0; i += len(targets)/mostTargets + 1 {
		lanes &= t.Finite(t.Find(targets[i]))
		m.Charge(1 + t.Format.Vectors())
	}
	return lanes
}

// found counts the pairs in a sample of columns, and the arcs at their ends.
type found struct{ pairs, arcs int64 }

func (f *found) add(lanes uint64, degree int) {
	count := int64(bits.OnesCount64(lanes))
	f.pairs += count
	f.arcs += count * int64(degree)
}

// cost scales f up from the samples to all columns, and returns what that takes row by row.
func (f *found) cost(s *scope.Scope, rows, columns, samples int) choice.Cost {
	if rows == 0 || samples == 0 {
		return 0
	}
	scale := func(count int64) int64 { return count * int64(columns) / int64(samples) }
	return choice.RowsCost(s, rows, scale(f.pairs), scale(f.arcs))
}
