package main

import (
	"cmp"
	"context"
	"fmt"
	"time"

	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/examples/internal/cli"
	"github.com/distenum/distenum/examples/internal/results"
)

const (
	largestBatch = 2048
	slowBatch    = 20 * time.Millisecond
	longestWait  = 50 * time.Millisecond // of a line in the buffer, while pairs come
)

func (j *job[W]) streamOptions(ctx context.Context) []enum.Option {
	opts := j.options(ctx, j.query)
	switch order := j.cfg.order; {
	case order == "sorted":
		opts = append(opts, enum.Sorted())
	case order == "rows" || len(j.query.Distinct().Sources) == 1:
		opts = append(opts, enum.RowWise())
	}
	if j.cfg.nextHops {
		opts = append(opts, enum.NextHops())
	}
	return opts
}

// stream writes the pairs of e, or summarises them, or both.
func (j *job[W]) stream(ctx context.Context, e *enum.Enumerator[W]) error {
	if j.cfg.stats {
		defer j.writeStats(e)
	}
	if j.cfg.summary {
		return j.pump(ctx, e, func([]enum.Triple[W]) error { return nil })
	}
	w := j.newPairWriter()
	write := w.Write
	if j.cfg.paths {
		r, err := j.newRouter(ctx, j.mostPairs())
		if err != nil {
			return err
		}
		write = func(batch []enum.Triple[W]) error { return r.writePaths(ctx, w, batch) }
	}
	var lastFlush time.Time
	stopped := j.pump(ctx, e, func(batch []enum.Triple[W]) error {
		if err := write(batch); err != nil || time.Since(lastFlush) < longestWait {
			return err
		}
		lastFlush = time.Now()
		return w.Flush()
	})
	return cmp.Or(w.Flush(), stopped)
}

func (j *job[W]) newPairWriter() *results.PairWriter[W] {
	return results.NewPairWriter[W](j.out, results.Layout{
		Format: j.cfg.format, NextHops: j.cfg.nextHops, Paths: j.cfg.paths, Vertices: j.graph.NumVertices(), Name: j.file.Name,
	})
}

// pump moves pairs from e to write and to the summary, until something ends the run.
func (j *job[W]) pump(ctx context.Context, e *enum.Enumerator[W], write func([]enum.Triple[W]) error) error {
	// Read waits for a full batch, so batches are small at first and whenever
	// the pairs come slowly.
	buf, size := make([]enum.Triple[W], largestBatch), int64(1)
	for taken := int64(0); taken < j.cfg.limit; {
		if err := cmp.Or(ctx.Err(), j.checkMemory(e.Stats())); err != nil {
			return err
		}
		start := time.Now()
		batch := buf[:e.Read(buf[:min(size, j.cfg.limit-taken)])]
		if len(batch) == 0 {
			return e.Err()
		}
		if time.Since(start) < slowBatch {
			size = min(2*size, largestBatch)
		} else {
			size = max(size/4, 1)
		}
		taken += int64(len(batch))
		j.bar.advance(len(batch))
		if j.report.Summary != nil {
			results.AddPairs(j.report.Summary, batch)
		}
		if err := write(batch); err != nil {
			return err
		}
	}
	if j.report.Summary != nil {
		if _, more := e.Next(); more {
			j.report.Partial = j.cfg.stoppedByLimit()
		}
	}
	return e.Err()
}

func (c *config) stoppedByLimit() string { return fmt.Sprintf("stopped by -limit %d", c.limit) }

func (j *job[W]) checkMemory(s enum.Stats) error {
	if s.Bytes <= j.cfg.maxMemory {
		return nil
	}
	return fmt.Errorf("stopped after %d pairs: the searches hold %s of memory, more than the %s of -max-memory; "+
		"raise it, narrow the query with -limit, -within or -from, or use -order rows",
		s.Emitted, cli.FormatSize(s.Bytes), cli.FormatSize(j.cfg.maxMemory))
}

func (j *job[W]) writeStats(e *enum.Enumerator[W]) {
	s := e.Stats()
	fmt.Fprintf(j.bar, "distances: emitted %d, steps %d, preprocessing %d, max delay %d, delay bound %d, memory %s, time %v, method: %s\n",
		min(s.Emitted, j.cfg.limit), // pump may have looked one pair ahead
		s.Steps, s.Preprocessing, s.MaxDelay, s.DelayBound, cli.FormatSize(s.Bytes), j.elapsed(), e.Method())
}
