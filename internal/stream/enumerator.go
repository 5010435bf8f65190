package stream

import (
	"iter"
	"runtime"
	"unsafe"

	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/pull"
)

// An enum.Enumerator has a Cursor for its only field, which spares package enum
// an exported constructor. This fails to compile if it gains another.
var _ [unsafe.Sizeof(pull.Cursor{})]byte = [unsafe.Sizeof(enum.Enumerator[int]{})]byte{}

// Pull returns the pull form, or err.
func Pull[W graph.Weight](start Start, err error) (*enum.Enumerator[W], error) {
	if err != nil {
		return nil, err
	}
	source := start.open()
	cursor := &pull.Cursor{Source: source}
	if team := source.team(); team != nil {
		// The workers of an enumerator that is dropped unclosed would wait forever.
		cursor.Cleanup = runtime.AddCleanup(cursor, (*Team).rest, team)
	}
	return (*enum.Enumerator[W])(unsafe.Pointer(cursor)), nil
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
		source, hasWorkers := start.openLoop()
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
					source.Close()
					return
				}
			}
		}
		source.Close()
	}
}

// guarded is the loop that stops its workers even if yield panics. That takes a
// defer, which no inlined function may have.
func guarded[W graph.Weight](s pull.Source, yield func(enum.Triple[W]) bool) {
	defer s.Close()
	for run := s.Next(); len(run) > 0; run = s.Next() {
		for i := range run {
			if p := &run[i]; !yield(enum.Triple[W]{From: int(p.From), To: int(p.To), Dist: csr.FromDist[W](p.Dist), NextHop: int(p.Hop)}) {
				return
			}
		}
	}
}
