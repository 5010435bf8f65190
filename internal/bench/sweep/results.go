package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/distenum/distenum/internal/bench/report"
)

// results gathers the rows to print, and counts all.
type results struct {
	all           bool
	times, delays report.Table

	measured, leftOut, missed                             int
	missedPlain, missedUnprepared, missedContaining, late int
}

func newResults(all bool) *results {
	r := &results{all: all}
	r.times = report.Table{
		Title: "Requests",
		Note: fmt.Sprintf("The ratios are the library's time over that of the plain loop (at most %g, plus %v), of the unprepared graph\n"+
			"(at most %g), and of the fastest request that contains this one (at most %g). A miss is in bold. A graph that\n"+
			"Prepare declines has no prepared rows.", overPlain, allowance, overUnprepared, overContaining),
		Columns: []string{"Graph", "Request", "Library", "Plain", "÷ plain", "÷ unprepared", "÷ containing", "Containing request"},
	}
	if all {
		r.times.Columns = append(r.times.Columns, "Method")
	}
	r.delays = report.Table{
		Title:   "Cancellation",
		Note:    fmt.Sprintf("How long a call goes on after its context has ended (at most %v).", mostLate),
		Columns: []string{"Graph", "Request", "Late by"},
	}
	return r
}

// judge returns the cell for a figure, and counts it in misses if it is one.
func judge(figure string, missed bool, misses *int) string {
	if !missed {
		return figure
	}
	*misses++
	return "**" + figure + "**"
}

// count notes a measurement, and reports whether to print it.
func (r *results) count(missed bool) bool {
	r.measured++
	if missed {
		r.missed++
	}
	return missed || r.all
}

func (r *results) add(graph string, rows []*row) error {
	for _, row := range rows {
		if !r.count(row.misses()) {
			continue
		}
		cells := r.cells(graph, row)
		if r.all {
			_, method, err := row.subject.Stream(row.question)
			if err != nil {
				return err
			}
			cells = append(cells, cmp.Or(method, report.None))
		}
		r.times.Add(cells...)
	}
	return nil
}

func (r *results) cells(graph string, row *row) []string {
	ratio := func(other *timer) string { return fmt.Sprintf("%.2f", row.timesOf(other)) }
	toPlain := judge(ratio(row.plain), row.missesPlain(), &r.missedPlain)
	toUnprepared := report.None
	toContaining := report.None
	containing := report.None
	if row.unprepared != nil {
		graph += ", prepared"
		toUnprepared = judge(ratio(&row.unprepared.library), row.missesUnprepared(), &r.missedUnprepared)
	}
	if whole := row.fastestContaining(); whole != nil {
		toContaining = judge(ratio(&whole.library), row.missesContaining(), &r.missedContaining)
		containing = whole.question.Request.String()
	}
	return []string{graph, row.question.Request.String(), millis(row.library.least), millis(row.plain.least),
		toPlain, toUnprepared, toContaining, containing}
}

func (r *results) addCancellation(c cancellation, late time.Duration) {
	missed := late > mostLate
	if r.count(missed) {
		r.delays.Add(c.family, c.request, judge(millis(late), missed, &r.late))
	}
}

func millis(d time.Duration) string { return fmt.Sprintf("%.3f ms", d.Seconds()*1000) }

func (r *results) write(out io.Writer) error {
	_, err := fmt.Fprintf(out, "Measured with %s.\n", report.Machine())
	if err := errors.Join(err, r.times.Write(out), r.delays.Write(out)); err != nil {
		return err
	}
	_, err = fmt.Fprintf(out, "\n%d of %d cases miss a target: %d against plain, %d against unprepared, %d against a containing request, "+
		"and %d end late. %d requests were left out, as their plain loops are over the budget.\n",
		r.missed, r.measured, r.missedPlain, r.missedUnprepared, r.missedContaining, r.late, r.leftOut)
	return err
}
