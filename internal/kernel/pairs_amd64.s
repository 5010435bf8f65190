//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// A csr.Pair is three words: the distance, the two ends, and all ones for no path.
// So four pairs are three vectors.
//
//	DI  the pairs         Y8   the vertex that they go to, in the high halves
//	CX  the pairs left    Y9   all ones
//	BX  their sources     Y10  Beyond, Y11 Shift, Y12 Unit, Y13 Inf
//	SI  their lanes

#define ARGUMENTS \
	MOVQ         dst_base+0(FP), DI; \
	MOVQ         dst_len+8(FP), CX;  \
	MOVQ         sources+24(FP), BX; \
	MOVL         to+32(FP), AX;      \
	SHLQ         $32, AX;            \
	VMOVQ        AX, X8;             \
	VPBROADCASTQ X8, Y8;             \
	VPCMPEQD     Y9, Y9, Y9

#define DECODING \
	MOVQ         lanes+40(FP), SI;         \
	MOVQ         d+48(FP), AX;             \
	VPBROADCASTQ Decoding_Beyond(AX), Y10; \
	VPBROADCASTQ Decoding_Shift(AX), Y11;  \
	VPBROADCASTQ Decoding_Unit(AX), Y12;   \
	VPBROADCASTQ Decoding_Inf(AX), Y13

// EACH_FOUR writes the pairs, with the distances that load leaves in Y0. With D
// for a distance, E for the ends and 1 for no path, Y2 is D0 E0 D2 E2, Y3 is
// E1 1 E3 1, and Y4 is 1 D1 1 D3.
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

// DECODE applies times to the shifted lanes in Y0.
#define DECODE(times) \
	VPCMPGTQ  Y0, Y10, Y1; \
	VPSRLVQ   Y11, Y0, Y0; \
	times;                 \
	VBLENDVPD Y1, Y0, Y13, Y0

#define TIMES_INTEGER VPMULUDQ Y12, Y0, Y0

// An integer below 2⁵² becomes a float by joining the bits of 2⁵², in Y14, and
// taking that away.
#define TIMES_FLOAT VPOR Y14, Y0, Y0; VSUBPD Y14, Y0, Y0; VMULPD Y12, Y0, Y0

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
	MOVQ         $0x4330000000000000, AX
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
