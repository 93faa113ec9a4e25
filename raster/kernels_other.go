//go:build !amd64 || purego

package raster

func samplesRight(x, step int32) uint32 { return samplesRightPortable(x, step) }

// A conflictList is needed only by the vector kernel.
type conflictList struct{}

func (c *Canvas) drawCapsules(capsules []capsule, params *capsuleParams) {
	c.drawCapsulesPortable(capsules, params)
}

func blendTop(t *topLayer, s *surface, from, to int) { blendTopPortable(t, s, from, to) }

func averageRows(dst, src []uint8, stride int, rows []tap) {
	averageRowsPortable(dst, src, stride, rows)
}

func averageColumns(dst, cells []uint8, taps []tap, tapsPerPixel int) {
	averageColumnsPortable(dst, cells, taps, tapsPerPixel)
}
