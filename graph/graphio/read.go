// Package graphio makes graphs whose vertices have names: from files with
// [Read] and [ReadFile], and from a program's own keys with [Builder].
//
// It reads edge lists (SNAP, CSV, TSV), adjacency lists and matrices, KONECT,
// DIMACS, METIS, Matrix Market, Pajek, GML, GraphML, GEXF, DOT, node-link JSON,
// TNTP, SIF, LGL and what [File.WriteTo] has stored, and tells them apart by itself. Input may be
// compressed with gzip or bzip2, be in UTF-8, UTF-16 or a named code page, and have
// any kind of line end. What the reader had to assume is in [File.Notes]; input
// that it cannot be sure of is refused with an [Error].
//
// The page docs/formats.md in the repository has the rules for each format.
package graphio

import (
	"fmt"
	"io"
	"os"

	"github.com/distenum/distenum/graph/graphio/internal/format"
	"github.com/distenum/distenum/graph/graphio/internal/model"
	"github.com/distenum/distenum/internal/csr/stored"
	"github.com/distenum/distenum/internal/table"
)

// Read reads a graph from r and tells its format from the content. Parsing
// takes time and memory linear in the input and the number of vertices; the
// cost of [graph.Builder.Build] comes on top.
//
// A fault in the input is reported as an [*Error]. Weights that could overflow
// give [graph.ErrOverflow]. Without [AllowNegative], the Error of a negative
// weight wraps [graph.ErrNegativeWeight].
func Read(r io.Reader, opts ...Option) (*File, error) {
	file, err := read(r, "", opts)
	return file, public(err)
}

// ReadFile is like [Read] for the file at path. Where the content leaves the
// format open, the extension decides.
func ReadFile(path string, opts ...Option) (*File, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	file, err := read(f, path, opts)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, public(err))
	}
	return file, nil
}

func read(r io.Reader, path string, opts []Option) (*File, error) {
	cfg, err := newConfig(opts)
	if err != nil {
		return nil, err
	}
	if cfg.progress != nil && *cfg.progress != nil {
		r = &watchedReader{source: r, report: *cfg.progress}
	}
	unpacked, err := table.Unpack(r)
	if err != nil {
		return nil, err
	}
	start, err := unpacked.Peek(stored.HeadLen)
	if err != nil && err != io.EOF {
		return nil, table.ReadError(0, err)
	}
	if kind, isStored := stored.WeightKind(start); isStored || cfg.format == Stored {
		return readStored(unpacked, kind, cfg)
	}
	text, err := table.Open(unpacked, cfg.Encoding)
	if err != nil {
		return nil, err
	}
	head, whole, err := table.ReadHead(text, cfg.Limits.LineBytes)
	if err != nil {
		return nil, err
	}
	p := model.NewParser(whole, head, cfg.Config)
	name := string(cfg.format)
	if name == "" {
		name, err = format.Detect(p, path)
	}
	if err == nil {
		err = format.Named(name).Read(p)
	}
	if err != nil {
		return nil, cfg.Encoding.Explain(err, head)
	}
	file := &File{Format: Format(name)}
	file.Int, file.Float, err = p.Build()
	file.Notes, file.names = p.Notes, p.Names
	return file.ready(err)
}

// A watchedReader reports how many bytes have been read from its source.
type watchedReader struct {
	source io.Reader
	report func(bytes int64)
	total  int64
}

func (w *watchedReader) Read(buffer []byte) (int, error) {
	n, err := w.source.Read(buffer)
	w.total += int64(n)
	w.report(w.total)
	return n, err
}
