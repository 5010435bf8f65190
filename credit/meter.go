package credit

import "github.com/distenum/distenum/internal/arena"

// These are the prices of memory. Clearing a cache line is one step. Fresh memory costs
// twice as much, since its first touch may fault.
const (
	allocatedBytesPerStep = 32
	clearedBytesPerStep   = 64
)

// An allocation that faults, or refills a cache of the runtime, takes far longer than its
// steps suggest. So an allocation of s steps also shortens the current grant, by
// allocationCut + allocationCutFactor × s, which spreads allocations over many waits. The
// cut is not counted as work, so these values tune the waits on the clock and enter no bound.
const (
	allocationCut       = 96
	allocationCutFactor = 2
)

// Meter counts steps, the unit of work, and bytes allocated. A step should take a small
// constant time, such as that of reading one edge. The owner of a Meter allows some steps
// with [Meter.Grant]. The worker counts them with [Meter.Charge], and stops once
// [Meter.Spent] reports true.
//
// The zero Meter is ready to use, and has no steps left. All its methods take O(1) time.
type Meter struct {
	steps int64 // all that were charged
	limit int64 // the value of steps at which the grant is spent
	bytes int64

	//lint:ignore U1000 Package arena reaches it through the method that it promotes.
	arenaLink // lets the streams of this module reuse the memory of earlier ones
}

// arenaLink gives the embedded field an unexported name.
type arenaLink = arena.Link

// Charge counts steps of work.
func (m *Meter) Charge(steps int) { m.steps += int64(steps) }

// Allocated counts the bytes of a new allocation, and charges [AllocationSteps] for them.
// It takes more than that off the steps left, since the time of an allocation varies
// widely. It does nothing if m is nil.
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

// AllocationSteps returns the charge for an allocation: a step for each 32 bytes, rounded
// up. It takes O(1) time.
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
