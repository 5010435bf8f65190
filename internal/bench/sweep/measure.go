package main

import (
	"cmp"
	"context"
	"fmt"
	"runtime"
	"runtime/pprof"
	"slices"
	"time"

	"github.com/distenum/distenum/internal/bench/sweep/cases"
)

// The targets.
const (
	overPlain      = 1.5 // times the plain loop, plus the allowance
	allowance      = 50 * time.Microsecond
	overUnprepared = 1.3
	overContaining = 2.0
)

// A timer keeps the least time of one way to answer a question.
type timer struct {
	label string // in the profile
	run   func() (cases.Total, error)
	least time.Duration // zero before the first run
	total cases.Total
}

// improve runs once, and again until the patience is spent.
func (t *timer) improve(patience time.Duration) (err error) {
	pprof.Do(context.Background(), pprof.Labels("run", t.label), func(context.Context) {
		for spent := time.Duration(0); spent <= patience && err == nil; {
			start := time.Now()
			t.total, err = t.run()
			took := max(time.Since(start), 1) // a coarse clock may not have moved
			if t.least == 0 || took < t.least {
				t.least = took
			}
			spent += took
		}
	})
	return err
}

// A row is a question on a graph that is either prepared or not.
type row struct {
	subject    cases.Subject
	question   *cases.Question
	library    timer
	plain      *timer // shared with the row of the other graph
	unprepared *row   // nil unless this one is prepared
	containing []*row // on the same graph
}

func newRow(subject cases.Subject, q *cases.Question, label string, plain *timer) *row {
	library := timer{label: label, run: func() (cases.Total, error) { return subject.Library(q) }}
	return &row{subject: subject, question: q, library: library, plain: plain}
}

func (r *row) timesOf(other *timer) float64 { return float64(r.library.least) / float64(other.least) }

// fastestContaining returns the quickest row that contains r, or nil.
func (r *row) fastestContaining() *row {
	if len(r.containing) == 0 {
		return nil
	}
	return slices.MinFunc(r.containing, func(a, b *row) int { return cmp.Compare(a.library.least, b.library.least) })
}

func (r *row) missesPlain() bool {
	return float64(r.library.least-allowance) > overPlain*float64(r.plain.least)
}

func (r *row) missesUnprepared() bool {
	return r.unprepared != nil && r.timesOf(&r.unprepared.library) > overUnprepared
}

func (r *row) missesContaining() bool {
	whole := r.fastestContaining()
	return whole != nil && r.timesOf(&whole.library) > overContaining
}

func (r *row) misses() bool { return r.missesPlain() || r.missesUnprepared() || r.missesContaining() }

// improve times the library once more, and checks its sum.
func (r *row) improve(patience time.Duration) error {
	err := r.library.improve(patience)
	if err == nil && !r.plain.total.Agrees(r.library.total) {
		err = fmt.Errorf("the sum is %+v, but that of the plain loop is %+v", r.library.total, r.plain.total)
	}
	if err != nil {
		return fmt.Errorf("%v (%s): %w", r.question.Request, r.library.label, err)
	}
	return nil
}

// measureGroup times the selected requests on one graph, and on the prepared graph.
func (s *sweep) measureGroup(group cases.Group, results *results) error {
	requests := slices.DeleteFunc(slices.Clone(group.Requests), func(r cases.Request) bool { return !s.requests.MatchString(r.String()) })
	if len(requests) == 0 {
		return nil
	}
	subject, err := group.Open()
	if err != nil {
		return err
	}
	prepared, err := subject.Prepared()
	if err != nil {
		return err
	}
	var questions []*cases.Question
	for _, request := range requests {
		q := subject.Resolve(request)
		if group.Named || float64(subject.Estimate(q)) <= float64(s.budget)*s.scale {
			questions = append(questions, q)
		} else {
			results.leftOut++
		}
	}
	rows := rowsOf(questions, subject, prepared)
	if err := s.timeRows(rows); err != nil {
		return err
	}
	return results.add(group.Name, rows)
}

// rowsOf returns a row for each question, followed by its prepared one unless prepared
// is nil. Each is linked to those that it is held against.
func rowsOf(questions []*cases.Question, subject, prepared cases.Subject) (rows []*row) {
	for _, q := range questions {
		plain := &timer{label: "plain", run: func() (cases.Total, error) {
			total, _ := subject.Plain(q)
			return total, nil
		}}
		unprepared := newRow(subject, q, "library", plain)
		rows = append(rows, unprepared)
		if prepared != nil {
			r := newRow(prepared, q, "prepared", plain)
			r.unprepared = unprepared
			rows = append(rows, r)
		}
	}
	for _, part := range rows {
		for _, whole := range rows {
			if whole != part && whole.subject == part.subject && whole.question.Contains(part.question) {
				part.containing = append(part.containing, whole)
			}
		}
	}
	return rows
}

// timeRows times every row, and then the misses again. Noise and cold memory only ever
// add time, so a miss that goes away was none.
func (s *sweep) timeRows(rows []*row) error {
	runtime.GC()
	for _, r := range rows {
		if r.unprepared == nil {
			if err := r.plain.improve(s.patience); err != nil {
				return err
			}
		}
		if err := r.improve(s.patience); err != nil {
			return err
		}
	}
	for range s.retries {
		for _, r := range rows {
			if !r.misses() {
				continue
			}
			if err := r.improve(s.patience); err != nil {
				return err
			}
		}
	}
	return nil
}
