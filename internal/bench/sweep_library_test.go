package bench

import (
	"github.com/distenum/distenum/apsd"
	"github.com/distenum/distenum/apsd/metrics"
	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/sssd"
)

// streamOrders has the options that turn apsd.All into each of the streams.
var streamOrders = map[call][]enum.Option{callAll: nil, callRowWise: {enum.RowWise()}, callSorted: {enum.Sorted()}}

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
