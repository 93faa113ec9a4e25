//go:build !purego

#include "textflag.h"

// func differencesAVX2(mask []uint64, a, b []byte) int
TEXT ·differencesAVX2(SB), NOSPLIT, $0-80
	MOVQ mask_base+0(FP), DI
	MOVQ mask_len+8(FP), CX
	MOVQ a_base+24(FP), SI
	MOVQ b_base+48(FP), DX
	XORQ R8, R8

loop:
	VMOVDQU   (SI), Y0
	VMOVDQU   32(SI), Y1
	VPCMPEQB  (DX), Y0, Y0
	VPCMPEQB  32(DX), Y1, Y1
	VPMOVMSKB Y0, AX
	VPMOVMSKB Y1, BX
	SHLQ      $32, BX
	ORQ       BX, AX
	NOTQ      AX
	MOVQ      AX, (DI)
	POPCNTQ   AX, AX
	ADDQ      AX, R8
	ADDQ      $64, SI
	ADDQ      $64, DX
	ADDQ      $8, DI
	DECQ      CX
	JNZ       loop
	MOVQ      R8, ret+72(FP)
	VZEROUPPER
	RET

// The bytes 32 down to 1.
DATA weights<>+0(SB)/8, $0x191a1b1c1d1e1f20
DATA weights<>+8(SB)/8, $0x1112131415161718
DATA weights<>+16(SB)/8, $0x090a0b0c0d0e0f10
DATA weights<>+24(SB)/8, $0x0102030405060708
GLOBL weights<>(SB), RODATA|NOPTR, $32

// TOTAL adds up the eight lanes of y, whose low half is x.
#define TOTAL(y, x, out) \
	VEXTRACTI128 $1, y, X0; \
	VPADDD       X0, x, x;  \
	VPHADDD      x, x, x;   \
	VPHADDD      x, x, x;   \
	VMOVD        x, out

// func sumsAVX2(p []byte) (sum, weighted uint32)
TEXT ·sumsAVX2(SB), NOSPLIT, $0-32
	MOVQ     p_base+0(FP), SI
	MOVQ     p_len+8(FP), CX
	VMOVDQU  weights<>(SB), Y7
	VPCMPEQW Y6, Y6, Y6
	VPSRLW   $15, Y6, Y6       // ones
	VPXOR    Y5, Y5, Y5        // zero
	VPXOR    Y2, Y2, Y2        // the sum
	VPXOR    Y3, Y3, Y3        // the sum of its earlier values
	VPXOR    Y4, Y4, Y4        // the sum weighted within each step

loop:
	VMOVDQU    (SI), Y0
	VPADDD     Y2, Y3, Y3
	VPSADBW    Y5, Y0, Y1
	VPADDD     Y1, Y2, Y2
	VPMADDUBSW Y7, Y0, Y0
	VPMADDWD   Y6, Y0, Y0
	VPADDD     Y0, Y4, Y4
	ADDQ       $32, SI
	SUBQ       $32, CX
	JNZ        loop
	VPSLLD     $5, Y3, Y3
	VPADDD     Y3, Y4, Y4
	TOTAL(Y2, X2, AX)
	TOTAL(Y4, X4, BX)
	MOVL       AX, sum+24(FP)
	MOVL       BX, weighted+28(FP)
	VZEROUPPER
	RET

// The places of the colour bytes in four pixels.
DATA colours<>+0(SB)/8, $0x0908060504020100
DATA colours<>+8(SB)/8, $0x808080800e0d0c0a
GLOBL colours<>(SB), RODATA|NOPTR, $16

// func packRGBAVX2(dst, src []byte)
TEXT ·packRGBAVX2(SB), NOSPLIT, $0-48
	MOVQ           dst_base+0(FP), DI
	MOVQ           src_base+24(FP), SI
	MOVQ           src_len+32(FP), CX
	VBROADCASTI128 colours<>(SB), Y1

loop:
	VMOVDQU      (SI), Y0
	VPSHUFB      Y1, Y0, Y0
	VMOVDQU      X0, (DI)
	VEXTRACTI128 $1, Y0, 12(DI)
	ADDQ         $32, SI
	ADDQ         $24, DI
	SUBQ         $32, CX
	JNZ          loop
	VZEROUPPER
	RET

// DISTANCE sets out to |p-q|, and less to all ones where p <= q.
#define DISTANCE(p, q, out, less) \
	VPMAXUB  p, q, out;    \
	VPMINUB  p, q, Y9;     \
	VPCMPEQB out, q, less; \
	VPSUBB   Y9, out, out

// func paethAVX2(dst, row, above []byte, step int)
TEXT ·paethAVX2(SB), NOSPLIT, $0-80
	MOVQ dst_base+0(FP), DI
	MOVQ dst_len+8(FP), CX
	MOVQ row_base+24(FP), SI
	MOVQ above_base+48(FP), DX
	MOVQ step+72(FP), BX

loop:
	VMOVDQU (SI), Y0       // a
	VMOVDQU (DX)(BX*1), Y1 // b
	VMOVDQU (DX), Y2       // c
	DISTANCE(Y1, Y2, Y3, Y5) // pa
	DISTANCE(Y0, Y2, Y4, Y6) // pb

	// With a and b on the same side of c, pc is pa+pb and never wins, so 255
	// stands for it. Otherwise it is |pa-pb|.
	VPCMPEQB  Y5, Y6, Y5
	DISTANCE(Y3, Y4, Y7, Y6)
	VPOR      Y5, Y7, Y7
	VPBLENDVB Y6, Y0, Y1, Y0
	VPMINUB   Y3, Y4, Y3
	VPMINUB   Y3, Y7, Y7
	VPCMPEQB  Y3, Y7, Y7
	VPBLENDVB Y7, Y0, Y2, Y0
	VMOVDQU   (SI)(BX*1), Y1
	VPSUBB    Y0, Y1, Y1
	VMOVDQU   Y1, (DI)
	ADDQ      $32, SI
	ADDQ      $32, DX
	ADDQ      $32, DI
	SUBQ      $32, CX
	JNZ       loop
	VZEROUPPER
	RET
