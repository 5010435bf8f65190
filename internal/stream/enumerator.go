package stream

import (
	"iter"
	"runtime"
	"unsafe"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/pull"
	"github.com/distenum/distenum/internal/query"
	"github.com/distenum/distenum/internal/scope"
)

// Start begins an enumeration afresh. Its arguments have been checked.
type Start func() pull.Source

// Starter returns the Start that resolves a checked query, and has plan make its
// Feed. Both charge their work to the meter, as preprocessing.
func Starter(g *csr.Graph, q *query.Query, plan func(*scope.Scope, *credit.Meter) Feed) Start {
	return func() pull.Source {
		m := new(credit.Meter)
		return &source{feed: plan(scope.New(g, q, m), m), contexts: q.Contexts}
	}
}

// An enum.Enumerator has a Cursor for its only field, which spares package enum
// an exported constructor. This fails to compile if it gains another.
var _ [unsafe.Sizeof(pull.Cursor{})]byte = [unsafe.Sizeof(enum.Enumerator[int]{})]byte{}

func enumerator[W graph.Weight](s pull.Source) *enum.Enumerator[W] {
	cursor := &pull.Cursor{Source: s}
	if team, ok := s.(*source).feed.(*Team); ok {
		// The workers of an enumerator that is dropped unclosed would wait forever.
		cursor.Cleanup = runtime.AddCleanup(cursor, (*Team).rest, team)
	}
	return (*enum.Enumerator[W])(unsafe.Pointer(cursor))
}

// Pull returns the pull form, or err.
func Pull[W graph.Weight](start Start, err error) (*enum.Enumerator[W], error) {
	if err != nil {
		return nil, err
	}
	return enumerator[W](start()), nil
}

// Range returns the range form, or panics with err.
func Range[W graph.Weight](start Start, err error) iter.Seq[enum.Triple[W]] {
	if err != nil {
		panic(err)
	}
	return func(yield func(enum.Triple[W]) bool) {
		source := start()
		defer source.Rest()
		for run := source.Next(); len(run) > 0; run = source.Next() {
			for i := range run {
				p := &run[i]
				if !yield(enum.Triple[W]{From: int(p.From), To: int(p.To), Dist: csr.FromDist[W](p.Dist), NextHop: int(p.Hop)}) {
					return
				}
			}
		}
	}
}
