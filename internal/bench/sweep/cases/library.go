package cases

import (
	"context"
	"fmt"
	"iter"

	"github.com/distenum/distenum/apsd"
	"github.com/distenum/distenum/apsd/metrics"
	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/sssd"
)

// streamOrders has the options that turn apsd.All into each of the streams.
var streamOrders = map[Call][]enum.Option{All: nil, RowWise: {enum.RowWise()}, Sorted: {enum.Sorted()}}

// Library implements [Subject].
func (w *Network[W]) Library(q *Question) (total Total, err error) {
	ctx := context.Background()
	g := w.Graph
	options := Options[W](q)
	switch call := q.Request.Call; call {
	case All, RowWise, Sorted:
		return sumTriples(apsd.All(g, append(options, streamOrders[call]...)...)), nil
	case From:
		for _, source := range w.orAll(q.Sources) {
			total = total.plus(sumTriples(sssd.From(g, source, options...)))
		}
		return total, nil
	case Rows:
		for _, row := range apsd.Rows(g, options...) {
			total = total.plus(sumRow(row))
		}
		return total, nil
	case Matrix:
		table, err := apsd.Matrix(ctx, g, options...)
		return sumTable(table), err
	case Metrics:
		summary, err := metrics.Of(ctx, g, options...)
		if err != nil {
			return total, err
		}
		return Total{summary.Pairs(), summary.MeanDistance() * float64(summary.Pairs())}, nil
	case Diameter:
		farthest, err := metrics.Diameter(ctx, g, options...)
		return Total{1, float64(farthest.Dist)}, err
	case Pairs:
		dists, err := apsd.Pairs(ctx, g, q.Trips)
		return sumRow(dists), err
	case Distance:
		dists := make([]W, len(q.Trips))
		for i, trip := range q.Trips {
			dists[i] = sssd.Distance(g, trip[0], trip[1])
		}
		return sumRow(dists), nil
	}
	return total, fmt.Errorf("there is no call %q", q.Request.Call)
}

// Stream implements [Subject].
func (w *Network[W]) Stream(q *Question) (steps int64, method string, err error) {
	order, isStream := streamOrders[q.Request.Call]
	if !isStream {
		return 0, "", nil
	}
	e, err := apsd.New(w.Graph, append(Options[W](q), order...)...)
	if err != nil {
		return 0, "", err
	}
	defer e.Close()
	sumTriples(e.All())
	return e.Stats().Steps, e.Method(), nil
}

// sumTriples is the user's loop, for the library and the plain searches alike. It is
// not inlined, so that both pay one call for each triple.
//
//go:noinline
func sumTriples[W graph.Weight](triples iter.Seq[enum.Triple[W]]) Total {
	var pairs int64
	var sum W
	inf := graph.Inf[W]()
	for t := range triples {
		if t.Dist != inf {
			pairs++
			sum += t.Dist
		}
	}
	return Total{pairs, float64(sum)}
}

func sumRow[W graph.Weight](row []W) Total {
	var pairs int64
	var sum W
	inf := graph.Inf[W]()
	for _, dist := range row {
		if dist != inf {
			pairs++
			sum += dist
		}
	}
	return Total{pairs, float64(sum)}
}

func sumTable[W graph.Weight](table [][]W) (total Total) {
	for _, row := range table {
		total = total.plus(sumRow(row))
	}
	return total
}
