package main

import (
	"context"
	"encoding/json"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/distenum/distenum/apsd"
	"github.com/distenum/distenum/examples/internal/cli"
	"github.com/distenum/distenum/internal/query/progress"
)

// writeMatrix writes the .npy file of -o, and the names of its rows and columns beside it.
func (j *job[W]) writeMatrix(ctx context.Context) error {
	defer j.writeBulkStats()
	ctx = j.watch(ctx, "rows in bulk", func(progress.Report) {}) // The bar counts the rows as they come.
	path := strings.TrimSuffix(j.cfg.output, filepath.Ext(j.cfg.output)) + ".names.json"
	names, err := createPending(path)
	if err != nil {
		return err
	}
	rows, columns := j.matrixRows(), j.orAllVertices(j.query.Targets)
	if err := j.writeCells(ctx, rows, len(columns)); err != nil {
		return names.finish(err)
	}
	return names.finish(j.writeNames(names, rows, columns))
}

// matrixRows returns the sources as given, or those of them that the shard has.
func (j *job[W]) matrixRows() []int {
	rows := j.orAllVertices(j.query.Sources)
	if j.cfg.shard.Of == 1 {
		return rows
	}
	own := cli.SourcesOf(j.graph, j.query, j.cfg.shard)
	return slices.DeleteFunc(slices.Clone(rows), func(v int) bool {
		_, found := slices.BinarySearch(own, v)
		return !found
	})
}

func (j *job[W]) orAllVertices(vertices []int) []int {
	if vertices == nil {
		vertices = make([]int, j.graph.NumVertices())
		for v := range vertices {
			vertices[v] = v
		}
	}
	return vertices
}

// writeCells lets the rows come in the order that is fastest, and puts each in its place.
func (j *job[W]) writeCells(ctx context.Context, sources []int, columns int) error {
	places := make(map[int][]int, len(sources)) // a source may be given twice
	for i, source := range sources {
		places[source] = append(places[source], i)
	}
	matrix := newNpyWriter[W](j.out.(io.WriterAt), len(sources), columns) // only -o picks this format
	for source, row := range apsd.Rows(j.graph, j.options(ctx, j.query)...) {
		for _, i := range places[source] {
			if err := matrix.writeRow(i, row); err != nil {
				return err
			}
		}
		j.bar.advance(len(row))
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	return matrix.finish()
}

func (j *job[W]) writeNames(out io.Writer, rows, columns []int) error {
	namesOf := func(vertices []int) []string {
		names := make([]string, len(vertices))
		for i, v := range vertices {
			names[i] = j.file.Name(v)
		}
		return names
	}
	encoder := json.NewEncoder(out)
	encoder.SetIndent("", " ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(struct {
		Rows    []string `json:"rows"`
		Columns []string `json:"columns"`
	}{namesOf(rows), namesOf(columns)})
}
