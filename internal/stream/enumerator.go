package stream

import (
	"iter"
	"runtime"

	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/opaque"
	"github.com/distenum/distenum/internal/pull"
)

// Enumerator returns the pull form of a plan, or of one plan for each worker.
func Enumerator[W graph.Weight](plans ...*Plan) *enum.Enumerator[W] {
	if len(plans) == 1 {
		return Over[W](NewPaced(plans[0], plans[0].Grant()), plans[0])
	}
	t := newTeam(plans)
	e := Over[W](t, plans[0])
	// The workers of an enumerator that is dropped unclosed would wait forever.
	(*pull.Sealed[W])(e).Cursor().Cleanup = runtime.AddCleanup(e, (*team).Rest, t)
	return e
}

// Over returns an enumerator over the source for a plan.
func Over[W graph.Weight](source pull.Source, plan *Plan) *enum.Enumerator[W] {
	sealed := new(pull.Sealed[W])
	*sealed.Cursor() = pull.Cursor{Source: source, Sources: plan.Job.Sources, Unordered: plan.Job.Query.Unordered}
	return (*enum.Enumerator[W])(sealed)
}

// Arrays opens a graph.
func Arrays[W graph.Weight](g *graph.Graph[W]) *csr.Graph { return opaque.Open(g) }

// Start makes a fresh enumerator. Its arguments have been checked.
type Start[W graph.Weight] func() *enum.Enumerator[W]

// Pull returns the pull form, or err.
func Pull[W graph.Weight](start Start[W], err error) (*enum.Enumerator[W], error) {
	if err != nil {
		return nil, err
	}
	return start(), nil
}

// Range returns the range form, or panics with err.
func Range[W graph.Weight](start Start[W], err error) iter.Seq[enum.Triple[W]] {
	if err != nil {
		panic(err)
	}
	return func(yield func(enum.Triple[W]) bool) {
		e := start()
		defer e.Close()
		e.All()(yield)
	}
}
