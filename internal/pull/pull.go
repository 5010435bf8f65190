// Package pull is the link between enum.Enumerator and the code that feeds it.
package pull

import (
	"runtime"

	"github.com/distenum/distenum/internal/csr"
)

// Stats mirrors enum.Stats.
type Stats struct {
	Emitted, Steps, MaxDelay, DelayBound, Preprocessing, Bytes int64
}

// Status is what a Source says of itself.
type Status struct {
	Stats
	Method string // the search that has given the most pairs
	Err    error  // why it ended early
}

// Source delivers pairs in runs.
type Source interface {
	// Next returns a run that is valid until the next call, or none at the end.
	Next() []csr.Pair

	// Rest stops all goroutines. A later Next starts them again.
	Rest()

	// Close stops all goroutines for good, and gives up the memory of all runs.
	Close()

	// Status counts all pairs of the runs so far as emitted.
	Status() Status

	PathTo(v int) ([]int, error)
}

// Cursor is a place in the pairs of a Source. The zero Cursor is closed.
type Cursor struct {
	Source Source
	Run    []csr.Pair
	Next   int // in Run

	Cleanup runtime.Cleanup // rests the source if the Cursor is dropped; it also holds on to it
	final   Status          // as of closing
}

// Refill reports whether Run[Next] is there, and fetches a run if need be.
func (c *Cursor) Refill() bool {
	if c.Next == len(c.Run) && c.Source != nil {
		c.Run, c.Next = c.Source.Next(), 0
	}
	return c.Next < len(c.Run)
}

// Status returns that of the source, less the pairs not yet handed out.
func (c *Cursor) Status() Status {
	if c.Source == nil {
		return c.final
	}
	status := c.Source.Status()
	status.Emitted -= int64(len(c.Run) - c.Next)
	status.Steps += status.Emitted // handing out a triple is a step
	return status
}

// Rest stops the source's goroutines.
func (c *Cursor) Rest() {
	if c.Source != nil {
		c.Source.Rest()
		runtime.KeepAlive(c) // or Cleanup could run at the same time
	}
}

// Close drops the source.
func (c *Cursor) Close() {
	c.Rest()
	c.Cleanup.Stop()
	final := c.Status()
	final.Bytes = 0
	if c.Source != nil {
		c.Source.Close()
	}
	*c = Cursor{final: final}
}
