package main

import (
	"fmt"
	"math"
	"runtime"
	"strconv"
	"time"

	"github.com/distenum/distenum/internal/bench/report"
)

// Each side repeats a task until it has run mostRuns times or has taken patience.
const (
	mostRuns = 5
	patience = time.Second
)

// A peer is a library, and the work on which it is compared.
type peer struct {
	name, module string
	note         string // says what the times include
	contests     []contest
}

// A contest is some tasks on one graph.
type contest struct {
	input input
	tasks func(g *network) ([]task, error)
}

// A task is one piece of work. Its exported fields tell the driver what to do, and
// run does the same in distenum.
type task struct {
	Kind   string   `json:"kind"` // the name of a method in driver.py
	Trips  [][2]int `json:"trips,omitempty"`
	Places []int    `json:"places,omitempty"`
	Count  int      `json:"count,omitempty"`
	Radius int64    `json:"radius"`
	Once   bool     `json:"once"` // whether the peer cannot repeat it, so that neither side does

	title string
	run   func() (total, error)
}

// A total counts the finite values that a task has found, and adds them up.
type total struct {
	Count int64
	Sum   float64
}

func (t *total) add(value float64) {
	t.Count++
	t.Sum += value
}

// agrees compares whole sums exactly. A sum of fractions depends on its order.
func (t total) agrees(other total) bool {
	const rounding = 1e-9
	if t.Sum == math.Trunc(t.Sum) && other.Sum == math.Trunc(other.Sum) {
		return t == other
	}
	return t.Count == other.Count && math.Abs(t.Sum-other.Sum) <= rounding*math.Abs(t.Sum)
}

// An outcome is what a task found, and the least time that it took.
type outcome struct {
	total
	Seconds float64
}

func (t task) measure() (outcome, error) {
	best := outcome{Seconds: math.Inf(1)}
	var spent time.Duration
	for runs := 0; runs < mostRuns && spent < patience; runs++ {
		runtime.GC()
		start := time.Now()
		found, err := t.run()
		took := time.Since(start)
		if err != nil {
			return outcome{}, err
		}
		best = outcome{found, min(best.Seconds, took.Seconds())}
		spent += took
		if t.Once {
			break
		}
	}
	return best, nil
}

// A runner does tasks in a peer, and returns an outcome for each.
type runner func(g *network, tasks []task) ([]outcome, error)

// compare holds all contests of p. It fails if the two sides disagree on a sum.
func (b bench) compare(p peer, version string, runPeer runner) (*report.Table, error) {
	table := &report.Table{
		Title: p.name + " " + version, Note: p.note,
		Columns: []string{"Work", p.name, "distenum", "Speed-up", "Sum"},
	}
	for _, c := range p.contests {
		if !b.graphs.MatchString(c.input.name) {
			continue
		}
		if err := b.hold(c, runPeer, table); err != nil {
			return nil, fmt.Errorf("%s: %w", c.input.name, err)
		}
	}
	return table, nil
}

// hold adds a row to table for each task of c.
func (b bench) hold(c contest, runPeer runner, table *report.Table) error {
	g, name, err := b.open(c.input)
	if err != nil {
		return err
	}
	tasks, err := c.tasks(g)
	if err != nil {
		return err
	}
	outcomes, err := runPeer(g, tasks)
	if err != nil {
		return err
	}
	for i, t := range tasks {
		theirs := outcomes[i]
		ours, err := t.measure()
		if err != nil {
			return fmt.Errorf("%s: %w", t.title, err)
		}
		if !ours.agrees(theirs.total) {
			return fmt.Errorf("%s: distenum finds %+v, and the peer %+v", t.title, ours.total, theirs.total)
		}
		sum := report.None
		if ours.Count > 0 {
			sum = strconv.FormatFloat(ours.Sum, 'g', 13, 64)
		}
		table.Add(name+": "+t.title, milliseconds(theirs), milliseconds(ours), fmt.Sprintf("%.1f×", theirs.Seconds/ours.Seconds), sum)
	}
	return nil
}

func milliseconds(o outcome) string { return fmt.Sprintf("%.2f ms", 1000*o.Seconds) }
