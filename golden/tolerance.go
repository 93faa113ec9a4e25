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
	// IgnoreAntialias ignores pixels that look like the smoothing of an edge.
	IgnoreAntialias bool
	// Ignore lists boxes whose pixels are not compared, measured from the top left corner.
	Ignore []image.Rectangle

	// MaxPixels is the number of pixels that may differ, and MaxShare the part of
	// the image, from 0 to 1. If both are set, both must hold.
	MaxPixels int
	MaxShare  float64
}

// Check returns an error if a field is out of range.
func (t *Tolerance) Check() error {
	switch {
	case !(t.Threshold >= 0 && t.Threshold <= 1):
		return fmt.Errorf("the threshold must be from 0 to 1, not %g", t.Threshold)
	case !(t.MaxShare >= 0 && t.MaxShare <= 1):
		return fmt.Errorf("the share of pixels must be from 0 to 1, not %g", t.MaxShare)
	case t.MaxPixels < 0:
		return fmt.Errorf("the number of pixels must be 0 or more, not %d", t.MaxPixels)
	}
	return nil
}

func (t *Tolerance) ignores(at image.Point) bool { return slices.ContainsFunc(t.Ignore, at.In) }

// colourLimit returns the threshold in the units of distance.
func (t *Tolerance) colourLimit() int64 {
	const maxDistance = 35215e14 // the distance from red to cyan
	if !(t.Threshold > 0) {
		return 0
	}
	return int64(maxDistance * min(t.Threshold*t.Threshold, 2))
}

// distance is the squared YIQ distance of Kotsarenko and Ramos (2010), times
// 1e14. Translucent colours are compared over both black and white.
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
