package credit

import "github.com/distenum/distenum/internal/arena"

// Fresh memory is dearer than reused memory, since its first touch may fault.
const (
	allocatedBytesPerStep = 32
	clearedBytesPerStep   = 64
)

// An allocation that faults or refills a cache of the runtime takes far longer
// than its steps. So it also cuts the slice short, by these steps and a multiple
// of its own, which spreads allocations over many waits.
const (
	allocationCut       = 96
	allocationCutFactor = 2
)

// Meter counts steps of work and bytes held. The zero Meter is ready to use,
// and has no steps left. All its methods take O(1) time.
type Meter struct {
	steps, limit int64
	bytes        int64

	arenaLink // lets the streams of this module reuse the memory of earlier ones
}

type arenaLink = arena.Link

// Charge counts steps of work.
func (m *Meter) Charge(steps int) { m.steps += int64(steps) }

// Allocated counts memory as held, and charges [AllocationSteps] for it.
// It takes more than that off the steps left, since its time varies widely.
// It does nothing if m is nil.
func (m *Meter) Allocated(bytes int) {
	if m == nil {
		return
	}
	steps := AllocationSteps(int64(bytes))
	m.bytes += int64(bytes)
	m.steps += steps
	m.limit -= allocationCut + allocationCutFactor*steps
}

// Cleared charges a step for each 64 bytes zeroed or copied in bulk.
// It does nothing if m is nil.
func (m *Meter) Cleared(bytes int) {
	if m != nil {
		m.Charge((bytes + clearedBytesPerStep - 1) / clearedBytesPerStep)
	}
}

// AllocationSteps returns the charge for an allocation: a step for each 32 bytes.
func AllocationSteps(bytes int64) int64 {
	return (bytes + allocatedBytesPerStep - 1) / allocatedBytesPerStep
}

// Grant sets the steps left, in place of any earlier grant.
func (m *Meter) Grant(steps int) { m.limit = m.steps + int64(steps) }

// Left returns the steps left of the grant. It is zero once they are spent.
func (m *Meter) Left() int { return int(max(m.limit-m.steps, 0)) }

// Spent reports whether no steps are left.
func (m *Meter) Spent() bool { return m.steps >= m.limit }

// Steps returns all the steps charged.
func (m *Meter) Steps() int64 { return m.steps }

// Bytes returns all the bytes allocated.
func (m *Meter) Bytes() int64 { return m.bytes }
