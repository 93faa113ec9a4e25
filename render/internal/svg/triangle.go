package svg

import (
	"image"
	"image/color"
	"math"

	"github.com/cgmrender/cgmrender/raster"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/layout"
)

// asGradient returns a parallel gradient that looks the same over a path, or
// nil. A lit facet has one, since its corners differ only in brightness.
func asGradient(t *raster.Triangle, path geom.Path) *raster.Gradient {
	const slack, tolerance = 0.01, 2 // of the triangle, and levels
	for _, n := range path {
		if p := t.FromPixels.Apply(n.Point); min(p.X, p.Y, 1-p.X-p.Y) < -slack {
			return nil
		}
	}
	brightness := func(c color.NRGBA) float64 { return float64(int(c.R) + int(c.G) + int(c.B)) }
	corners := [...]color.NRGBA{t.Blend(0, 0), t.Blend(1, 0), t.Blend(0, 1)}
	dark, light := corners[0], corners[0]
	for _, c := range corners {
		if brightness(c) < brightness(dark) {
			dark = c
		}
		if brightness(c) > brightness(light) {
			light = c
		}
	}
	span := max(brightness(light)-brightness(dark), 1)
	share := func(i int) float64 { return (brightness(corners[i]) - brightness(dark)) / span }
	slope := geom.Pt(share(1)-share(0), share(2)-share(0))
	for _, p := range [...]geom.Point{{}, {X: 1}, {Y: 1}, {X: 0.3, Y: 0.3}} {
		parts := int(float64((share(0) + slope.Dot(p)) * 1024))
		got, want := blend(dark, light, 1024-parts, parts), t.Blend(p.X, p.Y)
		apart := func(a, b uint8) uint8 { return max(a, b) - min(a, b) }
		if want.A < 255 || max(apart(got.R, want.R), apart(got.G, want.G), apart(got.B, want.B)) > tolerance {
			return nil
		}
	}
	m := t.FromPixels
	x := geom.Pt(slope.Dot(m.X), slope.Dot(m.Y))
	const steepest = 16 // viewers fail on the gradient of a sliver, which no one can see
	if x == (geom.Point{}) || !(x.Len() < steepest) {
		return &raster.Gradient{FromPixels: geom.Identity(), Stops: []raster.Stop{{Colour: t.Blend(0.3, 0.3)}}}
	}
	return &raster.Gradient{
		FromPixels: geom.Matrix{X: geom.Pt(x.X, -x.Y), Y: geom.Pt(x.Y, x.X), T: geom.Pt(slope.Dot(m.T)+share(0), -x.Cross(path[0].Point))},
		Stops:      []raster.Stop{{Colour: dark}, {At: 1, Colour: light}},
	}
}

// triangle draws a gradient that SVG lacks as a coarse image, which the viewer smooths.
func (w *writer) triangle(it *layout.Primitive, t *raster.Triangle, path geom.Path) {
	const acrossTriangle, mostSamples = 64, 1024
	_, density := t.FromPixels.Stretch()
	size := it.Bounds.Size()
	longer := max(size.X, size.Y)
	step := max(min(1/(density*acrossTriangle), longer/4), longer/mostSamples, 1)
	toPixels := geom.Scale(step, step).Then(geom.Translate(it.Bounds.Min.Sub(geom.Pt(step, step))))
	grid := newGrid(image.Pt(int(math.Ceil(size.X/step))+2, int(math.Ceil(size.Y/step))+2), false)
	const shadeWork = 50
	if !w.Spend(float64(grid.Width*grid.Height) * (shadeWork + it.Paint.BlendWork)) {
		return
	}
	var canvas raster.Canvas
	var all geom.Path
	all.Rectangle(geom.Point{}, layout.RectOf(boundsOf(grid)).Max)
	canvas.Reset(raster.Layout{Width: grid.Width, Height: grid.Height}, 0, grid.Height, color.NRGBA{})
	shader := &raster.Triangle{FromPixels: toPixels.Then(t.FromPixels), Blend: t.Blend}
	canvas.Fill(all, raster.EvenOdd, raster.Paint{Colour: it.Colour, Shader: shader}, nil)
	for y := range grid.Height {
		copy(grid.Pix[4*y*grid.Width:], canvas.Row(y))
	}
	w.put("<g", attr("clip-path", ref(w.pathClip(path))), ">",
		"<image", attr("transform", matrix(toPixels)), w.image(grid, 1, 1), "/></g>\n")
}
