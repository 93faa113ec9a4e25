package ggdraw

import (
	"github.com/fogleman/gg"

	"github.com/cgmrender/cgmrender/raster"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/vector"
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
	polygons := p.flatten(path)
	if !p.safe.Contains(polygons.Hull()) {
		polygons = vector.CutPolygons(polygons, p.safe)
	}
	for _, n := range polygons {
		if n.Verb == geom.Move {
			dc.NewSubPath()
		}
		dc.LineTo(n.X, n.Y)
	}
}
