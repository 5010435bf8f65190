package credit

import "github.com/distenum/distenum/lazymem"

// Bank holds finished outputs, oldest first, until a [Scheduler] lets them leave. One entry
// of type T may stand for many outputs, such as a range of numbers, so the Bank counts
// entries and outputs apart. All its methods take O(1) time.
type Bank[T any] struct {
	entries lazymem.Queue[T]
	outputs int64
}

// MakeBank returns an empty Bank that charges m for its memory, in O(1) time. The Bank must
// not be copied once it is in use.
func MakeBank[T any](m *Meter) Bank[T] {
	return Bank[T]{entries: lazymem.MakeQueue[T](m)}
}

// Outputs returns the number of outputs held.
func (b *Bank[T]) Outputs() int64 { return b.outputs }

// Entries returns the number of entries held.
func (b *Bank[T]) Entries() int { return b.entries.Len() }

// Deposit adds one entry that stands for the given number of outputs, and returns the entry
// for the caller to fill.
func (b *Bank[T]) Deposit(outputs int) *T {
	b.outputs += int64(outputs)
	return b.entries.Add()
}

// DepositRun adds between 1 and n entries of one output each, and returns them for the
// caller to fill. It adds fewer than n where a page of memory ends. It panics if n is not
// positive.
func (b *Bank[T]) DepositRun(n int) []T {
	run := b.entries.Extend(n)
	b.outputs += int64(len(run))
	return run
}

// Raise adds to the count of outputs without adding an entry. Call it when entries from
// [Bank.DepositRun] stand for more than one output each.
func (b *Bank[T]) Raise(outputs int) { b.outputs += int64(outputs) }

// Oldest returns some of the oldest entries, in order, without removing them. The result is
// empty only if the Bank has no entry. A caller that takes only some of an entry's outputs
// changes that entry in place.
func (b *Bank[T]) Oldest() []T { return b.entries.Front() }

// Withdraw takes the given number of outputs off the count, and removes the given number of
// entries from the start of [Bank.Oldest]. The removed entries stay readable until the next
// deposit. It panics if Oldest has fewer entries than that.
func (b *Bank[T]) Withdraw(entries, outputs int) {
	b.entries.Discard(entries)
	b.outputs -= int64(outputs)
}
