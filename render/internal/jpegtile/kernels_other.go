//go:build !amd64 || purego

package jpegtile

func inverseDCT(dst []uint8, stride int, b *block, quantizer *[blockSize]uint16) {
	inverseDCTPortable(dst, stride, b, quantizer)
}

func interpolatePairs(dst, near, far []uint8, round rounding) {
	interpolatePairsPortable(dst, near, far, round)
}

func fromYCbCr(dst, y, cb, cr []uint8) { fromYCbCrPortable(dst, y, cb, cr) }
