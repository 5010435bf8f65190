package main

import (
	"context"
	"fmt"
	"io"
	"runtime"
	"sync"

	"github.com/distenum/distenum/apsd"
	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/examples/internal/cli"
	"github.com/distenum/distenum/examples/internal/results"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/graphio"
)

// A worker holds a graph. It hides the type of the weights, which Beam's functions cannot be generic in.
type worker interface {
	describe(name string) string
	digest() string
	vertices() int
	longestName() int
	resolve(s cli.Selection) (cli.Query, error)
	writePart(ctx context.Context, out io.Writer, j *job, shard cli.Shard) (tally, error)
	combine(ctx context.Context, dir *folder, j *job, figures [][]byte) error
}

// held is the worker of this process, which all its parts share.
var held struct {
	sync.Mutex
	worker worker
	digest string
}

func keepWorker(j *job, w worker) {
	held.Lock()
	defer held.Unlock()
	held.worker, held.digest = w, j.Graph
}

// workerFor reads the graph of j, unless this process has it.
func workerFor(ctx context.Context, j *job) (worker, error) {
	held.Lock()
	defer held.Unlock()
	if held.digest != j.Graph {
		w, err := readWorker(ctx, j.In, j.Input)
		if err != nil {
			return nil, err
		}
		if w.digest() != j.Graph {
			return nil, fmt.Errorf("%s is not the graph that the job started with", j.In)
		}
		held.worker, held.digest = w, j.Graph
	}
	return held.worker, nil
}

func readWorker(ctx context.Context, path string, input cli.Input) (worker, error) {
	file, err := readGraph(ctx, path, input.Options())
	switch {
	case err != nil:
		return nil, cli.ExplainRead(path, err)
	case file.Int != nil:
		return &typedWorker[int64]{file: file, graph: file.Int}, nil
	}
	return &typedWorker[float64]{file: file, graph: file.Float}, nil
}

type typedWorker[W results.Weight] struct {
	file  *graphio.File
	graph *graph.Graph[W]

	preparing sync.Mutex
	prepared  *graph.Graph[W] // nil until a part needs it
}

func (w *typedWorker[W]) describe(name string) string { return cli.Describe(name, w.file, w.graph) }

func (w *typedWorker[W]) digest() string { return graphDigest(w.graph, w.file) }

func (w *typedWorker[W]) vertices() int { return w.graph.NumVertices() }

// longestName returns the most bytes that the name of a vertex has.
func (w *typedWorker[W]) longestName() int {
	longest := 0
	for v := range w.vertices() {
		longest = max(longest, len(w.file.Name(v)))
	}
	return longest
}

func (w *typedWorker[W]) resolve(s cli.Selection) (cli.Query, error) {
	q, err := s.Resolve(w.file, w.graph.NumVertices())
	if err != nil {
		return q, err
	}
	e, err := apsd.New(w.graph, q.Options()...)
	if err != nil {
		return q, cli.ExplainMisuse(err)
	}
	e.Close()
	return q.Distinct(), nil
}

func (w *typedWorker[W]) writePart(ctx context.Context, out io.Writer, j *job, shard cli.Shard) (t tally, err error) {
	g, err := w.graphFor(ctx, j.Query)
	if err != nil {
		return t, err
	}
	t.sources = int64(len(cli.SourcesOf(g, j.Query, shard)))
	opts := j.Query.Options(shard.Option(), enum.Context(ctx))
	if j.writesPairs() {
		t.pairs, err = writePairs(out, j.Format, g, w.file.Name, opts)
	} else {
		t.pairs, err = writeFigures(ctx, out, j, g, shard, opts)
	}
	return t, err
}

// graphFor returns the graph, with a hierarchy if that serves q.
func (w *typedWorker[W]) graphFor(ctx context.Context, q cli.Query) (g *graph.Graph[W], err error) {
	if !hierarchyPays(q, w.graph.NumVertices()) {
		return w.graph, nil
	}
	w.preparing.Lock()
	defer w.preparing.Unlock()
	if w.prepared == nil { // the other parts wait, so all cores are free
		w.prepared, err = apsd.Prepare(ctx, w.graph, enum.Workers(runtime.GOMAXPROCS(0)))
	}
	return w.prepared, err
}

// hierarchyPays reports whether q needs many searches through a large graph.
// Building a hierarchy costs as much as some hundred of them.
func hierarchyPays(q cli.Query, n int) bool {
	const fewestVertices, fewestSearches = 10_000, 512
	sources, targets := q.Size(n)
	return !q.Local() && n >= fewestVertices && min(sources, targets) >= fewestSearches
}
