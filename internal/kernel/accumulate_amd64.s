//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// ADD_FOUR adds the four lanes of x to a sum, and their reciprocals to another.
// The reciprocal of zero is masked out.
#define ADD_FOUR(x, sum, reciprocals) \
	VPMOVZXDQ x, Y2;            \
	VPADDQ    Y2, sum, sum;     \
	VPCMPEQQ  Y2, Y15, Y2;      \
	VCVTDQ2PD x, Y3;            \
	VDIVPD    Y3, Y14, Y3;      \
	VPANDN    Y3, Y2, Y3;       \
	VADDPD    Y3, reciprocals, reciprocals

// It takes one vector of all blocks at a time, so that the totals of those eight
// lanes stay in registers. DX is the offset of that vector.
//
// func accumulateAVX2(t *Totals, blocks []*Line, lines int, bound uint32)
TEXT ·accumulateAVX2(SB), NOSPLIT, $0-44
	MOVQ         t+0(FP), DI
	MOVQ         lines+32(FP), BX
	SHLQ         $6, BX
	MOVL         bound+40(FP), AX
	VMOVD        AX, X13
	VPBROADCASTD X13, Y13
	MOVQ         $0x3ff0000000000000, AX // 1.0
	VMOVQ        AX, X14
	VPBROADCASTQ X14, Y14
	VPXOR        Y15, Y15, Y15
	XORL         DX, DX

vector:
	MOVQ    blocks_base+8(FP), SI
	MOVQ    blocks_len+16(FP), CX
	VMOVDQU Totals_Count(DI)(DX*1), Y4
	VMOVDQU Totals_Greatest(DI)(DX*1), Y5
	VMOVDQU Totals_Sum(DI)(DX*2), Y6
	VMOVDQU (Totals_Sum+32)(DI)(DX*2), Y7
	VMOVDQU Totals_Reciprocals(DI)(DX*2), Y8
	VMOVDQU (Totals_Reciprocals+32)(DI)(DX*2), Y9
	JMP     test

block:
	MOVQ         (SI), AX
	VMOVDQU      (AX)(DX*1), Y0
	VPCMPGTD     Y0, Y13, Y1    // all ones, or -1, in the lanes that count
	VPAND        Y1, Y0, Y0
	VPSUBD       Y1, Y4, Y4
	VPMAXUD      Y0, Y5, Y5
	VEXTRACTI128 $1, Y0, X1
	ADD_FOUR(X0, Y6, Y8)
	ADD_FOUR(X1, Y7, Y9)
	ADDQ         $8, SI

test:
	DECQ CX
	JGE  block

	VMOVDQU Y4, Totals_Count(DI)(DX*1)
	VMOVDQU Y5, Totals_Greatest(DI)(DX*1)
	VMOVDQU Y6, Totals_Sum(DI)(DX*2)
	VMOVDQU Y7, (Totals_Sum+32)(DI)(DX*2)
	VMOVDQU Y8, Totals_Reciprocals(DI)(DX*2)
	VMOVDQU Y9, (Totals_Reciprocals+32)(DI)(DX*2)
	ADDQ    $32, DX
	CMPQ    DX, BX
	JLT     vector
	VZEROUPPER
	RET
