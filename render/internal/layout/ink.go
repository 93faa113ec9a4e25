package layout

import (
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/job"
)

// Ink returns the bounds of all that stands out from the background. They are tighter than the items' own,
// and empty for a blank picture. It stops early when the job does, or once they are larger than enough both ways.
func (p *Picture) Ink(j *job.Job, enough geom.Point) geom.Rect {
	// A long path, or a vast curve, gains nothing from being followed closely.
	const longest, precision = 4096, 1e-5
	const nodeWork = 16
	ink := geom.NoRect()
	var path, flat geom.Path
	// Neighbours in the list lie close together, so a sample from all over it comes first.
	const stride = 32
	for i := -(len(p.Items) / stride); i < len(p.Items); i++ {
		it := &p.Items[max(i, -i*stride-1)]
		if ink.Contains(it.Box.Rect()) || it.Paint == nil && it.Colour == p.Background {
			continue
		}
		if size := ink.Size(); size.X > enough.X && size.Y > enough.Y || !j.Spend(float64(nodeWork*(8+it.Shape().Len()))) {
			break
		}
		// The item's box is too coarse for a layout that is made for measuring.
		var bounds geom.Rect
		if it.Kind == Glyphs {
			j.Spend(glyphWork * float64(len(it.Run().Glyphs)))
			bounds, _ = measureRun(it.Run(), &it.ToPixels)
		} else {
			path = it.AppendPath(path[:0])
			bounds = path.Hull()
		}
		if it.Kind == Stroke {
			bounds = bounds.Grow(it.Pen.Reach(path) + 1)
		}
		bounds = bounds.Intersect(it.region.bounds)
		if size := bounds.Size(); it.Kind != Glyphs && len(path) <= longest {
			flat = path.Flatten(flat[:0], bounds, max(geom.Tolerance, max(size.X, size.Y)*precision))
			j.Spend(float64(nodeWork * len(flat)))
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
