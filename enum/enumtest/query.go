package enumtest

import (
	"context"
	"fmt"
	"strings"

	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/graph"
)

// Query is a set of options in a form that can be read, changed and printed.
// Each field stands for the option of its name in package enum. The zero Query
// asks for all pairs in any order.
type Query[W graph.Weight] struct {
	NoSelf, Reachable, RowWise, Sorted bool
	StrictHeap, Unordered, NextHops    bool

	// Within is the cutoff if HasWithin is set.
	HasWithin bool
	Within    W

	// A nil list means all vertices, and an empty one means none.
	Sources, Targets []int

	// Workers is left out if it is 0.
	Workers int

	// Closest is the count if HasClosest is set.
	HasClosest bool
	Closest    int

	// Shard is the index of one part, and Shards the number of parts. It is left out if both are 0.
	Shard, Shards int

	// Context is left out if it is nil.
	Context context.Context
}

func (q Query[W]) hasShard() bool { return q.Shard != 0 || q.Shards != 0 }

func (q Query[W]) cancelled() bool { return q.Context != nil && q.Context.Err() != nil }

// setting is an option and the call that makes it.
type setting struct {
	given  bool
	option enum.Option
	call   string
}

func (q Query[W]) settings() []setting {
	return []setting{
		{q.NoSelf, enum.NoSelf(), "NoSelf()"},
		{q.Reachable, enum.Reachable(), "Reachable()"},
		{q.RowWise, enum.RowWise(), "RowWise()"},
		{q.Sorted, enum.Sorted(), "Sorted()"},
		{q.StrictHeap, enum.StrictHeap(), "StrictHeap()"},
		{q.Unordered, enum.Unordered(), "Unordered()"},
		{q.NextHops, enum.NextHops(), "NextHops()"},
		{q.HasWithin, enum.Within(q.Within), fmt.Sprintf("Within(%v)", q.Within)},
		{q.Sources != nil, enum.Sources(q.Sources...), "Sources" + arguments(q.Sources)},
		{q.Targets != nil, enum.Targets(q.Targets...), "Targets" + arguments(q.Targets)},
		{q.Workers != 0, enum.Workers(q.Workers), fmt.Sprintf("Workers(%d)", q.Workers)},
		{q.HasClosest, enum.Closest(q.Closest), fmt.Sprintf("Closest(%d)", q.Closest)},
		{q.hasShard(), enum.Shard(q.Shard, q.Shards), fmt.Sprintf("Shard(%d, %d)", q.Shard, q.Shards)},
		{q.Context != nil, enum.Context(q.Context), "Context(ctx)"},
	}
}

func arguments(vertices []int) string {
	return strings.NewReplacer("[", "(", " ", ", ", "]", ")").Replace(fmt.Sprint(vertices))
}

// Options returns the options that q stands for, in time linear in its lists.
func (q Query[W]) Options() []enum.Option {
	var options []enum.Option
	for _, s := range q.settings() {
		if s.given {
			options = append(options, s.option)
		}
	}
	return options
}

// String returns the calls that make the options, such as "NoSelf(), Within(3)",
// or "no options".
func (q Query[W]) String() string {
	var calls []string
	for _, s := range q.settings() {
		if s.given {
			calls = append(calls, s.call)
		}
	}
	if calls == nil {
		return "no options"
	}
	return strings.Join(calls, ", ")
}

// GoString returns the same as String. It is how rapid logs a drawn value.
func (q Query[W]) GoString() string { return q.String() }
