package interp

import (
	"math"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/raster/geom"
)

// nominalWidth returns the unit, in pixels, of all sizes that are the device's
// to choose. It is one pixel on an image of screen size, as in the WebCGM
// reference pictures, and keeps its share of smaller and larger ones.
func (d *Device) nominalWidth() float64 { return max(d.Side/1000, min(d.Side/400, 1)) }

// scaledWidth returns the unit of scaled line and edge widths. NCAR Graphics counts
// on a finer one: it strokes small lettering six units wide.
func (in *interpreter) scaledWidth() float64 {
	if in.fineLines {
		return in.out.Side / 2500
	}
	return in.out.nominalWidth()
}

func (d *Device) nominalMarker() float64 { return d.Side / 100 }
func (d *Device) nominalHatch() float64  { return float64(11 * d.nominalWidth()) }

// unit returns the pixels in one unit of a specification mode (6.7.5).
func (p *painter) unit(mode cgm.SizeMode, nominal float64) float64 {
	switch mode {
	case cgm.Absolute:
		return p.frame.scale()
	case cgm.Fractional:
		return float64(p.out.FromPage.X.Len() * p.page.Size.X)
	case cgm.Millimetres:
		return p.out.Millimetre
	}
	return nominal
}

// pixels returns a size in pixels, as a finite number.
func (p *painter) pixels(size cgm.Size, nominal float64) float64 {
	if v := float64(math.Abs(size.Value) * p.unit(size.Mode, nominal)); v > 0 {
		return min(v, farthest/1e3)
	}
	return 0
}

// pageAxes maps lengths in pixels, with x to the right of the page and y up it, to the image.
func (d *Device) pageAxes(origin geom.Point) geom.Matrix {
	return geom.Matrix{X: d.FromPage.X.Unit(), Y: d.FromPage.Y.Unit().Mul(-1), T: origin}
}

// interiorPlane maps the geometry of a hatch, a pattern or a gradient to
// pixels. Its origin is the fill reference point. Only absolute geometry
// follows transformations.
func (p *painter) interiorPlane(mode cgm.SizeMode) geom.Matrix {
	plane := geom.Translate(p.attrs.fill.reference).Then(p.frame.toPixels)
	if mode == cgm.Absolute {
		return plane
	}
	k := p.unit(mode, p.out.nominalHatch())
	return geom.Scale(k, k).Then(p.out.pageAxes(plane.T))
}

// invert returns the inverse of a map, if both are of a size that the rasterizer can use.
func invert(m geom.Matrix) (geom.Matrix, bool) {
	inverse, ok := m.Invert()
	size := m.X.Len() + m.Y.Len() + m.T.Len()
	return inverse, ok && size <= math.MaxFloat64 && inverse.X.Len()+inverse.Y.Len()+inverse.T.Len() < 1e100
}
