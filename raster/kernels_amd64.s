//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// This table holds one more than sampleX(i)>>16, for each sub-row i.
DATA sampleX<>+0(SB)/4, $1025
DATA sampleX<>+4(SB)/4, $27649
DATA sampleX<>+8(SB)/4, $54273
DATA sampleX<>+12(SB)/4, $15361
DATA sampleX<>+16(SB)/4, $41985
DATA sampleX<>+20(SB)/4, $3073
DATA sampleX<>+24(SB)/4, $29697
DATA sampleX<>+28(SB)/4, $56321
DATA sampleX<>+32(SB)/4, $17409
DATA sampleX<>+36(SB)/4, $44033
DATA sampleX<>+40(SB)/4, $5121
DATA sampleX<>+44(SB)/4, $31745
DATA sampleX<>+48(SB)/4, $58369
DATA sampleX<>+52(SB)/4, $19457
DATA sampleX<>+56(SB)/4, $46081
DATA sampleX<>+60(SB)/4, $7169
DATA sampleX<>+64(SB)/4, $33793
DATA sampleX<>+68(SB)/4, $60417
DATA sampleX<>+72(SB)/4, $21505
DATA sampleX<>+76(SB)/4, $48129
DATA sampleX<>+80(SB)/4, $9217
DATA sampleX<>+84(SB)/4, $35841
DATA sampleX<>+88(SB)/4, $62465
DATA sampleX<>+92(SB)/4, $23553
DATA sampleX<>+96(SB)/4, $50177
DATA sampleX<>+100(SB)/4, $11265
DATA sampleX<>+104(SB)/4, $37889
DATA sampleX<>+108(SB)/4, $64513
DATA sampleX<>+112(SB)/4, $25601
DATA sampleX<>+116(SB)/4, $52225
DATA sampleX<>+120(SB)/4, $13313
DATA sampleX<>+124(SB)/4, $39937
GLOBL sampleX<>(SB), RODATA|NOPTR, $128

DATA iota<>+0(SB)/4, $0
DATA iota<>+4(SB)/4, $1
DATA iota<>+8(SB)/4, $2
DATA iota<>+12(SB)/4, $3
DATA iota<>+16(SB)/4, $4
DATA iota<>+20(SB)/4, $5
DATA iota<>+24(SB)/4, $6
DATA iota<>+28(SB)/4, $7
GLOBL iota<>(SB), RODATA|NOPTR, $32

DATA half<>+0(SB)/4, $0x3f000000
GLOBL half<>(SB), RODATA|NOPTR, $4

DATA one<>+0(SB)/4, $0x3f800000
GLOBL one<>(SB), RODATA|NOPTR, $4

// This shuffle spreads four coverage bytes of each half over the channels of
// four pixels.
DATA spread<>+0(SB)/8, $0x0101010100000000
DATA spread<>+8(SB)/8, $0x0303030302020202
DATA spread<>+16(SB)/8, $0x0505050504040404
DATA spread<>+24(SB)/8, $0x0707070706060606
GLOBL spread<>(SB), RODATA|NOPTR, $32

#define EIGHT_SAMPLES(at, into) \
	VPSUBD    sampleX<>+at(SB), Y0, Y2; \
	VMOVMSKPS Y2, into;                 \
	VPADDD    Y1, Y0, Y0

// func samplesRightAVX2(x, step int32) uint32
TEXT ·samplesRightAVX2(SB), NOSPLIT, $0-12
	MOVL         x+0(FP), AX
	MOVL         step+4(FP), BX
	VMOVD        AX, X0
	VMOVD        BX, X1
	VPBROADCASTD X0, Y0
	VPBROADCASTD X1, Y1
	VPMULLD      iota<>(SB), Y1, Y2
	VPADDD       Y2, Y0, Y0
	VPSLLD       $3, Y1, Y1
	EIGHT_SAMPLES(0, AX)
	EIGHT_SAMPLES(32, BX)
	EIGHT_SAMPLES(64, CX)
	EIGHT_SAMPLES(96, DX)
	SHLL         $8, BX
	SHLL         $16, CX
	SHLL         $24, DX
	ORL          BX, AX
	ORL          DX, CX
	ORL          CX, AX
	MOVL         AX, ret+8(FP)
	VZEROUPPER
	RET

// The capsule kernels share one loop. SI is the capsule and R8 counts capsules;
// R9 is the row's start in fixed point, R10 its offset, and R11 counts rows;
// AX is the column, then the offset, of a group, and CX counts groups.
#define BEGIN_CAPSULE \
	MOVQ capsule_start(SI), R9;   \
	MOVQ capsule_offset(SI), R10; \
	MOVQ capsule_rows(SI), R11

#define BEGIN_ROW \
	MOVQ    R9, AX;                \
	SARQ    $32, AX;               \
	CMPQ    AX, capsule_left(SI);  \
	CMOVQLT capsule_left(SI), AX;  \
	CMPQ    AX, capsule_right(SI); \
	CMOVQGT capsule_right(SI), AX; \
	MOVQ    capsule_groups(SI), CX

#define NEXT(group, row, capsule) \
	ADDQ $8, AX;                        \
	DECQ CX;                            \
	JNZ  group;                         \
	ADDQ capsule_step(SI), R9;          \
	ADDQ capsuleParams_stride(BX), R10; \
	DECQ R11;                           \
	JNZ  row;                           \
	ADDQ $capsule__size, SI;            \
	DECQ R8;                            \
	JNZ  capsule;                       \
	VZEROUPPER

// func coverCapsulesAVX2(capsules []capsule, params *capsuleParams, coverage []uint8)
TEXT ·coverCapsulesAVX2(SB), NOSPLIT, $0-56
	MOVQ         capsules_base+0(FP), SI
	MOVQ         capsules_len+8(FP), R8
	MOVQ         params+24(FP), BX
	MOVQ         coverage_base+32(FP), DI
	VPXOR        Y15, Y15, Y15
	VBROADCASTSS capsuleParams_bias(BX), Y14
	VBROADCASTSS capsuleParams_radius(BX), Y13
	VBROADCASTSS capsuleParams_gain(BX), Y12

capsule:
	BEGIN_CAPSULE
	MOVL         capsule_square(SI), R12
	VBROADCASTSS capsule_ux(SI), Y11
	VBROADCASTSS capsule_uy(SI), Y10
	VBROADCASTSS capsule_x(SI), Y9
	VPBROADCASTD capsule_row(SI), Y8
	VPBROADCASTD capsule_column(SI), Y0
	VMOVDQU      iota<>(SB), Y5
	VPSUBD       Y0, Y5, Y5
	VBROADCASTSS capsule_length(SI), Y4

row:
	BEGIN_ROW
	VBROADCASTSS capsule_y(SI), Y0
	VCVTDQ2PS    Y8, Y1
	VADDPS       Y1, Y0, Y0
	VPCMPEQD     Y1, Y1, Y1
	VPSUBD       Y1, Y8, Y8
	VMULPS       Y10, Y0, Y7       // yAlong
	VMULPS       Y11, Y0, Y6       // yAcross
	LEAQ         (DI)(R10*1), DX

group:
	VMOVD        AX, X0
	VPBROADCASTD X0, Y0
	VPADDD       Y5, Y0, Y0
	VCVTDQ2PS    Y0, Y0
	VADDPS       Y9, Y0, Y0           // x
	VMULPS       Y11, Y0, Y1
	VADDPS       Y7, Y1, Y1           // along
	VMULPS       Y10, Y0, Y0
	VSUBPS       Y6, Y0, Y0           // across
	VMAXPS       Y15, Y1, Y2
	VMINPS       Y4, Y2, Y2
	VSUBPS       Y2, Y1, Y2           // past
	VMULPS       Y2, Y2, Y2
	VMULPS       Y0, Y0, Y0
	VADDPS       Y2, Y0, Y0
	VSQRTPS      Y0, Y0               // distance
	VSUBPS       Y0, Y13, Y0
	VMULPS       Y12, Y0, Y0
	VADDPS       Y14, Y0, Y0
	VMAXPS       Y15, Y0, Y0
	VBROADCASTSS capsuleParams_maxCoverage(BX), Y3
	VMINPS       Y3, Y0, Y0           // share
	TESTL        R12, R12
	JZ           store
	VBROADCASTSS capsule_from(SI), Y2
	VBROADCASTSS capsule_to(SI), Y3
	VSUBPS       Y2, Y1, Y2
	VSUBPS       Y1, Y3, Y3
	VMINPS       Y3, Y2, Y2
	VMULPS       Y12, Y2, Y2
	VADDPS       Y14, Y2, Y2
	VMAXPS       Y15, Y2, Y2
	VBROADCASTSS one<>(SB), Y3
	VMINPS       Y3, Y2, Y2
	VMULPS       Y2, Y0, Y0

store:
	VBROADCASTSS capsuleParams_scale(BX), Y3
	VMULPS       Y3, Y0, Y0
	VBROADCASTSS half<>(SB), Y3
	VADDPS       Y3, Y0, Y0
	VCVTTPS2DQ   Y0, Y0
	VEXTRACTI128 $1, Y0, X1
	VPACKSSDW    X1, X0, X0
	VPACKUSWB    X0, X0, X0
	VMOVQ        (DX)(AX*1), X1
	VPMAXUB      X1, X0, X0
	VMOVQ        X0, (DX)(AX*1)
	NEXT(group, row, capsule)
	RET

// BEGIN_BLEND loads the arguments of a blend, and puts 255, 128 and 257 in the
// words of Y14 to Y12.
#define BEGIN_BLEND \
	VPXOR    Y15, Y15, Y15; \
	VPCMPEQW Y14, Y14, Y14; \
	VPSRLW   $15, Y14, Y12; \
	VPSRLW   $8, Y14, Y14;  \
	VPSLLW   $7, Y12, Y13;  \
	VPSLLW   $1, Y12, Y12;  \
	VPADDW   Y14, Y12, Y12

// MIX does what mix does, on words. The result replaces under, and share is
// overwritten.
#define MIX(under, share, colour, full, round, divide, spare) \
	VPXOR    full, share, spare;   \
	VPMULLW  spare, under, under;  \
	VPMULLW  colour, share, share; \
	VPADDW   share, under, under;  \
	VPADDW   round, under, under;  \
	VPMULHUW divide, under, under

// func blendGreyAVX2(capsules []capsule, params *capsuleParams, coverage, pix []uint8)
TEXT ·blendGreyAVX2(SB), NOSPLIT, $0-80
	MOVQ         capsules_base+0(FP), SI
	MOVQ         capsules_len+8(FP), R8
	MOVQ         params+24(FP), BX
	MOVQ         coverage_base+32(FP), DI
	MOVQ         pix_base+56(FP), DX
	BEGIN_BLEND
	VPBROADCASTB capsuleParams_colour(BX), X11
	VPAND        X14, X11, X11

capsule:
	BEGIN_CAPSULE

row:
	BEGIN_ROW
	ADDQ R10, AX

group:
	VPMOVZXBW (DI)(AX*1), X1
	VPMOVZXBW (DX)(AX*1), X0
	VMOVQ     X15, (DI)(AX*1)
	MIX(X0, X1, X11, X14, X13, X12, X2)
	VPACKUSWB X0, X0, X0
	VMOVQ     X0, (DX)(AX*1)
	NEXT(group, row, capsule)
	RET

// func blendColourAVX2(capsules []capsule, params *capsuleParams, coverage, pix []uint8)
TEXT ·blendColourAVX2(SB), NOSPLIT, $0-80
	MOVQ         capsules_base+0(FP), SI
	MOVQ         capsules_len+8(FP), R8
	MOVQ         params+24(FP), BX
	MOVQ         coverage_base+32(FP), DI
	MOVQ         pix_base+56(FP), DX
	BEGIN_BLEND
	VPBROADCASTD capsuleParams_colour(BX), Y11
	VPUNPCKLBW   Y15, Y11, Y11

capsule:
	BEGIN_CAPSULE

row:
	BEGIN_ROW
	ADDQ R10, AX

group:
	VPBROADCASTQ (DI)(AX*1), Y1
	VMOVQ        X15, (DI)(AX*1)
	VPSHUFB      spread<>(SB), Y1, Y1
	VMOVDQU      (DX)(AX*4), Y0
	VPUNPCKHBW   Y15, Y0, Y3
	VPUNPCKHBW   Y15, Y1, Y4
	VPUNPCKLBW   Y15, Y0, Y0
	VPUNPCKLBW   Y15, Y1, Y1
	MIX(Y0, Y1, Y11, Y14, Y13, Y12, Y2)
	MIX(Y3, Y4, Y11, Y14, Y13, Y12, Y2)
	VPACKUSWB    Y3, Y0, Y0
	VMOVDQU      Y0, (DX)(AX*4)
	NEXT(group, row, capsule)
	RET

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
