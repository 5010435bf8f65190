// Package kernel has the vector arithmetic of the batch searches.
//
// A block holds the distances of one vertex from up to 64 sources, side by side
// in lanes. A [Set] holds one bit for each of 512 sources. The functions here work
// on whole blocks or sets, and know no meter. Each has a portable form and, where it
// pays, one in AVX2 or NEON assembly that gives the same bits. The build tag purego
// leaves those out.
//
// The runtime cannot preempt assembly, so callers pass short slices.
package kernel

import (
	"unsafe"

	"github.com/distenum/distenum/internal/csr"
)

// Line is a cache line of lanes. A block is 1 to MaxLines of them in a row, and
// is passed as a pointer to the first.
type Line [8]uint64

const (
	// MaxLines is the length of the widest block, which has a lane of 32 bits for each
	// source of a batch.
	MaxLines = csr.BatchLen / 16
)

// Kind is the type of a lane. Lanes and weights must not pass its Max, so that no
// sum wraps around.
type Kind int

// The kinds. A Float64 is never negative, and so is in the order of its bits.
const (
	Uint32 Kind = iota
	Uint64
	Float64
)

const infinityBits = 0x7FF << 52

// Max returns the greatest value of a lane.
func (k Kind) Max() uint64 {
	// AVX2 has no minimum of 64-bit integers, but one of floats. It serves as long
	// as no sum has the bits of a NaN.
	return [...]uint64{Uint32: 1<<31 - 1, Uint64: 1 << 61, Float64: infinityBits}[k]
}

// Unchanged returns the Least of an arc that has lowered no lane. It is at least Max.
func (k Kind) Unchanged() uint64 {
	if k == Uint32 {
		return 1<<32 - 1
	}
	return infinityBits
}

// LanesPerLine returns 16 or 8.
func (k Kind) LanesPerLine() int {
	if k == Uint32 {
		return 16
	}
	return 8
}

// String returns "32-bit", "64-bit" or "float64".
func (k Kind) String() string {
	return [...]string{Uint32: "32-bit", Uint64: "64-bit", Float64: "float64"}[k]
}

// Format is the shape of a block.
type Format struct {
	Kind  Kind
	Lines int
}

// Lanes returns the number of lanes in a block.
func (f Format) Lanes() int { return f.Lines * f.Kind.LanesPerLine() }

// Vectors returns the number of 32-byte vectors in a block.
func (f Format) Vectors() int { return 2 * f.Lines }

// Narrow returns the lanes of a block of kind Uint32.
func (f Format) Narrow(block *Line) []uint32 {
	return unsafe.Slice((*uint32)(unsafe.Pointer(block)), 16*f.Lines)
}

// Wide returns the lanes of a block of another kind.
func (f Format) Wide(block *Line) []uint64 { return unsafe.Slice(&block[0], 8*f.Lines) }

// Get returns a lane. It is for hot loops, and does not check that the block has it.
func (f Format) Get(block *Line, lane int) uint64 {
	if f.Kind == Uint32 {
		return uint64(*(*uint32)(unsafe.Add(unsafe.Pointer(block), 4*lane)))
	}
	return *(*uint64)(unsafe.Add(unsafe.Pointer(block), 8*lane))
}

// Set changes a lane.
func (f Format) Set(block *Line, lane int, value uint64) {
	if f.Kind == Uint32 {
		f.Narrow(block)[lane] = uint32(value)
	} else {
		f.Wide(block)[lane] = value
	}
}

// Arc asks that each lane of Head be lowered to that of Tail plus Weight.
type Arc struct {
	Tail, Head *Line
	Weight     uint64

	// Relax sets these: the least lane that the arc has lowered, and the greatest
	// of all that Head then has.
	Least, Greatest uint64
}

// Relax applies the arcs in order, and says what each has changed.
func (f Format) Relax(arcs []Arc) { relax(f, arcs) }

// Lower is Relax without Least and Greatest.
func (f Format) Lower(arcs []Arc) { lower(f, arcs) }

// Prefetch asks for the blocks of some arcs to be brought into the cache. A kernel
// alone waits for only two or three at a time.
func (f Format) Prefetch(arcs []Arc) { prefetch(arcs, f.Lines) }

// Below returns a mask of the lanes that are less than bound, which is at most Max.
func (f Format) Below(block *Line, bound uint64) uint64 { return below(f, block, bound) }

// Selection is some lanes of a block.
type Selection struct {
	Block *Line
	Mask  uint64
}

// Assign sets the selected lanes, which are of kind Uint32.
func (f Format) Assign(selections []Selection, value uint32) { assign(f, selections, value) }

// Instructions names the instruction set that the lanes of a kind run on.
func (k Kind) Instructions() string { return instructions(k) }
