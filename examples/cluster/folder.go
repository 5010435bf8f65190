package main

import (
	"context"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"

	"github.com/apache/beam/sdks/v2/go/pkg/beam/io/filesystem"
)

// A folder is a place in one of Beam's file systems, where files appear whole or not at all.
type folder struct {
	fs   filesystem.Interface
	path string
}

// inFolder runs use on the folder at path.
func inFolder(ctx context.Context, path string, use func(*folder) error) error {
	fs, err := openFileSystem(ctx, path)
	if err != nil {
		return err
	}
	defer fs.Close()
	return use(&folder{fs, path})
}

func (f *folder) join(name string) string { return f.path + "/" + name }

// list returns the names in f that match a pattern.
func (f *folder) list(ctx context.Context, pattern string) ([]string, error) {
	if isLocal(f.path) { // Beam would take the folder's own path as a pattern too
		return fs.Glob(os.DirFS(f.path), pattern)
	}
	names, err := f.fs.List(ctx, f.join(pattern))
	for i, name := range names {
		names[i] = path.Base(name)
	}
	return names, err
}

func (f *folder) has(ctx context.Context, name string) (bool, error) {
	names, err := f.list(ctx, name)
	return len(names) > 0, err
}

func (f *folder) read(ctx context.Context, name string) ([]byte, error) {
	return filesystem.Read(ctx, f.fs, f.join(name))
}

func (f *folder) remove(ctx context.Context, name string) error {
	remover, ok := f.fs.(filesystem.Remover)
	if !ok {
		return fmt.Errorf("the file system of %s cannot remove %s", f.path, name)
	}
	return remover.Remove(ctx, f.join(name))
}

// write makes a file of what fill writes, unless that fails.
func (f *folder) write(ctx context.Context, name string, fill func(io.Writer) error) error {
	write := f.upload
	if isLocal(f.path) {
		write = f.writeAndRename
	}
	if err := write(ctx, name, fill); err != nil {
		return fmt.Errorf("%s: %w", f.join(name), err)
	}
	return nil
}

// upload relies on a bucket to show an object only once it is closed.
func (f *folder) upload(ctx context.Context, name string, fill func(io.Writer) error) error {
	ctx, abandon := context.WithCancel(ctx)
	defer abandon()
	w, err := f.fs.OpenWrite(ctx, f.join(name))
	if err != nil {
		return err
	}
	committed := false
	defer func() {
		if !committed && isS3(f.path) {
			abandon()
			closeAbandonedS3Upload(ctx, f.join(name), w)
		}
	}()
	if err := fill(w); err != nil {
		return err
	}
	err = w.Close()
	committed = err == nil
	return err
}
