//go:build !purego

#include "go_asm.h"
#include "textflag.h"
#include "cover_amd64.h"

// Four vectors hold the 32 sub-rows, in the order that packs into 32 bytes.
// The first has these, and each later one has those that are four further down.
LANES(subRows<>, 0, 0, 1, 2, 3, 16, 17, 18, 19)
GLOBL subRows<>(SB), RODATA|NOPTR, $32

// This table holds one more than sampleX, for the sub-rows in that order.
LANES(sampleX<>, 0, 1025, 27649, 54273, 15361, 33793, 60417, 21505, 48129)
LANES(sampleX<>, 32, 41985, 3073, 29697, 56321, 9217, 35841, 62465, 23553)
LANES(sampleX<>, 64, 17409, 44033, 5121, 31745, 50177, 11265, 37889, 64513)
LANES(sampleX<>, 96, 58369, 19457, 46081, 7169, 25601, 52225, 13313, 39937)
GLOBL sampleX<>(SB), RODATA|NOPTR, $128

DATA subRowHeight<>+0(SB)/8, $0.03125
GLOBL subRowHeight<>(SB), RODATA|NOPTR, $8
DATA halfSubRow<>+0(SB)/8, $0.015625
GLOBL halfSubRow<>(SB), RODATA|NOPTR, $8
DATA fixedOne<>+0(SB)/8, $65536.0
GLOBL fixedOne<>(SB), RODATA|NOPTR, $8

// COLUMNS finds the columns of eight sub-rows, less one, from their places in Y0 and the offsets in a register.
#define COLUMNS(offsets, out) \
	VPADDD offsets, Y0, out; \
	VPSRAD $const_fractionBits, out, out

// NEXT_COLUMN puts the samples of column AX in CX, takes them from those left in R13, and
// marks the column's cell, whose index it puts in DX. It moves AX and Y1 on to the next column.
#define NEXT_COLUMN \
	VPCMPEQB  Y1, Y15, Y2;               \
	VPMOVMSKB Y2, CX;                    \
	VPSUBB    byteOnes<>(SB), Y1, Y1;    \
	ANDL      R13, CX;                   \
	XORL      CX, R13;                   \
	MOVQ      AX, DX;                    \
	INCQ      AX;                        \
	CMPQ      DX, grid_left(BX);         \
	CMOVQLT   grid_left(BX), DX;         \
	CMPQ      DX, grid_right(BX);        \
	CMOVQGT   grid_right(BX), DX;        \
	ADDQ      R10, DX;                   \
	MOVQ      DX, R12;                   \
	SHRQ      $3, R12;                   \
	MOVB      $const_marked, (R14)(R12*1)

// BX is the grid, DI its cells and R14 its marks. SI is the edge, R8 its next sub-row, R9 the sub-row after
// its last, and R11 its step. R10 is the index of the row's column 0.
//
// func markSteepAVX2(rows *grid, edges []edge)
TEXT ·markSteepAVX2(SB), NOSPLIT, $8-32
	MOVQ       rows+0(FP), BX
	MOVQ       edges_base+8(FP), SI
	MOVQ       edges_len+16(FP), AX
	MOVQ       AX, left-8(SP)
	MOVQ       grid_cells(BX), DI
	MOVQ       grid_touched(BX), R14
	VPXOR      Y15, Y15, Y15
	MOVQ       grid_left(BX), AX
	SUBQ       $const_farColumns, AX
	VCVTSI2SDQ AX, X15, X14
	MOVQ       grid_right(BX), AX
	ADDQ       $const_farColumns, AX
	VCVTSI2SDQ AX, X15, X13

edge:
	MOVQ    grid_top(BX), R8
	MOVQ    grid_bottom(BX), R9
	SHLQ    $const_sampleBits, R8
	SHLQ    $const_sampleBits, R9
	CMPQ    R8, edge_top(SI)
	CMOVQLT edge_top(SI), R8
	CMPQ    R9, edge_bottom(SI)
	CMOVQGT edge_bottom(SI), R9
	CMPQ    R8, R9
	JGE     nextEdge

	// Y8 to Y11 get each sub-row's place from that of the first, less the place of its sample.
	VMOVSD       edge_slope(SI), X12
	VMULSD       fixedOne<>(SB), X12, X0
	VMULSD       subRowHeight<>(SB), X0, X0
	VCVTTSD2SIQ  X0, R11
	VMOVD        R11, X0
	VPBROADCASTD X0, Y0
	VPMULLD      subRows<>(SB), Y0, Y8
	VPSLLD       $2, Y0, Y0
	VPADDD       Y0, Y8, Y9
	VPADDD       Y0, Y9, Y10
	VPADDD       Y0, Y10, Y11
	VPSUBD       sampleX<>+0(SB), Y8, Y8
	VPSUBD       sampleX<>+32(SB), Y9, Y9
	VPSUBD       sampleX<>+64(SB), Y10, Y10
	VPSUBD       sampleX<>+96(SB), Y11, Y11
	MOVQ         R8, R10
	SARQ         $const_sampleBits, R10
	SUBQ         grid_top(BX), R10
	IMULQ        grid_stride(BX), R10
	SUBQ         grid_origin(BX), R10

row:
	// This is fixedX(xAt(rowStart)).
	MOVQ        R8, DX
	ANDQ        $-const_sampleCount, DX
	VCVTSI2SDQ  DX, X15, X0
	VMULSD      subRowHeight<>(SB), X0, X0
	VADDSD      halfSubRow<>(SB), X0, X0
	VSUBSD      edge_y(SI), X0, X0
	VMULSD      X12, X0, X0
	VADDSD      edge_x(SI), X0, X0
	VMAXSD      X14, X0, X0
	VMINSD      X13, X0, X0
	VMULSD      fixedOne<>(SB), X0, X0
	VROUNDSD    $9, X0, X0, X0
	VCVTTSD2SIQ X0, AX

	// R8 and R12 get the first sub-row and the last, within the row, and R13 their samples.
	SUBQ    DX, R8
	ADDQ    $const_sampleCount, DX
	LEAQ    -1(R9), R12
	CMPQ    R9, DX
	MOVL    $(const_sampleCount-1), CX
	CMOVQGT CX, R12
	ANDL    CX, R12
	MOVL    $-1, R13
	SUBL    R12, CX
	SHRL    CX, R13
	MOVL    R8, CX
	SHRL    CX, R13
	SHLL    CX, R13

	// AX gets the leftmost column that the edge is in, and Y1 the column of each sub-row from there.
	TESTQ        R11, R11
	CMOVQGE      R8, R12
	MOVQ         DX, R8
	IMULQ        R11, R12
	ADDQ         AX, R12
	ANDQ         $-(1<<const_fractionBits), R12
	SUBQ         R12, AX
	ADDQ         $(1<<const_fractionBits), AX
	VMOVD        AX, X0
	VPBROADCASTD X0, Y0
	MOVQ         R12, AX
	SARQ         $const_fractionBits, AX
	COLUMNS(Y8, Y1)
	COLUMNS(Y9, Y2)
	COLUMNS(Y10, Y3)
	COLUMNS(Y11, Y4)
	VPACKSSDW    Y2, Y1, Y1
	VPACKSSDW    Y4, Y3, Y3
	VPACKSSWB    Y3, Y1, Y1
	CMPB         grid_listing(BX), $0
	JNE          list

	// Most edges have three columns in a row at most, and these are marked without a branch.
	NEXT_COLUMN
	XORL CX, (DI)(DX*4)
	NEXT_COLUMN
	XORL CX, (DI)(DX*4)

toggle:
	NEXT_COLUMN
	XORL  CX, (DI)(DX*4)
	TESTL R13, R13
	JNZ   toggle

nextRow:
	ADDQ grid_stride(BX), R10
	CMPQ R8, R9
	JLT  row

nextEdge:
	ADDQ $edge__size, SI
	DECQ left-8(SP)
	JNZ  edge
	VZEROUPPER
	RET

list:
	NEXT_COLUMN
	TESTL CX, CX
	JZ    list
	MOVL  (DI)(DX*4), R12
	SHLQ  $32, R12
	ORQ   R12, CX
	MOVQ  (grid_crossings+8)(BX), R12
	ADDL  R12, R12
	ORL   edge_down(SI), R12
	MOVL  R12, (DI)(DX*4)
	SHRL  $1, R12
	MOVQ  grid_crossings(BX), DX
	MOVQ  CX, (DX)(R12*8)
	INCQ  (grid_crossings+8)(BX)
	TESTL R13, R13
	JNZ   list
	JMP   nextRow
