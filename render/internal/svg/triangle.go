package svg

import (
	"image"
	"image/color"
	"math"

	"github.com/cgmrender/cgmrender/raster"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/layout"
	"github.com/cgmrender/cgmrender/render/internal/vector"
)

// triangle draws a gradient that SVG lacks as a coarse image, which the viewer smooths.
func (w *writer) triangle(it *layout.Primitive) {
	t := it.Paint.Triangle
	const acrossTriangle, mostSamples = 64, 1024
	_, density := t.FromPixels.Stretch()
	size := it.Bounds.Size()
	longer := max(size.X, size.Y)
	step := max(min(1/(density*acrossTriangle), longer/4), longer/mostSamples, 1)
	toPixels := geom.Scale(step, step).Then(geom.Translate(it.Bounds.Min.Sub(geom.Pt(step, step))))
	grid := vector.NewGrid(image.Pt(int(math.Ceil(size.X/step))+2, int(math.Ceil(size.Y/step))+2), false)
	const shadeWork = 50
	if !w.Spend(float64(grid.Width*grid.Height) * (shadeWork + it.Paint.BlendWork)) {
		return
	}
	var canvas raster.Canvas
	var all geom.Path
	all.Rectangle(geom.Point{}, geom.Pt(float64(grid.Width), float64(grid.Height)))
	canvas.Reset(raster.Layout{Width: grid.Width, Height: grid.Height}, 0, grid.Height, color.NRGBA{})
	shader := &raster.Triangle{FromPixels: toPixels.Then(t.FromPixels), Blend: t.Blend}
	canvas.Fill(all, raster.EvenOdd, raster.Paint{Colour: it.Colour, Shader: shader}, nil)
	for y := range grid.Height {
		copy(grid.Pix[4*y*grid.Width:], canvas.Row(y))
	}
	w.put("<g", attr("clip-path", ref(w.pathClip(it.Path))), ">",
		"<image", attr("transform", matrix(toPixels)), w.image(grid, 1, 1), "/></g>\n")
}
