//go:build !purego

#include "go_asm.h"
#include "textflag.h"
#include "cover_amd64.h"

EIGHT(lastLane<>, 7)
EIGHT(wordSixteens<>, 0x00100010)

LANES(laneNumbers<>, 0, 0, 1, 2, 3, 4, 5, 6, 7)
GLOBL laneNumbers<>(SB), RODATA|NOPTR, $32

// The 32 bytes from 32-n bytes into this table are n marks, and then zeros.
LANES(someMarks<>, 0, -1, -1, -1, -1, -1, -1, -1, -1)
GLOBL someMarks<>(SB), RODATA|NOPTR, $64

// BEGIN_COVER takes the cover in R14. It puts the bytes of a plane in a register, and the halves of a widePixel in Y13 and Y12.
#define BEGIN_COVER(wide, plane) \
	BEGIN_COUNT;                              \
	MOVQ         cover_planeSize(R14), plane; \
	SHLQ         $2, plane;                   \
	VMOVQ        wide, X12;                   \
	VPBROADCASTD X12, Y13;                    \
	VPSRLQ       $32, X12, X12;               \
	VPBROADCASTD X12, Y12

// ADD does what cover.add does, apart from the marks, for the samples in Y7 and the eight pixels
// at DI in the first plane. It goes on at a label, which must follow it.
#define ADD(plane, done) \
	VMOVDQU (DI), Y1;                 \
	VPANDN  Y7, Y1, Y0;               \
	VPOR    Y7, Y1, Y1;               \
	VMOVDQU Y1, (DI);                 \
	COUNT;                            \
	VPMULLD Y0, Y13, Y1;              \
	VPADDD  (DI)(plane*1), Y1, Y1;    \
	VMOVDQU Y1, (DI)(plane*1);        \
	CMPQ    cover_sumPlanes(R14), $1; \
	JEQ     done;                     \
	VPMULLD Y0, Y12, Y1;              \
	VPADDD  (DI)(plane*2), Y1, Y1;    \
	VMOVDQU Y1, (DI)(plane*2)

// FIRST_MARKS sets Y3 to marks for as many groups as CX says, or for all 32. It uses CX and DI.
#define FIRST_MARKS \
	MOVL    $const_marksAtOnce, DI; \
	CMPQ    CX, DI;                 \
	CMOVQGT DI, CX;                 \
	LEAQ    someMarks<>(SB), DI;    \
	SUBQ    CX, DI;                 \
	VMOVDQU 32(DI), Y3

// BX is the grid. R8 is the index in the grid of the row's first group, R9 that of the groups in hand, and R10
// has a bit for each of those that is touched. R11 turns an index in the grid into one in the cover. R12 is the
// next group of the row to be painted, and AX the next touched one. Y6 has the samples that are inside between them.
//
// func coverGridAVX2(rows *grid, v *cover, group, stride int, colour widePixel) int
TEXT ·coverGridAVX2(SB), NOSPLIT, $0-48
	MOVQ    rows+0(FP), BX
	MOVQ    v+8(FP), R14
	MOVQ    colour+32(FP), AX
	BEGIN_COVER(AX, DX)
	VMOVDQU lastLane<>(SB), Y11
	MOVQ    grid_spans(BX), SI
	MOVQ    group+16(FP), R11
	XORL    R8, R8

row:
	MOVQ  R8, R9
	MOVQ  R8, R12
	MOVQ  grid_stride(BX), AX
	SHRQ  $3, AX
	ADDQ  AX, R8              // From here on it is the first group of the next row.
	VPXOR Y6, Y6, Y6
	XORL  R13, R13            // This is a lane of Y6.

marks:
	MOVQ      R8, CX
	SUBQ      R9, CX
	FIRST_MARKS
	MOVQ      grid_touched(BX), DI
	VPAND     (DI)(R9*1), Y3, Y3
	VPMOVMSKB Y3, R10
	TESTL     R10, R10
	JZ        nextMarks

touched:
	BSFL    R10, AX
	ADDQ    R9, AX
	TESTL   R13, R13
	JZ      skip
	CMPQ    R12, AX
	JEQ     sweep
	CMPL    R13, $-1
	JEQ     whole
	VMOVDQA Y6, Y7
	JMP     paint

whole:
	LEAQ (R12)(R11*1), CX
	MOVQ CX, span_from(SI)
	LEAQ (AX)(R11*1), CX
	MOVQ CX, span_to(SI)
	ADDQ $span__size, SI

skip:
	MOVQ AX, R12

sweep:
	// Each lane becomes the exclusive or of the cells up to it.
	MOVQ        grid_touched(BX), DI
	MOVB        $0, (DI)(AX*1)
	MOVQ        AX, DI
	SHLQ        $5, DI
	ADDQ        grid_cells(BX), DI
	VMOVDQU     (DI), Y7
	VMOVDQU     Y15, (DI)
	VPSLLDQ     $4, Y7, Y0
	VPXOR       Y0, Y7, Y7
	VPSLLDQ     $8, Y7, Y0
	VPXOR       Y0, Y7, Y7
	VPSHUFD     $0xff, Y7, Y0
	VINSERTI128 $1, X0, Y15, Y0
	VPXOR       Y0, Y7, Y7
	VPERMD      Y7, Y11, Y0
	VPXOR       Y6, Y7, Y7
	VPXOR       Y0, Y6, Y6
	VMOVD       X6, R13

paint:
	LEAQ (R12)(R11*1), DI
	MOVQ cover_finished(R14), CX
	CMPB (CX)(DI*1), $0
	JNE  painted
	MOVQ cover_touched(R14), CX
	MOVB $const_marked, (CX)(DI*1)
	SHLQ $5, DI
	ADDQ cover_planes(R14), DI
	ADD(DX, painted)

painted:
	INCQ R12
	CMPQ R12, AX
	JLT  paint
	JEQ  sweep
	LEAL -1(R10), CX
	ANDL CX, R10
	JNZ  touched

nextMarks:
	ADDQ $const_marksAtOnce, R9
	CMPQ R9, R8
	JLT  marks
	MOVQ grid_stride(BX), AX
	SHRQ $3, AX
	SUBQ AX, R11
	ADDQ stride+24(FP), R11
	LEAQ (R8*8), AX
	CMPQ AX, (grid_cells+8)(BX)
	JLT  row

	SUBQ grid_spans(BX), SI
	SHRQ $4, SI
	MOVQ SI, ret+40(FP)
	VZEROUPPER
	RET

// SI is the mask at the top of a strip of eight columns, and R8 the index of the pixel there. R9 counts the columns
// that are left, and Y8 has those of the strip. Y6 has the samples that the row above hands down.
//
// func coverMaskAVX2(m *placedMask, v *cover, at, stride, columns int, colour widePixel)
TEXT ·coverMaskAVX2(SB), NOSPLIT, $0-48
	MOVQ         m+0(FP), BX
	MOVQ         v+8(FP), R14
	MOVQ         colour+40(FP), AX
	BEGIN_COVER(AX, R11)
	MOVQ         placedMask_samples(BX), SI
	MOVQ         at+16(FP), R8
	MOVQ         columns+32(FP), R9
	MOVQ         placedMask_width(BX), R13
	MOVQ         cover_touched(R14), R12
	VPBROADCASTD placedMask_toNextColumn(BX), Y11
	VPBROADCASTD placedMask_shift(BX), Y10
	MOVL         $const_sampleCount, AX
	VMOVD        AX, X9
	VPBROADCASTD X9, Y9
	VPSUBD       Y10, Y9, Y9

// ACROSS moves the samples of the mask's row at AX across, into Y2.
#define ACROSS \
	VPAND  (AX), Y11, Y2;  \
	VPANDN 4(AX), Y11, Y3; \
	VPOR   Y3, Y2, Y2

strip:
	VMOVD        R9, X8
	VPBROADCASTD X8, Y8
	VPCMPGTD     laneNumbers<>(SB), Y8, Y8
	MOVQ         SI, AX
	MOVQ         R8, DX
	MOVQ         placedMask_rows(BX), R10
	ACROSS
	VPSRLVD      Y9, Y2, Y6

row:
	LEAQ    (AX)(R13*4), AX
	ACROSS
	VPSLLVD Y10, Y2, Y7
	VPOR    Y6, Y7, Y7
	VPAND   Y8, Y7, Y7
	VPSRLVD Y9, Y2, Y6
	MOVQ    cover_planes(R14), DI
	LEAQ    (DI)(DX*4), DI
	ADD(R11, mark)

mark:
	MOVQ DX, CX
	SHRQ $3, CX
	MOVW $(const_marked*0x101), (R12)(CX*1)
	ADDQ stride+24(FP), DX
	DECQ R10
	JNZ  row
	ADDQ $32, SI
	ADDQ $8, R8
	SUBQ $8, R9
	JGT  strip
	VZEROUPPER
	RET

// SUMS finds the levels of two channels, from their sums at an address, the counts of the samples
// that are left in Y0, and a half of the colour.
#define SUMS(at, half, out) \
	VPMULLD Y0, half, out;                \
	VPADDW  at, out, out;                 \
	VMOVDQU Y15, at;                      \
	VPADDW  wordSixteens<>(SB), out, out; \
	VPSRLW  $const_sampleBits, out, out

// SI is the span, R8 the first of the groups in hand, and R9 the pixels there. R10, R11 and R12 have a bit for each of
// those groups that is touched, finished, or neither. Y11 has the colour in the format of the surface.
//
// func finishSpansAVX2(v *cover, s *surface, spans []span, colour pixel, repaint bool)
TEXT ·finishSpansAVX2(SB), NOSPLIT, $40-45
	MOVQ         v+0(FP), R14
	MOVQ         spans_base+16(FP), SI
	MOVQ         spans_len+24(FP), AX
	MOVQ         AX, left-8(SP)
	MOVL         colour+40(FP), AX
	VMOVD        AX, X11
	MOVQ         AX, CX
	SHLQ         $24, CX
	ORQ          CX, AX
	MOVQ         $const_lowBytes, CX
	ANDQ         CX, AX
	BEGIN_COVER(AX, BX)
	VPCMPEQD     Y10, Y10, Y10
	MOVQ         s+8(FP), AX
	MOVQ         surface_depth(AX), R13
	SHLQ         $3, R13                // the bytes in a group
	VPBROADCASTD X11, Y11
	CMPQ         R13, $const_groupSize
	JNE          span
	VPBROADCASTB X11, Y11

span:
	MOVQ span_from(SI), R8

marks:
	MOVQ      R8, R9
	IMULQ     R13, R9
	MOVQ      s+8(FP), AX
	ADDQ      surface_pix(AX), R9
	MOVQ      span_to(SI), CX
	SUBQ      R8, CX
	FIRST_MARKS
	MOVQ      cover_touched(R14), DX
	MOVQ      cover_finished(R14), DI
	VMOVDQU   (DX)(R8*1), Y4
	VMOVDQU   (DI)(R8*1), Y5
	VPAND     Y3, Y4, Y0
	VPMOVMSKB Y0, R10
	VPMOVMSKB Y5, R11
	VPOR      Y4, Y5, Y0
	VPANDN    Y3, Y0, Y0
	VPMOVMSKB Y0, R12
	VPANDN    Y4, Y3, Y4
	VPOR      Y3, Y5, Y5
	VMOVDQU   Y4, (DX)(R8*1)
	VMOVDQU   Y5, (DI)(R8*1)
	CMPB      repaint+44(FP), $0
	JEQ       touched
	TESTL     R12, R12
	JZ        touched
	CMPQ      R13, $const_groupSize
	JEQ       repaintGrey

repaintColour:
	BSFL    R12, AX
	SHLL    $5, AX
	VMOVDQU Y11, (R9)(AX*1)
	LEAL    -1(R12), AX
	ANDL    AX, R12
	JNZ     repaintColour
	JMP     touched

repaintGrey:
	BSFL  R12, AX
	VMOVQ X11, (R9)(AX*8)
	LEAL  -1(R12), AX
	ANDL  AX, R12
	JNZ   repaintGrey

touched:
	TESTL R10, R10
	JZ    nextMarks

group:
	// The pixels of a group that was finished before go to a spare place.
	BSFL    R10, AX
	LEAQ    (R8)(AX*1), DI
	SHLQ    $5, DI
	ADDQ    cover_planes(R14), DI
	MOVQ    AX, DX
	IMULQ   R13, DX
	ADDQ    R9, DX
	LEAQ    spare-40(SP), CX
	BTL     AX, R11
	CMOVQCS CX, DX
	VPXOR   (DI), Y10, Y0
	VMOVDQU Y15, (DI)
	COUNT
	SUMS((DI)(BX*1), Y13, Y1)
	CMPQ    R13, $const_groupSize
	JEQ     grey
	SUMS((DI)(BX*2), Y12, Y2)
	VPSLLW  $8, Y2, Y2
	VPOR    Y2, Y1, Y1
	VMOVDQU Y1, (DX)
	JMP     nextGroup

grey:
	VPBLENDW     $0xaa, Y15, Y1, Y1
	VEXTRACTI128 $1, Y1, X2
	VPACKUSDW    X2, X1, X1
	VPACKUSWB    X1, X1, X1
	VMOVQ        X1, (DX)

nextGroup:
	LEAL -1(R10), AX
	ANDL AX, R10
	JNZ  group

nextMarks:
	ADDQ $const_marksAtOnce, R8
	CMPQ R8, span_to(SI)
	JLT  marks
	ADDQ $span__size, SI
	DECQ left-8(SP)
	JNZ  span
	VZEROUPPER
	RET
