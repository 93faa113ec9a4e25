package scene

import (
	"github.com/cgmrender/cgmrender/fonts"
	"github.com/cgmrender/cgmrender/raster/geom"
)

// Run is a piece of text in one face.
type Run struct {
	Face   *fonts.Face
	Glyphs []Glyph // spaces included
	// Shaped is nil if there is one glyph for each character, in the same order.
	Shaped *ShapedText
	// StandInHeight is not 0 if the text is to be as small as the device can draw (D.2.2.1).
	// The glyphs then have this height, and are to be scaled about the Origin.
	StandInHeight float64
	Origin        geom.Point
	// Whole is the string of which the run is one piece, or nil if it is all of it. The pieces share the pointer.
	Whole *string
}

// ShapedText is the characters of a run whose glyphs have been reordered, joined or stacked.
type ShapedText struct {
	Text        string // in logical order
	Shown       string // the same characters from left to right
	RightToLeft bool   // the direction of the whole string
	// Start and Length give the run's baseline, without character spacing, in the coordinates of its first glyph.
	Start  geom.Point
	Length float64
	// Plain is true if the run looks as Text does when it is set on that baseline with nothing around it.
	Plain bool
}

// Glyph is one placed character. Its outline is filled by the non-zero rule.
type Glyph struct {
	*fonts.Glyph
	Matrix geom.Matrix // from the glyph's own coordinates
}

// Text returns the characters of the run, in logical order.
func (r *Run) Text() string {
	if r.Shaped != nil {
		return r.Shaped.Text
	}
	runes := make([]rune, len(r.Glyphs))
	for i, g := range r.Glyphs {
		runes[i] = g.Rune
	}
	return string(runes)
}

// Bounds holds the outlines of the run.
func (r *Run) Bounds() geom.Rect {
	bounds := geom.NoRect()
	for i := range r.Glyphs {
		if g := &r.Glyphs[i]; len(g.Outline) > 0 {
			bounds = bounds.Union(g.Matrix.Bounds(g.Bounds))
		}
	}
	return bounds
}

// AppendOutline adds the glyph's placed outline to a path.
func (g *Glyph) AppendOutline(path geom.Path) geom.Path {
	return AppendMapped(path, g.Outline, g.Matrix)
}
