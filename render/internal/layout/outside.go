package layout

import (
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/scene"
)

// countOutside adds to the picture's Outside the share of an item that only the extent cuts off.
func (p *placer) countOutside(it *scene.Item) {
	const slack = 0.005 // of the page
	if it.Colour.A == 0 || it.InPageColour || hasOneColour(it) && it.Colour == p.options.Background || isHidden(it, p.options.Hidden) {
		return
	}
	bounds, extent := pageBounds(it), p.scene.Extent
	if bounds.Empty() || bounds.Contains(extent) && coversArea(it) {
		return // A backdrop is often made larger than the page.
	}
	// The slack is less for a small item, all of which may lie within it.
	extent = extent.Grow(min(slack, bounds.Size().Len()/100) + 1e-9)
	if extent.Contains(bounds) {
		return
	}
	// What the file's own clips cut off is meant not to show.
	for c := it.Placement.Clip; c != nil && p.Spend(float64(16+len(c.Path))); c = c.Outer {
		switch {
		case c.Kind == scene.ClipRegion:
			bounds = bounds.Intersect(c.ToPage.Bounds(c.Path.Hull()))
		case c.Kind == scene.ClipRectangle && !p.scene.IsExtent(c):
			bounds = bounds.Intersect(c.ToPage.Bounds(c.Rect))
		}
	}
	if !bounds.Empty() {
		p.out.Outside += 1 - shareInside(bounds, extent)
	}
}

// shareInside returns the share of one rectangle, which may have no area, that lies in another.
func shareInside(r, outer geom.Rect) float64 {
	inside := r.Intersect(outer)
	if inside.Empty() {
		return 0
	}
	share := func(part, whole float64) float64 {
		if whole > 0 {
			return Clamp(part/whole, 0, 1)
		}
		return 1
	}
	return float64(share(inside.Size().X, r.Size().X) * share(inside.Size().Y, r.Size().Y))
}
