//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// This file has Format.Below and Assign for AVX2. They turn lanes into the bits of a
// mask, and the bits of a mask into lanes.

// BELOW leaves in DX the mask of the lanes that are less than Y8, for the block at AX
// with BX lines. It goes from the last vector to the first. For each, greater compares
// the lanes, signs gathers one bit from each result, and DX moves left by the number of
// lanes to take those bits in. No lane has its top bit set, so a signed comparison
// serves.
#define BELOW(greater, signs, lanes) \
	SHLQ $6, BX;                     \
	XORL DX, DX;                     \
vector:                              \
	greater -32(AX)(BX*1), Y8, Y0;   \
	signs   Y0, CX;                  \
	SHLQ    $lanes, DX;              \
	ORQ     CX, DX;                  \
	SUBQ    $32, BX;                 \
	JNZ     vector;                  \
	VZEROUPPER

// func below32AVX2(block *Line, lines int, bound uint64) uint64
TEXT ·below32AVX2(SB), NOSPLIT, $0-32
	MOVQ         block+0(FP), AX
	MOVQ         lines+8(FP), BX
	MOVQ         bound+16(FP), CX
	VMOVQ        CX, X8
	VPBROADCASTD X8, Y8
	BELOW(VPCMPGTD, VMOVMSKPS, 8)
	MOVQ         DX, ret+24(FP)
	RET

// func below64AVX2(block *Line, lines int, bound uint64) uint64
TEXT ·below64AVX2(SB), NOSPLIT, $0-32
	MOVQ         block+0(FP), AX
	MOVQ         lines+8(FP), BX
	VPBROADCASTQ bound+16(FP), Y8
	BELOW(VPCMPGTQ, VMOVMSKPD, 4)
	MOVQ         DX, ret+24(FP)
	RET

// toSign has the bytes 31, 30, ..., 0. Byte i is the left shift that makes bit i of a
// 32-bit word its sign bit.
DATA toSign<>+0(SB)/8, $0x18191a1b1c1d1e1f
DATA toSign<>+8(SB)/8, $0x1011121314151617
DATA toSign<>+16(SB)/8, $0x08090a0b0c0d0e0f
DATA toSign<>+24(SB)/8, $0x0001020304050607
GLOBL toSign<>(SB), RODATA|NOPTR, $32

// ASSIGN puts the value in the selected lanes of the vector at the offset at. Each lane
// shifts its own bit of the mask to its sign, by which VBLENDVPS then chooses.
#define ASSIGN(shifts, at) \
	VPSLLVD   shifts, Y9, Y0; \
	VMOVDQU   at(AX), Y1;     \
	VBLENDVPS Y0, Y8, Y1, Y1; \
	VMOVDQU   Y1, at(AX)

// assignAVX2 takes 32 bits of the mask at a time, which cover two lines.
//
//	SI  the current selection          Y4-Y7  the shifts for lanes 0-7, ..., 24-31
//	CX  the number of selections left  Y8     the value, in all lanes
//	BX  the lines of a block           Y9     half of the mask, in all lanes
//	AX  the selection's block
//
// func assignAVX2(selections []Selection, lines int, value uint32)
TEXT ·assignAVX2(SB), NOSPLIT, $0-36
	MOVQ         selections_base+0(FP), SI
	MOVQ         selections_len+8(FP), CX
	MOVQ         lines+24(FP), BX
	MOVL         value+32(FP), AX
	VMOVD        AX, X8
	VPBROADCASTD X8, Y8
	VPMOVZXBD    toSign<>+0(SB), Y4
	VPMOVZXBD    toSign<>+8(SB), Y5
	VPMOVZXBD    toSign<>+16(SB), Y6
	VPMOVZXBD    toSign<>+24(SB), Y7
	JMP          test

selection:
	MOVQ         Selection_Block(SI), AX
	VPBROADCASTD Selection_Mask(SI), Y9
	ASSIGN(Y4, 0)
	ASSIGN(Y5, 32)
	CMPQ         BX, $1
	JEQ          next
	ASSIGN(Y6, 64)
	ASSIGN(Y7, 96)
	CMPQ         BX, $2
	JEQ          next
	VPBROADCASTD (Selection_Mask+4)(SI), Y9
	ASSIGN(Y4, 128)
	ASSIGN(Y5, 160)
	CMPQ         BX, $3
	JEQ          next
	ASSIGN(Y6, 192)
	ASSIGN(Y7, 224)

next:
	ADDQ $Selection__size, SI

test:
	DECQ CX
	JGE  selection
	VZEROUPPER
	RET
