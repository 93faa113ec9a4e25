// Package text lays strings out as 6.7.3 of ISO/IEC 8632-1 says.
//
// A string is first laid out in its own plane, where x runs along the base vector, y along the up vector, and both
// are measured in VDC. It is then fitted to its box, aligned, and moved to the text position or along a path.
package text

import (
	"slices"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/fonts"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/scene"
)

// String is a text primitive with all its appended pieces. Lengths are in VDC.
type String struct {
	Pieces    []Piece
	Position  geom.Point
	Up, Base  geom.Point // neither is zero
	Path      cgm.Path
	Alignment cgm.TextAlignment
	Box       *Box // nil unless the text is restricted

	// Track is a compound text path made of straight lines, or nil.
	Track      geom.Path
	Tangential bool // characters turn with the track

	shaped *shapedString // nil if each character is one glyph
}

// Piece is the characters that share attributes.
type Piece struct {
	Face      *fonts.Face
	Runes     []rune
	Height    float64
	Expansion float64
	Spacing   float64
	Scores    Scores
	WantCells bool
}

// Box restricts a string.
type Box struct {
	Width, Height float64
	Type          cgm.Restriction
	// MayBeGenerous says that the file has not asked for the type. A box that is
	// far taller than the text is then only a bound.
	MayBeGenerous bool
}

// Setting is one piece as laid out, in VDC.
type Setting struct {
	Glyphs []scene.Glyph
	Shaped *scene.ShapedText // nil if there is one glyph for each character
	// These are filled by the non-zero rule.
	Cells  geom.Path // the character bodies and the gaps between them, if wanted
	Scores geom.Path
}

// A cell is one character, or one cluster, in the string's plane.
type cell struct {
	glyph   *fonts.Glyph   // nil for a cluster
	cluster *fonts.Cluster // nil for a character
	piece   int
	origin  geom.Point // the left end of its baseline
	scale   geom.Point // the scale from the glyph's own coordinates
}

func (c *cell) width() float64 {
	if c.cluster != nil {
		return float64(c.cluster.Advance * c.scale.X)
	}
	return float64(c.glyph.Advance * c.scale.X)
}

func (c *cell) toPlane() geom.Matrix {
	return geom.Matrix{X: geom.Pt(c.scale.X, 0), Y: geom.Pt(0, c.scale.Y), T: c.origin}
}

func (c *cell) hasInk() bool {
	if c.cluster != nil {
		return slices.ContainsFunc(c.cluster.Glyphs, func(g fonts.PlacedGlyph) bool { return len(g.Outline) > 0 })
	}
	return len(c.glyph.Outline) > 0
}

type layout struct {
	*String
	cells       []cell
	restriction cgm.Restriction // how the text is fitted to its box, if it has one
}

func (s *String) vertical() bool {
	return s.Track == nil && (s.Path == cgm.PathUp || s.Path == cgm.PathDown)
}

func (s *String) backward() bool { return s.Track == nil && s.Path == cgm.PathLeft }

// body returns how far a cell reaches above and below its baseline.
func (l *layout) body(c *cell) (top, bottom float64) {
	face := l.Pieces[c.piece].Face
	return float64(face.Top * c.scale.Y), float64(face.Bottom * c.scale.Y)
}

// Layout returns one setting for each piece. Unless [String.Shape] has been called, each character is one glyph.
func (s *String) Layout() []Setting {
	l := layout{String: s}
	l.makeCells()
	l.placeCells()
	settings := make([]Setting, len(s.Pieces))
	if len(l.cells) == 0 {
		return settings
	}
	if s.Box != nil {
		l.restrict()
	}
	place := l.placement()
	if s.shaped != nil {
		l.setClusters(settings, place)
		return settings
	}
	glyphs := make([]scene.Glyph, len(l.cells))
	first := 0
	for i := range l.cells {
		c := &l.cells[i]
		plane := place(c)
		glyphs[i] = scene.Glyph{Glyph: c.glyph, Matrix: c.toPlane().Then(plane)}
		if c.piece != l.cells[first].piece {
			first = i
		}
		settings[c.piece].Glyphs = glyphs[first : i+1 : i+1]
		l.decorate(&settings[c.piece], i, plane)
	}
	return settings
}

func (l *layout) makeCells() {
	if l.shaped != nil {
		l.cells = slices.Clone(l.shaped.cells)
		return
	}
	n := 0
	for i := range l.Pieces {
		n += len(l.Pieces[i].Runes)
	}
	l.cells = make([]cell, 0, n)
	for i := range l.Pieces {
		p := &l.Pieces[i]
		for _, r := range p.Runes {
			l.cells = append(l.cells, cell{glyph: p.Face.Glyph(r), piece: i})
		}
	}
}

// placeCells places the cells one after another along the text path (6.7.3.2).
func (l *layout) placeCells() {
	aspect := l.Base.Len() / l.Up.Len()
	pen := 0.0
	for i := range l.cells {
		c := &l.cells[i]
		p := &l.Pieces[c.piece]
		gap := float64(p.Spacing * p.Height)
		if !l.vertical() {
			gap = float64(gap * aspect)
		}
		c.scale = geom.Pt(p.Height*p.Expansion*aspect, p.Height)
		top, bottom := l.body(c)
		size := c.width()
		switch {
		case l.backward():
			c.origin.X = -pen - size
		case !l.vertical():
			c.origin.X = pen
		case l.Path == cgm.PathUp:
			c.origin, size = geom.Pt(-size/2, pen+bottom), top+bottom
		default:
			c.origin, size = geom.Pt(-size/2, -pen-top), top+bottom
		}
		pen += size + gap
	}
}

// placement returns the map from the string's plane to VDC at each cell.
func (l *layout) placement() func(*cell) geom.Matrix {
	axes := geom.Matrix{X: l.Base.Unit(), Y: l.Up.Unit()}
	if l.Track != nil {
		return l.alongTrack(axes)
	}
	axes.T = l.Position.Sub(axes.Vector(l.anchor(l.extent())))
	return func(*cell) geom.Matrix { return axes }
}
