//go:build !purego

package pngstream

import "golang.org/x/sys/cpu"

func differences(mask []uint64, a, b []byte) int {
	if cpu.X86.HasAVX2 {
		return differencesAVX2(mask, a[:len(mask)*vectorSize], b[:len(mask)*vectorSize])
	}
	return differencesPortable(mask, a, b)
}

func sums(p []byte) (sum, weighted uint32) {
	if cpu.X86.HasAVX2 {
		return sumsAVX2(p)
	}
	return sumsPortable(p)
}

func packRGB(dst, src []byte) {
	if n := len(src) / 32; n > 0 && cpu.X86.HasAVX2 {
		packRGBAVX2(dst[:24*n+8], src[:32*n])
		dst, src = dst[24*n:], src[32*n:]
	}
	packRGBPortable(dst, src)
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
func differencesAVX2(mask []uint64, a, b []byte) int

//go:noescape
func sumsAVX2(p []byte) (sum, weighted uint32)

//go:noescape
func packRGBAVX2(dst, src []byte)

//go:noescape
func paethAVX2(dst, row, above []byte, step int)
