package stream

import (
	"iter"
	"runtime"
	"unsafe"

	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/query"
)

// Pull begins the enumeration and returns its Enumerator, unless err is not nil.
func Pull[W graph.Weight](start Start, err error) (*enum.Enumerator[W], error) {
	if err != nil {
		return nil, err
	}
	supplier := start.open()
	sealed := new(query.SealedCursor)
	cursor := sealed.Unseal()
	cursor.Supplier = supplier
	if team := supplier.team(); team != nil {
		// The workers of an enumerator that is dropped unclosed would wait forever.
		cursor.Cleanup = runtime.AddCleanup(sealed, (*Team).stopWorkers, team)
	}
	return (*enum.Enumerator[W])(sealed), nil
}

// Range calls check at once, and returns a sequence that begins its enumeration afresh for
// each loop.
//
// It is written for the compiler. If Range and its caller are inlined, so is the body of
// the user's loop, and a triple then costs no call. Taking the Start from a function keeps
// the caller small enough for that. The compiler inlines no call within an inlined closure,
// so the loop spells out what csr.FromDist does.
func Range[W graph.Weight](check func() Start) iter.Seq[enum.Triple[W]] {
	start := check()
	return func(yield func(enum.Triple[W]) bool) {
		supplier, hasWorkers := start.openLoop()
		if hasWorkers {
			guarded(supplier, yield)
			return
		}
		for run := supplier.Next(); len(run) > 0; run = supplier.Next() {
			for i := range run {
				p := &run[i]
				dist := W(int64(p.Dist))
				if W(1)/2 != 0 { // W is a float, and p.Dist has its bits
					dist = *(*W)(unsafe.Pointer(&p.Dist))
				}
				if !yield(enum.Triple[W]{From: int(p.From), To: int(p.To), Dist: dist, NextHop: int(p.Hop)}) {
					supplier.Close()
					return
				}
			}
		}
		supplier.Close()
	}
}

// guarded is the loop that stops its workers even if yield panics. That takes a
// defer, which no inlined function may have.
func guarded[W graph.Weight](s query.Supplier, yield func(enum.Triple[W]) bool) {
	defer s.Close()
	for run := s.Next(); len(run) > 0; run = s.Next() {
		for i := range run {
			p := &run[i]
			if !yield(enum.Triple[W]{From: int(p.From), To: int(p.To), Dist: csr.FromDist[W](p.Dist), NextHop: int(p.Hop)}) {
				return
			}
		}
	}
}
