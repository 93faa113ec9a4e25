package render

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/job"
	"github.com/cgmrender/cgmrender/render/internal/layout"
)

// window returns the part of the page to show.
func (t *task) window() (geom.Rect, error) {
	switch r := t.Region; {
	case t.Crop:
		return t.inkWindow(0.01)
	case r == nil && t.Overflow:
		return t.overflowWindow()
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

// measuringScale is the size in pixels at which a picture is measured. It is so large
// that thin lines and the other sizes of the device add nothing to the result.
const measuringScale = 1 << 20

// measure lays the whole page out, for the bounds of its items and structures.
func (t *task) measure(j *job.Job) (*layout.Picture, error) {
	size, options := t.page.Size.Mul(measuringScale), t.layout
	options.Detail, options.Zoom = layout.BoundsOnly, layout.Zoom{
		Width: int(math.Ceil(size.X)), Height: int(math.Ceil(size.Y)), FromPage: geom.Scale(measuringScale, measuringScale),
		Side: naturalSize, Millimetre: naturalDPI / millimetresPerInch, MinLineWidth: 1, LineScale: cmp.Or(t.LineScale, 1),
	}
	return layout.Build(j, t.interpretation.scene, &options)
}

// around returns a window that holds measured bounds, with a margin that is a share of their longer side.
func (t *task) around(bounds geom.Rect, margin float64) geom.Rect {
	size := bounds.Size()
	bounds = bounds.Grow(float64(margin*max(size.X, size.Y)) + 1)
	return geom.Scale(1.0/measuringScale, 1.0/measuringScale).Bounds(bounds)
}

// measureInk returns the measured bounds of the ink, which are empty if there is none.
func (t *task) measureInk() (geom.Rect, error) {
	j := t.afterInterpretation()
	s, err := t.measure(j)
	if err != nil {
		return geom.NoRect(), err
	}
	return s.Ink(j, geom.Everywhere().Max), j.Result()
}

func (t *task) inkWindow(margin float64) (geom.Rect, error) {
	page := geom.Rect{Max: t.page.Size}
	ink, err := t.measureInk()
	if ink.Empty() {
		return page, err
	}
	window := t.around(ink, margin)
	if !t.Overflow {
		window = window.Intersect(page)
	}
	if min(window.Size().X, window.Size().Y) > 0 {
		return window, err
	}
	return page, err
}

// overflowWindow returns the page, widened on each side that ink passes by more than a thin line's width.
func (t *task) overflowWindow() (geom.Rect, error) {
	const margin, slack = 0.01, 4.0
	page := geom.Rect{Max: t.page.Size}
	ink, err := t.measureInk()
	if ink.Empty() {
		return page, err
	}
	tight, wide := t.around(ink, 0).Grow(-slack/measuringScale), t.around(ink, margin)
	window := page
	if tight.Min.X < 0 {
		window.Min.X = wide.Min.X
	}
	if tight.Min.Y < 0 {
		window.Min.Y = wide.Min.Y
	}
	if tight.Max.X > page.Max.X {
		window.Max.X = wide.Max.X
	}
	if tight.Max.Y > page.Max.Y {
		window.Max.Y = wide.Max.Y
	}
	return window, err
}

// structureWindow prefers a structure's own view, then its ink, then its pick area.
func (t *task) structureWindow(id string) (geom.Rect, error) {
	s, err := t.measure(t.afterInterpretation())
	if err != nil {
		return geom.Rect{}, err
	}
	i := slices.IndexFunc(s.Structures, func(s *layout.Structure) bool { return s.ID == id })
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
