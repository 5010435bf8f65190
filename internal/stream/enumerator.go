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
	if team := teamOf(s); team != nil {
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

// Must returns start, or panics with err.
func Must(start Start, err error) Start {
	if err != nil {
		panic(err)
	}
	return start
}

// Range returns the range form of what prepare returns.
//
// It is written for the compiler. If Range and its caller are inlined, so is the
// body of the user's loop, and a triple then costs no call. A function for an
// argument keeps the caller small enough. Calls within an inlined closure stay
// calls, so this one converts its distances by hand.
func Range[W graph.Weight](prepare func() Start) iter.Seq[enum.Triple[W]] {
	start := prepare()
	return func(yield func(enum.Triple[W]) bool) {
		source, hasWorkers := start.open()
		if hasWorkers {
			guarded(source, yield)
			return
		}
		for run := source.Next(); len(run) > 0; run = source.Next() {
			for i := range run {
				p := &run[i]
				dist := W(int64(p.Dist))
				if W(1)/2 != 0 {
					dist = *(*W)(unsafe.Pointer(&p.Dist))
				}
				if !yield(enum.Triple[W]{From: int(p.From), To: int(p.To), Dist: dist, NextHop: int(p.Hop)}) {
					return
				}
			}
		}
	}
}

func (start Start) open() (s pull.Source, hasWorkers bool) {
	s = start()
	return s, teamOf(s) != nil
}

func teamOf(s pull.Source) *Team {
	team, _ := s.(*source).feed.(*Team)
	return team
}

// guarded is the loop that stops its workers even if yield panics. That takes a
// defer, which no inlined function may have.
func guarded[W graph.Weight](s pull.Source, yield func(enum.Triple[W]) bool) {
	defer s.Rest()
	for run := s.Next(); len(run) > 0; run = s.Next() {
		for i := range run {
			if p := &run[i]; !yield(enum.Triple[W]{From: int(p.From), To: int(p.To), Dist: csr.FromDist[W](p.Dist), NextHop: int(p.Hop)}) {
				return
			}
		}
	}
}
