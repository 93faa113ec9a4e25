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

// EIGHT repeats a 32-bit value in all eight lanes.
#define EIGHT(name, value) \
	DATA name+0(SB)/8, $((value)*0x100000001);  \
	DATA name+8(SB)/8, $((value)*0x100000001);  \
	DATA name+16(SB)/8, $((value)*0x100000001); \
	DATA name+24(SB)/8, $((value)*0x100000001); \
	GLOBL name(SB), RODATA|NOPTR, $32

// These are float32 values.
EIGHT(quarter<>, 0x3e800000)
EIGHT(half<>, 0x3f000000)
EIGHT(one<>, 0x3f800000)
EIGHT(sixteen<>, 0x41800000)
EIGHT(thirtyTwo<>, 0x42000000)

EIGHT(lowNibbles<>, 0x0f0f0f0f)
EIGHT(byteOnes<>, 0x01010101)
EIGHT(wordOnes<>, 0x00010001)
EIGHT(wordSixteens<>, 0x00100010)
EIGHT(lowBytes<>, 0x00ff00ff)

// This table holds the number of bits in each value of four bits.
DATA bitCounts<>+0(SB)/8, $0x0302020102010100
DATA bitCounts<>+8(SB)/8, $0x0403030203020201
GLOBL bitCounts<>(SB), RODATA|NOPTR, $16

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

// FIRST does what sampleOrder.first does, for the order at an offset from R12.
// The samples replace n.
#define FIRST(n, order) \
	VMAXPS     Y15, n, n;                                  \
	VMINPS     thirtyTwo<>(SB), n, n;                      \
	VCVTTPS2DQ n, n;                                       \
	VPSRLD     $3, n, Y2;                                  \
	VPERMD     (order+sampleOrder_rest)(R12), n, n;        \
	VPERMD     (order+sampleOrder_eighths+4)(R12), Y2, Y1; \
	VPERMD     (order+sampleOrder_eighths)(R12), Y2, Y2;   \
	VPAND      Y1, n, n;                                   \
	VPOR       Y2, n, n

// EXTEND bounds the bulge in Y4 by an extension of the capsule, and puts it in Y1.
#define EXTEND(end) \
	VBROADCASTSS (end+extension_least)(SI), Y1; \
	VBROADCASTSS (end+extension_most)(SI), Y2;  \
	VMAXPS       Y4, Y1, Y1;                    \
	VMINPS       Y2, Y1, Y1

// SI is the capsule and R8 counts capsules; R9 is the row's start in fixed point,
// R10 its offset, and R11 counts rows; AX is the column of a group of pixels, DX
// its offset, and R13 the column after the row's last.
//
// func drawCapsulesAVX2(capsules []capsule, params *capsuleParams, top *topLayer) int
TEXT ·drawCapsulesAVX2(SB), NOSPLIT, $0-48
	MOVQ         capsules_base+0(FP), SI
	MOVQ         capsules_len+8(FP), R8
	MOVQ         params+24(FP), BX
	MOVQ         top+32(FP), R14
	VPXOR        Y15, Y15, Y15
	VBROADCASTSS capsuleParams_centre(BX), Y1
	VBROADCASTSS capsuleParams_radius(BX), Y2
	VADDPS       Y2, Y1, Y14                  // upper
	VSUBPS       Y2, Y1, Y13                  // lower

capsule:
	MOVQ         capsule_start(SI), R9
	MOVQ         capsule_offset(SI), R10
	MOVQ         capsule_rows(SI), R11
	MOVQ         capsule_orders(SI), R12
	VBROADCASTSS capsule_ux(SI), Y12
	VBROADCASTSS capsule_uy(SI), Y11
	VBROADCASTSS capsule_y(SI), Y10

row:
	MOVQ         R9, AX
	SARQ         $32, AX
	CMPQ         AX, capsule_left(SI)
	CMOVQLT      capsule_left(SI), AX
	CMPQ         AX, capsule_lastStart(SI)
	CMOVQGT      capsule_lastStart(SI), AX
	MOVQ         capsule_width(SI), R13
	ADDQ         AX, R13
	VBROADCASTSS capsule_along(SI), Y9
	VBROADCASTSS capsule_across(SI), Y8
	VMULPS       Y11, Y10, Y0
	VMULPS       Y12, Y10, Y1
	VADDPS       Y0, Y9, Y9                // rowAlong
	VSUBPS       Y1, Y8, Y8                // rowAcross
	VADDPS       one<>(SB), Y10, Y10

group:
	VMOVD        AX, X0
	VPBROADCASTD X0, Y0
	VPADDD       iota<>(SB), Y0, Y0
	VPBROADCASTD capsule_right(SI), Y7
	VPCMPGTD     Y0, Y7, Y7             // samples
	VCVTDQ2PS    Y0, Y0
	VMULPS       Y0, Y12, Y6
	VMULPS       Y0, Y11, Y5
	VADDPS       Y9, Y6, Y6             // along
	VADDPS       Y8, Y5, Y5             // across
	VSUBPS       Y5, Y14, Y0
	VSUBPS       Y5, Y13, Y3
	FIRST(Y0, capsuleOrders_across)
	FIRST(Y3, capsuleOrders_across)
	VPANDN       Y0, Y3, Y0
	VPAND        Y0, Y7, Y7
	VBROADCASTSS capsule_length(SI), Y0
	VSUBPS       Y6, Y0, Y0             // the distance to the end
	VMINPS       Y6, Y0, Y1
	VSUBPS       sixteen<>(SB), Y1, Y1
	VTESTPS      Y1, Y1
	JZ           clip

	// This is capsule.betweenEnds.
	VBROADCASTSS capsuleParams_halfPixel(BX), Y1
	VBROADCASTSS capsuleParams_radius(BX), Y2
	VSUBPS       Y2, Y15, Y3
	VADDPS       Y1, Y5, Y4
	VSUBPS       Y1, Y5, Y5
	VMAXPS       Y3, Y4, Y4
	VMAXPS       Y3, Y5, Y5
	VMINPS       Y2, Y4, Y4
	VMINPS       Y2, Y5, Y5
	VADDPS       Y4, Y5, Y1                      // sum
	VSUBPS       Y5, Y4, Y4                      // span
	VMULPS       Y1, Y1, Y1
	VMULPS       Y4, Y4, Y4
	VMULPS       half<>(SB), Y4, Y4
	VADDPS       Y4, Y1, Y1
	VMULPS       quarter<>(SB), Y1, Y1           // square
	VMULPS       Y2, Y2, Y4
	VSUBPS       Y1, Y4, Y4
	VMAXPS       Y15, Y4, Y4
	VSQRTPS      Y4, Y4                          // bulge
	VBROADCASTSS capsuleParams_centre(BX), Y3
	VADDPS       Y3, Y0, Y0
	VSUBPS       Y6, Y3, Y3
	EXTEND(capsule_after)
	VADDPS       Y1, Y0, Y0
	EXTEND(capsule_before)
	VSUBPS       Y1, Y3, Y3
	FIRST(Y0, capsuleOrders_along)
	FIRST(Y3, capsuleOrders_along)
	VPANDN       Y0, Y3, Y0
	VPAND        Y0, Y7, Y7

clip:
	LEAQ  (R10)(AX*1), DX
	MOVQ  capsuleParams_allowed(BX), CX
	TESTQ CX, CX
	JZ    store
	VPAND (CX)(DX*4), Y7, Y7

store:
	MOVQ         topLayer_samples(R14), DI
	MOVQ         topLayer_colours(R14), CX
	VMOVDQU      (DI)(DX*4), Y0
	VMOVDQU      (CX)(DX*4), Y1
	VPBROADCASTD capsuleParams_colour(BX), Y2
	VPCMPEQD     Y15, Y7, Y3                  // the pixels that get no sample
	VPCMPEQD     Y15, Y0, Y4
	VPCMPEQD     Y2, Y1, Y5
	VPOR         Y4, Y5, Y4
	VPTEST       Y7, Y4
	JCC          conflict
	VPOR         Y7, Y0, Y0
	VBLENDVPS    Y3, Y1, Y2, Y1
	VMOVDQU      Y0, (DI)(DX*4)
	VMOVDQU      Y1, (CX)(DX*4)
	VMOVMSKPS    Y3, DI
	XORL         $0xff, DI
	MOVL         DX, CX
	ANDL         $7, CX
	SHLL         CX, DI
	SHRQ         $3, DX
	MOVQ         topLayer_pending(R14), CX
	ORW          DI, (CX)(DX*1)

next:
	ADDQ $8, AX
	CMPQ AX, R13
	JLT  group
	ADDQ capsule_step(SI), R9
	ADDQ capsuleParams_stride(BX), R10
	DECQ R11
	JNZ  row
	ADDQ $capsule__size, SI
	DECQ R8
	JNZ  capsule

done:
	MOVQ capsules_len+8(FP), AX
	SUBQ R8, AX
	MOVQ AX, ret+40(FP)
	VZEROUPPER
	RET

conflict:
	MOVQ    (topLayer_conflicts+conflictList_count)(R14), CX
	IMUL3Q  $conflict__size, CX, DI
	VMOVDQU Y7, (topLayer_conflicts+conflictList_groups+conflict_samples)(R14)(DI*1)
	MOVQ    DX, (topLayer_conflicts+conflictList_groups+conflict_at)(R14)(DI*1)
	INCQ    CX
	MOVQ    CX, (topLayer_conflicts+conflictList_count)(R14)
	CMPQ    CX, $const_mostConflicts
	JLT     next
	JMP     done

// MIX moves the words of under towards those of over, by the counts of samples in Y0.
#define MIX(under, over) \
	VPSUBW  under, over, over;               \
	VPMULLW Y0, over, over;                  \
	VPADDW  wordSixteens<>(SB), over, over;  \
	VPSRAW  $5, over, over;                  \
	VPADDW  over, under, under

// R8 is the index of a word of pending, R10 its pixels that are left, and AX the
// first pixel of a group.
//
// func blendTopAVX2(t *topLayer, s *surface, from, to int)
TEXT ·blendTopAVX2(SB), NOSPLIT, $0-32
	MOVQ           t+0(FP), AX
	MOVQ           topLayer_samples(AX), SI
	MOVQ           topLayer_colours(AX), BX
	MOVQ           topLayer_pending(AX), DX
	MOVQ           s+8(FP), AX
	MOVQ           surface_pix(AX), DI
	MOVQ           surface_depth(AX), R11
	MOVQ           from+16(FP), R8
	MOVQ           to+24(FP), R9
	VPXOR          Y15, Y15, Y15
	VBROADCASTI128 bitCounts<>(SB), Y14
	VMOVDQU        lowNibbles<>(SB), Y13
	VMOVDQU        lowBytes<>(SB), Y12

word:
	MOVQ  (DX)(R8*8), R10
	TESTQ R10, R10
	JNZ   pending

next:
	INCQ R8
	CMPQ R8, R9
	JLT  word
	VZEROUPPER
	RET

pending:
	MOVQ $0, (DX)(R8*8)

group:
	// The group starts at the first pending pixel, or is the last of the word.
	BSFQ       R10, CX
	MOVL       $56, AX
	CMPL       CX, AX
	CMOVLGT    AX, CX
	MOVQ       $-256, AX
	SHLQ       CX, AX
	ANDQ       AX, R10
	IMUL3Q     $64, R8, AX
	ADDQ       CX, AX
	VMOVDQU    (SI)(AX*4), Y0
	VMOVDQU    Y15, (SI)(AX*4)
	VPSRLW     $4, Y0, Y1
	VPAND      Y13, Y0, Y0
	VPAND      Y13, Y1, Y1
	VPSHUFB    Y0, Y14, Y0
	VPSHUFB    Y1, Y14, Y1
	VPADDB     Y1, Y0, Y0
	VPMADDUBSW byteOnes<>(SB), Y0, Y0
	VPMADDWD   wordOnes<>(SB), Y0, Y0 // the number of samples
	VPAND      (BX)(AX*4), Y12, Y2    // the red and blue of the fragments
	CMPQ       R11, $1
	JNE        colour

	VPMOVZXBD    (DI)(AX*1), Y1
	MIX(Y1, Y2)
	VEXTRACTI128 $1, Y1, X2
	VPACKUSDW    X2, X1, X1
	VPACKUSWB    X1, X1, X1
	VMOVQ        X1, (DI)(AX*1)
	TESTQ        R10, R10
	JNZ          group
	JMP          next

colour:
	VPSLLD  $16, Y0, Y1
	VPOR    Y1, Y0, Y0
	VMOVDQU (DI)(AX*4), Y3
	VMOVDQU (BX)(AX*4), Y4
	VPAND   Y12, Y3, Y1
	VPSRLW  $8, Y3, Y3
	VPSRLW  $8, Y4, Y4
	MIX(Y1, Y2)
	MIX(Y3, Y4)
	VPSLLW  $8, Y3, Y3
	VPOR    Y3, Y1, Y1
	VMOVDQU Y1, (DI)(AX*4)
	TESTQ   R10, R10
	JNZ     group
	JMP     next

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
