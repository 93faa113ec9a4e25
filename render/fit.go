package render

import (
	"cmp"
	"fmt"
	"math"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/layout"
)

const (
	millimetresPerInch = 25.4
	naturalDPI         = 150
	naturalSize        = 1600
	thumbnailSize      = 256
	// longestSide keeps one row of pixels to a size that can be allocated.
	longestSide = 1 << 24
)

// A fit is a window of the page, fitted to an image.
type fit struct {
	layout.Zoom
	content geom.Point // the size without padding
	dpi     float64    // 0 if the picture has no physical size
	// millimetres is the real size of the image, or zero if it is to be shown in pixels.
	millimetres geom.Point
}

// fit lays a window of the page on an image.
func (t *task) fit(window geom.Rect) (*fit, error) {
	across := geom.Direction(float64(t.Rotate % 360))
	turn := geom.Matrix{X: across, Y: across.Perp()}
	turned := turn.Bounds(window)
	shape := turned.Size()
	millimetres := t.physicalSize()
	scale := t.scale(shape, millimetres)
	content := geom.Pt(wholePixels(shape.X*scale), wholePixels(shape.Y*scale))
	size := content
	if t.Pad {
		size = geom.Pt(max(content.X, content.Y), max(content.X, content.Y))
		if t.Width > 0 && t.Height > 0 {
			size = geom.Pt(float64(t.Width), float64(t.Height))
		}
	}
	if most := positiveOr(t.Limits.Pixels, defaultPixels); !(size.X*size.Y <= float64(most)) {
		return nil, &cgm.LimitError{Position: t.picture.Position, Limit: "Pixels", Max: most}
	}
	longer := max(content.X, content.Y)
	if longer > longestSide {
		return nil, &OptionError{"Size", fmt.Sprintf("a side of %.0f pixels is more than can be drawn", longer)}
	}
	corner := geom.Pt(math.Floor((size.X-content.X)/2), math.Floor((size.Y-content.Y)/2))
	fitted := &fit{content: content, dpi: t.DPI, Zoom: layout.Zoom{
		Width: int(size.X), Height: int(size.Y),
		// The window fills its pixels exactly, so the two scales may differ a little.
		FromPage: turn.Then(geom.Translate(turned.Min.Mul(-1))).
			Then(geom.Scale(content.X/shape.X, content.Y/shape.Y)).Then(geom.Translate(corner)),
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
	if m := fitted.FromPage; !t.sizedInPixels() {
		fitted.millimetres = geom.Pt(size.X/geom.Pt(m.X.X, m.Y.X).Len(), size.Y/geom.Pt(m.X.Y, m.Y.Y).Len()).Mul(millimetres)
	}
	if t.widensLines() {
		fitted.MinLineWidth = thinnestLine
	}
	return fitted, nil
}

func wholePixels(length float64) float64 { return max(math.Floor(float64(length)+0.5), 1) }

// physicalSize returns the length of the page's longer side in millimetres, or 0 if it has no plausible one.
func (t *task) physicalSize() float64 {
	const smallest, largestArea = 5, 5e6 // millimetres, and square millimetres
	mm := t.page.Millimetres
	if mm >= smallest && mm*mm*t.page.Size.X*t.page.Size.Y <= largestArea && mm <= largestArea/50 {
		return mm
	}
	if mm != 0 {
		level := cgm.Warning
		if t.sizedInPixels() {
			level = cgm.Note
		}
		t.report(level, cgm.KindImplausibleSize, fmt.Sprintf("a size of %.3g mm is not plausible, so the scale factor is ignored", mm))
	}
	return 0
}

func (t *task) sizedInPixels() bool { return t.Width > 0 || t.Height > 0 || t.Size > 0 || t.Thumbnail }

// scale returns the pixels in one unit of the page, for a window of a given shape.
func (t *task) scale(shape geom.Point, millimetres float64) float64 {
	longer := max(shape.X, shape.Y)
	switch {
	case t.Width > 0 && t.Height > 0:
		return min(float64(t.Width)/shape.X, float64(t.Height)/shape.Y)
	case t.Width > 0:
		return float64(t.Width) / shape.X
	case t.Height > 0:
		return float64(t.Height) / shape.Y
	case t.Size > 0:
		return float64(t.Size) / longer
	case t.Thumbnail:
		return thumbnailSize / longer
	}
	dpi := cmp.Or(t.DPI, naturalDPI)
	if millimetres > 0 {
		return millimetres / millimetresPerInch * dpi
	}
	return naturalSize * (dpi / naturalDPI) / longer
}
