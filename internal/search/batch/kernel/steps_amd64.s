//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// This file has Table.Add for AVX2. No branch depends on the lanes of a step.
//
//	DI  the table's values        AX  the block at From
//	SI  the current step          DX  the block at To
//	CX  the number of steps left  R8  the offset of a cache line in both
//	BX  the bytes of a block      Y0  the step's bits, from those of that line on
//
// Y8 and Y9 have the left shifts that make bits 0-3 and 4-7 of a word its sign bit.
DATA eightToSign<>+0(SB)/8, $0x38393a3b3c3d3e3f
GLOBL eightToSign<>(SB), RODATA|NOPTR, $8

// ADD_LANES adds four lanes. The masked load gives 0 in those whose sign is not set.
#define ADD_LANES(shifts, at) \
	VPSLLVQ    shifts, Y0, Y1;       \
	VMASKMOVPD at(AX)(R8*1), Y1, Y1; \
	VADDPD     at(DX)(R8*1), Y1, Y1; \
	VMOVUPD    Y1, at(DX)(R8*1)

// func addStepsAVX2(t *Table, steps []Step)
TEXT ·addStepsAVX2(SB), NOSPLIT, $0-32
	MOVQ      t+0(FP), DI
	MOVQ      steps_base+8(FP), SI
	MOVQ      steps_len+16(FP), CX
	IMUL3Q    $8, Table_Width(DI), BX
	MOVQ      Table_Values(DI), DI
	VPMOVZXBQ eightToSign<>+0(SB), Y8
	VPMOVZXBQ eightToSign<>+4(SB), Y9
	JMP       test

step:
	MOVL         Step_From(SI), AX
	MOVL         Step_To(SI), DX
	IMULQ        BX, AX
	IMULQ        BX, DX
	ADDQ         DI, AX
	ADDQ         DI, DX
	VPBROADCASTD Step_Lanes(SI), Y0
	XORL         R8, R8

line:
	ADD_LANES(Y8, 0)
	ADD_LANES(Y9, 32)
	VPSRLQ $8, Y0, Y0
	ADDQ   $64, R8
	CMPQ   R8, BX
	JLT    line
	ADDQ   $Step__size, SI

test:
	DECQ CX
	JGE  step
	VZEROUPPER
	RET
