package layout

import (
	"image/color"
	"math"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/scene"
)

// GlyphSlack is how far, in pixels, a back end may move a glyph and keep it within the box of its item.
const GlyphSlack = 0.25

// glyphWork is the work of finding the bounds of a glyph.
const glyphWork = 24

func (p *placer) text(run *scene.Run, colour color.NRGBA) {
	look := Look{Kind: Glyphs, list: p.list, ToPixels: p.toPixels}
	if run.StandInHeight > 0 {
		// The text asked for the smallest height, so it is scaled to be one pixel high.
		k := 1 / (run.StandInHeight * scene.MeanScale(p.toPixels))
		look.ToPixels = geom.Translate(run.Origin.Mul(-1)).Then(geom.Scale(k, k)).Then(geom.Translate(run.Origin)).Then(p.toPixels)
	}
	p.Spend(glyphWork * float64(len(run.Glyphs)))
	bounds, size := measureRun(run, &look.ToPixels)
	// Few runs come near enough to the limit for each glyph to need a look.
	const largest = scene.Farthest / 16
	for i := 0; i < len(run.Glyphs) && !((size+1)*entrySum(&look.ToPixels) < largest); i++ {
		if m := run.Glyphs[i].Matrix.Then(look.ToPixels); !(m.X.Len()+m.Y.Len()+m.T.Len() < largest) {
			p.Report(cgm.Damage, cgm.KindInvalid, "its place or size is out of range, so it is not drawn")
			return
		}
	}
	if shown, ok := p.cut(&look, colour, bounds, p.clip.forShape); ok {
		p.push(p.share(&look), colour, p.index, shown.Grow(GlyphSlack))
	}
}

func entrySum(m *geom.Matrix) float64 {
	return math.Abs(m.X.X) + math.Abs(m.X.Y) + math.Abs(m.Y.X) + math.Abs(m.Y.Y) + math.Abs(m.T.X) + math.Abs(m.T.Y)
}

// measureRun returns the bounds of a run in pixels, and the entry sums of all its matrices.
func measureRun(run *scene.Run, toPixels *geom.Matrix) (bounds geom.Rect, size float64) {
	bounds = geom.NoRect()
	for i := range run.Glyphs {
		g := &run.Glyphs[i]
		size += entrySum(&g.Matrix)
		if len(g.Outline) > 0 {
			r := GlyphBounds(g, toPixels)
			bounds = bounds.Extend(r.Min).Extend(r.Max)
		}
	}
	return bounds, size
}

// GlyphBounds returns the bounds of a glyph that has an outline, under the map of its run.
func GlyphBounds(g *scene.Glyph, toPixels *geom.Matrix) geom.Rect {
	half := g.Bounds.Size().Mul(0.5)
	centre := scene.Apply(toPixels, scene.Apply(&g.Matrix, g.Bounds.Min.Add(half)))
	x, y := vector(toPixels, g.Matrix.X.Mul(half.X)), vector(toPixels, g.Matrix.Y.Mul(half.Y))
	half = geom.Point{X: math.Abs(x.X) + math.Abs(y.X), Y: math.Abs(x.Y) + math.Abs(y.Y)}
	return geom.Rect{Min: centre.Sub(half), Max: centre.Add(half)}
}

// vector is to Matrix.Vector what scene.Apply is to Matrix.Apply.
func vector(m *geom.Matrix, p geom.Point) geom.Point {
	return geom.Point{X: float64(m.X.X*p.X) + float64(m.Y.X*p.Y), Y: float64(m.X.Y*p.X) + float64(m.Y.Y*p.Y)}
}
