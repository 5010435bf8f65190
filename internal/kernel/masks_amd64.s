//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// BELOW builds the mask in DX from the last vector to the first. No lane has its
// top bit set, so a signed comparison serves.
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

// toSign has, for each of 32 lanes, the shift that brings its bit to the top.
DATA toSign<>+0(SB)/8, $0x18191a1b1c1d1e1f
DATA toSign<>+8(SB)/8, $0x1011121314151617
DATA toSign<>+16(SB)/8, $0x08090a0b0c0d0e0f
DATA toSign<>+24(SB)/8, $0x0001020304050607
GLOBL toSign<>(SB), RODATA|NOPTR, $32

// ASSIGN puts Y8 in the lanes of a vector whose bits of Y9 are set.
#define ASSIGN(shifts, at) \
	VPSLLVD   shifts, Y9, Y0; \
	VMOVDQU   at(AX), Y1;     \
	VBLENDVPS Y0, Y8, Y1, Y1; \
	VMOVDQU   Y1, at(AX)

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
