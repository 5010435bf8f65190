package main

import (
	"context"
	"encoding/json"
	"fmt"
	"io"

	"github.com/distenum/distenum/examples/internal/cli"
	"github.com/distenum/distenum/examples/internal/results"
)

// A job is all that a worker needs to know. It travels as JSON.
type job struct {
	In, Out string
	Input   cli.Input
	Graph   string // the digest of what Input makes of In
	Query   cli.Query
	product

	AWSRegion string // empty unless In or Out is in S3
}

// receive decodes a job on a worker, and readies the process for it.
func (j *job) receive(encoded []byte) error {
	if err := json.Unmarshal(encoded, j); err != nil {
		return err
	}
	return useAWSRegion(j.AWSRegion)
}

// A product says what goes into the folder.
type product struct {
	Shards           int
	Format           results.Format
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
	if p.Format == results.JSONL {
		return "summary.jsonl"
	}
	return "summary.txt"
}

// resultNames returns the files that a complete job has made.
func (p product) resultNames() []string {
	var names []string
	for index := range p.Shards {
		names = append(names, p.partName(index))
	}
	if p.Summary {
		names = append(names, p.summaryName())
	}
	if p.Metrics {
		names = append(names, p.metricsName())
	}
	return names
}

// plan reads the graph and checks the flags against it, so that a job with a
// fault never starts.
func plan(ctx context.Context, cfg *config, messages io.Writer) (*job, error) {
	if err := cfg.check(); err != nil {
		return nil, cli.Usagef("%w", err)
	}
	region, err := awsRegionFor(ctx, cfg.in, cfg.out)
	if err != nil {
		return nil, err
	}
	err = cfg.pairs.ReadLists(cfg.input, func(path string) ([]byte, error) { return readFile(ctx, path) })
	if err != nil {
		return nil, err
	}
	w, err := readWorker(ctx, cfg.in, cfg.input)
	if err != nil {
		return nil, err
	}
	fmt.Fprintln(messages, "cluster:", w.describe(cfg.in))
	j := &job{Input: cfg.input, Graph: w.digest(), product: cfg.product, AWSRegion: region}
	j.Query, err = w.resolve(cfg.pairs)
	if err != nil {
		return nil, err
	}
	j.In, err = absolute(cfg.in)
	if err != nil {
		return nil, err
	}
	j.Out, err = absolute(cfg.out)
	if err != nil {
		return nil, err
	}
	if isS3(j.Out) && j.writesPairs() {
		if err := checkS3PartSize(ctx, w, j, largestS3Object, messages); err != nil {
			return nil, err
		}
	}
	keepWorker(j, w) // the parts may run in this process
	return j, nil
}
