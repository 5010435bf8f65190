package spira

import (
	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/bucket"
	"github.com/distenum/distenum/internal/csr"
)

// Queue holds the candidates of a run.
type Queue interface {
	Len() int
	PushRun([]Candidate)

	// PopRun takes up to so many candidates that are all least. None is above
	// the limit. They stay readable until the next call of a method. It may
	// return none if the meter is spent.
	PopRun(limit csr.Dist, most int) []Candidate

	// EvictRun takes any candidates, or none after a step towards one. No PopRun
	// may follow until the queue is rewound.
	EvictRun(most int) []Candidate

	// RewindTo readies an empty queue for a run that has nothing below floor.
	RewindTo(floor csr.Dist)

	// DecreasesKeys reports whether the queue keeps only the best candidate for
	// each pair. It then gets all arcs of a vertex at once, as in Dijkstra's
	// algorithm, so that each Pop finds a new vertex.
	DecreasesKeys() bool

	// Steps returns the amortised bounds for an arc read and for a pair found.
	Steps() (arc, pair int64)

	// Bytes bounds the memory that so many candidates may add.
	Bytes(candidates int) int64
}

// NewRadixQueue returns a radix heap. A candidate costs it O(1), so it does no
// harm that several may lead to the same vertex.
func NewRadixQueue(ties bool, m *credit.Meter) Queue {
	return radixQueue{bucket.NewRadix[Path](ties, m)}
}

type radixQueue struct{ *bucket.Radix[Path] }

// RunsPerCandidate is the number of runs that a candidate waits through,
// amortised: with each, its batch grows by half or its candidates turn over.
const RunsPerCandidate = 3

func (radixQueue) DecreasesKeys() bool { return false }

func (radixQueue) Steps() (arc, pair int64) {
	return bucket.RadixSteps + 2, RunsPerCandidate * bucket.RadixSteps
}

func (radixQueue) Bytes(candidates int) int64 {
	return min(int64(candidates)*bucket.PushBytes[Path](), bucket.RadixBytes[Path](candidates))
}
