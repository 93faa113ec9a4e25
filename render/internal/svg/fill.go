package svg

import (
	"image/color"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/cgmrender/cgmrender/raster"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/layout"
)

// fill paints the first of some items, which is also given in full, and the welds that extend it under its neighbours. It
// returns the number of items that it took, since it joins the tiles of an array.
func (w *writer) fill(it *layout.Primitive, items []layout.Item, welds geom.Path) int {
	path := append(slices.Clip(it.Path), welds...)
	var server string
	//exhaustive:enforce
	switch paint := it.Paint; it.PaintKind() {
	case layout.Solid:
	case layout.Gradient:
		server = w.gradient(paint.Gradient)
	case layout.Triangle:
		g := asGradient(paint.Triangle, it.Path)
		if g == nil {
			w.triangle(it, paint.Triangle, path)
			return 1
		}
		server = w.gradient(g)
	case layout.Cells:
		return w.cellArrays(it, items)
	case layout.CellPattern:
		t := paint.Texture
		server = w.pattern(w.cellTile(t), t.Cells.Width, t.Cells.Height, t.FromPixels)
	case layout.GeometricPattern:
		p := paint.Pattern
		server = w.pattern(w.pictureTile(p.Tile), p.Tile.Width, p.Tile.Height, p.FromPixels)
	case layout.FineHatch:
		if paint.Hatch.Sets == nil {
			w.fillPath(path, &layout.Primitive{Rule: it.Rule, Colour: layout.Tint(it.Colour, paint.Hatch.Cover)}, "")
		}
		for _, lines := range paint.Hatch.Sets {
			if !w.Spend(nodeWork * float64(len(path))) {
				break
			}
			w.fillPath(path, it, w.hatch(paint.Hatch, lines, it.Colour))
		}
		return 1
	}
	w.fillPath(path, it, server)
	return 1
}

// fillPath fills a path by an item's rule, with its colour or else with a paint server.
func (w *writer) fillPath(path geom.Path, it *layout.Primitive, server string) {
	style := paint("fill", it.Colour)
	if server != "" {
		style = attr("fill", ref(server)) + opacity("fill-opacity", it.Colour.A)
	}
	if it.Rule == raster.NonZero {
		style += ` fill-rule="nonzero"`
	}
	if data := w.area(path); data != "" {
		w.put("<path", style, ` d="`, data, "\"/>\n")
	}
}

// inverse returns the way back to pixels. A shader's matrix came from inverting that.
func inverse(fromPixels geom.Matrix) geom.Matrix {
	if m, ok := fromPixels.Invert(); ok {
		return m
	}
	return geom.Identity()
}

func (w *writer) gradient(g *raster.Gradient) string {
	span := g.Stops[len(g.Stops)-1].At
	if !(span > 0) {
		span = 1
	}
	name, geometry := "linearGradient", ` x2="1"`
	if g.Radial {
		name, geometry = "radialGradient", ` cx="0" cy="0" r="1"`
	}
	const stopBytes = 4096 // One stop may become 17, and their markup is copied.
	if !w.Fits(stopBytes * float64(len(g.Stops))) {
		return ""
	}
	var b strings.Builder
	b.WriteString(` gradientUnits="userSpaceOnUse"` + geometry +
		attr("gradientTransform", matrix(geom.Scale(span, span).Then(inverse(g.FromPixels)))) + ">")
	stop := func(at float64, c color.NRGBA) {
		b.WriteString("<stop" + attr("offset", short(at/span)) + attr("stop-color", rgb(c)) + opacity("stop-opacity", c.A) + "/>")
	}
	for i, to := range g.Stops {
		// SVG does not weigh colours by their opacity as it blends, so more stops are written between them.
		if from := g.Stops[max(i-1, 0)]; from.Colour.A != to.Colour.A {
			const steps = 16
			for step := range steps {
				stop(from.At+float64((to.At-from.At)*float64(step)/steps), blend(from.Colour, to.Colour, steps-step, step))
			}
		}
		stop(to.At, to.Colour)
	}
	return w.define(name, b.String()+"</"+name+">")
}

// blend mixes so many parts of two colours, each weighed by its opacity.
func blend(a, b color.NRGBA, partsA, partsB int) color.NRGBA {
	weightA, weightB := partsA*int(a.A), partsB*int(b.A)
	if weightA+weightB == 0 {
		return color.NRGBA{b.R, b.G, b.B, 0}
	}
	mix := func(x, y uint8) uint8 { return uint8((int(x)*weightA + int(y)*weightB) / (weightA + weightB)) }
	return color.NRGBA{mix(a.R, b.R), mix(a.G, b.G), mix(a.B, b.B), uint8((weightA + weightB) / (partsA + partsB))}
}

// pattern repeats a tile, given by its id and its size. Some viewers drop a pattern that is smaller
// than a pixel, so a small tile is put into it several times.
func (w *writer) pattern(tile string, width, height int, fromPixels geom.Matrix) string {
	d := layout.Density(fromPixels)
	repeats := func(density float64, side int) int {
		return int(layout.Clamp(math.Ceil(density/float64(side)-1e-6), 1, 1/layout.FinestRepeat))
	}
	across, down := repeats(d.X, width), repeats(d.Y, height)
	uses := "<use" + href(tile) + "/>"
	for i := 1; i < across*down; i++ {
		uses += "<use" + href(tile) + attr("x", strconv.Itoa(i%across*width)) + attr("y", strconv.Itoa(i/across*height)) + "/>"
	}
	return w.define("pattern", ` patternUnits="userSpaceOnUse"`+attr("width", strconv.Itoa(across*width))+attr("height", strconv.Itoa(down*height))+
		attr("patternTransform", matrix(inverse(fromPixels)))+">"+uses+"</pattern>")
}

// hatch returns a pattern for some lines of a hatch that is too fine to be written out. Its tile has
// enough repeats to be some pixels large, because viewers draw a tile at the size that it shows.
func (w *writer) hatch(h *layout.Hatch, lines layout.HatchLines, colour color.NRGBA) string {
	const tilePixels, mostRepeats, side = 16, 64, 100
	repeats := func(pixels float64) float64 { return layout.Clamp(math.Ceil(tilePixels/pixels), 1, mostRepeats) }
	rows := min(repeats(h.ToPixels.Y.Len()), math.Ceil(mostRepeats/float64(len(lines.Ys))))
	length := rows * h.ToPixels.Y.Len() / h.ToPixels.X.Len()
	if lines.Cycle > 0 {
		length = float64(lines.Cycle * repeats(lines.Cycle*h.ToPixels.X.Len()))
	}
	toTile := geom.Scale(side/length, side/rows)
	var path geom.Path
	for row := -1.0; row <= rows; row++ {
		for _, y := range lines.Ys {
			path.MoveTo(toTile.Apply(geom.Pt(0, row+y)))
			path.LineTo(toTile.Apply(geom.Pt(length, row+y)))
		}
	}
	var dashes []string
	for _, dash := range lines.Dashes {
		dashes = append(dashes, short(dash*toTile.X.X))
	}
	tile := w.define("path", attr("stroke", rgb(colour))+attr("stroke-width", short(h.Width*toTile.Y.Y))+
		attr("stroke-dasharray", strings.Join(dashes, " "))+attr("d", precision(1000).data(path))+"/>")
	return w.pattern(tile, side, side, inverse(h.ToPixels).Then(toTile))
}

func (d *document) pictureTile(tile *layout.Picture) string {
	id, ok := d.tiles[tile]
	if !ok {
		content := markupBuilder{job: d.Job}
		d.newWriter(&content, tile).items(func(*layout.Structure) {})
		id = d.define("g", defaults+">\n"+content.text.String()+"</g>")
		d.tiles[tile] = id
	}
	return id
}
