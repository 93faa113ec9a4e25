//go:build !purego

package raster

import "golang.org/x/sys/cpu"

func samplesRight(x, step int32) uint32 {
	if cpu.X86.HasAVX2 {
		return samplesRightAVX2(x, step)
	}
	return samplesRightPortable(x, step)
}

func coverCapsules(capsules []capsule, n *nib, coverage []uint8) {
	if cpu.X86.HasAVX2 && len(capsules) > 0 {
		coverCapsulesAVX2(capsules, n, coverage)
		return
	}
	coverCapsulesPortable(capsules, n, coverage)
}

func blendGrey(capsules []capsule, n *nib, coverage, pix []uint8) {
	if cpu.X86.HasAVX2 && len(capsules) > 0 {
		blendGreyAVX2(capsules, n, coverage, pix)
		return
	}
	blendPortable(capsules, n, coverage, surface{pix, 1})
}

func blendColour(capsules []capsule, n *nib, coverage, pix []uint8) {
	if cpu.X86.HasAVX2 && len(capsules) > 0 {
		blendColourAVX2(capsules, n, coverage, pix)
		return
	}
	blendPortable(capsules, n, coverage, surface{pix, 4})
}

func weighRows(dst, src []uint8, stride int, rows []tap) {
	done := 0
	if cpu.X86.HasAVX2 && len(dst) >= 32 {
		for _, row := range rows {
			_ = src[int(row.cell)*stride+len(dst)-1]
		}
		done = len(dst) &^ 31
		weighRowsAVX2(dst[:done], src, stride, rows)
	}
	weighRowsPortable(dst[done:], src[done:], stride, rows)
}

func weighColumns(dst, cells []uint8, taps []tap, each int) {
	if cpu.X86.HasAVX2 && len(dst) > 0 {
		weighColumnsAVX2(dst, cells, taps[:len(dst)/4*each], each)
		return
	}
	weighColumnsPortable(dst, cells, taps, each)
}

// weighColumnsAVX2 needs at least one pixel, and taps that lie within cells.
//
//go:noescape
func weighColumnsAVX2(dst, cells []uint8, taps []tap, each int)

// weighRowsAVX2 needs a multiple of 32 bytes and at least one row.
//
//go:noescape
func weighRowsAVX2(dst, src []uint8, stride int, rows []tap)

func samplesRightAVX2(x, step int32) uint32

// These need at least one capsule, and check no bounds: capsuleList.add keeps every
// row inside the band and its slack.

//go:noescape
func coverCapsulesAVX2(capsules []capsule, n *nib, coverage []uint8)

//go:noescape
func blendGreyAVX2(capsules []capsule, n *nib, coverage, pix []uint8)

//go:noescape
func blendColourAVX2(capsules []capsule, n *nib, coverage, pix []uint8)
