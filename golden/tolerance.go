package golden

import (
	"fmt"
	"image"
	"slices"
)

// Tolerance says what may differ. The zero value allows nothing, and no value
// allows a change of size.
type Tolerance struct {
	// Threshold is how far a colour may move before its pixel counts, from 0 to 1.
	// The scale is that of pixelmatch: 0.1 lets a grey move by 26 of 255.
	Threshold float64
	// Antialias excuses pixels that look like the smoothing of an edge.
	Antialias bool
	// Ignore excuses the pixels in these boxes, measured from the top left corner.
	Ignore []image.Rectangle

	// Pixels is the number of pixels that may differ, and Share the part of the
	// image, from 0 to 1. If both are set, both must hold.
	Pixels int
	Share  float64
}

// Check returns an error if a field is out of range.
func (t *Tolerance) Check() error {
	switch {
	case !(t.Threshold >= 0 && t.Threshold <= 1):
		return fmt.Errorf("the threshold must be from 0 to 1, not %g", t.Threshold)
	case !(t.Share >= 0 && t.Share <= 1):
		return fmt.Errorf("the share of pixels must be from 0 to 1, not %g", t.Share)
	case t.Pixels < 0:
		return fmt.Errorf("the number of pixels must be 0 or more, not %d", t.Pixels)
	}
	return nil
}

func (t *Tolerance) ignores(at image.Point) bool { return slices.ContainsFunc(t.Ignore, at.In) }

// colourLimit returns the threshold in the units of distance.
func (t *Tolerance) colourLimit() int64 {
	const farthest = 35215e14 // red from cyan
	if !(t.Threshold > 0) {
		return 0
	}
	return int64(farthest * min(t.Threshold*t.Threshold, 2))
}

// distance is the squared YIQ distance of Kotsarenko and Ramos (2010), times
// 1e14. Translucent colours are judged on both black and white.
func distance(p, q pixel) int64 {
	yiq := func(r, g, b int64) int64 {
		y := 29890*r + 58662*g + 11448*b
		i := 59598*r - 27418*g - 32180*b
		q := 21147*r - 52262*g + 31115*b
		return 5053*y*y + 2990*i*i + 1957*q*q
	}
	delta := func(channel int) int64 { return int64(p[channel]) - int64(q[channel]) }
	r, g, b, a := delta(0), delta(1), delta(2), delta(3)
	return max(yiq(r, g, b), yiq(r-a, g-a, b-a))
}

// onSlope reports whether a pixel of img looks anti-aliased, by the test of
// Vyšniauskas (2009) that pixelmatch uses: it lies between a darker neighbour
// and a lighter one, and one of those is in a flat area of both images.
func onSlope(img, other *image.RGBA, at image.Point) bool {
	if isFlat(img, at) {
		return false
	}
	darkest, lightest := at, at
	low := pixelAt(img, at).brightness()
	high := low
	for _, n := range neighbours(at) {
		if !n.In(img.Rect) {
			continue
		}
		if v := pixelAt(img, n).brightness(); v < low {
			darkest, low = n, v
		} else if v > high {
			lightest, high = n, v
		}
	}
	return darkest != at && lightest != at &&
		(isFlat(img, darkest) && isFlat(other, darkest) || isFlat(img, lightest) && isFlat(other, lightest))
}

// isFlat reports whether a pixel has three neighbours like itself. The image's
// border stands for one.
func isFlat(img *image.RGBA, at image.Point) bool {
	if !at.In(img.Rect) {
		return false
	}
	p, alike, border := pixelAt(img, at), 0, 0
	for _, n := range neighbours(at) {
		if !n.In(img.Rect) {
			border = 1
		} else if pixelAt(img, n) == p {
			alike++
		}
	}
	return alike+border >= 3
}

func neighbours(p image.Point) [8]image.Point {
	x, y := p.X, p.Y
	return [8]image.Point{{x - 1, y - 1}, {x - 1, y}, {x - 1, y + 1}, {x, y - 1}, {x, y + 1}, {x + 1, y - 1}, {x + 1, y}, {x + 1, y + 1}}
}
