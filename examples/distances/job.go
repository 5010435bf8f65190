package main

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"os"
	"time"

	"github.com/distenum/distenum/apsd"
	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/examples/internal/cli"
	"github.com/distenum/distenum/examples/internal/summary"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/graphio"
)

// A task is what to do with a file, and where the results go.
type task struct {
	cfg  *config
	file *graphio.File
	out  io.Writer
	bar  *progressBar // which also takes the messages for standard error
}

// A job is a task on a graph whose type of weight is known.
type job[W summary.Weight] struct {
	task
	graph  *graph.Graph[W]
	query  cli.Query
	start  time.Time
	report summary.Report // without a Summary, unless -summary or -plot needs it
}

// answer does the task on g. If it is stopped, what it has found by then is still written.
func answer[W summary.Weight](ctx context.Context, t task, g *graph.Graph[W]) error {
	cfg := t.cfg
	fmt.Fprintln(t.bar, "distances:", cli.Describe(cfg.inputName(), t.file, g))
	query, err := cfg.pairs.Resolve(t.file, g.NumVertices())
	if err != nil {
		return err
	}
	j := &job[W]{task: t, graph: g, query: query, start: time.Now()}
	if cfg.summary || cfg.plot != "" {
		j.report = summary.Report{Summary: summary.New[W](), Complete: query.Complete()}
	}
	j.bar.begin(stage{activity: "preparing", unit: "pairs", total: j.mostPairs()})
	e, err := apsd.New(g, j.streamOptions()...)
	if err != nil {
		return cli.ExplainMisuse(err)
	}
	defer e.Close()

	var plot *os.File
	if cfg.plot != "" { // a bad path should fail before the long run
		if plot, err = os.Create(cfg.plot); err != nil {
			return err
		}
	}
	stopped := j.stream(ctx, e)
	if stopped != nil {
		j.report.Partial = "the run was stopped"
	}
	var outErr, plotErr error
	if cfg.summary {
		outErr = j.report.Write(j.out, cfg.format)
	}
	if plot != nil {
		plotErr = cmp.Or(writePlot(plot, plotTitle(cfg), j.report), plot.Close())
	}
	return cmp.Or(plotErr, outErr, stopped)
}

// options returns the choice of pairs and of threads, and more after them.
func (j *job[W]) options(q cli.Query, more ...enum.Option) []enum.Option {
	return q.Options(append(more, enum.Workers(j.cfg.workers))...)
}

// mostPairs returns how many pairs the job gives, unless distances leave some out.
func (j *job[W]) mostPairs() int64 {
	q, n := j.query.Distinct(), j.graph.NumVertices()
	rows, columns := int64(cmp.Or(len(q.Sources), n)), int64(cmp.Or(len(q.Targets), n))
	most := rows * columns
	if q.Unordered {
		most = (most + rows) / 2
	}
	return min(most, j.cfg.limit)
}
