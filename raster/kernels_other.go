//go:build !amd64 || purego

package raster

func samplesRight(x, step int32) uint32 { return samplesRightPortable(x, step) }

func coverCapsules(capsules []capsule, n *nib, coverage []uint8) {
	coverCapsulesPortable(capsules, n, coverage)
}

func blendGrey(capsules []capsule, n *nib, coverage, pix []uint8) {
	blendPortable(capsules, n, coverage, surface{pix, 1})
}

func blendColour(capsules []capsule, n *nib, coverage, pix []uint8) {
	blendPortable(capsules, n, coverage, surface{pix, 4})
}

func weighRows(dst, src []uint8, stride int, rows []tap) { weighRowsPortable(dst, src, stride, rows) }

func weighColumns(dst, cells []uint8, taps []tap, each int) {
	weighColumnsPortable(dst, cells, taps, each)
}
