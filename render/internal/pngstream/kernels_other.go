//go:build !amd64 || purego

package pngstream

func differences(mask []uint64, a, b []byte) int { return differencesPortable(mask, a, b) }

func sums(p []byte) (sum, weighted uint32) { return sumsPortable(p) }

func packRGB(dst, src []byte) { packRGBPortable(dst, src) }

func paeth(dst, row, above []byte, step int) { paethPortable(dst, row, above, step) }
