package main

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"net/url"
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

// keyOf returns what follows the bucket in path, which Beam reads as a URL.
func keyOf(path string) (string, error) {
	// Beam would drop all from such a character on, and so use another object.
	if i := strings.IndexAny(path, "#?"); i >= 0 {
		return "", fmt.Errorf("a path in a bucket is a URL, so write %c as %%%X", path[i], path[i])
	}
	parsed, err := url.Parse(path)
	if err != nil {
		return "", err
	}
	return parsed.Path, nil
}

// checkFolderPath refuses a folder that Beam cannot list. In a bucket it takes
// the path both as a pattern and as a plain prefix, so no escape can serve.
func checkFolderPath(path string) error {
	if isLocal(path) {
		return nil
	}
	key, err := keyOf(path)
	if err != nil {
		return fmt.Errorf("-out %s: %w", path, err)
	}
	special := `[*\`
	if strings.HasPrefix(path, "gs://") {
		special = `[*` // these patterns have no escapes
	}
	if i := strings.IndexAny(key, special); i >= 0 {
		return fmt.Errorf("-out %s: Beam cannot list a folder in a bucket with %c in its path", path, key[i])
	}
	return nil
}

// openFileSystem returns the file system that holds path.
func openFileSystem(ctx context.Context, path string) (fs filesystem.Interface, err error) {
	if !isLocal(path) {
		if _, err := keyOf(path); err != nil {
			return nil, err
		}
	}
	defer func() {
		// Beam's file systems for buckets panic on bad settings.
		if cause := recover(); cause != nil {
			err = fmt.Errorf("%v", cause)
		}
	}()
	return filesystem.New(ctx, path)
}

func readFile(ctx context.Context, path string) ([]byte, error) {
	fs, err := openFileSystem(ctx, path)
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
	fs, err := openFileSystem(ctx, path)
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
