package layout

import (
	"image/color"

	"github.com/cgmrender/cgmrender/raster"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/scene"
)

// Primitive is an item written out in full, with its geometry in pixels.
type Primitive struct {
	Kind   Kind
	Rule   raster.FillRule
	Colour color.NRGBA
	Path   geom.Path
	Pen    *raster.Pen
	Run    *scene.Run
	Paint  *Paint

	Clip      *raster.Clip
	Bounds    geom.Rect // holds all the ink that shows
	Structure *Structure
}

// PaintKind returns the kind of the primitive's paint.
func (p *Primitive) PaintKind() PaintKind { return p.Paint.kind() }

// A PrimitiveBuffer writes out one item after another. The zero value is ready for use.
type PrimitiveBuffer struct {
	full Primitive
	path geom.Path
	run  scene.Run
}

// Of returns an item in full. The result lasts until the next call.
func (b *PrimitiveBuffer) Of(it *Item) *Primitive {
	full := &b.full
	*full = Primitive{
		Kind: it.Kind, Rule: it.Rule, Colour: it.Colour, Bounds: it.Box.Rect(),
		Pen: it.Pen, Paint: it.Paint, Clip: it.Clip, Structure: it.Structure,
	}
	if it.Kind == Glyphs {
		run := it.Run()
		b.run = scene.Run{Face: run.Face, Glyphs: append(b.run.Glyphs[:0], run.Glyphs...), Shaped: run.Shaped}
		for i := range b.run.Glyphs {
			m := &b.run.Glyphs[i].Matrix
			*m = m.Then(it.ToPixels)
		}
		full.Run = &b.run
		return full
	}
	b.path = it.AppendPath(b.path[:0])
	full.Path = b.path
	if it.Kind == Fill {
		full.Bounds = full.Path.Hull().Intersect(it.region.bounds)
	}
	return full
}
