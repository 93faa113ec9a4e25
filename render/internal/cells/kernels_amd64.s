//go:build !purego

#include "textflag.h"

// func addToColumnsAVX2(columns []colourSum, line []uint8)
TEXT ·addToColumnsAVX2(SB), NOSPLIT, $0-48
	MOVQ columns_base+0(FP), DI
	MOVQ line_base+24(FP), SI
	MOVQ line_len+32(FP), CX
	XORQ BX, BX

loop:
	VPMOVZXBW (SI)(BX*1), Y0
	VPADDW    (DI)(BX*2), Y0, Y0
	VMOVDQU   Y0, (DI)(BX*2)
	ADDQ      $16, BX
	CMPQ      BX, CX
	JB        loop
	VZEROUPPER
	RET
