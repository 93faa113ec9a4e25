package svg

import (
	"strconv"
	"strings"

	"github.com/cgmrender/cgmrender/raster"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/layout"
	"github.com/cgmrender/cgmrender/render/internal/vector"
)

// Fill writes an area.
func (w *writer) Fill(it *layout.Primitive) {
	var server string
	//exhaustive:enforce
	switch paint := it.Paint; it.PaintKind() {
	case layout.Solid, layout.Cells, layout.FineHatch: // The last two have methods of their own.
	case layout.Gradient:
		server = w.gradient(paint.Gradient)
	case layout.Triangle:
		w.triangle(it)
		return
	case layout.CellPattern:
		t := paint.Texture
		server = w.pattern(w.cellTile(t), t.Cells.Width, t.Cells.Height, t.FromPixels)
	case layout.GeometricPattern:
		p := paint.Pattern
		server = w.pattern(w.pictureTile(p.Tile), p.Tile.Width, p.Tile.Height, p.FromPixels)
	}
	w.fillWith(it, server)
}

// Hatch fills an area with fine lines.
func (w *writer) Hatch(it *layout.Primitive, h *vector.HatchTile) {
	tile := w.define("path", attr("stroke", rgb(it.Colour))+attr("stroke-width", short(h.Width))+
		attr("stroke-dasharray", list(h.Dashes))+attr("d", precision(1000).data(h.Lines))+"/>")
	w.fillWith(it, w.pattern(tile, vector.HatchSide, vector.HatchSide, h.FromPixels))
}

// fillWith fills an area with its colour or else with a paint server.
func (w *writer) fillWith(it *layout.Primitive, server string) {
	style := paint("fill", it.Colour)
	if server != "" {
		style = attr("fill", ref(server)) + opacity("fill-opacity", it.Colour.A)
	}
	if it.Rule == raster.NonZero {
		style += ` fill-rule="nonzero"`
	}
	if data := w.area(it.Path); data != "" {
		w.put("<path", style, ` d="`, data, "\"/>\n")
	}
}

func (w *writer) gradient(g *raster.Gradient) string {
	name, geometry := "linearGradient", ` x2="1"`
	if g.Radial {
		name, geometry = "radialGradient", ` cx="0" cy="0" r="1"`
	}
	stops, toPixels := vector.Stops(w.Job, g)
	var b strings.Builder
	b.WriteString(` gradientUnits="userSpaceOnUse"` + geometry + attr("gradientTransform", matrix(toPixels)) + ">")
	for _, s := range stops {
		b.WriteString("<stop" + attr("offset", short(s.At)) + attr("stop-color", rgb(s.Colour)) + opacity("stop-opacity", s.Colour.A) + "/>")
	}
	return w.define(name, b.String()+"</"+name+">")
}

// pattern repeats a tile, given by its id and its size.
func (w *writer) pattern(tile string, width, height int, fromPixels geom.Matrix) string {
	across, down := vector.Repeats(width, height, fromPixels)
	uses := "<use" + href(tile) + "/>"
	for i := 1; i < across*down; i++ {
		uses += "<use" + href(tile) + attr("x", strconv.Itoa(i%across*width)) + attr("y", strconv.Itoa(i/across*height)) + "/>"
	}
	return w.define("pattern", ` patternUnits="userSpaceOnUse"`+attr("width", strconv.Itoa(across*width))+attr("height", strconv.Itoa(down*height))+
		attr("patternTransform", matrix(vector.Inverse(fromPixels)))+">"+uses+"</pattern>")
}

func (d *document) pictureTile(tile *layout.Picture) string {
	id, ok := d.tiles[tile]
	if !ok {
		content := markupBuilder{job: d.Job}
		d.newWriter(&content, tile).items()
		id = d.define("g", defaults+">\n"+content.text.String()+"</g>")
		d.tiles[tile] = id
	}
	return id
}
