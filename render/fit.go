package render

import (
	"cmp"
	"fmt"
	"math"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/layout"
)

// longestSide keeps one row of pixels to a size that can be allocated.
const longestSide = 1 << 24

// A fit is a window of the page, fitted to an image.
type fit struct {
	layout.Zoom
	content geom.Point // the size without padding
	dpi     float64    // 0 if the picture has no physical size
	// millimetres is the real size of the image, or zero if it is to be shown in pixels.
	millimetres geom.Point
	exact       geom.Point // the size in pixels, before it was rounded
}

// fit lays a window of the page on an image.
func (t *task) fit(window geom.Rect) (*fit, error) {
	across := geom.Direction(float64(t.Rotate % 360))
	turn := geom.Matrix{X: across, Y: across.Perp()}
	turned := turn.Bounds(window)
	shape := turned.Size()
	millimetres := t.physicalSize(shape)
	scale := t.scale(shape, millimetres)
	exact := t.padded(shape.Mul(scale))
	content, size := inWholePixels(shape.Mul(scale)), inWholePixels(exact)
	// A picture that is split is drawn only a page at a time.
	if err := t.checkPixels(size); err != nil && !t.Split {
		return nil, err
	}
	longer := max(content.X, content.Y)
	if !(max(size.X, size.Y) <= longestSide) {
		return nil, &OptionError{"Size", fmt.Sprintf("a side of %.0f pixels is more than can be drawn", max(size.X, size.Y))}
	}
	// The window fills its pixels exactly, so the two scales may differ a little. On a sheet it need not.
	stretch := geom.Scale(content.X/shape.X, content.Y/shape.Y)
	if t.hasSheets() {
		stretch = geom.Scale(scale, scale)
	}
	corner := geom.Pt(math.Floor((size.X-content.X)/2), math.Floor((size.Y-content.Y)/2))
	fitted := &fit{content: content, exact: exact, dpi: t.DPI, Zoom: layout.Zoom{
		Width: int(size.X), Height: int(size.Y),
		FromPage: turn.Then(geom.Translate(turned.Min.Mul(-1))).Then(stretch).Then(geom.Translate(corner)),
		// A strip, such as a well log, takes its nominal sizes from its width.
		Side:         min(longer, 2*min(content.X, content.Y)),
		Millimetre:   longer / naturalSize * (naturalDPI / millimetresPerInch),
		MinLineWidth: cmp.Or(t.MinLineWidth, 1),
		LineScale:    cmp.Or(t.LineScale, 1),
	}}
	if millimetres > 0 {
		fitted.Millimetre = scale / millimetres
		fitted.dpi = cmp.Or(t.DPI, fitted.Millimetre*millimetresPerInch)
	}
	if m := fitted.FromPage; t.isPrinted() {
		fitted.dpi, fitted.millimetres = cmp.Or(t.DPI, naturalDPI), exact.Mul(1/t.pixelsPerMillimetre())
	} else if !t.isSized() {
		fitted.millimetres = geom.Pt(size.X/geom.Pt(m.X.X, m.Y.X).Len(), size.Y/geom.Pt(m.X.Y, m.Y.Y).Len()).Mul(millimetres)
	}
	if t.widensLines() {
		fitted.MinLineWidth = thinnestLine
	}
	return fitted, nil
}

// padded returns the size of the image that holds some content.
func (t *task) padded(content geom.Point) geom.Point {
	switch b := t.box(); {
	case !t.Pad || t.Paper != nil:
		return content
	case b.width > 0 && b.height > 0:
		return geom.Pt(b.width, b.height)
	}
	return geom.Pt(max(content.X, content.Y), max(content.X, content.Y))
}

func (t *task) checkPixels(size geom.Point) error {
	if most := t.maxPixels(); !(size.X*size.Y <= float64(most)) {
		return &cgm.LimitError{Position: t.picture.Position, Limit: "Pixels", Max: most}
	}
	return nil
}

func inWholePixels(size geom.Point) geom.Point {
	return geom.Pt(max(math.Floor(size.X+0.5), 1), max(math.Floor(size.Y+0.5), 1))
}
