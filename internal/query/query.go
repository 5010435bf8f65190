// Package query holds what the options of package enum ask for, and says which
// options each call takes.
package query

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/distenum/distenum/internal/csr"
)

// Query is what a list of options asks for.
type Query struct {
	Options

	// Given has the options of the list that have an effect.
	Given Set

	// The cutoff, rounded down, for graphs with integer weights and for those with floats.
	// An option does not know which kind it will meet.
	MaxInt   int64
	MaxFloat float64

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

// Add joins vertices to those given before. It may keep the slice, which must not change.
func (s *Subset) Add(vertices []int) {
	if s.Given {
		s.Vertices = append(s.Vertices, vertices...)
	} else {
		*s = Subset{Given: true, Vertices: slices.Clip(vertices)}
	}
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

// New returns the Query for some lists of options. It is yet to be checked.
func New[Apply ~func(*Query)](lists ...[]Apply) *Query {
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
	q.settle()
	return q
}

// settle drops the options that another overrides, and sets the flags from the others.
func (q *Query) settle() {
	if q.Given.Has(OptRowWise) {
		q.Given &^= SetOf(OptSorted)
	}
	if q.Workers == 1 {
		q.Given &^= SetOf(OptWorkers)
	}
	given := q.Given
	q.NoSelf = given.Has(OptNoSelf)
	q.Reachable = given.Has(OptReachable) || given.Has(OptWithin) || given.Has(OptClosest)
	q.RowWise = given.Has(OptRowWise)
	q.Sorted = given.Has(OptSorted)
	q.StrictHeap = given.Has(OptStrictHeap)
	q.Unordered = given.Has(OptUnordered)
	q.NextHops = given.Has(OptNextHops)
}

// Check returns an error that says why q makes no sense for a call on g, or nil if it does.
func (q *Query) Check(call Call, g *csr.Graph) error {
	switch {
	case g == nil:
		return csr.ErrNilGraph
	case q.Err != nil:
		return q.Err
	}
	return cmp.Or(call.check(q.Given), q.checkTogether(g), q.Sources.check("source", g.N), q.Targets.check("target", g.N))
}

// checkTogether refuses the options that do not suit each other, or g.
func (q *Query) checkTogether(g *csr.Graph) error {
	switch {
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
	return nil
}

func (s Subset) check(role string, n int) error {
	for _, v := range s.Vertices {
		if v < 0 || v >= n {
			return fmt.Errorf("%s %d is out of range for %d vertices", role, v, n)
		}
	}
	return nil
}
