package render

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/interp"
	"github.com/cgmrender/cgmrender/render/internal/scene"
)

const (
	millimetresPerInch = 25.4
	naturalDPI         = 150
	naturalSize        = 1600
	thumbnailSize      = 256
	// longestSide keeps one row of pixels to a size that can be allocated.
	longestSide = 1 << 24
)

// A view is a window of the page, fitted to an image.
type view struct {
	interp.Device
	content geom.Point // the size without padding
	dpi     float64    // 0 if the picture has no physical size
}

// window returns the part of the page to show.
func (t *task) window() (geom.Rect, error) {
	switch r := t.Region; {
	case t.Crop:
		return t.inkWindow(0.01)
	case r == nil:
		return geom.Rect{Max: t.page.Size}, nil
	case r.ID != "":
		return t.structureWindow(r.ID)
	default:
		window := t.page.FromVDC.Bounds(geom.RectOf(geom.Point(r.First), geom.Point(r.Second)))
		if size := window.Size(); !(min(size.X, size.Y) > 1e-12 && max(size.X, size.Y) < 1e12) {
			return window, &OptionError{"Region", "its size is out of all proportion to the picture"}
		}
		return window, nil
	}
}

// surveyScale is the size in pixels at which a picture is measured: so large
// that thin lines and rounded clips add nothing to the result.
const surveyScale = 1 << 20

func (t *task) survey() (*scene.Scene, error) {
	size := t.page.Size.Mul(surveyScale)
	result, err := t.interpret(&interp.Device{
		Width: int(math.Ceil(size.X)), Height: int(math.Ceil(size.Y)), FromPage: geom.Scale(surveyScale, surveyScale),
		Side: naturalSize, Millimetre: naturalDPI / millimetresPerInch, MinLineWidth: 1, Detail: interp.NoDetail,
	})
	if err != nil {
		return nil, err
	}
	return result.Scene, nil
}

// around returns a window that holds surveyed bounds, with a margin that is a share of their longer side.
func (t *task) around(bounds geom.Rect, margin float64) geom.Rect {
	size := bounds.Size()
	bounds = bounds.Grow(float64(margin*max(size.X, size.Y)) + 1)
	return geom.Scale(1.0/surveyScale, 1.0/surveyScale).Bounds(bounds)
}

func (t *task) inkWindow(margin float64) (geom.Rect, error) {
	page := geom.Rect{Max: t.page.Size}
	s, err := t.survey()
	if err != nil {
		return page, err
	}
	if ink := s.Ink(t.ctx); !ink.Empty() {
		if window := t.around(ink, margin).Intersect(page); min(window.Size().X, window.Size().Y) > 0 {
			return window, t.ctx.Err()
		}
	}
	return page, t.ctx.Err()
}

// structureWindow prefers a structure's own view, then its ink, then its pick area.
func (t *task) structureWindow(id string) (geom.Rect, error) {
	s, err := t.survey()
	if err != nil {
		return geom.Rect{}, err
	}
	i := slices.IndexFunc(s.Structures, func(s *scene.Structure) bool { return s.ID == id })
	if i < 0 {
		return geom.Rect{}, &OptionError{"Region", fmt.Sprintf("the picture has no structure %q", id)}
	}
	structure := s.Structures[i]
	if !structure.View.Empty() {
		return t.around(structure.View, 0), nil
	}
	if bounds := structure.Bounds.Union(structure.Region.Hull()); !bounds.Empty() {
		return t.around(bounds, 0.05), nil
	}
	return geom.Rect{}, &OptionError{"Region", fmt.Sprintf("structure %q draws nothing", id)}
}

// view fits a window of the page to an image.
func (t *task) view(window geom.Rect) (*view, error) {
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
	if limit := t.Limits.pixels(); !(size.X*size.Y <= float64(limit)) {
		return nil, &cgm.LimitError{Position: t.picture.Position, Limit: "Pixels", Max: limit}
	}
	longer := max(content.X, content.Y)
	if longer > longestSide {
		return nil, &OptionError{"Size", fmt.Sprintf("a side of %.0f pixels is more than can be drawn", longer)}
	}
	corner := geom.Pt(math.Floor((size.X-content.X)/2), math.Floor((size.Y-content.Y)/2))
	v := &view{content: content, dpi: t.DPI, Device: interp.Device{
		Width: int(size.X), Height: int(size.Y),
		// The window fills its pixels exactly, so the two scales may differ a little.
		FromPage: turn.Then(geom.Translate(turned.Min.Mul(-1))).
			Then(geom.Scale(content.X/shape.X, content.Y/shape.Y)).Then(geom.Translate(corner)),
		// A strip, such as a well log, takes its nominal sizes from its width.
		Side:         min(longer, 2*min(content.X, content.Y)),
		Millimetre:   longer / naturalSize * (naturalDPI / millimetresPerInch),
		MinLineWidth: cmp.Or(t.MinLineWidth, 1),
	}}
	if millimetres > 0 {
		v.Millimetre = scale / millimetres
		v.dpi = cmp.Or(t.DPI, v.Millimetre*millimetresPerInch)
	}
	if t.Thumbnail && t.MinLineWidth == 0 && !t.NoAntialias {
		v.MinLineWidth = thinnestLine
	}
	return v, nil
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
		t.report(level, fmt.Sprintf("a size of %.3g mm is not plausible, so the scale factor is ignored", mm))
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
