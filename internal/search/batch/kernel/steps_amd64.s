//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// This file has Table.Add and Divide for AVX2. In Add, no branch depends on the lanes of a step.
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

// divideAVX2 takes four lanes at a time.
//
//	DI  the current block of t      Y0  the amount, in all lanes
//	DX  that of the divisors        Y1  the sums
//	SI  the current amount          Y8  1.0, in all lanes
//	CX  the number of amounts left  R8  the offset of a vector in a block
//	BX  the bytes of a block        R9  the weights
//
// func divideAVX2(t *Table, amounts []float64, divisors *Table, weights *[StepLanes]float64)
TEXT ·divideAVX2(SB), NOSPLIT, $0-48
	MOVQ         t+0(FP), DI
	MOVQ         amounts_base+8(FP), SI
	MOVQ         amounts_len+16(FP), CX
	MOVQ         divisors+32(FP), DX
	MOVQ         weights+40(FP), R9
	IMUL3Q       $8, Table_Width(DI), BX
	MOVQ         Table_Values(DI), DI
	MOVQ         Table_Values(DX), DX
	MOVSD        $(1.0), X8
	VBROADCASTSD X8, Y8
	JMP          test

block:
	VBROADCASTSD (SI), Y0
	VXORPD       Y1, Y1, Y1
	XORL         R8, R8

vector:
	VMAXPD  (DX)(R8*1), Y8, Y2
	VDIVPD  Y2, Y0, Y2
	VMOVUPD (DI)(R8*1), Y3
	VMOVUPD Y2, (DI)(R8*1)
	VSUBPD  Y2, Y3, Y3
	VMULPD  (DX)(R8*1), Y3, Y3
	VMULPD  (R9)(R8*1), Y3, Y3
	VADDPD  Y3, Y1, Y1
	ADDQ    $32, R8
	CMPQ    R8, BX
	JLT     vector

	VEXTRACTF128 $1, Y1, X2
	VADDPD       X2, X1, X1
	VHADDPD      X1, X1, X1
	VMOVSD       X1, (SI)
	ADDQ         $8, SI
	ADDQ         BX, DI
	ADDQ         BX, DX

test:
	DECQ CX
	JGE  block
	VZEROUPPER
	RET
