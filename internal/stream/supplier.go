package stream

import (
	"time"

	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/query"
	"github.com/distenum/distenum/internal/stream/output"
)

// supplier is the query.Supplier over a Feed. It looks at the contexts before each run.
type supplier struct {
	feed      Feed
	workspace *workspace
	contexts  query.Contexts
	err       error
	done      bool
	unsent    []csr.Pair // what is left of the Feed's latest run

	// A slow consumer gets short runs, so that it sees a cancellation soon. The clock tells
	// how slow it is. That changes neither the order nor the steps.
	runLen   int // the most pairs of a run
	untimed  int // runs until the next look at the clock
	lastLook time.Time
}

const (
	// patience is the time that may pass between two looks at the clock.
	patience = 2 * time.Millisecond

	// A consumer that takes whole runs within patience is timed once in runsPerLook runs.
	runsPerLook = 8
)

// Next implements query.Supplier.
func (s *supplier) Next() []csr.Pair {
	for !s.done {
		s.err = s.contexts.Err()
		if s.err != nil {
			s.done = true
			break
		}
		if len(s.unsent) > 0 {
			return s.cut()
		}
		s.unsent, s.done = s.feed.advance()
		if s.done {
			s.err = s.contexts.Err() // a stage may have given up
		}
	}
	s.feed.stopWorkers()
	return nil
}

// cut takes the next run from the unsent pairs.
func (s *supplier) cut() []csr.Pair {
	run := s.unsent
	if len(s.contexts) > 0 && len(run) > 1 { // a single pair is not worth a look at the clock
		s.untimed--
		if s.untimed <= 0 {
			s.look()
		}
		run = run[:min(len(run), s.runLen)]
	}
	s.unsent = s.unsent[len(run):]
	return run
}

// look reads the clock. Runs double in length while the consumer keeps up, and else start again
// at one pair.
func (s *supplier) look() {
	now := time.Now()
	switch {
	case now.Sub(s.lastLook) > patience:
		s.runLen = 1
	case s.runLen < output.ChunkLen:
		s.runLen *= 2
	default:
		s.untimed = runsPerLook
	}
	s.lastLook = now
}

// team returns the Feed if it has workers, and else nil.
func (s *supplier) team() *Team {
	team, _ := s.feed.(*Team)
	return team
}

// StopWorkers implements query.Supplier.
func (s *supplier) StopWorkers() { s.feed.stopWorkers() }

// Status implements query.Supplier.
func (s *supplier) Status() query.Status {
	status := s.feed.status()
	status.Emitted -= int64(len(s.unsent))
	status.Err = s.err
	return status
}

// PathTo implements query.Supplier.
func (s *supplier) PathTo(v int) ([]int, error) { return s.feed.pathTo(v) }

// Close implements query.Supplier.
func (s *supplier) Close() {
	w := s.workspace
	if w == nil {
		return
	}
	s.feed.release()
	*s = supplier{feed: closedFeed{}, done: true}
	w.release()
}
