//go:build !purego

#include "textflag.h"

// The order that undoes the packing of four vectors of pixels.
DATA unpacked<>+0(SB)/8, $0x0703060205010400
GLOBL unpacked<>(SB), RODATA|NOPTR, $8

// SAME sets y to all ones for each of the eight pixels at an offset that equals the next.
#define SAME(offset, y) \
	VMOVDQU  (offset)(SI), y; \
	VPCMPEQD (offset+4)(SI), y, y

// SAME32 sets a byte of y in that way for each of 32 pixels.
#define SAME32(offset, y) \
	SAME(offset, y);      \
	SAME(offset+32, Y2);  \
	SAME(offset+64, Y3);  \
	SAME(offset+96, Y4);  \
	VPACKSSDW Y2, y, y;   \
	VPACKSSDW Y4, Y3, Y3; \
	VPACKSSWB Y3, y, y;   \
	VPERMD    y, Y5, y

// STOREMASK stores a bit for each byte of Y0 and Y1 that is zero, adds their number to DX, and counts the word.
#define STOREMASK \
	VPMOVMSKB Y0, AX;   \
	VPMOVMSKB Y1, BX;   \
	SHLQ      $32, BX;  \
	ORQ       BX, AX;   \
	NOTQ      AX;       \
	MOVQ      AX, (DI); \
	POPCNTQ   AX, AX;   \
	ADDQ      AX, DX;   \
	ADDQ      $8, DI;   \
	DECQ      CX

// func changesAVX2(mask []uint64, row []byte, shift uint) int
TEXT ·changesAVX2(SB), NOSPLIT, $0-64
	MOVQ      mask_base+0(FP), DI
	MOVQ      mask_len+8(FP), CX
	MOVQ      row_base+24(FP), SI
	VPMOVZXBD unpacked<>(SB), Y5
	XORL      DX, DX
	CMPQ      shift+48(FP), $0
	JNE       wide

narrow:
	VMOVDQU  (SI), Y0
	VMOVDQU  32(SI), Y1
	VPCMPEQB 1(SI), Y0, Y0
	VPCMPEQB 33(SI), Y1, Y1
	ADDQ     $64, SI
	STOREMASK
	JNZ      narrow
	MOVQ     DX, ret+56(FP)
	VZEROUPPER
	RET

wide:
	SAME32(0, Y0)
	SAME32(128, Y1)
	ADDQ $256, SI
	STOREMASK
	JNZ  wide
	MOVQ DX, ret+56(FP)
	VZEROUPPER
	RET

// MERGE adds to out the bits of y, shifted by n.
#define MERGE(shift, n, y, out) \
	shift $n, y, Y6; \
	VPOR  Y6, out, out

// func runEdgesAVX2(edges, ends []uint64)
TEXT ·runEdgesAVX2(SB), NOSPLIT, $0-48
	MOVQ edges_base+0(FP), DI
	MOVQ edges_len+8(FP), CX
	MOVQ ends_base+24(FP), SI
	SUBQ $4, CX
	XORL AX, AX

loop:
	// The last step may overlap the one before.
	CMPQ    AX, CX
	CMOVQGT CX, AX
	VMOVDQU (SI)(AX*8), Y0   // before
	VMOVDQU 8(SI)(AX*8), Y1  // last
	VMOVDQU 16(SI)(AX*8), Y2 // after
	VPSLLQ  $1, Y1, Y3       // first
	MERGE(VPSRLQ, 63, Y0, Y3)
	VMOVDQA Y1, Y4           // endsAhead
	MERGE(VPSRLQ, 1, Y1, Y4)
	MERGE(VPSRLQ, 2, Y1, Y4)
	MERGE(VPSLLQ, 63, Y2, Y4)
	MERGE(VPSLLQ, 62, Y2, Y4)
	VMOVDQA Y3, Y5           // endsBehind
	MERGE(VPSLLQ, 2, Y1, Y5)
	MERGE(VPSLLQ, 3, Y1, Y5)
	MERGE(VPSRLQ, 62, Y0, Y5)
	MERGE(VPSRLQ, 61, Y0, Y5)
	VPANDN  Y3, Y4, Y4
	VPANDN  Y1, Y5, Y5
	VPOR    Y4, Y5, Y5
	VMOVDQU Y5, (DI)(AX*8)
	CMPQ    AX, CX
	LEAQ    4(AX), AX
	JNE     loop
	VZEROUPPER
	RET

// LIST lists the bits of one byte of the word at R9. Y1 has the position of its first bit.
#define LIST(n) \
	MOVBLZX   n(R9), AX;      \
	VPMOVZXBD (R8)(AX*8), Y0; \
	VPADDD    Y1, Y0, Y0;     \
	VPADDD    Y2, Y1, Y1;     \
	VMOVDQU   Y0, (DI)(DX*4); \
	POPCNTL   AX, AX;         \
	ADDQ      AX, DX

// func positionsAVX2(list []uint32, mask []uint64, table *[256]uint64) int
TEXT ·positionsAVX2(SB), NOSPLIT, $0-64
	MOVQ         list_base+0(FP), DI
	MOVQ         mask_base+24(FP), SI
	MOVQ         mask_len+32(FP), R10
	MOVQ         table+48(FP), R8
	MOVL         $8, AX
	VMOVD        AX, X2
	VPBROADCASTD X2, Y2
	XORQ         DX, DX // the length of the list
	XORQ         R11, R11 // the first word of the group

group:
	// BX gets a bit for each of 64 words that is not zero, so that blank words cost no branch.
	LEAQ    64(R11), CX
	CMPQ    CX, R10
	CMOVQGT R10, CX
	XORQ    BX, BX

summarise:
	XORL  AX, AX
	CMPQ  AX, -8(SI)(CX*8)
	ADCQ  BX, BX
	DECQ  CX
	CMPQ  CX, R11
	JNE   summarise
	TESTQ BX, BX
	JZ    next

word:
	TZCNTQ       BX, CX
	ADDQ         R11, CX
	LEAQ         (SI)(CX*8), R9
	SHLQ         $6, CX
	VMOVD        CX, X1
	VPBROADCASTD X1, Y1
	LIST(0)
	LIST(1)
	LIST(2)
	LIST(3)
	LIST(4)
	LIST(5)
	LIST(6)
	LIST(7)
	LEAQ         -1(BX), AX
	ANDQ         AX, BX
	JNZ          word

next:
	ADDQ $64, R11
	CMPQ R11, R10
	JLT  group
	MOVQ DX, ret+56(FP)
	VZEROUPPER
	RET

// TOTAL adds up the four lanes of y, whose low half is x.
#define TOTAL(y, x, out) \
	VEXTRACTI128 $1, y, X0; \
	VPADDQ       X0, x, x;  \
	VPSRLDQ      $8, x, X0; \
	VPADDQ       X0, x, x;  \
	VMOVQ        x, out

// func sumsAVX2(p []byte, weights *[sumStep]byte) (sum, weighted uint64)
TEXT ·sumsAVX2(SB), NOSPLIT, $0-48
	MOVQ     p_base+0(FP), SI
	MOVQ     p_len+8(FP), CX
	MOVQ     weights+24(FP), DX
	VMOVDQU  (DX), Y7
	VPCMPEQW Y6, Y6, Y6
	VPSRLW   $15, Y6, Y6 // ones
	VPXOR    Y5, Y5, Y5  // zero
	VPCMPGTB Y5, Y7, Y8  // the bytes that are not padding
	VPXOR    Y2, Y2, Y2  // the sum
	VPXOR    Y3, Y3, Y3  // the sum of its earlier values
	VPXOR    Y4, Y4, Y4  // the sum weighted within each step

loop:
	VPAND      (SI), Y8, Y0
	VPADDQ     Y2, Y3, Y3
	VPSADBW    Y5, Y0, Y1
	VPADDQ     Y1, Y2, Y2
	VPMADDUBSW Y7, Y0, Y0
	VPMADDWD   Y6, Y0, Y0
	VPADDD     Y0, Y4, Y4
	ADDQ       $32, SI
	SUBQ       $32, CX
	JNZ        loop
	VPHADDD    Y4, Y4, Y4
	VPUNPCKLDQ Y5, Y4, Y4
	TOTAL(Y2, X2, AX)
	TOTAL(Y3, X3, BX)
	TOTAL(Y4, X4, CX)
	MOVBLZX    (DX), DX  // the first weight is the length of a step in the file
	IMULQ      DX, BX
	ADDQ       CX, BX
	MOVQ       AX, sum+32(FP)
	MOVQ       BX, weighted+40(FP)
	VZEROUPPER
	RET

// func subtractAVX2(dst, a, b []byte)
TEXT ·subtractAVX2(SB), NOSPLIT, $0-72
	MOVQ dst_base+0(FP), DI
	MOVQ dst_len+8(FP), CX
	MOVQ a_base+24(FP), SI
	MOVQ b_base+48(FP), DX
	XORQ AX, AX

loop:
	VMOVDQU (SI)(AX*1), Y0
	VPSUBB  (DX)(AX*1), Y0, Y0
	VMOVDQU Y0, (DI)(AX*1)
	ADDQ    $32, AX
	CMPQ    AX, CX
	JNE     loop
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
