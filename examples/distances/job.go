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
	"github.com/distenum/distenum/examples/internal/results"
	"github.com/distenum/distenum/graph"
)

// A task is what to do with a file, and where the results go.
type task struct {
	inputs
	cfg *config
	out io.Writer
	bar *progressBar // which also takes the messages for standard error
}

// A job is a task on a graph whose type of weight is known.
type job[W results.Weight] struct {
	task
	graph  *graph.Graph[W]
	query  cli.Query
	start  time.Time
	calls  []*bulkCall    // those begun so far
	report results.Report // without a Summary, unless -summary or -plot needs it
}

// answer does the task on g. If it is stopped, what it has found by then is still written.
func answer[W results.Weight](ctx context.Context, t task, g *graph.Graph[W]) error {
	cfg := t.cfg
	description := cli.Describe(cfg.inputName(), t.file, g)
	if cfg.reverse {
		description += "; every edge is turned round"
		g = g.Reverse()
	}
	fmt.Fprintln(t.bar, "distances:", description)
	query, err := cfg.pairs.Resolve(t.file, g.NumVertices())
	if err != nil {
		return err
	}
	j := &job[W]{task: t, graph: g, query: query, start: time.Now()}
	switch {
	case cfg.save != "":
		return j.save(ctx)
	case cfg.alternatives > 0:
		return j.writeAlternatives(ctx)
	case cfg.diameter:
		return j.writeDiameter(ctx)
	case cfg.tripsPath != "":
		return j.withReport(func() error { return j.answerTrips(ctx) })
	}
	j.bar.begin(stage{activity: "preparing", unit: "pairs", total: j.mostPairs()})
	// This also finds the misuse that would make a bulk call panic.
	e, err := apsd.New(g, j.streamOptions(ctx)...)
	if err != nil {
		return cli.ExplainMisuse(err)
	}
	defer e.Close()

	switch {
	case cfg.metrics:
		return j.writeMetrics(ctx)
	case cfg.format == npy:
		return j.writeMatrix(ctx)
	case j.summarisesInBulk():
		return j.withReport(func() error { return j.summariseInBulk(ctx) })
	}
	return j.withReport(func() error { return j.stream(ctx, e) })
}

// withReport runs fill, and then writes the summary and the plot of what it has
// found, if they are asked for.
func (j *job[W]) withReport(fill func() error) (err error) {
	if !j.cfg.summary && j.cfg.plot == "" {
		return fill()
	}
	var plot *os.File
	if j.cfg.plot != "" { // a bad path should fail before the long run
		plot, err = os.Create(j.cfg.plot)
		if err != nil {
			return err
		}
	}
	complete := j.query.Complete() && j.cfg.shard.Of == 1 && j.cfg.tripsPath == ""
	j.report = results.Report{Summary: results.NewSummary[W](), Complete: complete}
	stopped := fill()
	if stopped != nil {
		j.report.Partial = "the run was stopped"
	}
	var outErr, plotErr error
	if j.cfg.summary {
		outErr = j.report.Write(j.out, j.cfg.format)
	}
	if plot != nil {
		plotErr = cmp.Or(writePlot(plot, plotTitle(j.cfg), j.report), plot.Close())
	}
	return cmp.Or(plotErr, outErr, stopped)
}

// options returns those of q, and those that every search of the job takes.
func (j *job[W]) options(ctx context.Context, q cli.Query) []enum.Option {
	opts := q.Options(enum.Context(ctx), enum.Workers(j.cfg.workers))
	if j.cfg.shard.Of > 1 {
		opts = append(opts, j.cfg.shard.Option())
	}
	return opts
}

// mostPairs returns about how many pairs the job gives, unless distances leave some out.
func (j *job[W]) mostPairs() int64 {
	sources, targets := j.query.Size(j.graph.NumVertices())
	if j.query.Closest > 0 && j.cfg.format != npy {
		targets = min(targets, j.query.Closest)
	}
	most := int64(sources) * int64(targets)
	if j.query.Unordered {
		most = (most + int64(sources)) / 2
	}
	return min(most/int64(j.cfg.shard.Of), j.cfg.limit)
}

func (j *job[W]) elapsed() time.Duration { return time.Since(j.start).Round(time.Microsecond) }
