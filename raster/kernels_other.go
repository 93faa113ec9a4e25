//go:build !amd64 || purego

package raster

import "image"

func (c *Canvas) drawCapsules(capsules []capsule) { c.drawCapsulesPortable(capsules) }

func markSteep(g *grid, edges []edge) { markSteepPortable(g, edges) }

func (c *Canvas) fillPass(colour pixel) { c.fillPassPortable(colour) }

func (c *Canvas) fillMask(m *placedMask, part image.Rectangle, colour pixel) {
	c.fillMaskPortable(m, part, colour)
}

func finishSpans(v *cover, s *surface, spans []span, colour pixel, repaint bool) {
	finishSpansPortable(v, s, spans, colour, repaint)
}

func averageRows(dst, src []uint8, stride int, rows []tap) {
	averageRowsPortable(dst, src, stride, rows)
}

func averageColumns(dst, cells []uint8, taps []tap, tapsPerPixel int) {
	averageColumnsPortable(dst, cells, taps, tapsPerPixel)
}
