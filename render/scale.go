package render

import (
	"cmp"
	"fmt"
	"math"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/raster/geom"
)

const (
	millimetresPerInch = 25.4
	naturalDPI         = 150
	naturalSize        = 1600
	thumbnailSize      = 256
)

// A sizeBox is the size that the options ask for, in pixels. A side that they leave free is 0.
type sizeBox struct{ width, height, size float64 }

func (o *Options) box() sizeBox {
	pixels := func(count int, millimetres float64) float64 {
		return cmp.Or(millimetres*o.pixelsPerMillimetre(), float64(count))
	}
	return sizeBox{pixels(o.Width, o.WidthMM), pixels(o.Height, o.HeightMM), pixels(o.Size, o.SizeMM)}
}

func (o *Options) pixelsPerMillimetre() float64 {
	return cmp.Or(o.DPI, naturalDPI) / millimetresPerInch
}

// isSized reports whether the options decide the size of the picture, whatever its own.
func (o *Options) isSized() bool {
	return o.box() != sizeBox{} || o.Thumbnail || o.Paper != nil && !o.Split
}

// isPrinted reports whether the options give the image a size in millimetres.
func (o *Options) isPrinted() bool { return o.WidthMM+o.HeightMM+o.SizeMM > 0 || o.hasSheets() }

func (o *Options) hasSheets() bool { return o.Paper != nil || o.Split }

// physicalSize returns the length of the page's longer side in millimetres, or 0 if it has
// no usable one. Shape is the size of the window, in units of that length.
func (t *task) physicalSize(shape geom.Point) float64 {
	// These are in millimetres. Many producers write a scale factor that means nothing.
	const smallest, largestArea, longestSheet, widestPlot, longestPlot = 5, 5e6, 1e5, 1500, 1e6
	const plotShape, fewestPixels = 8, 4
	mm := t.page.Millimetres
	shorter := mm * min(t.page.Size.X, t.page.Size.Y)
	isNarrow := mm >= smallest && mm <= longestPlot && shorter <= widestPlot
	isPlot := isNarrow && mm >= plotShape*shorter
	pixels := mm * t.pixelsPerMillimetre()
	isAskedFor := t.DPI > 0 && !t.isSized() && pixels >= fewestPixels
	switch {
	case mm == 0:
		return 0
	case mm >= smallest && mm*shorter <= largestArea && mm <= longestSheet:
		return mm
	case isPlot && (t.isSized() || t.DPI > 0 || t.Limits.Pixels == math.MaxInt64):
		return mm
	case t.Split && (isNarrow || isAskedFor && mm*max(shape.X, shape.Y) <= longestPlot):
		return mm // Only a page at a time is drawn.
	case (isPlot || isAskedFor) && t.canDraw(shape.Mul(pixels)):
		return mm
	}
	level, fault := cgm.Warning, "is not plausible"
	if t.isSized() {
		level = cgm.Note
	} else if isPlot || t.DPI > 0 {
		fault = fmt.Sprintf("cannot be drawn at %g dpi", cmp.Or(t.DPI, naturalDPI))
	}
	t.report(level, cgm.KindImplausibleSize, fmt.Sprintf("a size of %s %s, so the scale factor is ignored", lengthInWords(mm), fault))
	return 0
}

// canDraw reports whether an image is small enough to be written. Having no limit on
// pixels counts as the default, so that a senseless size is ignored in vector output too.
func (t *task) canDraw(pixels geom.Point) bool {
	most := t.maxPixels()
	if most == math.MaxInt64 {
		most = defaultPixels
	}
	return pixels.X*pixels.Y <= float64(most) && max(pixels.X, pixels.Y) <= longestSide
}

// lengthInWords writes a number of millimetres in the unit that suits it.
func lengthInWords(mm float64) string {
	switch {
	case mm < 1e-3:
		return "under 0.001 mm"
	case mm < 999.5:
		return fmt.Sprintf("%.3g mm", mm)
	case mm < 999.5e3:
		return fmt.Sprintf("%.3g m", mm/1e3)
	case mm < 999.5e6:
		return fmt.Sprintf("%.3g km", mm/1e6)
	}
	return "over 1,000 km"
}

// scale returns the pixels in one unit of the page, for a window of a given shape.
func (t *task) scale(shape geom.Point, millimetres float64) float64 {
	scale := t.scaleWithoutPaper(shape, millimetres)
	if t.Paper == nil {
		return scale
	}
	room := t.Paper.printable().Mul(t.pixelsPerMillimetre())
	across := min(room.X, room.Y) / min(shape.X, shape.Y)
	fitted := min(across, max(room.X, room.Y)/max(shape.X, shape.Y))
	switch given := t.box() != (sizeBox{}); {
	case !t.Split && given:
		return min(scale, fitted)
	case !t.Split:
		return fitted
	case !given && millimetres == 0:
		return across // It has no scale to keep, so it gets the width of the sheet.
	}
	return scale
}

func (t *task) scaleWithoutPaper(shape geom.Point, millimetres float64) float64 {
	longer := max(shape.X, shape.Y)
	switch b := t.box(); {
	case b.width > 0 && b.height > 0:
		return min(b.width/shape.X, b.height/shape.Y)
	case b.width > 0:
		return b.width / shape.X
	case b.height > 0:
		return b.height / shape.Y
	case b.size > 0:
		return b.size / longer
	case t.Thumbnail:
		return thumbnailSize / longer
	}
	dpi := cmp.Or(t.DPI, naturalDPI)
	if millimetres > 0 {
		return millimetres / millimetresPerInch * dpi
	}
	return naturalSize * (dpi / naturalDPI) / longer
}
