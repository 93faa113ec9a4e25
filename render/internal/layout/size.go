package layout

import (
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/scene"
)

// Zoom says how the page lies on an image, and how large the device's own sizes are there.
type Zoom struct {
	Width, Height int
	FromPage      geom.Matrix
	// Side is the length in pixels from which nominal sizes derive.
	Side float64
	// PictureSide, unless it is 0, replaces the length that follows from Side and FromPage in [Zoom.LongerSide].
	PictureSide float64
	// Millimetre is the number of pixels in one.
	Millimetre float64
	// MinLineWidth is the width in pixels of the thinnest line.
	MinLineWidth float64
	// LineScale multiplies the widths of lines.
	LineScale float64
}

// LongerSide returns the length in pixels beside which lines count as wide or short.
func (z *Zoom) LongerSide() float64 {
	if z.PictureSide > 0 {
		return z.PictureSide
	}
	return max(z.Side, z.FromPage.X.Len())
}

// lineWidth returns the width at which a line is drawn. The thinnest line, too, grows with LineScale.
func (z *Zoom) lineWidth(pixels float64) float64 {
	return Clamp(max(pixels, z.MinLineWidth)*z.LineScale, z.MinLineWidth, scene.Farthest/1e3)
}

// nominalWidth returns the unit, in pixels, of all sizes that are the device's
// to choose. It is one pixel on an image of screen size, as in the WebCGM
// reference pictures, and keeps its share of smaller and larger ones.
func (z *Zoom) nominalWidth() float64 { return max(z.Side/1000, min(z.Side/400, 1)) }

// pageAxes maps lengths in pixels, with x to the right of the page and y up it, to the image.
func (z *Zoom) pageAxes(origin geom.Point) geom.Matrix {
	return geom.Matrix{X: z.FromPage.X.Unit(), Y: z.FromPage.Y.Unit().Mul(-1), T: origin}
}

// tolerance returns how far, in pixels, the lines that replace a curve may stray from it.
func (p *placer) tolerance() float64 {
	if p.options.Detail == BoundsOnly {
		return p.LongerSide() * 1e-5 // Such a layout has far more pixels than any image.
	}
	return geom.Tolerance
}

// pixels returns a length in pixels, as a finite number.
func (p *placer) pixels(length scene.Length) float64 {
	var unit float64
	//exhaustive:enforce
	switch length.Unit {
	case scene.NominalWidth:
		unit = p.nominalWidth()
	case scene.NominalSide:
		unit = p.Side
	case scene.Millimetre:
		unit = p.Millimetre
	case scene.PageUnit:
		unit = p.FromPage.X.Len()
	case scene.ItemUnit:
		unit = scene.MeanScale(p.toPixels)
	}
	if v := float64(length.Value * unit); v > 0 {
		return min(v, scene.Farthest/1e3)
	}
	return 0
}

// plane maps the geometry of a paint to pixels.
func (p *placer) plane(paint *scene.Paint) geom.Matrix {
	plane := geom.Translate(paint.Origin).Then(p.toPixels)
	if paint.Unit.Unit != scene.ItemUnit {
		k := p.pixels(paint.Unit)
		plane = geom.Scale(k, k).Then(p.pageAxes(plane.T))
	}
	if paint.PageToSegment != (geom.Matrix{}) {
		if toPage, ok := p.FromPage.Invert(); ok {
			moved := toPage.Then(paint.PageToSegment).Then(p.toPixels)
			plane.X, plane.Y = moved.Vector(plane.X), moved.Vector(plane.Y)
		}
	}
	return paint.Matrix.Then(plane)
}

// Density returns how many units of each axis of a plane one pixel can span.
func Density(fromPixels geom.Matrix) geom.Point {
	return geom.Pt(geom.Pt(fromPixels.X.X, fromPixels.Y.X).Len(), geom.Pt(fromPixels.X.Y, fromPixels.Y.Y).Len())
}

// Clamp brings a number into a range. It gives least for NaN.
func Clamp(v, least, most float64) float64 {
	switch {
	case v > most:
		return most
	case v > least:
		return v
	}
	return least
}
