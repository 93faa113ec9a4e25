// These are shared by the kernels that add samples to a cover.

// EIGHT repeats a 32-bit value in all eight lanes.
#define EIGHT(name, value) \
	DATA name+0(SB)/8, $((value)*0x100000001);  \
	DATA name+8(SB)/8, $((value)*0x100000001);  \
	DATA name+16(SB)/8, $((value)*0x100000001); \
	DATA name+24(SB)/8, $((value)*0x100000001); \
	GLOBL name(SB), RODATA|NOPTR, $32

// LANES lists the 32-bit values of eight lanes, at an offset into a table.
#define LANES(name, at, a, b, c, d, e, f, g, h) \
	DATA name+(at+0)(SB)/4, $(a);  \
	DATA name+(at+4)(SB)/4, $(b);  \
	DATA name+(at+8)(SB)/4, $(c);  \
	DATA name+(at+12)(SB)/4, $(d); \
	DATA name+(at+16)(SB)/4, $(e); \
	DATA name+(at+20)(SB)/4, $(f); \
	DATA name+(at+24)(SB)/4, $(g); \
	DATA name+(at+28)(SB)/4, $(h)

EIGHT(lowNibbles<>, 0x0f0f0f0f)
EIGHT(byteOnes<>, 0x01010101)
EIGHT(wordOnes<>, 0x00010001)

// This table holds the number of bits in each value of four bits.
DATA bitCounts<>+0(SB)/8, $0x0302020102010100
DATA bitCounts<>+8(SB)/8, $0x0403030203020201
GLOBL bitCounts<>(SB), RODATA|NOPTR, $16

// BEGIN_COUNT puts zero in Y15, and bitCounts in Y14.
#define BEGIN_COUNT \
	VPXOR          Y15, Y15, Y15; \
	VBROADCASTI128 bitCounts<>(SB), Y14

// COUNT replaces the samples in each lane of Y0 by their number. It uses Y1.
#define COUNT \
	VPSRLW     $4, Y0, Y1;               \
	VPAND      lowNibbles<>(SB), Y0, Y0; \
	VPAND      lowNibbles<>(SB), Y1, Y1; \
	VPSHUFB    Y0, Y14, Y0;              \
	VPSHUFB    Y1, Y14, Y1;              \
	VPADDB     Y1, Y0, Y0;               \
	VPMADDUBSW byteOnes<>(SB), Y0, Y0;   \
	VPMADDWD   wordOnes<>(SB), Y0, Y0
