package svg

import (
	"image/color"
	"slices"
	"strconv"
	"strings"

	"github.com/cgmrender/cgmrender/raster"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/scene"
)

// fill paints an item's path, and the welds that tuck it under its neighbours.
func (w *writer) fill(it *scene.Item, welds geom.Path) {
	path := append(slices.Clip(it.Path), welds...)
	var server string
	switch shader := it.Shader.(type) {
	case *raster.Triangle:
		g := asGradient(shader, it.Path)
		if g == nil {
			w.triangle(it, shader, path)
			return
		}
		server = w.gradient(g)
	case *raster.Gradient:
		server = w.gradient(shader)
	case *raster.Texture:
		server = w.pattern(w.cellTile(shader), shader.Cells.Width, shader.Cells.Height, shader.FromPixels)
	default:
		if p := it.Pattern; p != nil {
			server = w.pattern(w.sceneTile(p.Tile), p.Tile.Width, p.Tile.Height, p.FromPixels)
		}
	}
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
	var b strings.Builder
	b.WriteString(` gradientUnits="userSpaceOnUse"` + geometry +
		attr("gradientTransform", matrix(geom.Scale(span, span).Then(inverse(g.FromPixels)))) + ">")
	stop := func(at float64, c color.NRGBA) {
		b.WriteString("<stop" + attr("offset", short(at/span)) + attr("stop-color", rgb(c)) + opacity("stop-opacity", c.A) + "/>")
	}
	for i, to := range g.Stops {
		// SVG does not weigh colours by their opacity as it blends, so it is led by the hand.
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

// pattern repeats a tile, given by its id and its size.
func (w *writer) pattern(tile string, width, height int, fromPixels geom.Matrix) string {
	return w.define("pattern", ` patternUnits="userSpaceOnUse"`+attr("width", strconv.Itoa(width))+attr("height", strconv.Itoa(height))+
		attr("patternTransform", matrix(inverse(fromPixels)))+"><use"+href(tile)+"/></pattern>")
}

func (d *document) sceneTile(tile *scene.Scene) string {
	id, ok := d.tiles[tile]
	if !ok {
		var content strings.Builder
		d.newWriter(&content, tile).items(func(*scene.Structure) {})
		id = d.define("g", defaults+">\n"+content.String()+"</g>")
		d.tiles[tile] = id
	}
	return id
}
