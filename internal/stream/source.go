package stream

import (
	"time"

	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/pull"
	"github.com/distenum/distenum/internal/query"
	"github.com/distenum/distenum/internal/sink"
)

// Feed is a [Paced] or a [Team].
type Feed interface {
	// advance returns soon, with pairs or without.
	advance() (run []csr.Pair, done bool)
	rest()
	status() pull.Status
	pathTo(v int) ([]int, error)
}

// source is the pull.Source over a Feed. It looks at the contexts before each run.
type source struct {
	feed     Feed
	contexts query.Contexts
	err      error
	done     bool
	unsent   []csr.Pair

	// The runs of a slow consumer are cut short, so that it sees a cancellation soon.
	runLen int
	sentAt time.Time
}

// patience is the time that a consumer may spend on one run if there is a context.
const patience = 2 * time.Millisecond

// Next implements pull.Source.
func (s *source) Next() []csr.Pair {
	for !s.done {
		if s.err = s.contexts.Err(); s.err != nil {
			s.done = true
		} else if len(s.unsent) > 0 {
			return s.cut()
		} else if s.unsent, s.done = s.feed.advance(); s.done {
			s.err = s.contexts.Err() // a stage may have given up
		}
	}
	s.feed.rest()
	return nil
}

func (s *source) cut() []csr.Pair {
	run := s.unsent
	if len(s.contexts) > 0 && len(run) > 1 { // a single pair is not worth a look at the clock
		now := time.Now()
		s.runLen = min(2*s.runLen, sink.ChunkLen)
		if now.Sub(s.sentAt) > patience {
			s.runLen = 1
		}
		run, s.sentAt = run[:min(len(run), s.runLen)], now
	}
	s.unsent = s.unsent[len(run):]
	return run
}

// Rest implements pull.Source.
func (s *source) Rest() { s.feed.rest() }

// Status implements pull.Source.
func (s *source) Status() pull.Status {
	status := s.feed.status()
	status.Emitted -= int64(len(s.unsent))
	status.Err = s.err
	return status
}

// PathTo implements pull.Source.
func (s *source) PathTo(v int) ([]int, error) { return s.feed.pathTo(v) }
