package main

import (
	"cmp"
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"os"
	"path"
	"path/filepath"
	"strings"

	"github.com/apache/beam/sdks/v2/go/pkg/beam/io/filesystem"
)

// draftPrefix starts the name of a local file that is still being written.
const draftPrefix = ".draft-"

// A folder is a place in one of Beam's file systems, where files appear whole or not at all.
type folder struct {
	fs   filesystem.Interface
	path string
}

// inFolder runs use on the folder at path.
func inFolder(ctx context.Context, path string, use func(*folder) error) error {
	fs, err := filesystem.New(ctx, path)
	if err != nil {
		return err
	}
	defer fs.Close()
	return use(&folder{fs, path})
}

func (f *folder) join(name string) string { return f.path + "/" + name }

var escapeGlob = strings.NewReplacer("[", "[[]", "*", "[*]", "?", "[?]")

// list returns the names in f that match a pattern.
func (f *folder) list(ctx context.Context, pattern string) ([]string, error) {
	names, err := f.fs.List(ctx, escapeGlob.Replace(f.path)+"/"+pattern)
	for i, name := range names {
		names[i] = path.Base(filepath.ToSlash(name))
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

// removeDrafts clears away what killed workers have left.
func (f *folder) removeDrafts(ctx context.Context) error {
	drafts, err := f.list(ctx, draftPrefix+"*")
	for _, name := range drafts {
		err = errors.Join(err, f.remove(ctx, name))
	}
	return err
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
	if err := fill(w); err != nil {
		return err
	}
	return w.Close()
}

func (f *folder) writeAndRename(ctx context.Context, name string, fill func(io.Writer) error) error {
	draft := draftPrefix + rand.Text() // a runner may try a part twice at once
	w, err := f.fs.OpenWrite(ctx, f.join(draft))
	if err != nil {
		return err
	}
	err = fill(w)
	if file, ok := w.(*os.File); ok && err == nil {
		err = file.Sync() // or a power cut could leave the name without the data
	}
	if err = cmp.Or(err, w.Close()); err == nil {
		err = filesystem.Rename(ctx, f.fs, f.join(draft), f.join(name))
	}
	if err != nil {
		_ = f.remove(ctx, draft) // or the next run will
	}
	return err
}
