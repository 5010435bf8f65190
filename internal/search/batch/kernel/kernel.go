// Package kernel has the vector arithmetic of the batch searches, which search from many
// sources at once. It works on three kinds of data:
//
//   - A block holds the distances to one vertex from up to 64 sources, side by
//     side. The place of one source is its lane. A [Format] has the operations.
//   - A [Set] holds one bit for each of 512 sources, for a [Flood].
//   - A [Table] holds blocks of floats, such as counts of paths, for up to 32 sources.
//
// The functions here count no steps; their callers do. Each has a portable form in Go
// and, where it pays, a twin in AVX2 or NEON assembly that gives the same bits. The
// build tag purego leaves the assembly out.
//
// The runtime cannot preempt assembly, so callers pass short slices.
//
// # Reading the assembly
//
// Go's assembler writes the destination last, and the other operands in the reverse of
// the manuals' order. So VPCMPGTD a, b, c sets c to b > a, and VPANDN a, b, c sets c to
// a &^ b. A comparison gives all ones in the lanes where it holds, and zeros elsewhere.
// A vector is a Y register of 32 bytes, and Xn is the low half of Yn. Names such as
// Arc_Tail are the offsets of fields, from the generated go_asm.h. Each AVX2 function
// ends with VZEROUPPER, without which the SSE instructions of Go code would be slow.
package kernel

import (
	"unsafe"

	"github.com/distenum/distenum/internal/csr"
)

// Line is a cache line of lanes. A block is 1 to MaxLines of them in a row, and
// is passed as a pointer to the first.
type Line [8]uint64

// MaxLines is the length of the widest block, which has a lane of 32 bits for each
// source of a batch. A Line holds 16 such lanes.
const MaxLines = csr.BatchLen / 16

// Kind is the type of a lane. Lanes and weights must not pass its Max, so that no
// sum wraps around.
type Kind int

// The kinds. A Float64 lane is never negative, so comparing its bits compares its value.
const (
	Uint32 Kind = iota
	Uint64
	Float64
)

// infinityBits is +Inf: an exponent of all ones, and a mantissa of zero.
const infinityBits = 0x7FF << 52

// Max returns the greatest value of a lane.
func (k Kind) Max() uint64 {
	// The sum of two Uint32 lanes must fit 32 bits. Uint64 lanes are compared as if they
	// were floats, since AVX2 has no minimum of 64-bit integers. That gives the right
	// order below infinityBits, and no sum is above 2⁶².
	return [...]uint64{Uint32: 1<<31 - 1, Uint64: 1 << 61, Float64: infinityBits}[k]
}

// Unchanged returns what Relax leaves in the Least of an arc that has lowered no lane.
// It is at least Max.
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

// Wide returns the lanes of a block of kind Uint64 or Float64.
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

// Arc asks that each lane of Head be lowered to the same lane of Tail plus Weight, where
// that is less.
type Arc struct {
	Tail, Head *Line
	Weight     uint64

	// Relax sets these. Least is the least new value of the lanes that the arc has
	// lowered, or [Kind.Unchanged] if there are none. Greatest is the greatest lane that
	// Head has afterwards. The assembly writes both with one store, so they must stay
	// side by side.
	Least, Greatest uint64
}

// Relax applies the arcs in order, and sets the Least and Greatest of each.
func (f Format) Relax(arcs []Arc) {
	switch {
	case hasNEON && f.Kind == Uint32:
		relax32NEON(arcs, f.Lines)
	case !hasAVX2:
		relaxPortable(f, arcs)
	case f.Kind == Uint32:
		relax32AVX2(arcs, f.Lines)
	case f.Kind == Uint64:
		relax64AVX2(arcs, f.Lines)
	default:
		relaxFloatAVX2(arcs, f.Lines)
	}
}

// Lower is like Relax, but faster, as it does not set Least and Greatest.
func (f Format) Lower(arcs []Arc) {
	switch {
	case hasNEON && f.Kind == Uint32:
		lower32NEON(arcs, f.Lines)
	case !hasAVX2:
		lowerPortable(f, arcs)
	case f.Kind == Uint32:
		lower32AVX2(arcs, f.Lines)
	case f.Kind == Uint64:
		lower64AVX2(arcs, f.Lines)
	default:
		lowerFloatAVX2(arcs, f.Lines)
	}
}

// Prefetch asks the processor to bring the blocks of the arcs into the cache, all at
// once. Left to itself, Relax would have only two or three on their way at a time.
func (f Format) Prefetch(arcs []Arc) { prefetch(arcs, f.Lines) }

// Below returns a mask of the lanes that are less than bound, which is at most Max.
func (f Format) Below(block *Line, bound uint64) uint64 {
	switch {
	case !hasAVX2:
		return belowPortable(f, block, bound)
	case f.Kind == Uint32:
		return below32AVX2(block, f.Lines, bound)
	}
	return below64AVX2(block, f.Lines, bound)
}

// Selection is the lanes of a block whose bits are set in Mask.
type Selection struct {
	Block *Line
	Mask  uint64
}

// Assign sets the selected lanes to value. They must be of kind Uint32.
func (f Format) Assign(selections []Selection, value uint32) {
	if hasAVX2 {
		assignAVX2(selections, f.Lines, value)
	} else {
		assignPortable(f, selections, value)
	}
}

// Instructions names the instruction set that the lanes of a kind run on.
func (k Kind) Instructions() string {
	switch {
	case hasAVX2:
		return "AVX2"
	case hasNEON && k == Uint32:
		return "NEON"
	}
	return "portable"
}

// noAssembly is the panic of a function that the platform lacks.
const noAssembly = "kernel: this platform has no such assembly"
