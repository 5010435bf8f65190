package main

import (
	"context"
	"crypto/rand"
	"errors"
	"io"
	"io/fs"
	"os"
)

// draftPrefix starts the name of a local file that is still being written.
const draftPrefix = ".draft-"

// A draft is a new file in a local folder. It is locked while its writer lives,
// which tells it from one that a killed process has left.
type draft struct {
	*os.File
	unlock func()
}

// writeAndRename makes a local file, which gets its name only once it is whole.
func (f *folder) writeAndRename(_ context.Context, name string, fill func(io.Writer) error) error {
	d, err := f.newDraft()
	if err != nil {
		return err
	}
	defer d.discard()
	if err := fill(d); err != nil {
		return err
	}
	// Without this, a power cut could leave the name without the data.
	if err := d.Sync(); err != nil {
		return err
	}
	if err := d.Close(); err != nil {
		return err
	}
	return os.Rename(d.Name(), f.join(name))
}

func (f *folder) newDraft() (draft, error) {
	if err := os.MkdirAll(f.path, 0o755); err != nil {
		return draft{}, err
	}
	for {
		path := f.join(draftPrefix + rand.Text()) // a runner may try a part twice at once
		file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o644)
		if err != nil {
			return draft{}, err
		}
		d := draft{file, lockDraft(path)}
		// Another run may have removed the file in the moment before it was locked.
		if _, err := os.Stat(path); !errors.Is(err, fs.ErrNotExist) {
			return d, nil
		}
		d.discard()
	}
}

// discard frees d, and removes it unless it has been renamed. What it fails to remove, the next run will.
func (d draft) discard() {
	_ = d.Close()
	_ = os.Remove(d.Name())
	d.unlock()
}

// removeDeadDrafts clears away what killed workers have left, and spares the drafts of living ones.
func (f *folder) removeDeadDrafts(ctx context.Context) error {
	if !isLocal(f.path) {
		return nil
	}
	drafts, err := f.list(ctx, draftPrefix+"*")
	for _, name := range drafts {
		removeUnlessLocked(f.join(name))
	}
	return err
}
