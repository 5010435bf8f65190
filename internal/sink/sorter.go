package sink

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
	held       *bucket.Radix[[2]int32] // the ID is From, and the rest are To and Hop
}

// SorterSteps bounds the steps of a Sorter for each pair, apart from memory.
const SorterSteps = bucket.RadixSteps + 2

// SorterBytes bounds the memory of a Sorter that has held so many pairs at once.
func SorterBytes(pairs int) int64 { return bucket.RadixBytes[[2]int32](pairs) }

// Everything is the floor that releases all pairs.
const Everything = ^uint64(0)

// NewSorter returns an empty Sorter.
func NewSorter(arithmetic csr.Arithmetic, bank *Bank) *Sorter {
	return &Sorter{bank, arithmetic, bucket.NewRadix[[2]int32](false, bank.Meter)}
}

// Len returns the number of pairs held.
func (s *Sorter) Len() int { return s.held.Len() }

// Hold adds outputs, as [Sink.Keep] makes them. None may be below the floor of
// an earlier Release, unless s has been empty since, and that Release must be done.
func (s *Sorter) Hold(outputs []csr.Pair) {
	if s.held.Len() == 0 {
		s.held.Rewind()
	}
	for _, p := range outputs {
		s.held.Push(&bucket.Entry[[2]int32]{Key: s.arithmetic.Key(p.Dist), ID: p.From, Value: [2]int32{p.To, p.Hop}})
	}
}

// Release deposits the pairs whose key is at most floor, but no more than quota
// of them: it drops the others. It returns the number deposited, and whether it
// got through before the meter was spent.
func (s *Sorter) Release(floor uint64, quota int) (count int, done bool) {
	var e bucket.Entry[[2]int32]
	for !s.bank.Meter.Spent() {
		if !s.held.PopUpTo(floor, &e) {
			return count, !s.bank.Meter.Spent()
		}
		if count < quota {
			s.bank.Room(1)[0] = csr.Pair{Dist: s.arithmetic.FromKey(e.Key), From: e.ID, To: e.Value[0], Hop: e.Value[1], Parent: csr.NoVertex}
			s.bank.Deposit(1)
			s.bank.Meter.Charge(1)
			count++
		}
	}
	return count, s.held.Len() == 0
}
