package output

import (
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/queue/bucket"
)

// Sorter holds outputs back until no later one can be closer, and then deposits them by
// distance. It is for pairs that are found in another order, as all are with negative
// weights.
//
// Distances are compared by their key (csr.Arithmetic.Key), an unsigned number in the same
// order. A floor is a key that no pair still to come is below.
type Sorter struct {
	bank       *Bank
	arithmetic csr.Arithmetic
	held       *bucket.Radix[pairEnd]
	entries    [16]bucket.Entry[pairEnd] // the buffer in which Hold converts pairs
}

// pairEnd is the far end of a held pair, with its next hop. The queue's entry has the other
// fields: its Key is the key of the distance, and its ID is From.
type pairEnd struct{ to, hop int32 }

// SorterSteps bounds the steps of a Sorter for each pair, apart from memory: those of the
// queue, one to deposit the pair, and one for the caller to hand it over.
const SorterSteps = bucket.RadixSteps + 2

// SorterBytes bounds the memory of a Sorter that has never held more than the given number
// of pairs at once.
func SorterBytes(pairs int) int64 { return bucket.RadixBytes[pairEnd](pairs) }

// Everything is the floor that releases all pairs.
const Everything = ^uint64(0)

// NewSorter returns an empty Sorter.
func NewSorter(arithmetic csr.Arithmetic, bank *Bank) *Sorter {
	return &Sorter{bank: bank, arithmetic: arithmetic, held: bucket.NewRadix[pairEnd](false, bank.Meter)}
}

// Len returns the number of pairs held.
func (s *Sorter) Len() int { return s.held.Len() }

// Hold adds outputs, as [Filter.Keep] makes them. The last Release must have reported that
// it was done. No output may be below the floor of an earlier Release, unless s has been
// empty since.
func (s *Sorter) Hold(outputs []csr.Pair) {
	if s.held.Len() == 0 {
		s.held.Rewind()
	}
	for len(outputs) > 0 {
		entries := s.entries[:min(len(s.entries), len(outputs))]
		for i := range entries {
			e, p := &entries[i], &outputs[i]
			e.Key = s.arithmetic.Key(p.Dist)
			e.ID = p.From
			e.Value = pairEnd{p.To, p.Hop}
		}
		s.held.PushRun(entries)
		outputs = outputs[len(entries):]
	}
}

// Release removes the pairs whose key is at most floor, closest first. It deposits the
// first quota of them, and drops the others. It returns the number deposited, and whether
// it finished before the meter was spent.
func (s *Sorter) Release(floor uint64, quota int) (count int, done bool) {
	for !s.bank.Meter.Spent() {
		room := s.bank.Room(1)
		run := s.held.PopRun(floor, len(room))
		if len(run) == 0 {
			return count, !s.bank.Meter.Spent()
		}
		run = run[:min(len(run), max(0, quota-count))]
		for i := range run {
			p, e := &room[i], &run[i]
			p.Dist = s.arithmetic.FromKey(e.Key)
			p.From, p.To = e.ID, e.Value.to
			p.Hop, p.Parent = e.Value.hop, csr.NoVertex
		}
		s.bank.Deposit(len(run))
		s.bank.Meter.Charge(len(run))
		count += len(run)
	}
	return count, s.held.Len() == 0
}
