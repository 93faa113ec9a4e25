package scene

import (
	"context"
	"image/color"

	"github.com/cgmrender/cgmrender/raster/geom"
)

// Plain reports whether the item is painted in its Colour alone.
func (it *Item) Plain() bool { return it.Shader == nil && it.Pattern == nil }

// Ink returns the bounds of all that stands out from the background. They are
// tighter than the items' own, and empty for a blank picture. It stops early when ctx is done.
func (s *Scene) Ink(ctx context.Context) geom.Rect {
	// A long path, or a vast curve, gains nothing from being followed closely.
	const longest, precision = 4096, 1e-5
	ink := geom.NoRect()
	var flat geom.Path
	for i := range s.Items {
		it := &s.Items[i]
		if it.Plain() && it.Colour == s.Background || ink.Contains(it.Bounds) {
			continue
		}
		if ctx.Err() != nil {
			break
		}
		bounds := it.Bounds
		if size := bounds.Size(); it.Run == nil && len(it.Path) <= longest {
			flat = it.Path.Flatten(flat[:0], s.Frame(), max(geom.Tolerance, max(size.X, size.Y)*precision))
			hull := flat.Hull()
			if it.Pen != nil {
				hull = hull.Grow(it.Pen.Reach(flat))
			}
			bounds = bounds.Intersect(hull)
		}
		ink = ink.Union(bounds)
	}
	return ink
}

// Luma returns how light a colour looks, from 0 to 255.
func Luma(c color.NRGBA) int { return (299*int(c.R) + 587*int(c.G) + 114*int(c.B)) / 1000 }
