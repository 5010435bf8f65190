//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// ADD_FOUR adds the four lanes of x to a sum, and the two parts of their reciprocals
// to two others. The reciprocal of zero is masked out.
#define ADD_FOUR(x, sum, coarse, fine) \
	VPMOVZXDQ x, Y2;              \
	VPADDQ    Y2, sum, sum;       \
	VPCMPEQQ  Y2, Y15, Y2;        \
	VCVTDQ2PD x, Y3;              \
	VDIVPD    Y3, Y14, Y3;        \
	VPANDN    Y3, Y2, Y3;         \
	VADDPD    Y12, Y3, Y2;        \
	VSUBPD    Y12, Y2, Y2;        \
	VADDPD    Y2, coarse, coarse; \
	VSUBPD    Y2, Y3, Y3;         \
	VADDPD    Y3, fine, fine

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
	MOVQ         $0x4090000000000000, AX // coarseRounder
	VMOVQ        AX, X12
	VPBROADCASTQ X12, Y12
	VPXOR        Y15, Y15, Y15
	XORL         DX, DX

vector:
	MOVQ    blocks_base+8(FP), SI
	MOVQ    blocks_len+16(FP), CX
	VMOVDQU Totals_Count(DI)(DX*1), Y4
	VMOVDQU Totals_Greatest(DI)(DX*1), Y5
	VMOVDQU Totals_Sum(DI)(DX*2), Y6
	VMOVDQU (Totals_Sum+32)(DI)(DX*2), Y7
	VMOVDQU Totals_coarse(DI)(DX*2), Y8
	VMOVDQU (Totals_coarse+32)(DI)(DX*2), Y9
	VMOVDQU Totals_fine(DI)(DX*2), Y10
	VMOVDQU (Totals_fine+32)(DI)(DX*2), Y11
	JMP     test

block:
	MOVQ         (SI), AX
	VMOVDQU      (AX)(DX*1), Y0
	VPCMPGTD     Y0, Y13, Y1    // all ones, or -1, in the lanes that count
	VPAND        Y1, Y0, Y0
	VPSUBD       Y1, Y4, Y4
	VPMAXUD      Y0, Y5, Y5
	VEXTRACTI128 $1, Y0, X1
	ADD_FOUR(X0, Y6, Y8, Y10)
	ADD_FOUR(X1, Y7, Y9, Y11)
	ADDQ         $8, SI

test:
	DECQ CX
	JGE  block

	VMOVDQU Y4, Totals_Count(DI)(DX*1)
	VMOVDQU Y5, Totals_Greatest(DI)(DX*1)
	VMOVDQU Y6, Totals_Sum(DI)(DX*2)
	VMOVDQU Y7, (Totals_Sum+32)(DI)(DX*2)
	VMOVDQU Y8, Totals_coarse(DI)(DX*2)
	VMOVDQU Y9, (Totals_coarse+32)(DI)(DX*2)
	VMOVDQU Y10, Totals_fine(DI)(DX*2)
	VMOVDQU Y11, (Totals_fine+32)(DI)(DX*2)
	ADDQ    $32, DX
	CMPQ    DX, BX
	JLT     vector
	VZEROUPPER
	RET
