package ggdraw

import (
	"github.com/fogleman/gg"

	"github.com/cgmrender/cgmrender/raster"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/vector"
)

func (p *painter) fill(dc *gg.Context, path geom.Path, rule raster.FillRule) {
	p.addAreaPath(dc, path, rule)
	dc.Fill()
}

// flatten returns a path as lines in device coordinates, since gg has no conics. The result is valid until the next
// call.
func (p *painter) flatten(path geom.Path) geom.Path {
	p.mapped = append(p.mapped[:0], path...)
	p.mapped.Transform(p.toDevice)
	p.flat = p.mapped.Flatten(p.flat[:0], p.safeArea, geom.Tolerance)
	return p.flat
}

// addAreaPath adds an area to the context's path.
func (p *painter) addAreaPath(dc *gg.Context, path geom.Path, rule raster.FillRule) {
	dc.SetFillRuleWinding()
	if rule == raster.EvenOdd {
		dc.SetFillRuleEvenOdd()
	}
	polygons := p.flatten(path)
	if !p.safeArea.Contains(polygons.Hull()) {
		polygons = vector.CutPolygons(polygons, p.safeArea)
	}
	for _, n := range polygons {
		if n.Verb == geom.Move {
			dc.NewSubPath()
		}
		dc.LineTo(n.X, n.Y)
	}
}
