//go:build !purego

package raster

import "golang.org/x/sys/cpu"

func samplesRight(x, step int32) uint32 {
	if cpu.X86.HasAVX2 {
		return samplesRightAVX2(x, step)
	}
	return samplesRightPortable(x, step)
}

// A conflictList holds groups of pixels in which a sample falls where another colour is pending.
// The kernel leaves those as they are, since it cannot lower a fragment.
type conflictList struct {
	count  int64
	groups [mostConflicts]conflict
}

const mostConflicts = 256

type conflict struct {
	samples [lanes]uint32
	at      int64
}

func (c *Canvas) drawCapsules(capsules []capsule, params *capsuleParams) {
	if !cpu.X86.HasAVX2 {
		c.drawCapsulesPortable(capsules, params)
		return
	}
	for list := &c.top.conflicts; len(capsules) > 0; list.count = 0 {
		capsules = capsules[drawCapsulesAVX2(capsules, params, &c.top):]
		for i := range list.groups[:list.count] {
			for lane, samples := range &list.groups[i].samples {
				if samples != 0 {
					c.addOnTop(int(list.groups[i].at)+lane, samples, params.colour)
				}
			}
		}
	}
}

func blendTop(t *topLayer, s *surface, from, to int) {
	if cpu.X86.HasAVX2 && from < to {
		_, _, _ = t.pending[from], t.samples[to<<6-1], s.pix[to<<6*s.depth-1]
		blendTopAVX2(t, s, from, to)
		return
	}
	blendTopPortable(t, s, from, to)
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

// drawCapsulesAVX2 needs at least one capsule, and checks no bounds: capsuleList.add
// keeps every row inside the band and its padding. It stops when its list of conflicts is full,
// and returns how many capsules it finished. Drawing the next one again does no harm.
//
//go:noescape
func drawCapsulesAVX2(capsules []capsule, params *capsuleParams, top *topLayer) int

// blendTopAVX2 needs at least one word.
//
//go:noescape
func blendTopAVX2(t *topLayer, s *surface, from, to int)
