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

// Bank holds finished pairs, oldest first, until they are due. It is a linked list of
// chunks, which searches write to and the consumer reads from in place. Emptied chunks are
// used again.
type Bank struct {
	// Counter stores no pair. It only counts them, for a credit.Scheduler.
	Counter credit.Bank[struct{}]
	Meter   *credit.Meter

	// Savings is the number of pairs that a stage would like to have in the bank,
	// beyond those that cover all debts.
	Savings int64

	oldest, newest *chunk
	spare          *chunk // the list of emptied chunks
	chunks         int    // made so far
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

// Room returns free space at the end of the bank, for the caller to write pairs to. It has
// room for least pairs or more, and least must be at most 64. The pairs enter the bank only
// with [Bank.Deposit].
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

// Withdraw removes and returns the oldest pairs: at least one and no more than most, or
// none if the bank is empty. They stay readable until the next call of Room.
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
