//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// This file has Format.Accumulate for AVX2. Totals explains the coarse and fine parts.
//
//	DI  the Totals                   Y4        Count of eight lanes
//	SI  the current block's pointer  Y5        their Greatest
//	CX  the number of blocks left    Y6, Y7    their Sum, four lanes in each
//	BX  the bytes of a block         Y8, Y9    their coarse sums
//	DX  the offset of a vector       Y10, Y11  their fine sums
//
// Y12 is coarseRounder, Y13 the bound, Y14 is 1.0 and Y15 is 0, each in all lanes.

// ADD_FOUR widens the four 32-bit lanes of x, and adds them to sum. It then takes their
// reciprocals as floats, with 0 for a lane of 0. Adding and subtracting coarseRounder
// gives their coarse parts, and what is left of them is the fine parts.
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

// The outer loop is over the vectors of a block, and the inner loop over the blocks. So
// the totals of eight lanes stay in registers. Totals of 64 bits lie at twice the offset
// of their lanes.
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
	PREFETCHT0   64(AX)(DX*1)   // the block's next line, for a later turn of the outer loop
	VPCMPGTD     Y0, Y13, Y1    // all ones, or -1, in the lanes that count
	VPAND        Y1, Y0, Y0     // the others become 0, which adds nothing
	VPSUBD       Y1, Y4, Y4     // subtracting -1 counts a lane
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
