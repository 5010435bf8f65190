package main

import (
	"context"
	_ "embed"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/distenum/distenum/examples/internal/cli"
	"github.com/distenum/distenum/graph/graphio"
)

//go:embed town.csv
var builtInGraph string

// inputs holds what has been read.
type inputs struct {
	file      *graphio.File
	tripTable []byte // the file of -pairs, whose names only the graph can explain
}

// load reads all files. A read cannot be cancelled, so it is left behind if ctx ends.
func load(ctx context.Context, cfg *config, stdin io.Reader, bar *progressBar) (inputs, error) {
	var loaded inputs
	done := make(chan error, 1)
	go func() { done <- loaded.read(cfg, stdin, bar) }()
	select {
	case <-ctx.Done():
		return inputs{}, ctx.Err()
	case err := <-done:
		return loaded, cli.ExplainRead(cfg.inputName(), err)
	}
}

// read takes the graph last, so that a missing list fails before the long wait.
func (in *inputs) read(cfg *config, stdin io.Reader, bar *progressBar) (err error) {
	if err := cfg.pairs.ReadLists(cfg.input, os.ReadFile); err != nil {
		return err
	}
	if cfg.tripsPath == "-" {
		in.tripTable, err = io.ReadAll(stdin)
	} else if cfg.tripsPath != "" {
		in.tripTable, err = os.ReadFile(cfg.tripsPath)
	}
	if err != nil {
		return fmt.Errorf("-pairs: %w", err)
	}
	in.file, err = readGraph(cfg, stdin, bar)
	if err != nil || !cfg.largestComponent {
		return err
	}
	if in.file.Int != nil {
		return in.keepLargest(in.file.Int.Components())
	}
	return in.keepLargest(in.file.Float.Components())
}

// keepLargest drops the vertices outside the first of the components.
func (in *inputs) keepLargest(components [][]int) (err error) {
	if len(components) > 1 {
		in.file.Notes = append(in.file.Notes, fmt.Sprintf("the largest of %d components", len(components)))
		in.file, err = in.file.Subgraph(components[0])
	}
	return err
}

func readGraph(cfg *config, stdin io.Reader, bar *progressBar) (*graphio.File, error) {
	opts := cfg.input.Options()
	switch cfg.path {
	case "":
		return graphio.Read(strings.NewReader(builtInGraph), opts...)
	case "-":
		return graphio.Read(stdin, append(opts, showReading(bar, 0))...)
	}
	var size int64
	if info, err := os.Stat(cfg.path); err == nil && info.Mode().IsRegular() { // ReadFile reports any error.
		size = info.Size()
	}
	return graphio.ReadFile(cfg.path, append(opts, showReading(bar, size))...)
}

// showReading returns the option that makes bar follow an input of size bytes, or
// of unknown size if that is 0.
func showReading(bar *progressBar, size int64) graphio.Option {
	bar.begin(stage{activity: "reading", unit: "bytes", total: size})
	var before int64
	return graphio.WithProgress(func(bytes int64) {
		if bytes == before { // Only the read that finds the end brings nothing.
			bar.begin(stage{activity: "building the graph"})
			return
		}
		before = bytes
		bar.reach(bytes)
	})
}

func (c *config) inputName() string {
	switch c.path {
	case "":
		return "built-in graph"
	case "-":
		return "standard input"
	}
	return c.path
}

func (c *config) tripsName() string {
	if c.tripsPath == "-" {
		return "standard input"
	}
	return c.tripsPath
}
