package bands

import (
	"github.com/cgmrender/cgmrender/raster"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/job"
	"github.com/cgmrender/cgmrender/render/internal/layout"
)

// Adapt changes the items of a picture and of its patterns to suit pixels.
func Adapt(j *job.Job, p *layout.Picture) { adapt(j, p, map[*layout.Picture]bool{}) }

func adapt(j *job.Job, p *layout.Picture, done map[*layout.Picture]bool) {
	done[p] = true
	var path geom.Path
	var dashed, solid *layout.Look // the last look that had fine dashes, and what replaces it
	for i := range p.Items {
		it := &p.Items[i]
		if it.Kind != layout.Stroke {
			if it.PaintKind() == layout.GeometricPattern && !done[it.Paint.Pattern.Tile] {
				adapt(j, it.Paint.Pattern.Tile, done)
			}
			continue
		}
		if layout.HasFineDashes(it.Pen) {
			if it.Look != dashed {
				const lookAndPenBytes = 224
				j.Hold(lookAndPenBytes)
				dashed, solid = it.Look, it.WithPen(layout.WithoutDashes(*it.Pen))
			}
			it.Look, it.Colour = solid, layout.DashTint(dashed.Pen, it.Colour)
		}
		// The box of a hairline must hold its mitres even when it is drawn a whole
		// pixel wide, as it may be in a thumbnail or without anti-aliasing.
		if it.Pen.Join == raster.MitreJoin && it.Pen.Width < 1 && j.Spend(4*nodeWork*float64(it.Shape().Len())) {
			wide := *it.Pen
			wide.Width, path = 1, it.AppendPath(path[:0])
			it.Box = layout.BoxAround(path.Hull().Grow(wide.Reach(path) + 1).Intersect(p.Frame()))
		}
	}
}
