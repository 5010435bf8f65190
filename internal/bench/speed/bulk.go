package main

import (
	"context"

	"github.com/distenum/distenum/apsd"
	"github.com/distenum/distenum/apsd/metrics"
	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/graph"
)

// prepared runs on a graph that was prepared before the clock starts.
func prepared(setUp runner[int64]) runner[int64] {
	return func(s *subject[int64]) trial {
		if s.prepared == nil {
			var err error
			s.prepared, err = apsd.Prepare(context.Background(), s.g)
			if err != nil {
				return failing(err)
			}
		}
		twin := *s
		twin.g = s.prepared
		t := setUp(&twin)
		t.name += ", prepared"
		return t
	}
}

func sumRow[W graph.Weight](row []W) (found total) {
	inf := graph.Inf[W]()
	for _, d := range row {
		if d != inf {
			found = found.plus(single(d))
		}
	}
	return found
}

func rows(s *subject[int64]) trial {
	return trial{name: "Rows", run: counting(func() (found total) {
		for _, row := range apsd.Rows(s.g, s.options...) {
			found = found.plus(sumRow(row))
		}
		return found
	})}
}

func rowsOnTwoCores(s *subject[int64]) trial {
	twin := *s
	twin.options = s.with(enum.Workers(2))
	t := rows(&twin)
	t.name += ", Workers"
	return t
}

func matrix(s *subject[int64]) trial {
	return trial{name: "Matrix", run: timed(func() (o outcome, err error) {
		table, err := apsd.Matrix(context.Background(), s.g, s.options...)
		for _, row := range table {
			o.total = o.plus(sumRow(row))
		}
		return o, err
	})}
}

func summary(s *subject[int64]) trial {
	return trial{name: "metrics", run: timed(func() (o outcome, err error) {
		figures, err := metrics.Of(context.Background(), s.g, s.options...)
		if err != nil {
			return o, err
		}
		for _, v := range s.from {
			const self = 1
			o.total = o.plus(total{int64(self + figures.Reached(v)), int64(figures.Sum(v))})
		}
		return o, nil
	})}
}
