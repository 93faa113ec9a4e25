//go:build !purego

package pngstream

import (
	"math/bits"

	"golang.org/x/sys/cpu"
)

// hasBMI says that a kernel may use the bit instructions as well as AVX2. LZCNT always comes with them.
var hasBMI = cpu.X86.HasAVX2 && cpu.X86.HasBMI1 && cpu.X86.HasBMI2

func changes(mask []uint64, row []byte, shift uint) int {
	whole := len(mask) - 1
	if whole == 0 || !cpu.X86.HasAVX2 {
		return changesPortable(mask, row, shift)
	}
	// The last word is made from the last samples of the row, so it overlaps the one before.
	from := len(row)>>shift - 1 - wordBits
	count := changesAVX2(mask[:whole], row[:(whole*wordBits+1)<<shift], shift)
	changesAVX2(mask[whole:], row[from<<shift:], shift)
	mask[whole] >>= whole*wordBits - from
	return count + bits.OnesCount64(mask[whole])
}

func runEdges(edges, ends []uint64) {
	if len(edges) >= 4 && cpu.X86.HasAVX2 {
		runEdgesAVX2(edges, ends[:len(edges)+2])
		return
	}
	runEdgesPortable(edges, ends)
}

func positions(list []uint32, mask []uint64) []uint32 {
	if cpu.X86.HasAVX2 {
		return list[:positionsAVX2(list[:len(mask)*wordBits+positionSlack], mask, &bitPositions)]
	}
	return positionsPortable(list, mask)
}

// bitPositions lists the bits that are set in each byte.
var bitPositions = func() (table [256]uint64) {
	for i := 1; i < len(table); i++ {
		table[i] = (table[i/2] + eachByte) << (i % 2 * 8)
	}
	return table
}()

func sums(p []byte, l sampleLayout) (sum, weighted uint64) {
	if cpu.X86.HasAVX2 {
		return sumsAVX2(p, &sumWeights[l-1])
	}
	return sumsPortable(p, l)
}

// sumWeights has, for each layout, the number of the file's bytes from each byte of a step to the
// end of that step. Padding has 0.
var sumWeights = [4][sumStep]byte{
	{32, 31, 30, 29, 28, 27, 26, 25, 24, 23, 22, 21, 20, 19, 18, 17, 16, 15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1},
	{16, 15, 0, 0, 14, 13, 0, 0, 12, 11, 0, 0, 10, 9, 0, 0, 8, 7, 0, 0, 6, 5, 0, 0, 4, 3, 0, 0, 2, 1, 0, 0},
	{24, 23, 22, 0, 21, 20, 19, 0, 18, 17, 16, 0, 15, 14, 13, 0, 12, 11, 10, 0, 9, 8, 7, 0, 6, 5, 4, 0, 3, 2, 1, 0},
	{32, 31, 30, 29, 28, 27, 26, 25, 24, 23, 22, 21, 20, 19, 18, 17, 16, 15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1},
}

func subtract(dst, a, b []byte) {
	if n := len(dst) &^ 31; n > 0 && cpu.X86.HasAVX2 {
		subtractAVX2(dst[:n], a[:n], b[:n])
		dst, a, b = dst[n:], a[n:], b[n:]
	}
	subtractPortable(dst, a, b)
}

func paeth(dst, row, above []byte, step int) {
	if n := len(dst) &^ 31; n > 0 && cpu.X86.HasAVX2 {
		paethAVX2(dst[:n], row[:n+step], above[:n+step], step)
		dst, row, above = dst[n:], row[n:], above[n:]
	}
	paethPortable(dst, row, above, step)
}

// The assembly kernels process at least one step, and check no bounds.

//go:noescape
func changesAVX2(mask []uint64, row []byte, shift uint) int

//go:noescape
func runEdgesAVX2(edges, ends []uint64)

//go:noescape
func positionsAVX2(list []uint32, mask []uint64, table *[256]uint64) int

//go:noescape
func sumsAVX2(p []byte, weights *[sumStep]byte) (sum, weighted uint64)

//go:noescape
func subtractAVX2(dst, a, b []byte)

//go:noescape
func paethAVX2(dst, row, above []byte, step int)
