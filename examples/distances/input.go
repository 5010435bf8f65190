package main

import (
	"context"
	_ "embed"
	"io"
	"os"
	"strings"

	"github.com/distenum/distenum/examples/internal/cli"
	"github.com/distenum/distenum/graph/graphio"
)

//go:embed town.csv
var builtInGraph string

// load reads the lists of names and the graph. A read cannot be cancelled, so
// it is left behind if ctx ends.
func load(ctx context.Context, cfg *config, stdin io.Reader, bar *progressBar) (*graphio.File, error) {
	var file *graphio.File
	done := make(chan error, 1)
	go func() {
		err := cfg.pairs.ReadLists(os.ReadFile)
		if err == nil {
			file, err = readGraph(cfg, stdin, bar)
		}
		done <- err
	}()
	select {
	case <-ctx.Done():
		return nil, ctx.Err()
	case err := <-done:
		return file, cli.ExplainRead(cfg.inputName(), err)
	}
}

func readGraph(cfg *config, stdin io.Reader, bar *progressBar) (*graphio.File, error) {
	opts := cfg.input.Options()
	switch cfg.path {
	case "":
		return graphio.Read(strings.NewReader(builtInGraph), opts...)
	case "-":
		bar.begin(stage{activity: "reading", unit: "bytes"})
		return graphio.Read(watchedReader{stdin, bar}, opts...)
	}
	bar.begin(stage{activity: "reading"})
	return graphio.ReadFile(cfg.path, opts...)
}

// A watchedReader shows how much has been read.
type watchedReader struct {
	in  io.Reader
	bar *progressBar
}

func (r watchedReader) Read(p []byte) (int, error) {
	n, err := r.in.Read(p)
	if r.bar.advance(n); err == io.EOF {
		r.bar.begin(stage{activity: "building the graph"})
	}
	return n, err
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
