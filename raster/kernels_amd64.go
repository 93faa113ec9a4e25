//go:build !purego

package raster

import "golang.org/x/sys/cpu"

func samplesRight(x, step int32) uint32 {
	if cpu.X86.HasAVX2 {
		return samplesRightAVX2(x, step)
	}
	return samplesRightPortable(x, step)
}

func coverCapsules(capsules []capsule, params *capsuleParams, coverage []uint8) {
	if cpu.X86.HasAVX2 && len(capsules) > 0 {
		coverCapsulesAVX2(capsules, params, coverage)
		return
	}
	coverCapsulesPortable(capsules, params, coverage)
}

func blendGrey(capsules []capsule, params *capsuleParams, coverage, pix []uint8) {
	if cpu.X86.HasAVX2 && len(capsules) > 0 {
		blendGreyAVX2(capsules, params, coverage, pix)
		return
	}
	blendPortable(capsules, params, coverage, surface{pix, 1})
}

func blendColour(capsules []capsule, params *capsuleParams, coverage, pix []uint8) {
	if cpu.X86.HasAVX2 && len(capsules) > 0 {
		blendColourAVX2(capsules, params, coverage, pix)
		return
	}
	blendPortable(capsules, params, coverage, surface{pix, 4})
}

func averageRows(dst, src []uint8, stride int, rows []tap) {
	done := 0
	if cpu.X86.HasAVX2 && len(dst) >= 32 {
		for _, row := range rows {
			_ = src[int(row.cell)*stride+len(dst)-1]
		}
		done = len(dst) &^ 31
		averageRowsAVX2(dst[:done], src, stride, rows)
	}
	averageRowsPortable(dst[done:], src[done:], stride, rows)
}

func averageColumns(dst, cells []uint8, taps []tap, tapsPerPixel int) {
	if cpu.X86.HasAVX2 && len(dst) > 0 {
		averageColumnsAVX2(dst, cells, taps[:len(dst)/4*tapsPerPixel], tapsPerPixel)
		return
	}
	averageColumnsPortable(dst, cells, taps, tapsPerPixel)
}

// averageColumnsAVX2 needs at least one pixel, and taps that lie within cells.
//
//go:noescape
func averageColumnsAVX2(dst, cells []uint8, taps []tap, tapsPerPixel int)

// averageRowsAVX2 needs a multiple of 32 bytes and at least one row.
//
//go:noescape
func averageRowsAVX2(dst, src []uint8, stride int, rows []tap)

func samplesRightAVX2(x, step int32) uint32

// These kernels need at least one capsule, and check no bounds: capsuleList.add
// keeps every row inside the band and its padding.

//go:noescape
func coverCapsulesAVX2(capsules []capsule, params *capsuleParams, coverage []uint8)

//go:noescape
func blendGreyAVX2(capsules []capsule, params *capsuleParams, coverage, pix []uint8)

//go:noescape
func blendColourAVX2(capsules []capsule, params *capsuleParams, coverage, pix []uint8)
