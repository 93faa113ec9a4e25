package ggdraw

import (
	"github.com/fogleman/gg"

	"github.com/cgmrender/cgmrender/raster"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/vector"
)

// gg counts nothing and cannot be stopped, so the work of each call is counted as its path is handed over.
const (
	solidWork = 12 // for each pixel within the bounds of a fill
	shadeWork = 80 // the same, with a paint that differs from pixel to pixel
	maskWork  = 20
	lineWork  = 100 // for each line, and for each pixel along it
	rowWork   = 4   // for each row of the device, in each call
)

func (p *painter) fill(dc *gg.Context, path geom.Path, rule raster.FillRule) {
	area := p.addAreaPath(dc, path, rule)
	if p.Spend(area * p.pixelWork) {
		dc.Fill()
	}
}

// countLines counts some lines in device coordinates, which will be drawn so many pixels wide. It reports whether to go on.
func (p *painter) countLines(lines geom.Path, width float64) bool {
	length := 0.0
	for i := 1; i < len(lines); i++ {
		length += 1 + width
		if lines[i].Verb != geom.Move {
			length += lines[i].Sub(lines[i-1].Point).Len()
		}
	}
	return p.Spend(float64(rowWork*p.device.Max.Y) + float64(length*(lineWork+float64(width*solidWork))))
}

// flatten returns a path as lines in device coordinates, since gg has no conics. The result is valid until the next
// call.
func (p *painter) flatten(path geom.Path) geom.Path {
	p.mapped = append(p.mapped[:0], path...)
	p.mapped.Transform(p.toDevice)
	p.flat = vector.Flatten(p.Job, p.flat[:0], p.mapped, p.safeArea, geom.Tolerance)
	return p.flat
}

// addAreaPath adds an area to the context's path, and returns the pixels within its bounds.
func (p *painter) addAreaPath(dc *gg.Context, path geom.Path, rule raster.FillRule) float64 {
	dc.SetFillRuleWinding()
	if rule == raster.EvenOdd {
		dc.SetFillRuleEvenOdd()
	}
	polygons := p.flatten(path)
	if !p.safeArea.Contains(polygons.Hull()) {
		polygons = vector.CutPolygons(polygons, p.safeArea)
	}
	shown := polygons.Hull().Intersect(p.device)
	if !p.countLines(polygons, 0) {
		return 0
	}
	for _, n := range polygons {
		if n.Verb == geom.Move {
			dc.NewSubPath()
		}
		dc.LineTo(n.X, n.Y)
	}
	return max(shown.Size().X, 0) * max(shown.Size().Y, 0)
}
