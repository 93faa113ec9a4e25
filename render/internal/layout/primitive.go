package layout

import (
	"image/color"
	"slices"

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

// Primitives returns the items in full, for a back end that compares them with each other.
// Their paths must not be changed.
func (p *Picture) Primitives() []Primitive {
	var slab scene.Slab
	var scratch geom.Path
	list := make([]Primitive, len(p.Items))
	for i := range p.Items {
		it, full := &p.Items[i], &list[i]
		full.Kind, full.Rule, full.Colour, full.Bounds = it.Kind, it.Rule, it.Colour, it.Box.Rect()
		full.Pen, full.Paint, full.Clip, full.Structure = it.Pen, it.Paint, it.Clip, it.Structure
		switch {
		case it.Kind == Glyphs:
			full.Run = mappedRun(it.Run(), it.ToPixels)
		case it.list == &p.made:
			full.Path = it.Shape().Path()
		default:
			scratch = it.AppendPath(scratch[:0])
			full.Path = slab.Keep(scratch).Path()
		}
		if it.Kind == Fill {
			full.Bounds = full.Path.Hull().Intersect(it.region.bounds)
		}
	}
	return list
}

func mappedRun(run *scene.Run, toPixels geom.Matrix) *scene.Run {
	mapped := &scene.Run{Face: run.Face, Glyphs: slices.Clone(run.Glyphs), Shaped: run.Shaped}
	for i := range mapped.Glyphs {
		m := &mapped.Glyphs[i].Matrix
		*m = m.Then(toPixels)
	}
	return mapped
}
