package main

import (
	"fmt"
	"strconv"

	"github.com/distenum/distenum/internal/bench/report"
)

// targetPercent is the longest acceptable wait, as a share of one plain search.
const targetPercent = 1

type result struct {
	name, path  string
	vertices    int
	search      wait // the time of one plain search
	ours, plain waits
}

func worstTable() *report.Table {
	return &report.Table{
		Title: "Worst wait",
		Note: "Each wait is the least of three runs, and includes one reading of the clock. The first includes the call,\n" +
			"and the last ends with the loop. \"After\" counts the outputs before the worst wait, and \"Share\" is that wait\n" +
			"over one plain search. The plain iterator computes a row and then yields it; it does not sort.",
		Columns: []string{"Case", "Vertices", "Outputs", "Search", "Worst", "After", "Share", "Target", "Plain iterator"},
	}
}

func (r result) worstRow() []string {
	worst, position := r.ours.worst()
	plainWorst, _ := r.plain.worst()
	share := 100 * float64(worst) / float64(r.search)
	return []string{
		r.name, strconv.Itoa(r.vertices), strconv.Itoa(r.ours.outputs()), r.search.String(),
		worst.String(), strconv.Itoa(position), fmt.Sprintf("%.2f%%", share), report.AtMost(share, targetPercent, "%"),
		plainWorst.String(),
	}
}

func rawTable() *report.Table {
	return &report.Table{
		Title: "Waits of a single run",
		Note: "These include whatever the collector and the operating system did. The path is what `Enumerator.Method`\n" +
			"names after the last output timed.",
		Columns: []string{"Case", "Median", "99.99%", "Maximum", "Plain median", "Plain 99.99%", "Plain maximum", "Path"},
	}
}

func (r result) rawRow() []string {
	row := []string{r.name}
	for _, w := range []waits{r.ours, r.plain} {
		row = append(row, w.median.String(), w.tail.String(), w.max.String())
	}
	return append(row, r.path)
}

// String gives three significant digits.
func (w wait) String() string {
	value, units := float64(w), []string{"ns", "µs", "ms", "s"}
	for value >= 999.5 {
		value, units = value/1000, units[1:]
	}
	return fmt.Sprintf("%.3g %s", value, units[0])
}
