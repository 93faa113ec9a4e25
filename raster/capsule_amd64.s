//go:build !purego

#include "go_asm.h"
#include "textflag.h"
#include "cover_amd64.h"

// These are float32 values.
EIGHT(quarter<>, 0x3e800000)
EIGHT(half<>, 0x3f000000)
EIGHT(sixteen<>, 0x41800000)
EIGHT(thirtyTwo<>, 0x42000000)
EIGHT(magnitude<>, 0x7fffffff)

// This table holds the column and the row of each lane, for one row at once and for two.
LANES(lanePlaces<>, 0, 0, 1, 2, 3, 4, 5, 6, 7)
LANES(lanePlaces<>, 32, 0, 0, 0, 0, 0, 0, 0, 0)
LANES(lanePlaces<>, 64, 0, 1, 2, 3, 0, 1, 2, 3)
LANES(lanePlaces<>, 96, 0, 0, 0, 0, 1, 1, 1, 1)
GLOBL lanePlaces<>(SB), RODATA|NOPTR, $128

// FIRST does what sampleOrder.first does, for the order at an offset from R12.
// The samples replace n. It uses Y1, Y2 and Y4.
#define FIRST(n, order) \
	VCMPPS         $13, thirtyTwo<>(SB), n, Y4;            \
	VMAXPS         Y15, n, n;                              \
	VCVTTPS2DQ     n, n;                                   \
	VPSRLD         $3, n, Y2;                              \
	VMOVDQU        (order+sampleOrder_rest)(R12), Y1;      \
	VPERMD         Y1, n, n;                               \
	VBROADCASTI128 (order+sampleOrder_eighths+4)(R12), Y1; \
	VPERMILPS      Y2, Y1, Y1;                             \
	VPAND          Y1, n, n;                               \
	VBROADCASTI128 (order+sampleOrder_eighths)(R12), Y1;   \
	VPERMILPS      Y2, Y1, Y1;                             \
	VPOR           Y4, Y1, Y1;                             \
	VPOR           Y1, n, n

// EXTEND bounds the bulge in Y4 by an extension of the capsule, and puts it in Y1.
#define EXTEND(end) \
	VBROADCASTSS (end+extension_least)(SI), Y1; \
	VBROADCASTSS (end+extension_most)(SI), Y2;  \
	VMAXPS       Y4, Y1, Y1;                    \
	VMINPS       Y2, Y1, Y1

// The two halves of a group lie R8 pixels apart.
#define LOAD(at, y, x) \
	VMOVDQU     (at), x; \
	VINSERTI128 $1, (at)(R8*4), y, y

#define STORE(y, x, at) \
	VMOVDQU      x, (at); \
	VEXTRACTI128 $1, y, (at)(R8*4)

// ADD_SUMS adds the counts in Y0, times half of the colour, to the plane after that of DI.
#define ADD_SUMS(half) \
	ADDQ         planeBytes-8(SP), DI;          \
	VPBROADCASTD (capsule_colour+half)(SI), Y1; \
	VPMULLD      Y0, Y1, Y1;                    \
	LOAD(DI, Y2, X2);                           \
	VPADDD       Y1, Y2, Y2;                    \
	STORE(Y2, X2, DI)

// MARK marks the groups of the four pixels from DX, in the list at CX.
#define MARK \
	LEAQ 3(DX), DI;                 \
	SHRQ $3, DI;                    \
	MOVB $const_marked, (CX)(DI*1); \
	MOVQ DX, DI;                    \
	SHRQ $3, DI;                    \
	MOVB $const_marked, (CX)(DI*1)

// SI is the capsule, BX the queue and R14 the cover. R9 is the step's start in fixed point, R10 its
// offset, and R11 counts rows. AX is the column of a group, DX its offset, and R13 the column after the last.
// Y13 has the columns of the lanes, Y12 and Y11 the direction, Y10 the rows, and Y7 the samples.
//
// func drawCapsulesAVX2(capsules []capsule, q *capsuleQueue, v *cover, stride int, allowed *uint32)
TEXT ·drawCapsulesAVX2(SB), NOSPLIT, $32-56
	MOVQ capsules_base+0(FP), SI
	MOVQ capsules_len+8(FP), AX
	MOVQ AX, left-16(SP)
	MOVQ q+24(FP), BX
	MOVQ v+32(FP), R14
	MOVQ cover_planeSize(R14), AX
	SHLQ $2, AX
	MOVQ AX, planeBytes-8(SP)
	BEGIN_COUNT

capsule:
	MOVQ         capsule_start(SI), R9
	MOVQ         capsule_offset(SI), R10
	MOVL         capsule_top(SI), R11
	MOVL         capsule_orders(SI), R12
	IMUL3Q       $capsuleOrders__size, R12, R12
	ADDQ         capsuleQueue_orders(BX), R12
	MOVL         capsule_rowsAtOnce(SI), AX
	MOVQ         stride+40(FP), DX
	MOVL         $4, R8
	CMPL         AX, $2
	CMOVQEQ      DX, R8
	IMULQ        AX, DX
	MOVQ         DX, advance-24(SP)
	SHLL         $6, AX
	LEAQ         lanePlaces<>(SB), DX
	VMOVDQU      -64(DX)(AX*1), Y13
	VPBROADCASTD capsule_top(SI), Y10
	VPADDD       -32(DX)(AX*1), Y10, Y10
	VBROADCASTSS capsule_ux(SI), Y12
	VBROADCASTSS capsule_uy(SI), Y11

	// Black adds nothing to the sums of a grey picture.
	MOVQ  cover_sumPlanes(R14), AX
	MOVL  capsule_colour(SI), DX
	IMULQ AX, DX
	SHRQ  $1, AX
	ORQ   AX, DX
	SETNE addsSums-25(SP)

row:
	MOVQ         R9, AX
	SARQ         $32, AX
	MOVLQSX      capsule_width(SI), R13
	ADDQ         AX, R13
	MOVLQSX      capsule_left(SI), CX
	MOVLQSX      capsule_right(SI), DX
	CMPQ         AX, CX
	CMOVQLT      CX, AX
	CMPQ         AX, DX
	CMOVQGT      DX, AX
	CMPQ         R13, DX
	CMOVQGT      DX, R13
	VCVTDQ2PS    Y10, Y1
	VBROADCASTSS capsule_along(SI), Y9
	VBROADCASTSS capsule_across(SI), Y8
	VMULPS       Y11, Y1, Y0
	VMULPS       Y12, Y1, Y1
	VADDPS       Y0, Y9, Y9             // rowAlong
	VSUBPS       Y1, Y8, Y8             // rowAcross

group:
	VMOVD        AX, X0
	VPBROADCASTD X0, Y0
	VPADDD       Y13, Y0, Y0
	VPBROADCASTD capsule_right(SI), Y7
	VPBROADCASTD capsule_bottom(SI), Y1
	VPCMPGTD     Y0, Y7, Y7
	VPCMPGTD     Y10, Y1, Y1
	VPAND        Y1, Y7, Y7
	VCVTDQ2PS    Y0, Y0
	VMULPS       Y0, Y12, Y6
	VMULPS       Y0, Y11, Y5
	VADDPS       Y9, Y6, Y6                  // along
	VADDPS       Y8, Y5, Y5                  // across
	VBROADCASTSS capsuleQueue_centre(BX), Y3
	VBROADCASTSS capsule_radius(SI), Y1
	VADDPS       Y1, Y3, Y0
	VSUBPS       Y1, Y3, Y3
	VSUBPS       Y5, Y0, Y0
	VSUBPS       Y5, Y3, Y3
	FIRST(Y0, capsuleOrders_across)
	FIRST(Y3, capsuleOrders_across)
	VPANDN       Y0, Y3, Y0
	VPAND        Y0, Y7, Y7

	// A short capsule skips the test, whose outcome would be hard to predict. The
	// bits of a float32 that is not negative compare as its value does.
	CMPL         capsule_halfLength(SI), $0x43000000 // 128
	JLT          ends
	VBROADCASTSS capsule_halfLength(SI), Y0
	VPAND        magnitude<>(SB), Y6, Y1
	VSUBPS       Y1, Y0, Y1                          // the distance to the nearer end
	VSUBPS       sixteen<>(SB), Y1, Y1
	VTESTPS      Y1, Y1
	JZ           clip

ends:
	// This is capsule.betweenEnds.
	VBROADCASTSS capsuleQueue_halfPixel(BX), Y1
	VBROADCASTSS capsule_radius(SI), Y2
	VSUBPS       Y2, Y15, Y3
	VADDPS       Y1, Y5, Y4
	VSUBPS       Y1, Y5, Y5
	VMAXPS       Y3, Y4, Y4
	VMAXPS       Y3, Y5, Y5
	VMINPS       Y2, Y4, Y4
	VMINPS       Y2, Y5, Y5
	VADDPS       Y4, Y5, Y1                     // sum
	VSUBPS       Y5, Y4, Y4                     // span
	VMULPS       Y1, Y1, Y1
	VMULPS       Y4, Y4, Y4
	VMULPS       half<>(SB), Y4, Y4
	VADDPS       Y4, Y1, Y1
	VMULPS       quarter<>(SB), Y1, Y1          // square
	VMULPS       Y2, Y2, Y4
	VSUBPS       Y1, Y4, Y4
	VMAXPS       Y15, Y4, Y4
	VSQRTPS      Y4, Y4                         // bulge
	VBROADCASTSS capsuleQueue_centre(BX), Y3
	VBROADCASTSS capsule_halfLength(SI), Y1
	VSUBPS       Y6, Y3, Y3
	VADDPS       Y1, Y3, Y0
	VSUBPS       Y1, Y3, Y3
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
	MOVQ  allowed+48(FP), DI
	TESTQ DI, DI
	JZ    store
	LEAQ  (DI)(DX*4), DI
	LOAD(DI, Y0, X0)
	VPAND Y0, Y7, Y7

store:
	MOVQ   cover_planes(R14), DI
	LEAQ   (DI)(DX*4), DI
	LOAD(DI, Y1, X1)
	VPANDN Y7, Y1, Y0
	VPOR   Y7, Y1, Y1
	STORE(Y1, X1, DI)
	CMPB   addsSums-25(SP), $0
	JEQ    mark
	COUNT
	ADD_SUMS(0)
	CMPQ   cover_sumPlanes(R14), $1
	JEQ    mark
	ADD_SUMS(4)

mark:
	MOVQ cover_touched(R14), CX
	MARK
	ADDQ R8, DX
	MARK
	ADDQ $8, AX
	CMPQ AX, R13
	JLT  group

	ADDQ         capsule_step(SI), R9
	ADDQ         advance-24(SP), R10
	VPBROADCASTD capsule_rowsAtOnce(SI), Y0
	VPADDD       Y0, Y10, Y10
	ADDL         capsule_rowsAtOnce(SI), R11
	CMPL         R11, capsule_bottom(SI)
	JLT          row
	ADDQ         $capsule__size, SI
	DECQ         left-16(SP)
	JNZ          capsule
	VZEROUPPER
	RET
