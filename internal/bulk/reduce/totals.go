package reduce

import (
	"math"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/query/scope"
	"github.com/distenum/distenum/lazymem"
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

	totals []Total
	places lazymem.Array[int32] // by vertex: its index in totals plus one, or 0 if it is no source
}

// NewTotals returns zeros for the sources of s.
func NewTotals(s *scope.Scope) *Totals {
	ts := &Totals{arithmetic: s.Graph.Arithmetic, totals: make([]Total, len(s.Sources))}
	ts.places = lazymem.MakeArray[int32](s.Graph.N, new(credit.Meter))
	for i, v := range s.Sources {
		*ts.places.At(int(v)) = int32(i + 1)
	}
	return ts
}

// Has reports whether v is a source. Any int may be asked for.
func (ts *Totals) Has(v int) bool { return 0 <= v && v < ts.places.Len() && ts.places.Get(v) != 0 }

// Of returns the Total of a source.
func (ts *Totals) Of(source int32) *Total { return &ts.totals[*ts.places.Taken(int(source))-1] }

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
