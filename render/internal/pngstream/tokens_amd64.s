//go:build !purego

#include "go_asm.h"
#include "textflag.h"

#define OUT DI // the place for the next token

// RUN is appendRun for the length in AX. It changes CX, and goes to the label of a LONGRUN if need be.
#define RUN(long, short) \
	CMPQ AX, $const_maxMatch; \
	JGT  long;                \
short: \
	LEAL    (const_runToken-const_minMatch)(AX), CX; \
	MOVL    CX, (OUT);                               \
	LEAQ    4(OUT), CX;                              \
	TESTQ   AX, AX;                                  \
	CMOVQNE CX, OUT

// LONGRUN adds all but the last token of a run, eight at a time from Y5. It changes CX and DX. The
// product divides by maxMatch, and leaves at least minMatch.
#define LONGRUN(long, more, short) \
long: \
	LEAQ   -const_minMatch(AX), CX;         \
	MOVL   $((1<<40)/const_maxMatch+1), DX; \
	IMULQ  DX, CX;                          \
	SHRQ   $40, CX;                         \
	IMUL3Q $const_maxMatch, CX, DX;         \
	SUBQ   DX, AX;                          \
	MOVQ   OUT, DX;                         \
	LEAQ   (OUT)(CX*4), OUT;                \
more: \
	VMOVDQU Y5, (DX);                               \
	ADDQ    $32, DX;                                \
	CMPQ    DX, OUT;                                \
	JCS     more;                                   \
	CMPQ    AX, $const_maxMatch;                    \
	JLE     short;                                  \
	ADDL    $(const_runToken-2*const_minMatch), AX; \
	MOVL    AX, (OUT);                              \
	ADDQ    $4, OUT;                                \
	MOVL    $const_minMatch, AX;                    \
	JMP     short

// LONGESTRUNS fills Y5 with the token of the longest run.
#define LONGESTRUNS \
	MOVL         $(const_runToken+const_maxMatch-const_minMatch), AX; \
	VMOVD        AX, X5;                                              \
	VPBROADCASTD X5, Y5

// func runsAVX2(tokens []token, row []byte, edges []uint32) int
TEXT ·runsAVX2(SB), NOSPLIT, $0-80
	MOVQ tokens_base+0(FP), OUT
	MOVQ row_base+24(FP), SI
	MOVQ edges_base+48(FP), R8
	MOVQ edges_len+56(FP), R9
	LEAQ (R8)(R9*4), R9
	LONGESTRUNS
	XORL BX, BX // the next byte to code

pair:
	MOVL (R8), R10
	LEAQ 1(R10), R11

literals:
	VPMOVZXBD (SI)(BX*1), Y0
	VPMOVZXBD 8(SI)(BX*1), Y1
	VMOVDQU   Y0, (OUT)
	VMOVDQU   Y1, 32(OUT)
	ADDQ      $64, OUT
	ADDQ      $16, BX
	CMPQ      BX, R11
	JLT       literals
	SUBQ      BX, R11
	LEAQ      (OUT)(R11*4), OUT

	MOVL 4(R8), AX
	LEAQ 1(AX), BX
	SUBQ R10, AX
	RUN(long, short)
	ADDQ $8, R8
	CMPQ R8, R9
	JCS  pair
	SUBQ tokens_base+0(FP), OUT
	SHRQ $2, OUT
	MOVQ OUT, ret+72(FP)
	VZEROUPPER
	RET
	LONGRUN(long, more, short)

// These registers hold the variables of appendInksPortable.
#define RUNS   SI
#define INDEX  R8
#define THIS   R9 // the run at INDEX
#define DONE   R10
#define LIMIT  R11
#define END    R12 // the offset of the end of the batch
#define SOURCE R13
#define LIST   R14 // less the entries for the runs before the batch
#define START  R15 // the offset of THIS

// ALIKE sets a bit of BX for each of the four runs after an index that is like its lane of Y0.
// Y0 has the runs to be coded, less THIS, and Y4 has the source.
#define ALIKE(index) \
	VPADDQ    Y4, Y0, Y1;               \
	VPCMPEQQ  8(RUNS)(index*8), Y1, Y1; \
	VMOVMSKPD Y1, BX

// CHECK sets a score to 0 unless THIS may be copied from the run at AX.
#define CHECK(score) \
	MOVQ    THIS, CX;               \
	SUBQ    (RUNS)(AX*8), CX;       \
	RORQ    $const_offsetShift, CX; \
	DECQ    CX;                     \
	CMPQ    CX, $const_maxDistance; \
	CMOVLCC DX, score

// TRY keeps in SOURCE the better of its score and that of the run at AX.
#define TRY \
	VPBROADCASTQ (RUNS)(AX*8), Y4; \
	ALIKE(AX);                     \
	INCL         BX;               \
	TZCNTL       BX, BX;           \
	SHLL         $16, BX;          \
	ORL          AX, BX;           \
	CHECK(BX);                     \
	CMPL         BX, SOURCE;       \
	CMOVLHI      BX, SOURCE

// func inksAVX2(tokens *token, runs *run, list *sources, first, last uint, step, longest int, patterned bool) int
TEXT ·inksAVX2(SB), NOSPLIT, $0-72
	MOVQ tokens+0(FP), OUT
	MOVQ runs+8(FP), RUNS
	MOVQ list+16(FP), LIST
	MOVQ first+24(FP), INDEX
	LEAQ (INDEX*8), AX
	SUBQ AX, LIST
	MOVQ last+32(FP), AX
	MOVQ (RUNS)(AX*8), END
	SHRQ $const_offsetShift, END
	MOVQ (RUNS)(INDEX*8), DONE
	SHRQ $const_offsetShift, DONE
	LONGESTRUNS

loop:
	MOVQ         (RUNS)(INDEX*8), THIS
	VPBROADCASTQ (RUNS)(INDEX*8), Y2
	VMOVDQU      8(RUNS)(INDEX*8), Y0
	VPSUBQ       Y2, Y0, Y0
	MOVQ         THIS, START
	SHRQ         $const_offsetShift, START

	// This is matcher.bestSource.
	XORL    DX, DX
	MOVWLZX (const_sameSample/8)(LIST)(INDEX*8), AX
	MOVL    AX, SOURCE
	CHECK(SOURCE)
	MOVWLZX (const_sameColumn/8)(LIST)(INDEX*8), AX
	TRY
	MOVWLZX (const_samePair/8)(LIST)(INDEX*8), AX
	TRY
	CMPB    patterned+56(FP), $0
	JEQ     chosen
	MOVWLZX (const_sameTriple/8)(LIST)(INDEX*8), AX
	TRY

chosen:
	// If hasCheapLiterals, only a score of more than one run will do.
	VPXOR     X1, X1, X1
	VPCMPEQB  X2, X1, X1
	VPMOVMSKB X1, AX
	MOVL      $0xffff, CX
	ANDL      $15, AX
	BLSRL     AX, AX
	CMOVLNE   CX, DX
	CMPL      SOURCE, DX
	JLS       literal

	// This is matcher.limit.
	LEAQ    (const_maxMatch/2)(DONE), LIMIT
	CMPQ    START, LIMIT
	MOVQ    START, LIMIT
	CMOVQLT DONE, LIMIT
	ADDQ    longest+48(FP), LIMIT
	CMPQ    LIMIT, END
	CMOVQGT END, LIMIT

	// AX and DX become the last runs that are alike, in the copy and in the source.
	MOVL    SOURCE, BX
	SHRL    $16, BX
	MOVWLZX SOURCE, SOURCE
	LEAQ    (INDEX)(BX*1), AX
	LEAQ    (SOURCE)(BX*1), DX
	CMPL    BX, $const_lookahead
	JEQ     count
	RORXQ   $(64-const_offsetShift), LIMIT, CX
	CMPQ    (RUNS)(AX*8), CX
	JCC     count

span:
	// This is matcher.span. THIS becomes the distance, and LIMIT the end of the match.
	SUBQ    (RUNS)(SOURCE*8), THIS
	MOVQ    8(RUNS)(DX*8), CX
	ADDQ    THIS, CX
	CMPQ    CX, 8(RUNS)(AX*8)
	CMOVQHI 8(RUNS)(AX*8), CX
	SHRQ    $const_offsetShift, CX
	CMPQ    CX, LIMIT
	CMOVQLT CX, LIMIT

	// BX becomes the start of the match.
	MOVQ    DONE, BX
	MOVQ    -8(RUNS)(SOURCE*8), CX
	ADDQ    THIS, CX
	MOVQ    -8(RUNS)(INDEX*8), DX
	XORQ    CX, DX
	SHLQ    $(64-const_offsetShift), DX
	CMOVQNE START, BX
	SHRQ    $const_offsetShift, CX
	CMPQ    CX, DONE
	CMOVQGT START, BX
	LEAQ    const_maxMatch(DONE), CX
	CMPQ    LIMIT, CX
	CMOVQGT START, BX

	LEAQ 1(AX), INDEX
	MOVQ BX, AX
	SUBQ DONE, AX
	RUN(longBeforeMatch, shortBeforeMatch)
	MOVQ LIMIT, DONE
	SUBQ BX, LIMIT
	ADDL $(const_lengthToken-const_minMatch), LIMIT
	MOVL LIMIT, (OUT)

	// This is newDistanceToken.
	SHRQ   $const_offsetShift, THIS
	DECL   THIS
	MOVL   THIS, AX
	ORL    $2, AX
	LZCNTL AX, AX
	MOVL   $30, CX
	SUBL   AX, CX
	RORXQ  $32, THIS, AX
	SHRXQ  CX, AX, AX
	SHRXL  CX, THIS, THIS
	LEAL   const_distanceToken(THIS)(CX*2), THIS
	ORL    THIS, AX
	MOVL   AX, 4(OUT)
	ADDQ   $8, OUT
	CMPQ   INDEX, last+32(FP)
	JCS    loop
	JMP    finish

count:
	// This is matcher.countAlike.
	RORXQ        $(64-const_offsetShift), LIMIT, CX
	VMOVQ        CX, X3
	VPBROADCASTQ X3, Y3
	VPBROADCASTQ (RUNS)(SOURCE*8), Y4
	MOVQ         INDEX, AX
	MOVQ         SOURCE, DX

further:
	VMOVDQU   8(RUNS)(AX*8), Y0
	VPCMPGTQ  Y0, Y3, Y1
	VMOVMSKPD Y1, CX
	VPSUBQ    Y2, Y0, Y0
	ALIKE(DX)
	ANDL      CX, BX
	ADDQ      $const_lookahead, AX
	ADDQ      $const_lookahead, DX
	INCL      BX
	CMPL      BX, $(1<<const_lookahead)
	JEQ       further
	TZCNTL    BX, BX
	LEAQ      -const_lookahead(AX)(BX*1), AX
	LEAQ      -const_lookahead(DX)(BX*1), DX
	JMP       span

literal:
	MOVQ      START, AX
	SUBQ      DONE, AX
	RUN(longBeforeLiteral, shortBeforeLiteral)
	VPMOVZXBD X2, X1
	VMOVDQU   X1, (OUT)
	MOVQ      step+40(FP), AX
	LEAQ      (OUT)(AX*4), OUT
	LEAQ      (START)(AX*1), DONE
	INCQ      INDEX
	CMPQ      INDEX, last+32(FP)
	JCS       loop

finish:
	MOVQ END, AX
	SUBQ DONE, AX
	RUN(longAtEnd, shortAtEnd)
	SUBQ tokens+0(FP), OUT
	SHRQ $2, OUT
	MOVQ OUT, ret+64(FP)
	VZEROUPPER
	RET
	LONGRUN(longBeforeMatch, moreBeforeMatch, shortBeforeMatch)
	LONGRUN(longBeforeLiteral, moreBeforeLiteral, shortBeforeLiteral)
	LONGRUN(longAtEnd, moreAtEnd, shortAtEnd)
