package output

import (
	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/arena"
	"github.com/distenum/distenum/internal/csr"
)

// ChunkLen is the most pairs that are deposited or withdrawn at a time.
const ChunkLen = 256

// The first chunks are small. That keeps the first wait short, and a short
// enumeration small.
const (
	smallChunks   = 2
	smallChunkLen = 64
)

// chunk is a run of pairs in the bank.
type chunk struct {
	pairs []csr.Pair // those deposited; the capacity is the room for more
	read  int        // the pairs that have been withdrawn
	next  *chunk     // in the bank, or among the spare chunks
}

// Bank holds finished pairs, oldest first, until they are due.
type Bank struct {
	// Counter holds no pair. It counts them for a credit.Scheduler.
	Counter credit.Bank[struct{}]
	Meter   *credit.Meter

	// Savings is the number of pairs that a stage would like to have in the bank,
	// beyond those that cover all debts.
	Savings int64

	oldest, newest *chunk
	spare          *chunk
	chunks         int // made so far
	withdrawn      int64
}

// NewBank returns an empty Bank that charges m for its memory.
func NewBank(m *credit.Meter) *Bank {
	b := arena.New[Bank](m)
	b.Meter = m
	return b
}

// Len returns the number of pairs.
func (b *Bank) Len() int64 { return b.Counter.Outputs() }

// Withdrawn returns the number of pairs that have left.
func (b *Bank) Withdrawn() int64 { return b.withdrawn }

// Deposited returns the number of pairs that have ever entered.
func (b *Bank) Deposited() int64 { return b.withdrawn + b.Len() }

// Room lends at least least free places, which must be at most 64. Deposit keeps
// what is written to them.
func (b *Bank) Room(least int) []csr.Pair {
	if b.newest == nil || cap(b.newest.pairs)-len(b.newest.pairs) < least {
		b.addChunk()
	}
	pairs := b.newest.pairs
	return pairs[len(pairs):cap(pairs)]
}

// Deposit adds the first count pairs of the last Room.
func (b *Bank) Deposit(count int) {
	b.newest.pairs = b.newest.pairs[:len(b.newest.pairs)+count]
	b.Counter.Raise(count)
}

func (b *Bank) addChunk() {
	c := b.spare
	if c == nil {
		c = b.newChunk()
	}
	b.spare = c.next
	c.next = nil
	if b.newest == nil {
		b.oldest = c
	} else {
		b.newest.next = c
	}
	b.newest = c
}

func (b *Bank) newChunk() *chunk {
	length := ChunkLen
	if b.chunks < smallChunks {
		length = smallChunkLen
	}
	b.chunks++
	c := arena.New[chunk](b.Meter)
	c.pairs = arena.Slice[csr.Pair](b.Meter, length)[:0]
	return c
}

// Withdraw removes between one and most pairs, or none if the bank is empty. They
// stay readable until the next Room.
func (b *Bank) Withdraw(most int64) []csr.Pair {
	if b.Len() == 0 {
		return nil
	}
	c := b.oldest
	run := c.pairs[c.read:]
	run = run[:min(int64(len(run)), most)]
	c.read += len(run)
	if c.read == len(c.pairs) {
		b.recycleOldest()
	}
	b.Counter.Withdraw(0, len(run))
	b.withdrawn += int64(len(run))
	return run
}

// recycleOldest empties the oldest chunk. Unless that is the only one, it becomes spare.
func (b *Bank) recycleOldest() {
	c := b.oldest
	c.pairs = c.pairs[:0]
	c.read = 0
	if c != b.newest {
		b.oldest = c.next
		c.next = b.spare
		b.spare = c
	}
}
