package cases

import (
	"math"
	"slices"

	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/graph"
)

// A Question is a [Request] made concrete for one graph.
type Question struct {
	Request          Request
	Sources, Targets []int    // distinct vertices, or nil for all
	Trips            [][2]int // for Pairs and Distance, in place of those; those of one start are together
	Radius           float64  // +Inf if there is none
}

// Options returns the options that ask q of a graph with weights of type W. They do
// not include the order that the call implies, nor the sources of From.
func Options[W graph.Weight](q *Question) (options []enum.Option) {
	if q.Sources != nil && q.Request.Call != From {
		options = append(options, enum.Sources(q.Sources...))
	}
	if q.Targets != nil {
		options = append(options, enum.Targets(q.Targets...))
	}
	if q.hasRadius() {
		options = append(options, enum.Within(W(q.Radius)))
	}
	if q.Request.Closest > 0 {
		options = append(options, enum.Closest(q.Request.Closest))
	}
	if q.Request.Reachable {
		options = append(options, enum.Reachable())
	}
	return options
}

func (q *Question) hasRadius() bool { return !math.IsInf(q.Radius, 1) }

// count returns the most targets that a source needs.
func (q *Question) count() int {
	if q.Request.Closest > 0 {
		return q.Request.Closest
	}
	return math.MaxInt
}

// wantsUnreachable reports whether the answer also has the pairs that have no path.
func (q *Question) wantsUnreachable() bool {
	summarized := q.Request.Call == Metrics || q.Request.Call == Diameter
	return !summarized && !q.Request.Reachable && !q.hasRadius() && q.Request.Closest == 0
}

// stronger lists, for a call, the others whose output would do for it.
var stronger = map[Call][]Call{
	All:      {RowWise, Sorted, From},
	RowWise:  {From},
	Rows:     {Matrix},
	Diameter: {Metrics},
	Pairs:    {Distance},
}

// Contains reports whether the answer to q has all of the answer to part, which is
// another question on the same graph. A user could then ask q and drop the rest.
func (q *Question) Contains(part *Question) bool {
	whole := q.Request
	if whole.Call != part.Request.Call && !slices.Contains(stronger[part.Request.Call], whole.Call) {
		return false
	}
	if whole.Call.takesTrips() {
		return includes(q.Trips, part.Trips)
	}
	if part.wantsUnreachable() && !q.wantsUnreachable() {
		return false
	}
	// The closest of all targets need not have the closest of some.
	if whole.Closest > 0 && (whole.Targets != part.Request.Targets || whole.Closest < part.count()) {
		return false
	}
	return q.Radius >= part.Radius && includes(q.Sources, part.Sources) && includes(q.Targets, part.Targets)
}

// includes reports whether whole has all of part. A nil list has everything.
func includes[T comparable](whole, part []T) bool {
	if whole == nil || part == nil {
		return whole == nil
	}
	return !slices.ContainsFunc(part, func(item T) bool { return !slices.Contains(whole, item) })
}

// A Total counts the pairs of an answer that have a path, and sums their distances.
type Total struct {
	Pairs int64
	Sum   float64
}

// Agrees reports whether two totals are equal, but for the rounding of sums that were
// taken in different orders.
func (t Total) Agrees(other Total) bool {
	return t.Pairs == other.Pairs && math.Abs(t.Sum-other.Sum) <= 1e-10*t.Sum
}

func (t Total) plus(other Total) Total { return Total{t.Pairs + other.Pairs, t.Sum + other.Sum} }
