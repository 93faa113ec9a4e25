package render

import (
	"fmt"
	"math"
	"slices"

	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/layout"
)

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

// measuringScale is the size in pixels at which a picture is measured. It is so large
// that thin lines and the other sizes of the device add nothing to the result.
const measuringScale = 1 << 20

// measure lays the whole page out, for the bounds of its items and structures.
func (t *task) measure() (*layout.Picture, error) {
	size, options := t.page.Size.Mul(measuringScale), t.layout
	options.Detail, options.Zoom = layout.BoundsOnly, layout.Zoom{
		Width: int(math.Ceil(size.X)), Height: int(math.Ceil(size.Y)), FromPage: geom.Scale(measuringScale, measuringScale),
		Side: naturalSize, Millimetre: naturalDPI / millimetresPerInch, MinLineWidth: 1,
	}
	return layout.Build(t.interpretation.newJob(t.ctx), t.interpretation.scene, &options)
}

// around returns a window that holds measured bounds, with a margin that is a share of their longer side.
func (t *task) around(bounds geom.Rect, margin float64) geom.Rect {
	size := bounds.Size()
	bounds = bounds.Grow(float64(margin*max(size.X, size.Y)) + 1)
	return geom.Scale(1.0/measuringScale, 1.0/measuringScale).Bounds(bounds)
}

func (t *task) inkWindow(margin float64) (geom.Rect, error) {
	page := geom.Rect{Max: t.page.Size}
	s, err := t.measure()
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
	s, err := t.measure()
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
