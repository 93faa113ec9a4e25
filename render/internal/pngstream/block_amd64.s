//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// CODE sets a register to the code of the token at an offset from SI, with its extra bits.
#define CODE(offset, r) \
	MOVWLZX (offset)(SI), AX;  \
	MOVWLZX (offset+2)(SI), r; \
	SHLQ    $48, r;            \
	ORQ     (BX)(AX*8), r

// PUSH brings a code into the top of the word.
#define PUSH(r) \
	SHRXQ r, R12, R12; \
	ORQ   r, R12

// func writeFoursAVX2(out []byte, tokens []token, table *[tokenKinds]tokenCode, word tokenCode, size uint) (written, taken int, newWord tokenCode, newSize uint)
TEXT ·writeFoursAVX2(SB), NOSPLIT, $0-104
	MOVQ out_base+0(FP), DI
	MOVQ tokens_base+24(FP), SI
	MOVQ tokens_len+32(FP), R14
	LEAQ (SI)(R14*4), R14
	MOVQ table+48(FP), BX
	MOVQ word+56(FP), R12
	MOVQ size+64(FP), R13

loop:
	CODE(0, R8)
	CODE(4, R9)
	CODE(8, R10)
	CODE(12, R11)
	LEAL    (R8)(R9*1), AX
	LEAL    (R10)(R11*1), CX
	ADDL    CX, AX
	ADDL    R13, AX
	MOVBLZX AX, AX
	CMPL    AX, $const_wordRoom
	JHI     done
	PUSH(R8)
	PUSH(R9)
	PUSH(R10)
	PUSH(R11)
	MOVL    AX, R13
	ANDL    $7, R13
	MOVL    AX, CX
	NEGL    CX
	SHRXQ   CX, R12, CX
	MOVQ    CX, (DI)
	SHRL    $3, AX
	ADDQ    AX, DI
	ADDQ    $16, SI
	CMPQ    SI, R14
	JCS     loop

done:
	SUBQ out_base+0(FP), DI
	SUBQ tokens_base+24(FP), SI
	SHRQ $2, SI
	MOVQ DI, written+72(FP)
	MOVQ SI, taken+80(FP)
	MOVQ R12, newWord+88(FP)
	MOVQ R13, newSize+96(FP)
	RET
