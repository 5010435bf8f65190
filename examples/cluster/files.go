package main

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/apache/beam/sdks/v2/go/pkg/beam/io/filesystem"
	_ "github.com/apache/beam/sdks/v2/go/pkg/beam/io/filesystem/gcs"
	_ "github.com/apache/beam/sdks/v2/go/pkg/beam/io/filesystem/local"
	_ "github.com/apache/beam/sdks/v2/go/pkg/beam/io/filesystem/s3"

	"github.com/distenum/distenum/graph/graphio"
)

func isLocal(path string) bool { return !strings.Contains(path, "://") }

// absolute makes a path mean the same to a worker with another working directory.
func absolute(path string) (string, error) {
	if isLocal(path) {
		return filepath.Abs(path)
	}
	return strings.TrimSuffix(path, "/"), nil
}

func readFile(ctx context.Context, path string) ([]byte, error) {
	fs, err := filesystem.New(ctx, path)
	if err != nil {
		return nil, err
	}
	defer fs.Close()
	return filesystem.Read(ctx, fs, path)
}

// readGraph reads a file in a bucket from a local copy of the same name, as the
// extension may decide the format.
func readGraph(ctx context.Context, path string, opts []graphio.Option) (*graphio.File, error) {
	if isLocal(path) {
		return graphio.ReadFile(path, opts...)
	}
	dir, err := os.MkdirTemp("", "distenum-")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(dir)
	local := filepath.Join(dir, filepath.Base(path))
	if err := download(ctx, path, local); err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return graphio.ReadFile(local, opts...)
}

func download(ctx context.Context, path, local string) error {
	fs, err := filesystem.New(ctx, path)
	if err != nil {
		return err
	}
	defer fs.Close()
	r, err := fs.OpenRead(ctx, path)
	if err != nil {
		return err
	}
	defer r.Close()
	w, err := os.Create(local)
	if err != nil {
		return err
	}
	_, err = io.Copy(w, r)
	return cmp.Or(err, w.Close())
}
