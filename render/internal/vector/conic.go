package vector

import (
	"math"

	"github.com/cgmrender/cgmrender/raster/geom"
)

// Conic is a curve that SVG and PDF lack, on its way to becoming cubics.
type Conic struct {
	From, Control, To geom.Point
	Weight            float64
	Depth             int // how many times it has been halved
}

// Cubic returns the control points of a cubic that meets the conic at its ends and its middle. It reports
// whether that keeps within one of so many steps to a pixel. If not, each half must be tried.
func (c *Conic) Cubic(steps float64) (first, second geom.Point, ok bool) {
	const deepest = 12
	// For weights near 1, the cubic strays by less than this.
	off := c.Weight - 1
	stray := float64(off*off) * (c.Control.Sub(c.From).Len() + c.Control.Sub(c.To).Len()) / 256
	k := 4 * c.Weight / (3 * (1 + c.Weight))
	return c.From.Lerp(c.Control, k), c.To.Lerp(c.Control, k), c.Depth == deepest || math.Abs(off) < 0.3 && stray*steps < 1
}

// Halves cuts the conic at its middle.
func (c *Conic) Halves() [2]Conic {
	share := c.Weight / (1 + c.Weight)
	first, second := c.From.Lerp(c.Control, share), c.To.Lerp(c.Control, share)
	middle, half := first.Lerp(second, 0.5), math.Sqrt((1+c.Weight)/2)
	return [2]Conic{{c.From, first, middle, half, c.Depth + 1}, {middle, second, c.To, half, c.Depth + 1}}
}
