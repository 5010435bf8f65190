package stream

import (
	"time"

	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/output"
	"github.com/distenum/distenum/internal/pull"
	"github.com/distenum/distenum/internal/query"
	"github.com/distenum/distenum/internal/scope"
)

// Feed is a [Paced] or a [Team].
type Feed interface {
	// advance returns soon, with pairs or without.
	advance() (run []csr.Pair, done bool)
	// fit comes first. It tells the Feed its contexts, and how long a slice may be.
	fit(*scope.Scope)
	stopWorkers()
	release()
	status() pull.Status
	pathTo(v int) ([]int, error)
}

// supplier is the pull.Supplier over a Feed. It looks at the contexts before each run.
type supplier struct {
	feed      Feed
	workspace *workspace
	contexts  query.Contexts
	err       error
	done      bool
	unsent    []csr.Pair

	// The runs of a slow consumer are cut short, so that it sees a cancellation soon.
	runLen   int
	untimed  int // runs until the next look at the clock
	lastLook time.Time
}

const (
	// patience is the time that may pass between two looks at the clock.
	patience = 2 * time.Millisecond

	// A consumer that takes whole runs within that time is timed once in so many.
	runsPerLook = 8
)

// Next implements pull.Supplier.
func (s *supplier) Next() []csr.Pair {
	for !s.done {
		if s.err = s.contexts.Err(); s.err != nil {
			s.done = true
		} else if len(s.unsent) > 0 {
			return s.cut()
		} else if s.unsent, s.done = s.feed.advance(); s.done {
			s.err = s.contexts.Err() // a stage may have given up
		}
	}
	s.feed.stopWorkers()
	return nil
}

func (s *supplier) cut() []csr.Pair {
	run := s.unsent
	if len(s.contexts) > 0 && len(run) > 1 { // a single pair is not worth a look at the clock
		if s.untimed--; s.untimed <= 0 {
			s.look()
		}
		run = run[:min(len(run), s.runLen)]
	}
	s.unsent = s.unsent[len(run):]
	return run
}

// look doubles the runs while the consumer keeps up.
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

// StopWorkers implements pull.Supplier.
func (s *supplier) StopWorkers() { s.feed.stopWorkers() }

// Status implements pull.Supplier.
func (s *supplier) Status() pull.Status {
	status := s.feed.status()
	status.Emitted -= int64(len(s.unsent))
	status.Err = s.err
	return status
}

// PathTo implements pull.Supplier.
func (s *supplier) PathTo(v int) ([]int, error) { return s.feed.pathTo(v) }
