package layout

import (
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/scene"
)

// countOutside adds to the picture's Outside the share of an item that only the extent cuts off.
func (p *placer) countOutside(it *scene.Item) {
	const slack = 0.005 // of the page
	if it.Colour.A == 0 || hasOneColour(it) && it.Colour == p.options.Background || isHidden(it, p.options.Hidden) {
		return
	}
	bounds, extent := pageBounds(it), p.scene.Extent
	if bounds.Empty() {
		return
	}
	// The slack is less for a small item, all of which may lie within it.
	extent = extent.Grow(min(slack, bounds.Size().Len()/100) + 1e-9)
	if extent.Contains(bounds) {
		return
	}
	if size := bounds.Size().Len(); size > 0 && size < scene.Farthest && it.Run == nil && it.Kind != scene.CellsItem && it.Spline == nil {
		// The control points of a curve may lie well outside it.
		p.scratch = mappedPath(p.scratch, it, it.Placement.ToPage)
		bounds = curveBounds(p.scratch, &p.flat, size/256)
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
		p.out.Outside += 1 - shareInside(bounds, extent, coversArea(it) || it.Run == nil && it.Shape.Len() <= 4)
	}
}

// shareInside returns the share of one rectangle, which may have no area, that lies in another.
// A backdrop or an endless line is plain, and is meant to be cut where it passes two opposite sides.
func shareInside(r, outer geom.Rect, plain bool) float64 {
	if !r.Overlaps(outer) {
		return 0
	}
	share := func(from, to, least, most float64) float64 {
		if from == to || plain && from < least && to > most {
			return 1
		}
		return Clamp((min(to, most)-max(from, least))/(to-from), 0, 1)
	}
	return float64(share(r.Min.X, r.Max.X, outer.Min.X, outer.Max.X) * share(r.Min.Y, r.Max.Y, outer.Min.Y, outer.Max.Y))
}

// curveBounds holds a path to within a tolerance. It flattens one curve at a time into a buffer.
func curveBounds(path geom.Path, buffer *geom.Path, tolerance float64) geom.Rect {
	bounds, start := geom.NoRect(), 0
	for i, n := range path {
		if n.Verb > geom.To {
			continue
		}
		if bounds = bounds.Extend(n.Point); i > start+1 {
			*buffer = path[start:i+1].Flatten((*buffer)[:0], geom.Everywhere(), tolerance)
			bounds = bounds.Union(buffer.Hull())
		}
		start = i
	}
	return bounds
}
