//go:build !purego

package raster

import (
	"image"

	"golang.org/x/sys/cpu"
)

func (c *Canvas) drawCapsules(capsules []capsule) {
	switch {
	case !cpu.X86.HasAVX2:
		c.drawCapsulesPortable(capsules)
	case c.clip.masked:
		drawCapsulesAVX2(capsules, &c.capsules.capsuleQueue, &c.cover, c.stride, &c.clip.samples[0])
	default:
		drawCapsulesAVX2(capsules, &c.capsules.capsuleQueue, &c.cover, c.stride, nil)
	}
}

func markSteep(g *grid, edges []edge) {
	if cpu.X86.HasAVX2 && len(edges) > 0 {
		markSteepAVX2(g, edges)
		return
	}
	markSteepPortable(g, edges)
}

// coversPlainly reports whether the samples of a shape in a part of the band can go straight to the cover.
func (c *Canvas) coversPlainly(part image.Rectangle) bool {
	return c.FrontToBack && !c.clip.masked && (c.clip.inner == c.clip.box || part.In(c.clip.inner))
}

func (c *Canvas) fillPass(colour pixel) {
	g := &c.scanner.grid
	if !cpu.X86.HasAVX2 || !c.coversPlainly(image.Rect(g.left, g.top, g.right, g.bottom)) {
		c.fillPassPortable(colour)
		return
	}
	g.spans = resize(g.spans, len(g.cells)/(2*groupSize)+1) // A touched group follows each span.
	if count := coverGridAVX2(g, &c.cover, c.offset(g.origin, g.top)/groupSize, c.stride/groupSize, colour.widen()); count > 0 {
		c.finish(g.spans[:count], colour)
	}
}

func (c *Canvas) fillMask(m *placedMask, part image.Rectangle, colour pixel) {
	if !cpu.X86.HasAVX2 || !c.coversPlainly(part) {
		c.fillMaskPortable(m, part, colour)
		return
	}
	coverMaskAVX2(m, &c.cover, c.offset(part.Min.X, part.Min.Y), c.stride, part.Dx(), colour.widen())
}

func finishSpans(v *cover, s *surface, spans []span, colour pixel, repaint bool) {
	if !cpu.X86.HasAVX2 {
		finishSpansPortable(v, s, spans, colour, repaint)
		return
	}
	_ = s.pix[spans[len(spans)-1].to*groupSize*s.depth-1]
	finishSpansAVX2(v, s, spans, colour, repaint)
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

// The kernels below check no bounds, and each needs at least one item, row or span.

// drawCapsulesAVX2 relies on capsuleQueue.add to keep every row inside the band and its padding.
// The samples that a clip lets through are at allowed, unless that is nil.
//
//go:noescape
func drawCapsulesAVX2(capsules []capsule, q *capsuleQueue, v *cover, stride int, allowed *uint32)

// markSteepAVX2 needs room for the crossings that it lists.
//
//go:noescape
func markSteepAVX2(rows *grid, edges []edge)

// coverGridAVX2 sweeps a grid whose first group is the given one of the cover, in which a row has stride
// groups. It leaves out the spans that lie wholly inside, puts those in rows.spans, and returns their number.
//
//go:noescape
func coverGridAVX2(rows *grid, v *cover, group, stride int, colour widePixel) int

// coverMaskAVX2 adds some columns of a mask to the cover, from the pixel at.
//
//go:noescape
func coverMaskAVX2(m *placedMask, v *cover, at, stride, columns int, colour widePixel)

//go:noescape
func finishSpansAVX2(v *cover, s *surface, spans []span, colour pixel, repaint bool)
