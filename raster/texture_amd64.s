//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// BEGIN_BLEND puts 0, 255, 128 and 257 in the words of Y15 to Y12.
#define BEGIN_BLEND \
	VPXOR    Y15, Y15, Y15; \
	VPCMPEQW Y14, Y14, Y14; \
	VPSRLW   $15, Y14, Y12; \
	VPSRLW   $8, Y14, Y14;  \
	VPSLLW   $7, Y12, Y13;  \
	VPSLLW   $1, Y12, Y12;  \
	VPADDW   Y14, Y12, Y12

// func averageRowsAVX2(dst, src []uint8, stride int, rows []tap)
TEXT ·averageRowsAVX2(SB), NOSPLIT, $0-80
	MOVQ dst_base+0(FP), DI
	MOVQ dst_len+8(FP), CX
	MOVQ src_base+24(FP), SI
	MOVQ stride+48(FP), DX
	BEGIN_BLEND

block:
	MOVQ    rows_base+56(FP), R8
	MOVQ    rows_len+64(FP), R9
	VMOVDQA Y13, Y0
	VMOVDQA Y13, Y1

row:
	MOVLQSX      tap_cell(R8), AX
	IMULQ        DX, AX
	VPBROADCASTW tap_weight(R8), Y4
	VMOVDQU      (SI)(AX*1), Y2
	VPUNPCKHBW   Y15, Y2, Y3
	VPUNPCKLBW   Y15, Y2, Y2
	VPMULLW      Y4, Y2, Y2
	VPMULLW      Y4, Y3, Y3
	VPADDW       Y2, Y0, Y0
	VPADDW       Y3, Y1, Y1
	ADDQ         $tap__size, R8
	DECQ         R9
	JNZ          row
	VPSRLW       $8, Y0, Y0
	VPSRLW       $8, Y1, Y1
	VPACKUSWB    Y1, Y0, Y0
	VMOVDQU      Y0, (DI)
	ADDQ         $32, SI
	ADDQ         $32, DI
	SUBQ         $32, CX
	JNZ          block
	VZEROUPPER
	RET

// func averageColumnsAVX2(dst, cells []uint8, taps []tap, tapsPerPixel int)
TEXT ·averageColumnsAVX2(SB), NOSPLIT, $0-80
	MOVQ dst_base+0(FP), DI
	MOVQ dst_len+8(FP), CX
	MOVQ cells_base+24(FP), SI
	MOVQ taps_base+48(FP), R8
	MOVQ tapsPerPixel+72(FP), DX
	BEGIN_BLEND

pixel:
	MOVQ    DX, R9
	VMOVDQA X13, X0

tap:
	MOVL         tap_cell(R8), AX
	VPBROADCASTW tap_weight(R8), X1
	VMOVD        (SI)(AX*4), X2
	VPUNPCKLBW   X15, X2, X2
	VPMULLW      X1, X2, X2
	VPADDW       X2, X0, X0
	ADDQ         $tap__size, R8
	DECQ         R9
	JNZ          tap
	VPSRLW       $8, X0, X0
	VPACKUSWB    X0, X0, X0
	VMOVD        X0, (DI)
	ADDQ         $4, DI
	SUBQ         $4, CX
	JNZ          pixel
	VZEROUPPER
	RET
