package reduce

import (
	"math"

	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/query/scope"
)

// Total sums up the finite distances from a source to other vertices.
type Total struct {
	Count            int
	Sum, Reciprocals float64
	Greatest         csr.Dist // signed; 0 if there are none
}

// add adds the distance d, which may be negative, to t.
func (t *Total) add(r csr.Arithmetic, d csr.Dist) {
	value := float64(int64(d))
	if r.Float {
		value = math.Float64frombits(d)
	}
	if t.Count == 0 || r.Key(d) > r.Key(t.Greatest) {
		t.Greatest = d
	}
	t.Count++
	t.Sum += value
	t.Reciprocals += 1 / value
}

// Totals has a Total for each source of a scope, in memory proportional to their number.
// Goroutines may write those of different sources at once.
type Totals struct {
	arithmetic csr.Arithmetic

	// With many sources, totals is by vertex, and has marks the sources. With few, index
	// has the place of each source in totals. The other of the two is nil.
	totals []Total
	index  map[int32]int32
	has    []bool
}

// NewTotals returns zeros for the sources of s.
func NewTotals(s *scope.Scope) *Totals {
	// Adding an entry to the map takes as long as clearing totalsPerEntry totals.
	const totalsPerEntry = 16
	if len(s.Sources) < s.Graph.N/totalsPerEntry {
		ts := &Totals{arithmetic: s.Graph.Arithmetic, totals: make([]Total, len(s.Sources)), index: make(map[int32]int32, len(s.Sources))}
		for i, v := range s.Sources {
			ts.index[v] = int32(i)
		}
		return ts
	}
	ts := &Totals{arithmetic: s.Graph.Arithmetic, totals: make([]Total, s.Graph.N), has: make([]bool, s.Graph.N)}
	for _, v := range s.Sources {
		ts.has[v] = true
	}
	return ts
}

// Has reports whether v is a source. Any int may be asked for.
func (ts *Totals) Has(v int) bool {
	if ts.index == nil {
		return 0 <= v && v < len(ts.has) && ts.has[v]
	}
	_, ok := ts.index[int32(v)]
	return ok && int(int32(v)) == v // the conversion may have cut v down to a source
}

// Of returns the Total of a source.
func (ts *Totals) Of(source int32) *Total {
	if ts.index == nil {
		return &ts.totals[source]
	}
	return &ts.totals[ts.index[source]]
}

// AddRun implements Result.
func (ts *Totals) AddRun(run []csr.Pair) {
	from := int32(csr.NoVertex)
	var total *Total // of from
	for i := range run {
		p := &run[i]
		if p.From != from {
			from = p.From
			total = ts.Of(from)
		}
		if p.To != from {
			total.add(ts.arithmetic, p.Dist)
		}
	}
}

// forLevels adds the levels in order, so a total does not depend on which sources share its
// batch.
func (ts *Totals) forLevels(sources []int32) (add func([]uint32, csr.Dist), keep func()) {
	totals := make([]Total, len(sources))
	add = func(counts []uint32, dist csr.Dist) {
		value := ts.arithmetic.Value(dist)
		for lane, count := range counts {
			if count == 0 {
				continue
			}
			total := &totals[lane]
			total.Count += int(count)
			total.Greatest = dist
			total.Sum += float64(float64(count) * value) // the conversion forbids a fused multiply-add
			total.Reciprocals += float64(count) / value
		}
	}
	return add, func() { ts.store(sources, totals) }
}

// store sets the totals of some sources.
func (ts *Totals) store(sources []int32, totals []Total) {
	for lane, v := range sources {
		*ts.Of(v) = totals[lane]
	}
}
