package main

import (
	"context"
	"fmt"
	"io"
	"runtime/debug"

	"github.com/distenum/distenum/examples/internal/cli"
)

// An outcome is how a part went.
type outcome struct {
	partResult
	tally
	kept bool // whether an earlier run had done it
	err  error
}

type tally struct{ sources, pairs int64 }

// runPart writes the file of a part, unless it is there.
func runPart(ctx context.Context, j *job, index int) (o outcome) {
	defer func() {
		// A part has a goroutine of its own, where Beam would not catch a panic.
		if cause := recover(); cause != nil {
			o.err = fmt.Errorf("part %d: panic: %v\n%s", index, cause, debug.Stack())
		}
	}()
	o.Index = index
	o.err = inFolder(ctx, j.Out, func(dir *folder) (err error) {
		name := j.partName(index)
		o.kept, err = dir.has(ctx, name)
		if err != nil {
			return err
		}
		if !o.kept {
			o.tally, err = writePart(ctx, dir, j, index)
		}
		if err != nil || j.writesPairs() {
			return err
		}
		o.Figures, err = dir.read(ctx, name)
		if err != nil {
			withdrawSuccess(ctx, dir)
		}
		return err
	})
	return o
}

func writePart(ctx context.Context, dir *folder, j *job, index int) (t tally, err error) {
	w, err := workerFor(ctx, j)
	if err != nil {
		return t, err
	}
	err = dir.write(ctx, j.partName(index), func(out io.Writer) (err error) {
		t, err = w.writePart(ctx, out, j, cli.Shard{Index: index, Of: j.Shards})
		return err
	})
	return t, err
}

// finish writes what the figures of all parts add up to, and then the mark of a complete job.
func finish(ctx context.Context, j *job, figures [][]byte) error {
	return inFolder(ctx, j.Out, func(dir *folder) error {
		if !j.writesPairs() {
			w, err := workerFor(ctx, j)
			if err != nil {
				return err
			}
			if err := w.combine(ctx, dir, j, figures); err != nil {
				return err
			}
		}
		if err := dir.removeDeadDrafts(ctx); err != nil {
			return err
		}
		return dir.write(ctx, successName, manifestOf(j).write)
	})
}
