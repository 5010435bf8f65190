package enum

import (
	"fmt"
	"iter"

	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/query"
)

// Enumerator is the pull form of an enumeration. Get one from apsd.New or
// sssd.New. It works only when it is asked for a triple, unless it has
// [Workers]. It is not safe for concurrent use.
//
// It stops when all triples are out, when it is closed, or when its [Context]
// ends. Only in the last case does [Enumerator.Err] return an error.
type Enumerator[W graph.Weight] query.SealedCursor

func (e *Enumerator[W]) cursor() *query.Cursor { return unseal((*query.SealedCursor)(e)) }

// unseal is not generic, so that this package is compiled with Unseal inlined. Only then can
// the packages of users, which compile the generic methods, inline it too.
func unseal(s *query.SealedCursor) *query.Cursor { return s.Unseal() }

func tripleOf[W graph.Weight](p *csr.Pair) Triple[W] {
	return Triple[W]{int(p.From), int(p.To), csr.FromDist[W](p.Dist), int(p.Hop)}
}

// Next returns the next triple, or false once e has stopped. It takes at most
// [Stats.DelayBound] steps.
func (e *Enumerator[W]) Next() (Triple[W], bool) {
	c := e.cursor()
	if c.Next == len(c.Run) && !c.Refill() {
		return Triple[W]{}, false
	}
	c.Next++
	return tripleOf[W](&c.Run[c.Next-1]), true
}

// Read fills buf with the triples that Next would return, at less cost, and
// returns their number. That is less than len(buf) only once e has stopped.
func (e *Enumerator[W]) Read(buf []Triple[W]) int {
	c := e.cursor()
	n := 0
	for n < len(buf) && c.Refill() {
		run := c.Run[c.Next:]
		room := buf[n:][:min(len(run), len(buf)-n)]
		for i := range room {
			room[i] = tripleOf[W](&run[i])
		}
		c.Next += len(room)
		n += len(room)
	}
	return n
}

// All yields the triples that Next would return. Leaving the loop early stops
// any workers but loses no triple: e goes on from there when asked.
func (e *Enumerator[W]) All() iter.Seq[Triple[W]] { return e.each }

// each keeps all its state in the cursor, so the loop body may use e.
func (e *Enumerator[W]) each(yield func(Triple[W]) bool) {
	c := e.cursor()
	defer c.StopWorkers()
	for c.Next < len(c.Run) || c.Refill() {
		c.Next++
		if !yield(tripleOf[W](&c.Run[c.Next-1])) {
			return
		}
	}
}

// Err returns the error of the [Context] if that has stopped e, and nil
// otherwise. It may be called after Close, and costs as much as Stats.
func (e *Enumerator[W]) Err() error { return e.cursor().Status().Err }

// Stats returns the figures so far, also after Close. It takes O(1) time for
// each worker.
func (e *Enumerator[W]) Stats() Stats { return Stats(e.cursor().Status().Stats) }

// Method names the search that has done most of the work so far, with its
// instruction set, such as "32-bit lanes, AVX2". The text is for people, and may
// change. Method may be called after Close, and costs as much as Stats.
func (e *Enumerator[W]) Method() string { return e.cursor().Status().Method }

// PathTo returns the vertices of a shortest path to v, the source first, in
// time proportional to their number. It needs an Enumerator of package sssd
// with [NextHops] that is not closed. It succeeds for every reachable vertex
// emitted so far, and returns an error for one that the search has not reached.
func (e *Enumerator[W]) PathTo(v int) ([]int, error) {
	supplier := e.cursor().Supplier
	if supplier == nil {
		return nil, fmt.Errorf("enum: no path to %d: the enumerator is closed", v)
	}
	path, err := supplier.PathTo(v)
	if err != nil {
		return nil, fmt.Errorf("enum: no path to %d: %w", v, err)
	}
	return path, nil
}

// Close stops e, waits for its workers to end, and leaves its memory to later
// enumerations. It is needed only with [Workers], and may be called more than once.
func (e *Enumerator[W]) Close() { e.cursor().Close() }

// Stats describes the work of an [Enumerator], in steps. A step is a few
// nanoseconds of work at most: an edge looked at, a vertex taken, a heap link or
// level, a word or vector of distances handled, a triple handed out, 32 bytes
// allocated, or 64 bytes cleared or copied.
//
// With [Workers], the delays are those of the slowest worker on its own
// triples, and the other figures are sums.
type Stats struct {
	Emitted       int64 // triples handed out
	Steps         int64 // all work, preprocessing included
	MaxDelay      int64 // the longest wait measured
	DelayBound    int64 // the promised limit of MaxDelay
	Preprocessing int64 // steps taken to make the Enumerator
	Bytes         int64 // memory held beside the graph
}
