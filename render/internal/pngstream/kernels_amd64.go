//go:build !purego

package pngstream

import (
	"math/bits"

	"golang.org/x/sys/cpu"
)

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
