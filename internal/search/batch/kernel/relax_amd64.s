//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// This file has Format.Relax, Lower and Prefetch for AVX2. The three kinds of lane differ
// only in a few instructions, so each function is put together from macros that take
// those as arguments. Start at EACH_ARC, which is the loop of all but prefetch.
//
// The functions share their registers:
//
//	SI  the current arc           Y8   the arc's weight, in all lanes
//	CX  the number of arcs left   Y9   by lane, the least value that the arc has lowered
//	BX  the lines of a block      Y10  by lane, the greatest value of the head
//	AX  the tail's block          Y15  Kind.Unchanged in all lanes
//	DX  the head's block

// EACH_VECTOR applies op at the byte offset of each vector of a block, two to a line,
// and goes on at label. All blocks have the same length, so its branches are easy to
// predict.
#define EACH_VECTOR(op, label) \
	op(0); op(32);     \
	CMPQ BX, $1;       \
	JEQ  label;        \
	op(64); op(96);    \
	CMPQ BX, $2;       \
	JEQ  label;        \
	op(128); op(160);  \
	CMPQ BX, $3;       \
	JEQ  label;        \
	op(192); op(224)

// LOAD_ARC sets AX, DX and Y8 for the current arc.
#define LOAD_ARC(broadcast) \
	MOVQ      Arc_Tail(SI), AX; \
	MOVQ      Arc_Head(SI), DX; \
	broadcast Arc_Weight(SI), Y8

// LOWER sets the head's vector at the offset at to min(head, tail + weight). It leaves
// the new lanes in Y0, and the old ones in Y1.
#define LOWER(add, min, at) \
	add     at(AX), Y8, Y0; \
	VMOVDQU at(DX), Y1;     \
	min     Y0, Y1, Y0;     \
	VMOVDQU Y0, at(DX)

// TRACK follows LOWER, and updates Y10 and Y9. A lane that is unchanged must not count
// towards the minimum, so it is made all ones. As an integer that is the greatest value.
// As a float it is a NaN, for which VMINPD gives its first operand, Y9.
#define TRACK(equal, min, max) \
	max   Y0, Y10, Y10; \
	equal Y0, Y1, Y1;   \
	VPOR  Y0, Y1, Y1;   \
	min   Y9, Y1, Y9

// 64-bit integers take the minimum and maximum of floats, as Kind.Max explains.
#define LOWER_32(at) LOWER(VPADDD, VPMINUD, at)
#define LOWER_64(at) LOWER(VPADDQ, VMINPD, at)
#define LOWER_FLOAT(at) LOWER(VADDPD, VMINPD, at)

#define RELAX_32(at) LOWER_32(at); TRACK(VPCMPEQD, VPMINUD, VPMAXUD)
#define RELAX_64(at) LOWER_64(at); TRACK(VPCMPEQQ, VMINPD, VMAXPD)
#define RELAX_FLOAT(at) LOWER_FLOAT(at); TRACK(VPCMPEQQ, VMINPD, VMAXPD)

// FOLD_32 stores the least lane of Y9 and the greatest of Y10 in the arc. The greatest
// value has the least complement, so one chain of minimums finds both:
//
//  1. Y10 is complemented. Y0 gets the low halves of Y9 and Y10, and Y1 their high
//     halves. After a minimum, Y0 has four candidates for each result.
//  2. Two shuffles, which swap pairs of lanes and then single lanes, each followed
//     by a minimum, leave the result in all lanes of each half.
//  3. The high half is complemented back. VINSERTPS $0x2a copies its lane 0 to lane 2
//     of X0 and zeroes lanes 1 and 3, which makes two 64-bit words: Least and Greatest.
#define FOLD_32 \
	VPXOR        Y15, Y10, Y10;      \
	VPERM2I128   $0x20, Y10, Y9, Y0; \
	VPERM2I128   $0x31, Y10, Y9, Y1; \
	VPMINUD      Y0, Y1, Y0;         \
	VPSHUFD      $0x4e, Y0, Y1;      \
	VPMINUD      Y0, Y1, Y0;         \
	VPSHUFD      $0xb1, Y0, Y1;      \
	VPMINUD      Y0, Y1, Y0;         \
	VEXTRACTI128 $1, Y0, X1;         \
	VPXOR        X15, X1, X1;        \
	VINSERTPS    $0x2a, X1, X0, X0;  \
	VMOVDQU      X0, Arc_Least(SI)

// FOLD_64 does the same for 64-bit lanes. It folds the high half of Y9 and of Y10 onto
// the low half, which leaves two candidates for each result. X0 and X1 each get one for
// Least in their low word, and one for Greatest in their high word. The result is the
// minimum of the low words with the maximum of the high words.
#define FOLD_64 \
	VEXTRACTF128 $1, Y9, X0;   \
	VEXTRACTF128 $1, Y10, X1;  \
	VMINPD       X0, X9, X9;   \
	VMAXPD       X1, X10, X10; \
	VUNPCKLPD    X10, X9, X0;  \
	VUNPCKHPD    X10, X9, X1;  \
	VMINSD       X1, X0, X2;   \
	VMAXPD       X1, X0, X3;   \
	VMOVSD       X2, X3, X0;   \
	VMOVDQU      X0, Arc_Least(SI)

// ALL_ONES fills Y15 with ones, since every lane equals itself.
#define ALL_ONES VPCMPEQD Y15, Y15, Y15

// INFINITY fills Y15 with +Inf, which is 11 ones below the sign bit.
#define INFINITY \
	ALL_ONES;             \
	VPSLLQ $53, Y15, Y15; \
	VPSRLQ $1, Y15, Y15

// EACH_ARC is the body of a function. For each arc it runs start, then op on each vector
// of the blocks, and then fold.
#define EACH_ARC(start, op, fold) \
	JMP test;                \
arc:                         \
	start;                   \
	EACH_VECTOR(op, folded); \
folded:                      \
	fold;                    \
	ADDQ $Arc__size, SI;     \
test:                        \
	DECQ CX;                 \
	JGE  arc;                \
	VZEROUPPER;              \
	RET

// A start loads the arc and, for Relax, resets the least and the greatest lanes.
#define START_32 LOAD_ARC(VPBROADCASTD)
#define START_64 LOAD_ARC(VPBROADCASTQ)
#define START_TRACKING VMOVDQA Y15, Y9; VPXOR Y10, Y10, Y10
#define START_TRACKING_32 START_32; START_TRACKING
#define START_TRACKING_64 START_64; START_TRACKING

#define ARGUMENTS \
	MOVQ arcs_base+0(FP), SI; \
	MOVQ arcs_len+8(FP), CX;  \
	MOVQ lines+24(FP), BX

// func relax32AVX2(arcs []Arc, lines int)
TEXT ·relax32AVX2(SB), NOSPLIT, $0-32
	ARGUMENTS
	ALL_ONES
	EACH_ARC(START_TRACKING_32, RELAX_32, FOLD_32)

// func relax64AVX2(arcs []Arc, lines int)
TEXT ·relax64AVX2(SB), NOSPLIT, $0-32
	ARGUMENTS
	INFINITY
	EACH_ARC(START_TRACKING_64, RELAX_64, FOLD_64)

// func relaxFloatAVX2(arcs []Arc, lines int)
TEXT ·relaxFloatAVX2(SB), NOSPLIT, $0-32
	ARGUMENTS
	INFINITY
	EACH_ARC(START_TRACKING_64, RELAX_FLOAT, FOLD_64)

// func lower32AVX2(arcs []Arc, lines int)
TEXT ·lower32AVX2(SB), NOSPLIT, $0-32
	ARGUMENTS
	EACH_ARC(START_32, LOWER_32, NOP)

// func lower64AVX2(arcs []Arc, lines int)
TEXT ·lower64AVX2(SB), NOSPLIT, $0-32
	ARGUMENTS
	EACH_ARC(START_64, LOWER_64, NOP)

// func lowerFloatAVX2(arcs []Arc, lines int)
TEXT ·lowerFloatAVX2(SB), NOSPLIT, $0-32
	ARGUMENTS
	EACH_ARC(START_64, LOWER_FLOAT, NOP)

// prefetch touches each line of both blocks of each arc. BX is the bytes of a block, and
// DI the offset of a line.
//
// func prefetch(arcs []Arc, lines int)
TEXT ·prefetch(SB), NOSPLIT, $0-32
	ARGUMENTS
	SHLQ $6, BX
	JMP  test

arc:
	MOVQ Arc_Tail(SI), AX
	MOVQ Arc_Head(SI), DX
	XORL DI, DI

line:
	PREFETCHT0 (AX)(DI*1)
	PREFETCHT0 (DX)(DI*1)
	ADDQ       $64, DI
	CMPQ       DI, BX
	JLT        line
	ADDQ       $Arc__size, SI

test:
	DECQ CX
	JGE  arc
	RET
