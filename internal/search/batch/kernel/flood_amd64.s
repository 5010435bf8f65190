//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// This file has the methods of Flood, and countInBytes, for AVX2. Each follows its
// portable twin in flood_portable.go.
//
// A Set is 64 bytes, or two vectors, so that of vertex v lies v<<6 bytes into its array.
// The methods keep Flood.Arriving in R10, and the count that they return in AX. Each
// writes a vertex at index AX of its output, and keeps it there by adding 1 to AX.

// COUNT_IF adds 1 to AX if the set in two vectors meets a condition: SETEQ for
// empty, SETNE for not. It takes no branch, and overwrites Y15 and R13.
#define COUNT_IF(condition, low, high) \
	XORL      R13, R13;       \
	VPOR      low, high, Y15; \
	VPTEST    Y15, Y15;       \
	condition R13;            \
	ADDQ      R13, AX

// pushAVX2 has a loop over the tails, and in it one over their arcs.
//
//	SI  the next tail              R8   Flood.Offsets    DI      touched
//	BX  its set                    R9   Flood.Heads      Y0, Y1  the tail's set
//	CX  the number of tails left   R11  the next arc     Y2, Y3  the head's arrivals
//
// func pushAVX2(f *Flood, touched, tails []int32, sets []Set) int
TEXT ·pushAVX2(SB), NOSPLIT, $0-88
	MOVQ f+0(FP), AX
	MOVQ Flood_Offsets(AX), R8
	MOVQ Flood_Heads(AX), R9
	MOVQ Flood_Arriving(AX), R10
	MOVQ touched_base+8(FP), DI
	MOVQ tails_base+32(FP), SI
	MOVQ tails_len+40(FP), CX
	MOVQ sets_base+56(FP), BX
	XORL AX, AX
	JMP  nextTail

tail:
	MOVL    (SI), DX
	MOVL    (R8)(DX*4), R11  // the arc
	MOVL    4(R8)(DX*4), R12 // the end of the list
	VMOVDQU (BX), Y0
	VMOVDQU 32(BX), Y1
	ADDQ    $4, SI
	ADDQ    $64, BX
	JMP     nextArc

arc:
	MOVL    (R9)(R11*4), DX
	MOVL    DX, (DI)(AX*4)
	SHLQ    $6, DX
	VMOVDQU (R10)(DX*1), Y2
	VMOVDQU 32(R10)(DX*1), Y3
	COUNT_IF(SETEQ, Y2, Y3)
	VPOR    Y0, Y2, Y2
	VPOR    Y1, Y3, Y3
	VMOVDQU Y2, (R10)(DX*1)
	VMOVDQU Y3, 32(R10)(DX*1)
	INCQ    R11

nextArc:
	CMPQ R11, R12
	JLT  arc

nextTail:
	DECQ CX
	JGE  tail
	MOVQ AX, ret+80(FP)
	VZEROUPPER
	RET

// pullAVX2 has a loop over the vertices, and in it one over their arcs, which ends early
// once Y4 and Y5 are empty.
//
//	SI  the vertex      R8   Flood.Offsets    Y0, Y1  alive
//	CX  its offset      R9   Flood.Heads      Y2, Y3  the searches that the vertex misses
//	DI  touched         R11  the next arc     Y4, Y5  those that no head so far has seen
//	BX  Flood.Seen
//
// func pullAVX2(f *Flood, touched []int32, first, end int, alive *Set) int
TEXT ·pullAVX2(SB), NOSPLIT, $0-64
	MOVQ    f+0(FP), AX
	MOVQ    Flood_Offsets(AX), R8
	MOVQ    Flood_Heads(AX), R9
	MOVQ    Flood_Arriving(AX), R10
	MOVQ    Flood_Seen(AX), BX
	MOVQ    touched_base+8(FP), DI
	MOVQ    first+32(FP), SI
	MOVQ    alive+48(FP), AX
	VMOVDQU (AX), Y0
	VMOVDQU 32(AX), Y1
	XORL    AX, AX
	JMP     nextVertex

vertex:
	MOVQ    SI, CX
	SHLQ    $6, CX
	VMOVDQU (BX)(CX*1), Y2
	VMOVDQU 32(BX)(CX*1), Y3
	VPANDN  Y0, Y2, Y2
	VPANDN  Y1, Y3, Y3
	VMOVDQA Y2, Y4
	VMOVDQA Y3, Y5
	MOVL    (R8)(SI*4), R11  // the arc
	MOVL    4(R8)(SI*4), R12 // the end of the list
	JMP     nextArc

arc:
	MOVL    (R9)(R11*4), DX
	SHLQ    $6, DX
	VMOVDQU (BX)(DX*1), Y6
	VMOVDQU 32(BX)(DX*1), Y7
	VPANDN  Y4, Y6, Y4
	VPANDN  Y5, Y7, Y5
	INCQ    R11

nextArc:
	VPOR   Y4, Y5, Y6
	VPTEST Y6, Y6
	JEQ    heard
	CMPQ   R11, R12
	JLT    arc

heard:
	VPANDN  Y2, Y4, Y2
	VPANDN  Y3, Y5, Y3
	VMOVDQU Y2, (R10)(CX*1)
	VMOVDQU Y3, 32(R10)(CX*1)
	MOVL    SI, (DI)(AX*4)
	COUNT_IF(SETNE, Y2, Y3)
	INCQ    SI

nextVertex:
	CMPQ SI, end+40(FP)
	JLT  vertex
	MOVQ AX, ret+56(FP)
	VZEROUPPER
	RET

// settleAVX2 has one loop, over the touched vertices.
//
//	SI  the next touched vertex   DI  vertices      Y0, Y1  alive
//	CX  the number left           R8  sets          Y2, Y3  what the vertex has seen
//	BX  Flood.Seen                Y8  zero          Y4, Y5  the searches that are new to it
//
// func settleAVX2(f *Flood, vertices []int32, sets []Set, touched []int32, alive *Set) int
TEXT ·settleAVX2(SB), NOSPLIT, $0-96
	MOVQ    f+0(FP), AX
	MOVQ    Flood_Arriving(AX), R10
	MOVQ    Flood_Seen(AX), BX
	MOVQ    vertices_base+8(FP), DI
	MOVQ    sets_base+32(FP), R8
	MOVQ    touched_base+56(FP), SI
	MOVQ    touched_len+64(FP), CX
	MOVQ    alive+80(FP), R9
	VMOVDQU (R9), Y0
	VMOVDQU 32(R9), Y1
	VPXOR   Y8, Y8, Y8
	XORL    AX, AX
	JMP     nextVertex

vertex:
	MOVL    (SI), DX
	MOVL    DX, (DI)(AX*4)
	SHLQ    $6, DX
	VMOVDQU (BX)(DX*1), Y2
	VMOVDQU 32(BX)(DX*1), Y3
	VPANDN  (R10)(DX*1), Y2, Y4 // the searches that are new
	VPANDN  32(R10)(DX*1), Y3, Y5
	VMOVDQU Y8, (R10)(DX*1)
	VMOVDQU Y8, 32(R10)(DX*1)
	VPOR    Y4, Y2, Y2
	VPOR    Y5, Y3, Y3
	VMOVDQU Y2, (BX)(DX*1)
	VMOVDQU Y3, 32(BX)(DX*1)
	VPOR    Y4, Y0, Y0
	VPOR    Y5, Y1, Y1
	MOVQ    AX, DX
	SHLQ    $6, DX
	VMOVDQU Y4, (R8)(DX*1)
	VMOVDQU Y5, 32(R8)(DX*1)
	COUNT_IF(SETNE, Y4, Y5)
	ADDQ    $4, SI

nextVertex:
	DECQ    CX
	JGE     vertex
	VMOVDQU Y0, (R9)
	VMOVDQU Y1, 32(R9)
	MOVQ    AX, ret+88(FP)
	VZEROUPPER
	RET

// ADD_BIT adds the given bit of each nibble of Y8 and Y9 to the nibbles of two sums.
#define ADD_BIT(bit, low, high) \
	VPSRLQ $bit, Y8, Y10;  \
	VPSRLQ $bit, Y9, Y11;  \
	VPAND  Y14, Y10, Y10;  \
	VPAND  Y14, Y11, Y11;  \
	VPADDB Y10, low, low;  \
	VPADDB Y11, high, high

// EMPTY adds the low nibbles of a sum to the counters at the offset at, and its high
// nibbles to those four Sets, or 256 bytes, further on.
#define EMPTY(sum, at) \
	VPAND   Y15, sum, Y10;          \
	VPSRLQ  $4, sum, Y11;           \
	VPAND   Y15, Y11, Y11;          \
	VPADDB  at(DI), Y10, Y10;       \
	VPADDB  (at+256)(DI), Y11, Y11; \
	VMOVDQU Y10, at(DI);            \
	VMOVDQU Y11, (at+256)(DI)

// countInBytesAVX2 counts a run of at most mostInNibble sets in nibbles, and then adds
// those to the bytes of the counters, as countInBytesPortable explains.
//
//	SI  the next set                Y0-Y7   two vectors for each of the four sums
//	DX  the sets left in this run   Y8, Y9  the current set
//	CX  the sets after this run     Y14     the lowest bit of each nibble
//	DI  the counters                Y15     the low nibble of each byte
//
// func countInBytesAVX2(counters *byteCounters, sets []Set)
TEXT ·countInBytesAVX2(SB), NOSPLIT, $0-32
	MOVQ         counters+0(FP), DI
	MOVQ         sets_base+8(FP), SI
	MOVQ         sets_len+16(FP), CX
	MOVL         $0x11, AX
	VMOVD        AX, X14
	VPBROADCASTB X14, Y14
	MOVL         $0x0f, AX
	VMOVD        AX, X15
	VPBROADCASTB X15, Y15
	JMP          nextRun

run:
	MOVQ    $const_mostInNibble, DX
	CMPQ    CX, DX
	CMOVQLT CX, DX
	SUBQ    DX, CX
	VPXOR   Y0, Y0, Y0
	VPXOR   Y1, Y1, Y1
	VPXOR   Y2, Y2, Y2
	VPXOR   Y3, Y3, Y3
	VPXOR   Y4, Y4, Y4
	VPXOR   Y5, Y5, Y5
	VPXOR   Y6, Y6, Y6
	VPXOR   Y7, Y7, Y7

set:
	VMOVDQU (SI), Y8
	VMOVDQU 32(SI), Y9
	ADD_BIT(0, Y0, Y1)
	ADD_BIT(1, Y2, Y3)
	ADD_BIT(2, Y4, Y5)
	ADD_BIT(3, Y6, Y7)
	ADDQ    $64, SI
	DECQ    DX
	JNZ     set

	EMPTY(Y0, 0)
	EMPTY(Y1, 32)
	EMPTY(Y2, 64)
	EMPTY(Y3, 96)
	EMPTY(Y4, 128)
	EMPTY(Y5, 160)
	EMPTY(Y6, 192)
	EMPTY(Y7, 224)

nextRun:
	TESTQ CX, CX
	JNZ   run
	VZEROUPPER
	RET
