package output

import (
	"github.com/distenum/distenum/internal/bucket"
	"github.com/distenum/distenum/internal/csr"
)

// Sorter holds outputs back until no later one can undercut them, and then
// deposits them by distance. It is for searches that find their pairs in another
// order, as all do on negative weights.
type Sorter struct {
	bank       *Bank
	arithmetic csr.Arithmetic
	held       *bucket.Radix[rest]
	entries    [16]bucket.Entry[rest] // on their way in
}

// rest completes an entry whose Key is that of a pair's distance, and whose ID is From.
type rest struct{ to, hop int32 }

// SorterSteps bounds the steps of a Sorter for each pair, apart from memory.
const SorterSteps = bucket.RadixSteps + 2

// SorterBytes bounds the memory of a Sorter that has held so many pairs at once.
func SorterBytes(pairs int) int64 { return bucket.RadixBytes[rest](pairs) }

// Everything is the floor that releases all pairs.
const Everything = ^uint64(0)

// NewSorter returns an empty Sorter.
func NewSorter(arithmetic csr.Arithmetic, bank *Bank) *Sorter {
	return &Sorter{bank: bank, arithmetic: arithmetic, held: bucket.NewRadix[rest](false, bank.Meter)}
}

// Len returns the number of pairs held.
func (s *Sorter) Len() int { return s.held.Len() }

// Hold adds outputs, as [Filter.Keep] makes them. None may be below the floor of
// an earlier Release, unless s has been empty since, and that Release must be done.
func (s *Sorter) Hold(outputs []csr.Pair) {
	if s.held.Len() == 0 {
		s.held.Rewind()
	}
	for len(outputs) > 0 {
		entries := s.entries[:min(len(s.entries), len(outputs))]
		for i := range entries {
			e, p := &entries[i], &outputs[i]
			e.Key, e.ID, e.Value = s.arithmetic.Key(p.Dist), p.From, rest{p.To, p.Hop}
		}
		s.held.PushRun(entries)
		outputs = outputs[len(entries):]
	}
}

// Release deposits the pairs whose key is at most floor, but no more than quota
// of them: it drops the others. It returns the number deposited, and whether it
// got through before the meter was spent.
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
			p.Dist, p.From, p.To, p.Hop, p.Parent = s.arithmetic.FromKey(e.Key), e.ID, e.Value.to, e.Value.hop, csr.NoVertex
		}
		s.bank.Deposit(len(run))
		s.bank.Meter.Charge(len(run))
		count += len(run)
	}
	return count, s.held.Len() == 0
}
