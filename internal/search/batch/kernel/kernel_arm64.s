//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// This file has Format.Relax and Lower for NEON, for lanes of kind Uint32. A vector has
// four lanes, so a line is four vectors. Both functions have a loop over the arcs, and in
// it one over the lines of their blocks.
//
//	R0  the current arc           R3  the tail's next line       V16  the weight
//	R1  the number of arcs left   R4  the head's next line       V17  the least lanes lowered
//	R2  the lines of a block      R5  the number of lines left   V18  the greatest lanes

// LOAD_ARC sets R3, R4, R5 and V16 for the current arc.
#define LOAD_ARC \
	LDP  Arc_Tail(R0), (R3, R4); \
	MOVD Arc_Weight(R0), R5;     \
	VDUP R5, V16.S4;             \
	MOVD R2, R5

// LOWER leaves the lesser of tail plus weight and head in tail.
#define LOWER(tail, head) \
	VADD  V16.S4, tail.S4, tail.S4; \
	VUMIN head.S4, tail.S4, tail.S4

// LOWER_LINE lowers one line of the head, and moves R3 and R4 on. It leaves the new
// lanes in V0 to V3, and the old ones in V4 to V7.
#define LOWER_LINE \
	VLD1.P 64(R3), [V0.S4, V1.S4, V2.S4, V3.S4]; \
	VLD1   (R4), [V4.S4, V5.S4, V6.S4, V7.S4];   \
	LOWER(V0, V4);                               \
	LOWER(V1, V5);                               \
	LOWER(V2, V6);                               \
	LOWER(V3, V7);                               \
	VST1.P [V0.S4, V1.S4, V2.S4, V3.S4], 64(R4)

// TRACK updates V18 and V17. A lane that is unchanged must not count towards the
// minimum, so it is made all ones.
#define TRACK(new, old) \
	VUMAX new.S4, V18.S4, V18.S4;   \
	VCMEQ new.S4, old.S4, old.S4;   \
	VORR  new.B16, old.B16, old.B16; \
	VUMIN old.S4, V17.S4, V17.S4

// FOLD reduces the four lanes of v to one by op, and stores that in a field of the arc.
// It combines v with itself rotated by two lanes, and then by one.
#define FOLD(op, v, field) \
	VEXT $8, v.B16, v.B16, V0.B16; \
	op   V0.S4, v.S4, v.S4;        \
	VEXT $4, v.B16, v.B16, V0.B16; \
	op   V0.S4, v.S4, v.S4;        \
	VMOV v.S[0], R5;               \
	MOVD R5, field(R0)

// func relax32NEON(arcs []Arc, lines int)
TEXT ·relax32NEON(SB), NOSPLIT, $0-32
	MOVD arcs_base+0(FP), R0
	MOVD arcs_len+8(FP), R1
	MOVD lines+24(FP), R2
	CBZ  R1, done

arc:
	LOAD_ARC
	VMOVI $255, V17.B16
	VMOVI $0, V18.B16

line:
	LOWER_LINE
	TRACK(V0, V4)
	TRACK(V1, V5)
	TRACK(V2, V6)
	TRACK(V3, V7)
	SUB  $1, R5
	CBNZ R5, line

	FOLD(VUMIN, V17, Arc_Least)
	FOLD(VUMAX, V18, Arc_Greatest)
	ADD  $Arc__size, R0
	SUB  $1, R1
	CBNZ R1, arc

done:
	RET

// func lower32NEON(arcs []Arc, lines int)
TEXT ·lower32NEON(SB), NOSPLIT, $0-32
	MOVD arcs_base+0(FP), R0
	MOVD arcs_len+8(FP), R1
	MOVD lines+24(FP), R2
	CBZ  R1, done

arc:
	LOAD_ARC

line:
	LOWER_LINE
	SUB  $1, R5
	CBNZ R5, line

	ADD  $Arc__size, R0
	SUB  $1, R1
	CBNZ R1, arc

done:
	RET
