package main

import (
	"compress/gzip"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/distenum/distenum/examples/internal/cli"
)

// A pendingFile gets its name only once it is whole. Until then a file of that
// name stays as it is.
type pendingFile struct {
	*os.File
	path string // empty for a device or a pipe, which is written in place
}

func createPending(path string) (*pendingFile, error) {
	mode := fs.FileMode(0o666)
	if info, err := os.Stat(path); err == nil {
		// Opening also refuses a folder, and a file that is protected.
		f, err := os.OpenFile(path, os.O_WRONLY, 0)
		if err != nil || !info.Mode().IsRegular() {
			return &pendingFile{File: f}, err
		}
		f.Close()
		mode = info.Mode().Perm()
		path, err = filepath.EvalSymlinks(path)
		if err != nil {
			return nil, err
		}
	}
	f, err := os.OpenFile(path+".partial-"+rand.Text()[:6], os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return nil, fmt.Errorf("cannot write %s: %w", path, errors.Unwrap(err))
	}
	return &pendingFile{f, path}, nil
}

// finish keeps the file if the work that wrote it did not fail, and returns the first error.
func (f *pendingFile) finish(err error) error {
	if closeErr := f.Close(); err == nil {
		err = closeErr
	}
	if f.path == "" {
		return err
	}
	if err == nil {
		err = os.Rename(f.Name(), f.path)
	}
	if err != nil {
		os.Remove(f.Name())
	}
	return err
}

// withOutput runs write on the file of -o, or on standard output.
func withOutput(cfg *config, stdout io.Writer, write func(out io.Writer) error) error {
	if cfg.output == "" {
		return write(stdout)
	}
	if sameFile(cfg.output, cfg.path) {
		return cli.Usagef("writing %s would overwrite the graph", cfg.output)
	}
	if sameFile(cfg.output, cfg.tripsPath) {
		return cli.Usagef("-o %s would overwrite the table of -pairs", cfg.output)
	}
	f, err := createPending(cfg.output)
	if err != nil {
		return err
	}
	if _, gzipped := cfg.extension(); !gzipped {
		return f.finish(write(f))
	}
	packed, _ := gzip.NewWriterLevel(f, gzip.BestSpeed) // the level is valid
	if err := write(packed); err != nil {
		return f.finish(err)
	}
	return f.finish(packed.Close())
}

func sameFile(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	return errA == nil && errB == nil && infoA.Mode().IsRegular() && os.SameFile(infoA, infoB)
}
