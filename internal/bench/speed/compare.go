package main

import (
	"fmt"
	"sync"

	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/internal/bench/report"
)

// A comparison is a row of a table: one piece of work, done in two ways.
type comparison struct {
	name    string
	target  float64
	path    func() (string, error) // after measure
	measure func(*bench) (ours, baseline *timing, err error)
}

// compare names its row by the work, which may be empty, and the graph.
func compare[W graph.Weight](work string, s *subject[W], ours, baseline runner[W], target float64) comparison {
	name := s.label()
	if work != "" {
		name = work + ": " + name
	}
	return comparison{name, target, sync.OnceValues(s.path), func(b *bench) (*timing, *timing, error) {
		first, err := s.time(b, ours)
		if err != nil {
			return nil, nil, err
		}
		second, err := s.time(b, baseline)
		return first, second, err
	}}
}

// comparisons describes a table.
type comparisons struct {
	title, note    string
	ours, baseline string // the heads of their columns
	perPair        bool   // give times for a pair, not for the whole work
	cost           bool   // give the inverse of the speed-up, with targets as limits
	path, memory   bool   // further columns
	rows           []comparison
}

func (c comparisons) measure(b *bench) (*report.Table, error) {
	t := &report.Table{Title: c.title, Note: c.note, Columns: c.columns()}
	for _, row := range c.rows {
		if !b.rows.MatchString(row.name) {
			continue
		}
		ours, baseline, err := row.measure(b)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", row.name, err)
		}
		cells := c.cells(row, ours, baseline)
		if c.path {
			path, err := row.path()
			if err != nil {
				return nil, err
			}
			cells = append(cells, path)
		}
		t.Add(cells...)
	}
	return t, nil
}

func (c comparisons) columns() []string {
	columns := []string{"Work", c.ours, c.baseline, "Speed-up", "Target"}
	if c.perPair {
		columns[0] = "Graph"
	}
	if c.cost {
		columns[3] = "Time ratio"
	}
	if c.memory {
		columns = append(columns, "Bytes a pair")
	}
	if c.path {
		columns = append(columns, "Path")
	}
	return columns
}

func (c comparisons) cells(row comparison, ours, baseline *timing) []string {
	ratio, verdict := baseline.nanos/ours.nanos, report.AtLeast
	if c.cost {
		ratio, verdict = 1/ratio, report.AtMost
	}
	cells := []string{row.name, c.time(ours), c.time(baseline), factor(ratio), verdict(ratio, row.target, "×")}
	if c.memory {
		cells = append(cells, figure(ours.bytes/ours.pairs))
	}
	return cells
}

func (c comparisons) time(t *timing) string {
	switch {
	case c.perPair:
		return figure(t.nanos / t.pairs)
	case t.nanos < 1e6:
		return figure(t.nanos/1e3) + " µs"
	case t.nanos < 1e9:
		return figure(t.nanos/1e6) + " ms"
	}
	return figure(t.nanos/1e9) + " s"
}

// figure gives about three significant digits, and never an exponent.
func figure(x float64) string {
	switch {
	case x < 10:
		return fmt.Sprintf("%.2f", x)
	case x < 100:
		return fmt.Sprintf("%.1f", x)
	}
	return fmt.Sprintf("%.0f", x)
}

func factor(x float64) string { return figure(x) + "×" }
