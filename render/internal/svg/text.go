package svg

import (
	"math"
	"slices"
	"strings"

	"github.com/cgmrender/cgmrender/fonts"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/layout"
	"github.com/cgmrender/cgmrender/render/internal/scene"
	"github.com/cgmrender/cgmrender/render/internal/vector"
)

// glyphUnits is the cap height of a glyph's definition, whose coordinates are whole numbers.
const glyphUnits = 4096

// Text writes a run. Outlines get the same text in invisible form too, to be searched and read aloud.
func (w *writer) Text(it *layout.Primitive) {
	shaped := it.Run.Shaped
	if w.Options.Text && shaped != nil && shaped.Plain {
		w.wholeText(it.Run, paint("fill", it.Colour))
		return
	}
	// SVG cannot place the glyphs of shaped text one by one, so they stay outlines.
	asText := w.Options.Text && shaped == nil
	for glyphs, fromPixels := range vector.Rows(it.Run) {
		row := scene.Run{Face: it.Run.Face, Glyphs: glyphs}
		switch {
		case w.Err != nil:
			return
		case asText:
			w.text(&row, fromPixels, paint("fill", it.Colour))
		default:
			w.outlines(&row, fromPixels, it)
		}
	}
	if !asText {
		w.wholeText(it.Run, ` fill="#000" fill-opacity="0"`)
	}
}

func (w *writer) outlines(row *scene.Run, fromPixels geom.Matrix, it *layout.Primitive) {
	const units = precision(1)
	toPixels := geom.Scale(1.0/glyphUnits, 1.0/glyphUnits).Then(row.Glyphs[0].Matrix)
	w.put("<g", paint("fill", it.Colour), attr("transform", matrix(toPixels)), ">")
	for _, g := range row.Glyphs {
		if w.Err != nil || len(g.Outline) == 0 || !g.Matrix.Bounds(g.Bounds).Overlaps(w.picture.Frame()) {
			continue
		}
		at := fromPixels.Apply(g.Matrix.T).Mul(glyphUnits)
		w.put("<use", href(w.glyph(g.Glyph)))
		for i, v := range [...]float64{at.X, at.Y} {
			if math.Abs(v) >= 0.5 && math.Abs(v) < 1e15 {
				w.put(attr("xy"[i:i+1], units.number(v)))
			}
		}
		w.put("/>")
	}
	w.put("</g>\n")
}

func (d *document) glyph(g *fonts.Glyph) string {
	id, ok := d.glyphs[g]
	if !ok {
		outline := slices.Clone(g.Outline)
		outline.Transform(geom.Scale(glyphUnits, glyphUnits))
		id = d.define("path", ` fill-rule="nonzero"`+attr("d", precision(1).data(outline))+"/>")
		d.glyphs[g] = id
	}
	return id
}

// wholeText keeps a run in one piece, so that a search finds its words.
func (w *writer) wholeText(run *scene.Run, fill string) {
	if len(run.Glyphs) == 0 {
		return
	}
	if fromPixels, ok := run.Glyphs[0].Matrix.Invert(); ok {
		w.text(run, fromPixels, fill)
	}
}

// fitted returns the attributes that stretch text to a length.
func fitted(length float64) string {
	return attr("textLength", short(length)) + ` lengthAdjust="spacingAndGlyphs"`
}

// placeCharacters returns the attributes that place a run with one glyph for each character. Glyphs that
// abut are fitted to their whole length, and others are placed one by one.
func placeCharacters(run *scene.Run, fromPixels geom.Matrix, height float64) string {
	stretch := run.Face.Stretch
	xs, ys := make([]string, len(run.Glyphs)), make([]string, len(run.Glyphs))
	abut, length := true, 0.0
	for i, g := range run.Glyphs {
		at := fromPixels.Apply(g.Matrix.T)
		abut = abut && at.Sub(geom.Pt(length, 0)).Len() < 0.01
		length += g.Advance
		xs[i], ys[i] = hundredths(at.X*height/stretch), hundredths(-at.Y*height)
	}
	if abut {
		return fitted(length * height / stretch)
	}
	return attr("x", strings.Join(xs, " ")) + attr("y", strings.Join(ys, " "))
}

// placeShaped returns the attributes that place a run which the viewer is to order and shape.
func placeShaped(run *scene.Run, height float64) string {
	s, stretch := run.Shaped, run.Face.Stretch
	place := attr("x", hundredths(s.Start.X*height/stretch)) + attr("y", hundredths(-s.Start.Y*height)) + fitted(s.Length*height/stretch)
	if s.RightToLeft {
		place += ` direction="rtl" text-anchor="end"` // Such text ends on the left.
	}
	return place
}

// text writes a text element in the plane of a run's first glyph.
func (w *writer) text(run *scene.Run, fromPixels geom.Matrix, fill string) {
	face, m := run.Face, run.Glyphs[0].Matrix
	// Viewers choose hinting by the font's size, so a unit stays about a pixel.
	height := m.Y.Len()
	var place string
	if run.Shaped != nil {
		place = placeShaped(run, height)
	} else {
		place = placeCharacters(run, fromPixels, height)
	}
	s := run.Text()
	w.put("<text", attr("transform", matrix(geom.Scale(face.Stretch/height, -1/height).Then(m))), place, fill,
		attr("font-family", face.Family), attr("font-size", short(face.Em*height)))
	if face.Bold {
		w.put(` font-weight="bold"`)
	}
	if face.Italic {
		w.put(` font-style="italic"`)
	}
	if strings.Contains(" "+s+" ", "  ") {
		w.put(` xml:space="preserve"`)
	}
	if run.Shaped == nil && strings.ContainsFunc(s, vector.IsRightToLeft) {
		w.put(` unicode-bidi="bidi-override"`) // The file has these characters in the order shown.
	}
	w.put(">", escape(s), "</text>\n")
}

// hundredths writes a length in pixels without the noise of arithmetic.
func hundredths(v float64) string { return precise(math.Round(v*100) / 100) }
