//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// This file has Format.Spread, Fan and Format.Transpose for AVX2.
//
// A csr.Pair is three 64-bit words: Dist, then From and To, and then Hop and Parent. The
// last word is all ones here, as both are csr.NoVertex. So four pairs are three vectors.
//
//	DI  the next pair                 Y8   To, in the high half of each word
//	CX  the number of pairs left      Y9   all ones
//	BX  the source of the next pair   Y10  Decoding.Beyond   Y11  Decoding.Shift
//	SI  the lane of the next pair     Y12  Decoding.Unit     Y13  Decoding.Inf

// ARGUMENTS sets DI, CX, BX, Y8 and Y9.
#define ARGUMENTS \
	MOVQ         dst_base+0(FP), DI; \
	MOVQ         dst_len+8(FP), CX;  \
	MOVQ         sources+24(FP), BX; \
	MOVL         to+32(FP), AX;      \
	SHLQ         $32, AX;            \
	VMOVQ        AX, X8;             \
	VPBROADCASTQ X8, Y8;             \
	VPCMPEQD     Y9, Y9, Y9

// DECODING sets SI and Y10 to Y13.
#define DECODING \
	MOVQ         lanes+40(FP), SI;         \
	MOVQ         d+48(FP), AX;             \
	VPBROADCASTQ Decoding_Beyond(AX), Y10; \
	VPBROADCASTQ Decoding_Shift(AX), Y11;  \
	VPBROADCASTQ Decoding_Unit(AX), Y12;   \
	VPBROADCASTQ Decoding_Inf(AX), Y13

// EACH_FOUR is the loop that writes the pairs, four at a time. The macro load must leave
// their distances in Y0. With D for a distance, E for the two ends and 1 for a word of
// ones, the words are shuffled like this:
//
//	Y0 = D0 D1 D2 D3    Y2 = D0 E0 D2 E2    Y5 = D0 E0 1  D1
//	Y1 = E0 E1 E2 E3    Y3 = E1 1  E3 1     Y6 = E1 1  D2 E2
//	                    Y4 = 1  D1 1  D3    Y7 = 1  D3 E3 1
//
// Y5, Y6 and Y7 in a row are the four pairs.
#define EACH_FOUR(load) \
four:                              \
	load;                          \
	VPMOVZXDQ   (BX), Y1;          \
	VPOR        Y8, Y1, Y1;        \
	VPUNPCKLQDQ Y1, Y0, Y2;        \
	VPUNPCKHQDQ Y9, Y1, Y3;        \
	VPBLENDD    $0x33, Y9, Y0, Y4; \
	VINSERTI128 $1, X4, Y2, Y5;    \
	VPBLENDD    $0x0f, Y3, Y2, Y6; \
	VPERM2I128  $0x31, Y3, Y4, Y7; \
	VMOVDQU     Y5, (DI);          \
	VMOVDQU     Y6, 32(DI);        \
	VMOVDQU     Y7, 64(DI);        \
	ADDQ        $96, DI;           \
	ADDQ        $16, BX;           \
	SUBQ        $4, CX;            \
	JNZ         four;              \
	VZEROUPPER;                    \
	RET

// DECODE is Decoding.Dist for the four lanes in Y0. It notes in Y1 which are below
// Beyond, shifts them, multiplies them by the macro times, and puts Inf in the others.
#define DECODE(times) \
	VPCMPGTQ  Y0, Y10, Y1; \
	VPSRLVQ   Y11, Y0, Y0; \
	times;                 \
	VBLENDVPD Y1, Y0, Y13, Y0

// TIMES_INTEGER multiplies the low 32 bits of each lane by those of Unit.
#define TIMES_INTEGER VPMULUDQ Y12, Y0, Y0

// TIMES_FLOAT converts each lane to a float, and multiplies it by Unit. AVX2 cannot
// convert 64-bit integers. But Y14 is the float 2⁵², whose last bit is worth 1. So an or
// with an integer x below 2⁵² gives the float 2⁵² + x, and subtracting 2⁵² leaves x.
#define TIMES_FLOAT VPOR Y14, Y0, Y0; VSUBPD Y14, Y0, Y0; VMULPD Y12, Y0, Y0

// A load decodes the next four lanes into Y0. LOAD_64 needs a Unit of 1.
#define LOAD_32 VPMOVZXDQ (SI), Y0; ADDQ $16, SI; DECODE(TIMES_INTEGER)
#define LOAD_32_FLOAT VPMOVZXDQ (SI), Y0; ADDQ $16, SI; DECODE(TIMES_FLOAT)
#define LOAD_64 VMOVDQU (SI), Y0; ADDQ $32, SI; DECODE(NOP)

// func spread32AVX2(dst []csr.Pair, sources *int32, to int32, lanes *uint32, d *Decoding)
TEXT ·spread32AVX2(SB), NOSPLIT, $0-56
	ARGUMENTS
	DECODING
	EACH_FOUR(LOAD_32)

// func spread32FloatAVX2(dst []csr.Pair, sources *int32, to int32, lanes *uint32, d *Decoding)
TEXT ·spread32FloatAVX2(SB), NOSPLIT, $0-56
	ARGUMENTS
	DECODING
	MOVQ         $0x4330000000000000, AX // 2⁵²
	VMOVQ        AX, X14
	VPBROADCASTQ X14, Y14
	EACH_FOUR(LOAD_32_FLOAT)

// func spread64AVX2(dst []csr.Pair, sources *int32, to int32, lanes *uint64, d *Decoding)
TEXT ·spread64AVX2(SB), NOSPLIT, $0-56
	ARGUMENTS
	DECODING
	EACH_FOUR(LOAD_64)

// func fanAVX2(dst []csr.Pair, sources *int32, to int32, dist uint64)
TEXT ·fanAVX2(SB), NOSPLIT, $0-48
	ARGUMENTS
	VPBROADCASTQ dist+40(FP), Y0
	EACH_FOUR(NOP)

// STORE_ROW decodes four 32-bit lanes, and writes them to a row from column DI on.
#define STORE_ROW(lanes, row) \
	VPMOVZXDQ lanes, Y0;   \
	DECODE(TIMES_INTEGER); \
	VMOVDQU   Y0, (row)(DI*8)

// transpose32AVX2 reads four lanes from each of four blocks a, b, c and d at a time. It
// interleaves them by lanes and then by pairs of lanes, which gives each row its four
// values:
//
//	X2 = a0 b0 a1 b1    X4 = c0 d0 c1 d1    X6 = a0 b0 c0 d0    X7 = a1 b1 c1 d1
//	X3 = a2 b2 a3 b3    X5 = c2 d2 c3 d3    X8 = a2 b2 c2 d2    X9 = a3 b3 c3 d3
//
// R8 to R11 are the rows, whose slice headers lie 24 bytes apart, and DI is the next
// column. SI points into blocks, CX counts those left, and BX is the argument lanes: the
// byte offset of the first lane in a block.
//
// func transpose32AVX2(rows *[4][]csr.Dist, at int, blocks []*Line, lanes uintptr, d *Decoding)
TEXT ·transpose32AVX2(SB), NOSPLIT, $0-56
	MOVQ rows+0(FP), AX
	MOVQ (AX), R8
	MOVQ 24(AX), R9
	MOVQ 48(AX), R10
	MOVQ 72(AX), R11
	MOVQ at+8(FP), DI
	MOVQ blocks_len+24(FP), CX
	DECODING
	MOVQ SI, BX
	MOVQ blocks_base+16(FP), SI

four:
	MOVQ        (SI), AX
	MOVQ        8(SI), DX
	VMOVDQU     (AX)(BX*1), X0
	VPUNPCKLDQ  (DX)(BX*1), X0, X2
	VPUNPCKHDQ  (DX)(BX*1), X0, X3
	MOVQ        16(SI), AX
	MOVQ        24(SI), DX
	VMOVDQU     (AX)(BX*1), X0
	VPUNPCKLDQ  (DX)(BX*1), X0, X4
	VPUNPCKHDQ  (DX)(BX*1), X0, X5
	VPUNPCKLQDQ X4, X2, X6
	VPUNPCKHQDQ X4, X2, X7
	VPUNPCKLQDQ X5, X3, X8
	VPUNPCKHQDQ X5, X3, X9
	STORE_ROW(X6, R8)
	STORE_ROW(X7, R9)
	STORE_ROW(X8, R10)
	STORE_ROW(X9, R11)
	ADDQ        $32, SI
	ADDQ        $4, DI
	SUBQ        $4, CX
	JNZ         four
	VZEROUPPER
	RET
