package sink

import (
	"unsafe"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/csr"
)

// ChunkLen is the most pairs that are deposited or withdrawn at a time.
const ChunkLen = 256

// The first chunks are small, and outlast the first slice of work. That keeps the
// first wait short, and a short enumeration small.
const (
	smallChunks   = 2
	smallChunkLen = 64
)

// Chunk is a run of pairs in the bank.
type Chunk struct {
	pairs []csr.Pair // deposited; the capacity is the room for more
	read  int
	spare *Chunk
}

// Bank holds finished pairs, oldest first, until they are due.
type Bank struct {
	// Chunks counts the pairs for a credit.Scheduler.
	Chunks credit.Bank[*Chunk]
	Meter  *credit.Meter

	// Savings is the number of pairs that a stage would like to have in the bank,
	// beyond those that cover its debt.
	Savings int64

	open  *Chunk // the newest
	spare *Chunk
	made  int // chunks
}

// NewBank returns an empty Bank that charges m for its memory.
func NewBank(m *credit.Meter) *Bank { return &Bank{Chunks: credit.MakeBank[*Chunk](m), Meter: m} }

// Len returns the number of pairs.
func (b *Bank) Len() int64 { return b.Chunks.Outputs() }

// Room lends at least so many free places, which must be at most 64. Deposit
// keeps what is written to them.
func (b *Bank) Room(least int) []csr.Pair {
	if b.open == nil || cap(b.open.pairs)-len(b.open.pairs) < least {
		b.addChunk()
	}
	pairs := b.open.pairs
	return pairs[len(pairs):cap(pairs)]
}

// Deposit adds the first pairs of the last Room.
func (b *Bank) Deposit(count int) {
	b.open.pairs = b.open.pairs[:len(b.open.pairs)+count]
	b.Chunks.Raise(count)
}

func (b *Bank) addChunk() {
	c := b.spare
	if c != nil {
		b.spare = c.spare
	} else {
		length := ChunkLen
		if b.made++; b.made <= smallChunks {
			length = smallChunkLen
		}
		c = &Chunk{pairs: make([]csr.Pair, 0, length)}
		b.Meter.Allocated(int(unsafe.Sizeof(*c)) + length*int(unsafe.Sizeof(csr.Pair{})))
	}
	b.open, *b.Chunks.Deposit(0) = c, c
}

// Withdraw removes at least one pair, unless the bank is empty, and at most so
// many. They stay readable until the next Room.
func (b *Bank) Withdraw(most int64) []csr.Pair {
	if b.Len() == 0 {
		return nil
	}
	c := b.Chunks.Oldest()[0]
	run := c.pairs[c.read:]
	run = run[:min(int64(len(run)), most)]
	c.read += len(run)
	emptied := 0
	if c.read == len(c.pairs) {
		c.pairs, c.read = c.pairs[:0], 0
		if c != b.open {
			c.spare, b.spare, emptied = b.spare, c, 1
		}
	}
	b.Chunks.Withdraw(emptied, len(run))
	return run
}
