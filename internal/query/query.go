// Package query holds what the options of package enum ask for.
package query

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/distenum/distenum/internal/csr"
)

// Query is a set of options.
type Query struct {
	Options

	// The cutoff is kept for both kinds of weight.
	MaxInt      int64
	MaxFloat    float64
	CutoffGiven bool // also if it is Inf, and so cuts nothing off

	Sources, Targets Subset
	Shard            Shard

	Err error // the misuse of a single option
}

// Options are those that mean the same on every graph.
type Options struct {
	NoSelf, Reachable, RowWise, Sorted bool
	StrictHeap, Unordered, NextHops    bool

	// EagerBatches runs batches even where single rows would be faster. No public option
	// sets it: it lets tests reach the batches on graphs that an oracle can check.
	EagerBatches bool

	Within   bool // whether a cutoff is given
	Closest  int  // Unlimited if not given
	Workers  int
	Contexts Contexts
}

// Unlimited is the Closest of a query that wants whole rows.
const Unlimited = math.MaxInt

// Shard is one of several parts. The zero Shard stands for none.
type Shard struct{ Index, Of int }

// Subset is a list of vertices, which may repeat. The zero Subset is all of them.
type Subset struct {
	Given    bool
	Vertices []int
}

// Add joins vertices to those given before.
func (s *Subset) Add(vertices []int) {
	s.Given, s.Vertices = true, append(s.Vertices, vertices...)
}

// Distinct returns the vertices in ascending order, each once.
func (s Subset) Distinct() []int {
	return slices.Compact(slices.Sorted(slices.Values(s.Vertices)))
}

func (s Subset) sameSet(other Subset) bool {
	if !s.Given || !other.Given {
		return s.Given == other.Given
	}
	return slices.Equal(s.Distinct(), other.Distinct())
}

// New applies lists of options.
func New[Option ~func(*Query)](lists ...[]Option) *Query {
	q := &Query{Options: Options{Workers: 1, Closest: Unlimited}, MaxInt: math.MaxInt64, MaxFloat: math.Inf(1)}
	for _, options := range lists {
		for _, apply := range options {
			if apply == nil {
				q.Err = errors.New("an option is nil")
				continue
			}
			apply(q)
		}
	}
	q.Sorted = q.Sorted && !q.RowWise
	return q
}

// Check reports why q makes no sense on g, if it does not.
func (q *Query) Check(g *csr.Graph) error {
	switch {
	case g == nil:
		return csr.ErrNilGraph
	case q.Err != nil:
		return q.Err
	case q.MaxFloat < 0 && g.Potential == nil:
		return fmt.Errorf("option Within needs a distance of zero or more, not %v: the graph has no negative weights", q.MaxFloat)
	case q.Unordered && q.Closest != Unlimited:
		return errors.New("options Unordered and Closest do not combine: a vertex need not be among the closest of its closest")
	case q.Unordered && !g.Undirected:
		return errors.New("option Unordered needs an undirected graph: in a directed one the two distances of a pair differ")
	case q.Unordered && !q.Sources.sameSet(q.Targets):
		return errors.New("option Unordered needs Sources and Targets to be the same set: otherwise From ≤ To would drop pairs")
	case q.Sorted && q.Workers > 1:
		return errors.New("options Sorted and Workers do not combine: the sorted order ties all searches together")
	}
	if err := q.Sources.check("source", g.N); err != nil {
		return err
	}
	return q.Targets.check("target", g.N)
}

func (s Subset) check(role string, n int) error {
	for _, v := range s.Vertices {
		if v < 0 || v >= n {
			return fmt.Errorf("%s %d is out of range for %d vertices", role, v, n)
		}
	}
	return nil
}

// CheckBulk is Check for a call that has a cell or a figure for each pair, and so
// for the named kind of result.
func (q *Query) CheckBulk(g *csr.Graph, result string) error {
	switch err := q.Check(g); {
	case err != nil:
		return err
	case q.Sorted:
		return fmt.Errorf("option Sorted is for streams: %s cannot be in the order of all distances", result)
	case q.NextHops:
		return fmt.Errorf("option NextHops is for streams: %s can hold only distances", result)
	case q.Unordered:
		return fmt.Errorf("option Unordered is for streams: %s must cover each source whole", result)
	}
	return nil
}

// ChoosesPairs reports whether q has an option other than Workers and Context.
func (q *Query) ChoosesPairs() bool {
	return q.NoSelf || q.Reachable || q.RowWise || q.Sorted || q.StrictHeap || q.Unordered || q.NextHops ||
		q.Sources.Given || q.Targets.Given || q.Shard != Shard{}
}
