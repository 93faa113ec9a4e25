package layout

import (
	"context"

	"github.com/cgmrender/cgmrender/raster/geom"
)

// Ink returns the bounds of all that stands out from the background. They are
// tighter than the items' own, and empty for a blank picture. It stops early when ctx is done.
func (p *Picture) Ink(ctx context.Context) geom.Rect {
	// A long path, or a vast curve, gains nothing from being followed closely.
	const longest, precision = 4096, 1e-5
	ink := geom.NoRect()
	var flat geom.Path
	for i := range p.Items {
		it := &p.Items[i]
		if it.Paint == nil && it.Colour == p.Background || ink.Contains(it.Bounds) {
			continue
		}
		if ctx.Err() != nil {
			break
		}
		bounds := it.Bounds
		if size := bounds.Size(); it.Kind != Glyphs && len(it.Path) <= longest {
			flat = it.Path.Flatten(flat[:0], bounds, max(geom.Tolerance, max(size.X, size.Y)*precision))
			hull := flat.Hull()
			if it.Kind == Stroke {
				hull = hull.Grow(it.Pen.Reach(flat))
			}
			bounds = bounds.Intersect(hull)
		}
		ink = ink.Union(bounds)
	}
	return ink
}
