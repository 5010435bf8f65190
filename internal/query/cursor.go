package query

import (
	"runtime"

	"github.com/distenum/distenum/internal/csr"
)

// This file is the link between enum.Enumerator and the code that supplies its pairs,
// which package enum cannot import. Pairs cross it in runs, which are short slices, so that
// most triples cost no call through an interface.

// Stats has the fields of enum.Stats, which this package cannot import.
type Stats struct {
	Emitted, Steps, MaxDelay, DelayBound, Preprocessing, Bytes int64
}

// Status is what a Supplier says of itself.
type Status struct {
	Stats
	Method string // the search that has given the most pairs
	Err    error  // why it ended early
}

// Supplier delivers pairs in runs.
type Supplier interface {
	// Next returns a run that is valid until the next call, or none at the end.
	Next() []csr.Pair

	// StopWorkers ends all goroutines, and loses no pair. A later Next starts them again.
	StopWorkers()

	// Close ends all goroutines for good, and gives up the memory of all runs.
	Close()

	// Status counts all pairs of the runs so far as emitted.
	Status() Status

	// PathTo returns the vertices of a shortest path to v, if the search keeps paths.
	PathTo(v int) ([]int, error)
}

// SealedCursor is a Cursor whose fields are hidden. enum.Enumerator is defined as a SealedCursor, so
// this module makes one by a conversion, and other programs cannot.
type SealedCursor struct{ cursor Cursor }

// Unseal returns the Cursor in s.
func (s *SealedCursor) Unseal() *Cursor { return &s.cursor }

// Cursor is a place in the pairs of a Supplier. The zero Cursor is closed.
type Cursor struct {
	Supplier Supplier
	Run      []csr.Pair
	Next     int // in Run

	// Cleanup stops the workers if the Cursor is dropped unclosed.
	Cleanup runtime.Cleanup

	final Status // as of closing
}

// Refill reports whether Run[Next] is there, and fetches a run if need be.
func (c *Cursor) Refill() bool {
	if c.Next == len(c.Run) && c.Supplier != nil {
		c.Run = c.Supplier.Next()
		c.Next = 0
	}
	return c.Next < len(c.Run)
}

// Status returns that of the supplier, less the pairs not yet handed out.
func (c *Cursor) Status() Status {
	if c.Supplier == nil {
		return c.final
	}
	status := c.Supplier.Status()
	status.Emitted -= int64(len(c.Run) - c.Next)
	status.Steps += status.Emitted // handing out a triple is a step
	return status
}

// StopWorkers ends the goroutines of the supplier.
func (c *Cursor) StopWorkers() {
	if c.Supplier != nil {
		c.Supplier.StopWorkers()
		runtime.KeepAlive(c) // or Cleanup could run at the same time
	}
}

// Close drops the supplier, and keeps its last Status.
func (c *Cursor) Close() {
	c.StopWorkers()
	c.Cleanup.Stop()
	final := c.Status()
	final.Bytes = 0
	if c.Supplier != nil {
		c.Supplier.Close()
	}
	*c = Cursor{final: final}
}
