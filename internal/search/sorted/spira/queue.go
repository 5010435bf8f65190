package spira

import (
	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/queue/bucket"
)

// Queue holds the candidates of a run.
type Queue interface {
	// Len returns the number of candidates.
	Len() int

	// PushRun adds candidates.
	PushRun([]Candidate)

	// PopRun removes some of the least candidates, which all tie, and no more than most.
	// No candidate in the queue may be above limit. The result stays readable until the next
	// call of a method. It may be empty if the meter is spent.
	PopRun(limit csr.Dist, most int) []Candidate

	// EvictRun removes any candidates, but no more than most. It may return none even though
	// the queue has some, and has then made progress. No PopRun may follow before RewindTo.
	EvictRun(most int) []Candidate

	// RewindTo readies an empty queue for a run in which no candidate is below floor.
	RewindTo(floor csr.Dist)

	// DecreasesKeys reports whether the queue keeps only the best candidate for
	// each pair. It then gets all arcs of a vertex at once, as in Dijkstra's
	// algorithm, so that each PopRun finds a new vertex.
	DecreasesKeys() bool

	// Steps returns the amortised bounds for an arc read and for a pair found.
	Steps() (arc, pair int64)

	// Bytes bounds the memory that the given number of further candidates may take.
	Bytes(candidates int) int64
}

// NewRadixQueue returns a Queue that is a radix heap. A candidate costs it O(1) steps, so it
// does no harm that several may lead to the same vertex. If ties is set, candidates of the same
// length come in the order of their Tie; otherwise every Tie must be zero.
func NewRadixQueue(ties bool, m *credit.Meter) Queue {
	return radixQueue{bucket.NewRadix[Path](ties, m)}
}

type radixQueue struct{ *bucket.Radix[Path] }

// RunsPerCandidate is the number of times, amortised, that a candidate is parked and loaded
// again. A pair leaves one candidate. While each run adds half to the pairs of its batch, all
// runs so far have loaded at most 1 + 2/3 + 4/9 + ... = 3 candidates for each pair. A run that
// is shorter than that finds pairsPerCandidate pairs for each candidate that it loads.
const RunsPerCandidate = 3

func (radixQueue) DecreasesKeys() bool { return false }

func (radixQueue) Steps() (arc, pair int64) {
	// An arc may be skipped, scanned and queued.
	return bucket.RadixSteps + 2, RunsPerCandidate * bucket.RadixSteps
}

func (radixQueue) Bytes(candidates int) int64 {
	return min(int64(candidates)*bucket.PushBytes[Path](), bucket.RadixBytes[Path](candidates))
}
