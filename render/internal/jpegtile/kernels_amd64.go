//go:build !purego

package jpegtile

import "golang.org/x/sys/cpu"

func inverseDCT(dst []uint8, stride int, b *block, quantizer *[blockSize]uint16) {
	if !cpu.X86.HasAVX2 {
		inverseDCTPortable(dst, stride, b, quantizer)
		return
	}
	_ = dst[7*stride+7]
	inverseDCTAVX2(&dst[0], stride, b, quantizer)
}

func interpolatePairs(dst, near, far []uint8, round rounding) {
	if pairs := len(dst) / 2 &^ 15; cpu.X86.HasAVX2 && pairs > 0 {
		_, _ = near[pairs], far[pairs]
		interpolatePairsAVX2(&dst[0], &near[0], &far[0], pairs, round.even, round.odd)
		dst, near, far = dst[2*pairs:], near[pairs:], far[pairs:]
	}
	interpolatePairsPortable(dst, near, far, round)
}

func fromYCbCr(dst, y, cb, cr []uint8) {
	if n := len(y) &^ 7; cpu.X86.HasAVX2 && n > 0 {
		fromYCbCrAVX2(&dst[0], &y[0], &cb[0], &cr[0], n)
		dst, y, cb, cr = dst[4*n:], y[n:], cb[n:], cr[n:]
	}
	fromYCbCrPortable(dst, y, cb, cr)
}

//go:noescape
func inverseDCTAVX2(dst *uint8, stride int, b *block, quantizer *[blockSize]uint16)

// interpolatePairsAVX2 takes a positive multiple of 16 pairs.
//
//go:noescape
func interpolatePairsAVX2(dst, near, far *uint8, pairs int, even, odd uint16)

// fromYCbCrAVX2 takes a positive multiple of 8 pixels.
//
//go:noescape
func fromYCbCrAVX2(dst, y, cb, cr *uint8, pixels int)
