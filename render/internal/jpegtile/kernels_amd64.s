//go:build !purego

#include "textflag.h"

// This shuffle transposes 16 bytes as a matrix of 4 by 4.
DATA transposeBytes<>+0(SB)/8, $0x0d0905010c080400
DATA transposeBytes<>+8(SB)/8, $0x0f0b07030e0a0602
GLOBL transposeBytes<>(SB), RODATA|NOPTR, $16

// SPLAT sets each of the eight lanes of y, whose lower half is x, to a constant.
#define SPLAT(value, x, y) \
	MOVL         $(value), AX; \
	VMOVD        AX, x; \
	VPBROADCASTD x, y

// These are the multipliers of transformLine, in the order in which it uses them.
DATA multipliers<>+0(SB)/4, $4433
DATA multipliers<>+4(SB)/4, $6270
DATA multipliers<>+8(SB)/4, $-15137
DATA multipliers<>+12(SB)/4, $9633
DATA multipliers<>+16(SB)/4, $-7373
DATA multipliers<>+20(SB)/4, $-20995
DATA multipliers<>+24(SB)/4, $-16069
DATA multipliers<>+28(SB)/4, $-3196
DATA multipliers<>+32(SB)/4, $12299
DATA multipliers<>+36(SB)/4, $25172
DATA multipliers<>+40(SB)/4, $16819
DATA multipliers<>+44(SB)/4, $2446
GLOBL multipliers<>(SB), RODATA|NOPTR, $48

#define MULTIPLY(index, y) \
	VPBROADCASTD multipliers<>+4*index(SB), Y15; \
	VPMULLD      Y15, y, y

#define DEQUANTIZE(row, y) \
	VPMOVSXWD 16*row(SI), y; \
	VPMOVZXWD 16*row(DX), Y15; \
	VPMULLD   Y15, y, y

// BUTTERFLY leaves the rounded sum of an even and an odd term in sum, and their difference in odd.
#define BUTTERFLY(even, odd, sum, shift) \
	VPADDD odd, even, sum; \
	VPSUBD odd, even, odd; \
	VPSRAD $shift, sum, sum; \
	VPSRAD $shift, odd, odd

// TRANSFORM is transformLine on eight lines, one in each lane of Y0 to Y7. The even terms are made
// in Y8 to Y11, and the odd ones in Y1, Y3, Y5 and Y7. Results 0 to 7 are left in Y0, Y2, Y4, Y6,
// Y7, Y5, Y3 and Y1.
#define TRANSFORM(shift) \
	SPLAT(1<<(shift-1), X14, Y14); \
	VPADDD Y4, Y0, Y12; \
	VPSUBD Y4, Y0, Y13; \
	VPSLLD $13, Y12, Y12; \
	VPSLLD $13, Y13, Y13; \
	VPADDD Y14, Y12, Y12; \
	VPADDD Y14, Y13, Y13; \
	VPADDD Y6, Y2, Y0; \
	MULTIPLY(0, Y0); \
	MULTIPLY(1, Y2); \
	MULTIPLY(2, Y6); \
	VPADDD Y0, Y2, Y2; \
	VPADDD Y0, Y6, Y6; \
	VPADDD Y2, Y12, Y8; \
	VPADDD Y6, Y13, Y9; \
	VPSUBD Y6, Y13, Y10; \
	VPSUBD Y2, Y12, Y11; \
	VPADDD Y7, Y1, Y0; \
	VPADDD Y5, Y3, Y2; \
	VPADDD Y7, Y3, Y4; \
	VPADDD Y5, Y1, Y6; \
	VPADDD Y2, Y0, Y12; \
	MULTIPLY(3, Y12); \
	MULTIPLY(4, Y0); \
	MULTIPLY(5, Y2); \
	MULTIPLY(6, Y4); \
	MULTIPLY(7, Y6); \
	VPADDD Y12, Y4, Y4; \
	VPADDD Y12, Y6, Y6; \
	MULTIPLY(8, Y1); \
	MULTIPLY(9, Y3); \
	MULTIPLY(10, Y5); \
	MULTIPLY(11, Y7); \
	VPADDD Y0, Y1, Y1; \
	VPADDD Y2, Y3, Y3; \
	VPADDD Y2, Y5, Y5; \
	VPADDD Y0, Y7, Y7; \
	VPADDD Y6, Y1, Y1; \
	VPADDD Y4, Y3, Y3; \
	VPADDD Y6, Y5, Y5; \
	VPADDD Y4, Y7, Y7; \
	BUTTERFLY(Y8, Y1, Y0, shift); \
	BUTTERFLY(Y9, Y3, Y2, shift); \
	BUTTERFLY(Y10, Y5, Y4, shift); \
	BUTTERFLY(Y11, Y7, Y6, shift)

// TRANSPOSE4 transposes each half of a, b, c and d as a matrix of 4 by 4, into p, q, r and s.
#define TRANSPOSE4(a, b, c, d, p, q, r, s) \
	VPUNPCKLDQ  b, a, q; \
	VPUNPCKHDQ  b, a, s; \
	VPUNPCKLDQ  d, c, a; \
	VPUNPCKHDQ  d, c, b; \
	VPUNPCKLQDQ a, q, p; \
	VPUNPCKHQDQ a, q, q; \
	VPUNPCKLQDQ b, s, r; \
	VPUNPCKHQDQ b, s, s

#define JOIN_HALVES(left, right, lower, upper) \
	VPERM2I128 $0x20, right, left, lower; \
	VPERM2I128 $0x31, right, left, upper

// PACK clamps four columns to signed bytes, and leaves four samples of a row in each lane of a.
#define PACK(a, b, c, d) \
	VPACKSSDW b, a, a; \
	VPACKSSDW d, c, c; \
	VPACKSSWB c, a, a; \
	VPSHUFB   Y15, a, a

#define STORE_ROWS(x) \
	VMOVQ   x, (DI); \
	VMOVHPS x, (DI)(BX*1); \
	LEAQ    (DI)(BX*2), DI

// func inverseDCTAVX2(dst *uint8, stride int, b *block, quantizer *[blockSize]uint16)
TEXT ·inverseDCTAVX2(SB), NOSPLIT, $0-32
	MOVQ dst+0(FP), DI
	MOVQ stride+8(FP), BX
	MOVQ b+16(FP), SI
	MOVQ quantizer+24(FP), DX
	DEQUANTIZE(0, Y0)
	DEQUANTIZE(1, Y1)
	DEQUANTIZE(2, Y2)
	DEQUANTIZE(3, Y3)
	DEQUANTIZE(4, Y4)
	DEQUANTIZE(5, Y5)
	DEQUANTIZE(6, Y6)
	DEQUANTIZE(7, Y7)
	TRANSFORM(11)
	TRANSPOSE4(Y0, Y2, Y4, Y6, Y8, Y9, Y10, Y11)
	TRANSPOSE4(Y7, Y5, Y3, Y1, Y12, Y13, Y14, Y15)
	JOIN_HALVES(Y8, Y12, Y0, Y4)
	JOIN_HALVES(Y9, Y13, Y1, Y5)
	JOIN_HALVES(Y10, Y14, Y2, Y6)
	JOIN_HALVES(Y11, Y15, Y3, Y7)
	TRANSFORM(18)

	VBROADCASTI128 transposeBytes<>(SB), Y15
	PACK(Y0, Y2, Y4, Y6)
	PACK(Y7, Y5, Y3, Y1)

	// Flipping the top bit of a signed byte adds 128.
	SPLAT(0x80808080, X14, Y14)
	VPXOR        Y14, Y0, Y0
	VPXOR        Y14, Y7, Y7
	VPUNPCKHDQ   Y7, Y0, Y1
	VPUNPCKLDQ   Y7, Y0, Y0
	VEXTRACTI128 $1, Y0, X2
	VEXTRACTI128 $1, Y1, X3
	STORE_ROWS(X0)
	STORE_ROWS(X1)
	STORE_ROWS(X2)
	STORE_ROWS(X3)
	VZEROUPPER
	RET

// WEIGH loads 16 samples of each row, and gives three times the nearer plus the farther.
#define WEIGH(offset, y) \
	VPMOVZXBW offset(SI)(BX*1), y; \
	VPMOVZXBW offset(DX)(BX*1), Y2; \
	VPADDW    y, Y2, Y2; \
	VPADDW    y, y, y; \
	VPADDW    Y2, y, y

// func interpolatePairsAVX2(dst, near, far *uint8, pairs int, even, odd uint16)
TEXT ·interpolatePairsAVX2(SB), NOSPLIT, $0-36
	MOVQ         dst+0(FP), DI
	MOVQ         near+8(FP), SI
	MOVQ         far+16(FP), DX
	MOVQ         pairs+24(FP), CX
	MOVWLZX      even+32(FP), AX
	VMOVD        AX, X14
	VPBROADCASTW X14, Y14
	MOVWLZX      odd+34(FP), AX
	VMOVD        AX, X15
	VPBROADCASTW X15, Y15
	XORQ         BX, BX

loop:
	WEIGH(0, Y0)
	WEIGH(1, Y1)
	VPADDW  Y1, Y0, Y2
	VPADDW  Y0, Y0, Y0
	VPADDW  Y1, Y1, Y1
	VPADDW  Y2, Y0, Y0
	VPADDW  Y2, Y1, Y1
	VPADDW  Y15, Y0, Y0
	VPADDW  Y14, Y1, Y1
	VPSRLW  $4, Y0, Y0
	VPSRLW  $4, Y1, Y1
	VPSLLW  $8, Y1, Y1
	VPOR    Y1, Y0, Y0
	VMOVDQU Y0, (DI)(BX*2)
	ADDQ    $16, BX
	CMPQ    BX, CX
	JB      loop
	VZEROUPPER
	RET

// func fromYCbCrAVX2(dst, y, cb, cr *uint8, pixels int)
TEXT ·fromYCbCrAVX2(SB), NOSPLIT, $0-40
	MOVQ dst+0(FP), DI
	MOVQ y+8(FP), SI
	MOVQ cb+16(FP), R8
	MOVQ cr+24(FP), R9
	MOVQ pixels+32(FP), CX
	SPLAT(91881, X8, Y8)
	SPLAT(22554, X9, Y9)
	SPLAT(46802, X10, Y10)
	SPLAT(116130, X11, Y11)
	SPLAT(128, X12, Y12)
	SPLAT(1<<15, X13, Y13)
	SPLAT(255, X14, Y14)
	VBROADCASTI128 transposeBytes<>(SB), Y15
	XORQ           BX, BX

loop:
	VPMOVZXBD (SI)(BX*1), Y0
	VPMOVZXBD (R8)(BX*1), Y1
	VPMOVZXBD (R9)(BX*1), Y2
	VPSLLD    $16, Y0, Y0
	VPADDD    Y13, Y0, Y0
	VPSUBD    Y12, Y1, Y1
	VPSUBD    Y12, Y2, Y2
	VPMULLD   Y8, Y2, Y3
	VPMULLD   Y9, Y1, Y4
	VPMULLD   Y10, Y2, Y2
	VPMULLD   Y11, Y1, Y5
	VPADDD    Y3, Y0, Y3  // red
	VPSUBD    Y4, Y0, Y4
	VPSUBD    Y2, Y4, Y4  // green
	VPADDD    Y5, Y0, Y5  // blue
	VPSRAD    $16, Y3, Y3
	VPSRAD    $16, Y4, Y4
	VPSRAD    $16, Y5, Y5
	VPACKSSDW Y4, Y3, Y3
	VPACKSSDW Y14, Y5, Y5
	VPACKUSWB Y5, Y3, Y3
	VPSHUFB   Y15, Y3, Y3
	VMOVDQU   Y3, (DI)(BX*4)
	ADDQ      $8, BX
	CMPQ      BX, CX
	JB        loop
	VZEROUPPER
	RET
