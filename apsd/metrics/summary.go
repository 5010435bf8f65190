package metrics

import (
	"fmt"
	"slices"

	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/internal/bulk/reduce"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/query/scope"
)

// Summary holds figures of each source, and of all together. Sums are float64, so
// those of integers cannot overflow, and are exact up to 2⁵³.
//
// A Summary never changes, so goroutines may share it. Its methods take O(1) time,
// except Sources. Those that take a vertex panic if it is not one of the Sources.
type Summary[W graph.Weight] struct {
	totals  *reduce.Totals
	sources []int32
	targets scope.Targets

	pairs, possiblePairs int64
	sum, reciprocals     float64
	diameter, radius     W
	undirected           bool
}

func newSummary[W graph.Weight](of *scope.Scope, totals *reduce.Totals) *Summary[W] {
	s := &Summary[W]{totals: totals, sources: of.Sources, targets: of.Targets, undirected: of.Graph.Undirected}
	for i, v := range of.Sources {
		total := totals.Of(v)
		eccentricity := csr.FromDist[W](total.Greatest)
		if i == 0 || eccentricity < s.radius {
			s.radius = eccentricity
		}
		if total.Count > 0 && (s.pairs == 0 || eccentricity > s.diameter) {
			s.diameter = eccentricity
		}
		s.pairs += int64(total.Count)
		s.sum += total.Sum
		s.reciprocals += total.Reciprocals
		s.possiblePairs += int64(reduce.OtherTargets(&s.targets, v))
	}
	return s
}

func (s *Summary[W]) of(v int) *reduce.Total {
	if !s.totals.Has(v) {
		panic(fmt.Sprintf("metrics: vertex %d is not a source of this summary", v))
	}
	return s.totals.Of(int32(v))
}

// Sources returns the vertices that have figures, ascending, in O(k log k) time for k of them.
func (s *Summary[W]) Sources() []int {
	var sources []int
	for _, v := range s.sources {
		sources = append(sources, int(v))
	}
	slices.Sort(sources)
	return sources
}

// Reached returns the number of other vertices that v reaches.
func (s *Summary[W]) Reached(v int) int { return s.of(v).Count }

// Sum returns the sum of the distances from v, which is also called its farness.
func (s *Summary[W]) Sum(v int) float64 { return s.of(v).Sum }

// Closeness returns Reached over Sum: one over the mean distance from v. It is 0
// if v reaches nothing, and +Inf if all that it reaches is at distance 0.
//
// It ignores what v does not reach, so on a disconnected graph the vertices of tiny
// components come out highest. Rank those of such a graph by
// [Summary.ScaledCloseness] or [Summary.Harmonic].
func (s *Summary[W]) Closeness(v int) float64 {
	if s.Reached(v) == 0 {
		return 0
	}
	return float64(s.Reached(v)) / s.Sum(v)
}

// ScaledCloseness returns Closeness times the share of the other targets that v
// reaches, as Wasserman and Faust define it and NetworkX does by default. Without
// [enum.Targets], all vertices are targets. It equals Closeness if v reaches them all.
func (s *Summary[W]) ScaledCloseness(v int) float64 {
	if s.Reached(v) == 0 {
		return 0
	}
	share := float64(s.Reached(v)) / float64(reduce.OtherTargets(&s.targets, int32(v)))
	return s.Closeness(v) * share
}

// Harmonic returns the sum of 1/d over the distances from v. It is +Inf if another
// vertex is at distance 0.
func (s *Summary[W]) Harmonic(v int) float64 { return s.of(v).Reciprocals }

// Eccentricity returns the greatest distance from v, or 0 if it reaches nothing.
func (s *Summary[W]) Eccentricity(v int) W { return csr.FromDist[W](s.of(v).Greatest) }

// Pairs returns the number of ordered pairs of distinct vertices that have a path.
func (s *Summary[W]) Pairs() int64 { return s.pairs }

// Diameter returns the greatest distance of all Pairs, or 0 if there are none.
func (s *Summary[W]) Diameter() W { return s.diameter }

// Radius returns the least Eccentricity. A source that reaches nothing makes it 0.
func (s *Summary[W]) Radius() W { return s.radius }

// MeanDistance returns the mean over all Pairs, or 0 if there are none.
func (s *Summary[W]) MeanDistance() float64 { return s.sum / float64(max(s.pairs, 1)) }

// WienerIndex returns the sum over all Pairs, halved if the graph is undirected.
// The figures of shards add up to that of the whole.
func (s *Summary[W]) WienerIndex() float64 {
	if s.undirected {
		return s.sum / 2
	}
	return s.sum
}

// GlobalEfficiency returns the mean of 1/d over all pairs of a source and another
// target. A pair that has no path, or does not count, adds 0.
func (s *Summary[W]) GlobalEfficiency() float64 {
	return s.reciprocals / float64(max(s.possiblePairs, 1))
}
