package scene

import (
	"image/color"

	"github.com/cgmrender/cgmrender/raster/geom"
)

// Plain reports whether the item is painted in its Colour alone.
func (it *Item) Plain() bool { return it.Shader == nil && it.Pattern == nil }

// Ink returns the bounds of all that stands out from the background. They are
// tighter than the items' own, and empty for a blank picture.
func (s *Scene) Ink() geom.Rect {
	ink := geom.NoRect()
	var flat geom.Path
	for i := range s.Items {
		it := &s.Items[i]
		if it.Plain() && it.Colour == s.Background || ink.Contains(it.Bounds) {
			continue
		}
		bounds := it.Bounds
		if it.Run == nil {
			flat = it.Path.Flatten(flat[:0], s.Frame(), geom.Tolerance)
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
