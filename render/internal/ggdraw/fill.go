package ggdraw

import (
	"github.com/fogleman/gg"

	"github.com/cgmrender/cgmrender/raster"
	"github.com/cgmrender/cgmrender/raster/geom"
)

func (p *painter) fill(dc *gg.Context, path geom.Path, rule raster.FillRule) {
	p.trace(dc, path, rule)
	dc.Fill()
}

// flatten returns a path as lines on the device, since gg has no conics. The
// result lasts until the next call.
func (p *painter) flatten(path geom.Path) geom.Path {
	p.mapped = append(p.mapped[:0], path...)
	p.mapped.Transform(p.toDevice)
	p.flat = p.mapped.Flatten(p.flat[:0], p.safe, geom.Tolerance)
	return p.flat
}

// trace adds an area to the context's path.
func (p *painter) trace(dc *gg.Context, path geom.Path, rule raster.FillRule) {
	dc.SetFillRuleWinding()
	if rule == raster.EvenOdd {
		dc.SetFillRuleEvenOdd()
	}
	for rest := p.flatten(path); len(rest) > 0; {
		var polygon geom.Path
		polygon, rest = rest.Cut()
		if !p.safe.Contains(polygon.Hull()) {
			polygon = cutTo(polygon, p.safe)
		}
		dc.NewSubPath()
		for _, n := range polygon {
			dc.LineTo(n.X, n.Y)
		}
	}
}

// cutTo returns the part of a polygon within a rectangle (Sutherland and
// Hodgman). Each quarter turn brings another side to the right.
func cutTo(polygon geom.Path, r geom.Rect) geom.Path {
	for _, right := range [...]float64{r.Max.X, -r.Min.Y, -r.Min.X, r.Max.Y} {
		var kept geom.Path
		for i := range polygon {
			a, b := polygon[i].Point, polygon[(i+1)%len(polygon)].Point
			if a.X <= right {
				kept.LineTo(a.Perp())
			}
			if (a.X <= right) != (b.X <= right) {
				kept.LineTo(geom.Pt(right, a.Lerp(b, (right-a.X)/(b.X-a.X)).Y).Perp())
			}
		}
		polygon = kept
	}
	return polygon
}
