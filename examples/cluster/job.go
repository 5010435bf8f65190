package main

import (
	"context"
	"fmt"
	"io"

	"github.com/distenum/distenum/examples/internal/cli"
	"github.com/distenum/distenum/examples/internal/table"
)

// A job is all that a worker needs to know. It travels as JSON.
type job struct {
	In, Out string
	Input   cli.Input
	Graph   string // the digest of what Input makes of In
	Query   cli.Query
	product
}

// A product says what goes into the folder.
type product struct {
	Shards           int
	Format           table.Format
	Summary, Metrics bool // either takes the place of the pairs
}

func (p product) writesPairs() bool { return !p.Summary && !p.Metrics }

// partName returns the file whose presence shows that a part is done. Readers of
// data sets pass over names that start with an underscore.
func (p product) partName(index int) string {
	name := fmt.Sprintf("part-%05d-of-%05d", index, p.Shards)
	if p.writesPairs() {
		return name + "." + string(p.Format)
	}
	return "_" + name + ".gob"
}

func (p product) metricsName() string { return "metrics." + string(p.Format) }

func (p product) summaryName() string {
	if p.Format == table.JSONL {
		return "summary.jsonl"
	}
	return "summary.txt"
}

// plan reads the graph and checks the flags against it, so that a job with a
// fault never starts.
func plan(ctx context.Context, cfg *config, messages io.Writer) (*job, error) {
	if err := cfg.check(); err != nil {
		return nil, cli.Usagef("%w", err)
	}
	err := cfg.pairs.ReadLists(func(path string) ([]byte, error) { return readFile(ctx, path) })
	if err != nil {
		return nil, err
	}
	w, err := readWorker(ctx, cfg.in, cfg.input)
	if err != nil {
		return nil, err
	}
	fmt.Fprintln(messages, "cluster:", w.describe(cfg.in))
	j := &job{Input: cfg.input, Graph: w.digest(), product: cfg.product}
	if j.Query, err = w.resolve(cfg.pairs); err != nil {
		return nil, err
	}
	if j.In, err = absolute(cfg.in); err != nil {
		return nil, err
	}
	if j.Out, err = absolute(cfg.out); err != nil {
		return nil, err
	}
	keepWorker(j, w) // on Prism the parts run in this process
	return j, nil
}
