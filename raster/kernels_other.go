//go:build !amd64 || purego

package raster

func samplesRight(x, step int32) uint32 { return samplesRightPortable(x, step) }

func coverCapsules(capsules []capsule, params *capsuleParams, coverage []uint8) {
	coverCapsulesPortable(capsules, params, coverage)
}

func blendGrey(capsules []capsule, params *capsuleParams, coverage, pix []uint8) {
	blendPortable(capsules, params, coverage, surface{pix, 1})
}

func blendColour(capsules []capsule, params *capsuleParams, coverage, pix []uint8) {
	blendPortable(capsules, params, coverage, surface{pix, 4})
}

func averageRows(dst, src []uint8, stride int, rows []tap) {
	averageRowsPortable(dst, src, stride, rows)
}

func averageColumns(dst, cells []uint8, taps []tap, tapsPerPixel int) {
	averageColumnsPortable(dst, cells, taps, tapsPerPixel)
}
