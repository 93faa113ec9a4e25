package pdf

import (
	"math"
	"strconv"
	"strings"

	"github.com/cgmrender/cgmrender/raster"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/layout"
	"github.com/cgmrender/cgmrender/render/internal/scene"
	"github.com/cgmrender/cgmrender/render/internal/vector"
)

// Text writes a run so that it can be searched and copied.
func (c *content) Text(it *layout.Primitive) {
	c.setFill(it.Colour)
	if it.Run.Shaped != nil {
		c.shapedText(it.Run)
		return
	}
	// A viewer guesses words from the places of glyphs, so it is told the text where those would mislead it.
	// It would reverse that if it ran from right to left.
	text := it.Run.Text()
	isTold := !isPlainRow(it.Run) && !strings.ContainsFunc(text, vector.IsRightToLeft)
	if isTold {
		c.put("/Span<</ActualText", textString(text), ">>BDC\n")
	}
	t := typesetter{content: c}
	c.put("BT\n")
	for glyphs, fromPixels := range vector.Rows(it.Run) {
		t.startRow(glyphs[0].Matrix)
		for _, g := range glyphs {
			t.show(character{g.Glyph, g.Rune}, fromPixels.Apply(g.Matrix.T))
		}
	}
	t.endText()
	if isTold {
		c.put("EMC\n")
	}
}

// isPlainRow reports whether the glyphs of a run follow each other without gaps, along a row or a column of the page.
func isPlainRow(run *scene.Run) bool {
	const slack = 0.02 // cap heights
	for i := 1; i < len(run.Glyphs); i++ {
		before := &run.Glyphs[i-1]
		along := before.Matrix.X
		gap := run.Glyphs[i].Matrix.T.Sub(before.Matrix.Apply(geom.Pt(before.Advance, 0)))
		if max(gap.Len(), min(math.Abs(along.X), math.Abs(along.Y))) > slack*along.Len() {
			return false
		}
	}
	return true
}

// shapedText fills the glyphs, which do not match the characters one to one, and lays blank characters over them.
func (c *content) shapedText(run *scene.Run) {
	var outline geom.Path
	for i := 0; i < len(run.Glyphs) && c.Spend(vector.NodeWork*float64(len(run.Glyphs[i].Outline))); i++ {
		if g := &run.Glyphs[i]; len(g.Outline) > 0 && g.Matrix.Bounds(g.Bounds).Overlaps(c.view.Frame) {
			outline = g.AppendOutline(outline[:0])
			c.area(outline, raster.NonZero, "f", "\n")
		}
	}
	shown := []rune(run.Shaped.Shown)
	if len(shown) == 0 || len(run.Glyphs) == 0 {
		return
	}
	const blankWidth = emSize / 2
	stretch := max(run.Shaped.Length/blankWidth/float64(len(shown)), 0.01)
	t := typesetter{content: c}
	c.put("BT\n")
	t.startRow(geom.Scale(stretch, 1).Then(geom.Translate(run.Shaped.Start)).Then(run.Glyphs[0].Matrix))
	for i, r := range shown {
		t.show(character{rune: r}, geom.Pt(float64(i)*blankWidth, 0))
	}
	t.endText()
}

// A typesetter writes one text object.
type typesetter struct {
	*content
	row      geom.Matrix // from cap heights to pixels
	pen      geom.Point  // in cap heights
	isPlaced bool        // the text matrix has been set for the row, and the pen is known
	isOpen   bool        // a string within an array has been begun
}

func (t *typesetter) startRow(m geom.Matrix) { t.row, t.isPlaced = m, false }

func (t *typesetter) closeString() {
	if t.isOpen {
		t.isOpen = false
		t.put(")]TJ\n")
	}
}

func (t *typesetter) endText() {
	t.closeString()
	t.put("ET\n")
}

// show writes a character at a place in its row.
func (t *typesetter) show(c character, at geom.Point) {
	const perEm, offBaseline, longestStep = 1000, 1e-3, 100 // The last two are in cap heights.
	box := geom.Rect{Max: geom.Pt(1, 1)}
	if c.glyph != nil {
		box = box.Union(c.glyph.Bounds)
	}
	if t.Err != nil || !geom.Translate(at).Then(t.row).Bounds(box).Overlaps(t.view.Safe) {
		return
	}
	code := t.codeOf(c)
	if name := t.use("Font", code.font); code.font != t.state.font {
		t.closeString()
		t.state.font = code.font
		t.put(name, " 1 Tf\n")
	}
	if step := at.Sub(t.pen); !t.isPlaced || !(math.Abs(step.Y) < offBaseline && math.Abs(step.X) < longestStep) {
		m := geom.Scale(emSize, emSize).Then(geom.Translate(at)).Then(t.row).Then(geom.Scale(t.steps, t.steps))
		x, y := math.Round(m.T.X), math.Round(m.T.Y)
		if y == float64(t.view.Frame.Max.Y*t.steps) {
			y-- // Rounding could put a baseline on the bottom edge just outside, where a viewer would not search.
		}
		t.closeString()
		t.put(numbers(6, m.X.X, m.X.Y, m.Y.X, m.Y.Y), " ", precise(x, y), " Tm\n")
		t.pen, t.isPlaced = at, true
	}
	if !t.isOpen {
		t.isOpen = true
		t.put("[(")
	}
	if back := vector.Round(t.pen.X-at.X, perEm/emSize); back != 0 {
		t.put(")", strconv.FormatInt(back, 10), "(")
		t.pen.X -= float64(float64(back) * (emSize / perEm))
	}
	t.text = appendEscaped(t.text, code.index)
	t.pen.X += float64(float64(code.width) * (emSize / glyphUnits))
}
