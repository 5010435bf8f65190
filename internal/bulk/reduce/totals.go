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

// Add adds the distance d, which may be negative, to t.
func (t *Total) Add(r csr.Arithmetic, d csr.Dist) {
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
		t := &Totals{totals: make([]Total, len(s.Sources)), index: make(map[int32]int32, len(s.Sources))}
		for i, v := range s.Sources {
			t.index[v] = int32(i)
		}
		return t
	}
	t := &Totals{totals: make([]Total, s.Graph.N), has: make([]bool, s.Graph.N)}
	for _, v := range s.Sources {
		t.has[v] = true
	}
	return t
}

// Has reports whether v is a source. Any int may be asked for.
func (t *Totals) Has(v int) bool {
	if t.index == nil {
		return 0 <= v && v < len(t.has) && t.has[v]
	}
	_, ok := t.index[int32(v)]
	return ok && int(int32(v)) == v // the conversion may have cut v down to a source
}

// Of returns the Total of a source.
func (t *Totals) Of(source int32) *Total {
	if t.index == nil {
		return &t.totals[source]
	}
	return &t.totals[t.index[source]]
}
