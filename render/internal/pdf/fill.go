package pdf

import (
	"image/color"
	"strings"

	"github.com/cgmrender/cgmrender/raster"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/layout"
	"github.com/cgmrender/cgmrender/render/internal/vector"
)

// Fill writes an area.
func (c *content) Fill(it *layout.Primitive) {
	//exhaustive:enforce
	switch paint := it.Paint; it.PaintKind() {
	case layout.Solid, layout.Cells, layout.FineHatch: // The last two have methods of their own.
		c.setFill(it.Colour)
		c.area(it.Path, it.Rule, "f", "\n")
	case layout.Gradient:
		stops, toPixels := vector.Stops(c.Job, paint.Gradient)
		c.shade(it, toPixels, &gradient{stops, paint.Gradient.Radial})
	case layout.Triangle:
		c.shade(it, vector.Inverse(paint.Triangle.FromPixels), c.meshFor(it))
	case layout.CellPattern:
		t := paint.Texture
		size := geom.Pt(float64(t.Cells.Width), float64(t.Cells.Height))
		c.fillWithPattern(it, tile{c.image(t), size, imageToCells(size)}, t.FromPixels)
	case layout.GeometricPattern:
		p := paint.Pattern
		c.fillWithPattern(it, tile{c.pictureTile(p.Tile), p.Tile.Frame().Max, geom.Identity()}, p.FromPixels)
	}
}

// Hatch fills an area with fine lines.
func (c *content) Hatch(it *layout.Primitive, h *vector.HatchTile) {
	picture := &layout.Picture{Width: vector.HatchSide, Height: vector.HatchSide}
	lines := c.newContent(picture, geom.Identity())
	colour := it.Colour
	colour.A = 255
	lines.Stroke(&vector.Line{Pen: raster.Pen{Width: h.Width, Dashes: h.Dashes}, Path: h.Lines, Colour: colour})
	c.fillWithPattern(it, tile{lines.form(picture), picture.Frame().Max, geom.Identity()}, h.FromPixels)
}

// A tile is an image or a form, with its size in the plane of a pattern and its map to that plane.
type tile struct {
	object  ref
	size    geom.Point
	toPlane geom.Matrix
}

// form ends the stream, and makes it an object that other streams can draw (8.10).
func (c *content) form(picture *layout.Picture) ref {
	filter, data := c.finish()
	return c.define("/Subtype/Form/BBox["+rectangle(picture.Frame())+"]"+c.resources()+filter, data)
}

func (b *Builder) pictureTile(picture *layout.Picture) ref {
	r, ok := b.tiles[picture]
	if !ok {
		c := b.newContent(picture, geom.Identity())
		vector.Walk(b.Job, picture.Items, c.view, c)
		r = c.form(picture)
		b.tiles[picture] = r
	}
	return r
}

// fillWithPattern fills an area with a tiling pattern (8.7.3).
func (c *content) fillWithPattern(it *layout.Primitive, t tile, fromPixels geom.Matrix) {
	across, down := vector.Repeats(int(t.size.X), int(t.size.Y), fromPixels)
	var draw strings.Builder
	for i := range across * down {
		at := geom.Pt(float64(float64(i%across)*t.size.X), float64(float64(i/across)*t.size.Y))
		draw.WriteString("q " + matrix(t.toPlane.Then(geom.Translate(at))) + " cm" + t.object.name() + " Do Q\n")
	}
	width, height := precise(float64(across)*t.size.X), precise(float64(down)*t.size.Y)
	pattern := c.defineStream("/PatternType 1/PaintType 1/TilingType 2/BBox[0 0 "+width+" "+height+"]/XStep "+width+"/YStep "+height+
		"/Matrix["+matrix(vector.Inverse(fromPixels).Then(c.toDefault))+"]/Resources<</XObject<<"+t.object.name()+" "+t.object.String()+">>>>",
		[]byte(draw.String()))
	c.setFillAlpha(it.Colour.A)
	c.state.fill = color.NRGBA{}
	c.do("/Pattern cs", c.use("Pattern", pattern), " scn\n")
	c.area(it.Path, it.Rule, "f", "\n")
}
