package raster

import (
	"image"
	"math"

	"github.com/cgmrender/cgmrender/raster/geom"
)

// A sampledBox is an upright rectangle, as the samples that lie in it.
type sampledBox struct {
	box, inner image.Rectangle // the pixels that have any such samples, and those that have no others
	// These are the samples inside each side, for the pixels of box that lie beyond that side of inner.
	left, right, top, bottom uint32
}

// samplesFrom has the samples of a pixel that lie in each sub-column or to its right.
var samplesFrom = func() (table [sampleCount]uint32) {
	for subRow := range sampleCount {
		for subColumn := range subRow*sampleStride%sampleCount + 1 {
			table[subColumn] |= 1 << subRow
		}
	}
	return table
}()

func sampleBox(r geom.Rect) (b sampledBox) {
	subPixel := func(v float64) int { return int(math.Ceil(float64(v*sampleCount) - 0.5)) }
	if r.Empty() {
		return b
	}
	x0, y0, x1, y1 := subPixel(r.Min.X), subPixel(r.Min.Y), subPixel(r.Max.X), subPixel(r.Max.Y)
	if x0 == x1 || y0 == y1 {
		return b
	}
	const last = sampleCount - 1
	b.box = image.Rectangle{image.Pt(x0>>sampleBits, y0>>sampleBits), image.Pt((x1+last)>>sampleBits, (y1+last)>>sampleBits)}
	b.inner = image.Rectangle{image.Pt((x0+last)>>sampleBits, (y0+last)>>sampleBits), image.Pt(x1>>sampleBits, y1>>sampleBits)}
	b.left, b.right = samplesFrom[x0&last], ^samplesFrom[x1&last]
	b.top, b.bottom = uint32(allSamples)<<(y0&last), 1<<(y1&last)-1
	return b
}

// samplesAt returns those of a pixel of box.
func (b *sampledBox) samplesAt(x, y int) uint32 {
	samples := uint32(allSamples)
	if x < b.inner.Min.X {
		samples &= b.left
	}
	if x >= b.inner.Max.X {
		samples &= b.right
	}
	if y < b.inner.Min.Y {
		samples &= b.top
	}
	if y >= b.inner.Max.Y {
		samples &= b.bottom
	}
	return samples
}

// appendCut appends what lies in the rectangle of some runs of a row of box.
func (b *sampledBox) appendCut(dst, runs []run, y int) []run {
	for _, r := range runs {
		for _, side := range [...]int{b.inner.Min.X, b.inner.Max.X, r.to} {
			if to := min(side, r.to); r.from < to {
				if samples := r.samples & b.samplesAt(r.from, y); samples != 0 {
					dst = append(dst, run{r.from, to, samples})
				}
				r.from = to
			}
		}
	}
	return dst
}
