package bench

import (
	"math"
	"slices"

	"github.com/distenum/distenum/apsd"
	"github.com/distenum/distenum/apsd/metrics"
	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/sssd"
)

// A question is a request made concrete for one graph.
type question struct {
	request          request
	sources, targets []int    // distinct vertices, or nil for all
	trips            [][2]int // for Pairs and Distance, in place of those; those of one start are together
	radius           float64  // +Inf if there is none
}

// optionsOf returns the options that ask q of a graph with weights of type W. They do
// not include the order that the call implies, nor the sources of From.
func optionsOf[W graph.Weight](q *question) (options []enum.Option) {
	if q.sources != nil && q.request.call != callFrom {
		options = append(options, enum.Sources(q.sources...))
	}
	if q.targets != nil {
		options = append(options, enum.Targets(q.targets...))
	}
	if q.hasRadius() {
		options = append(options, enum.Within(W(q.radius)))
	}
	if q.request.closest > 0 {
		options = append(options, enum.Closest(q.request.closest))
	}
	if q.request.reachable {
		options = append(options, enum.Reachable())
	}
	return options
}

func (q *question) hasRadius() bool { return !math.IsInf(q.radius, 1) }

// count returns the most targets that a source needs.
func (q *question) count() int {
	if q.request.closest > 0 {
		return q.request.closest
	}
	return math.MaxInt
}

// wantsUnreachable reports whether the answer also has the pairs that have no path.
func (q *question) wantsUnreachable() bool {
	summarized := q.request.call == callMetrics || q.request.call == callDiameter
	return !summarized && !q.request.reachable && !q.hasRadius() && q.request.closest == 0
}

// stronger lists, for a call, the others whose output would do for it.
var stronger = map[call][]call{
	callAll:      {callRowWise, callSorted, callFrom},
	callRowWise:  {callFrom},
	callFrom:     {callMatrix},
	callRows:     {callMatrix},
	callDiameter: {callMetrics},
	callPairs:    {callDistance},
}

// contains reports whether the answer to q has all of the answer to part, which is
// another question on the same graph. A user could then ask q and drop the rest.
func (q *question) contains(part *question) bool {
	whole := q.request
	if whole.call != part.request.call && !slices.Contains(stronger[part.request.call], whole.call) {
		return false
	}
	if whole.call.takesTrips() {
		return includes(q.trips, part.trips)
	}
	if part.wantsUnreachable() && !q.wantsUnreachable() {
		return false
	}
	// The closest of all targets need not have the closest of some.
	if whole.closest > 0 && (whole.targets != part.request.targets || whole.closest < part.count()) {
		return false
	}
	return q.radius >= part.radius && includes(q.sources, part.sources) && includes(q.targets, part.targets)
}

// includes reports whether whole has all of part. A nil list has everything.
func includes[T comparable](whole, part []T) bool {
	if whole == nil || part == nil {
		return whole == nil
	}
	return !slices.ContainsFunc(part, func(item T) bool { return !slices.Contains(whole, item) })
}

// streamOrders has the options that turn apsd.All into each of the streams.
var streamOrders = map[call][]enum.Option{callAll: nil, callRowWise: {enum.RowWise()}, callSorted: {enum.Sorted()}}

// library answers by the call that q names.
func (w *bed[W]) library(q *question) (found total) {
	g, options := w.g, optionsOf[W](q)
	switch call := q.request.call; call {
	case callAll, callRowWise, callSorted:
		found = sumTriples(apsd.All(g, append(options, streamOrders[call]...)...))
	case callFrom:
		for _, source := range w.orAll(q.sources) {
			found = found.plus(sumTriples(sssd.From(g, source, options...)))
		}
	case callRows:
		found = sumRows(g, options...)
	case callMatrix:
		found = sumTable(must(apsd.Matrix(ctx, g, options...)))
	case callMetrics:
		summary := must(metrics.Of(ctx, g, options...))
		found = totalOf(summary.Pairs(), summary.MeanDistance()*float64(summary.Pairs()))
	case callDiameter:
		found = totalOf(1, must(metrics.Diameter(ctx, g, options...)).Dist)
	case callPairs:
		found = sumPairs(g, q.trips)
	case callDistance:
		found = sumDistances(g, q.trips)
	}
	return found
}

func (w *bed[W]) streamSteps(q *question) int64 {
	e := must(apsd.New(w.g, append(optionsOf[W](q), streamOrders[q.request.call]...)...))
	defer e.Close()
	sumTriples(e.All())
	return e.Stats().Steps
}
