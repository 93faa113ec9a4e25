// Package text lays strings out as 6.7.3 of ISO/IEC 8632-1 says.
//
// A string is first laid out in its own plane, where x runs along the base vector, y along the up vector, and both
// are measured in VDC. It is then fitted to its box, aligned, and moved to the text position or along a path.
package text

import (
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
}

// Setting is one piece as laid out, in VDC.
type Setting struct {
	Glyphs []scene.Glyph
	// These are filled by the non-zero rule.
	Cells  geom.Path // the character bodies and the gaps between them, if wanted
	Scores geom.Path
}

// A cell is one character in the string's plane.
type cell struct {
	glyph     *fonts.Glyph
	piece     int
	origin    geom.Point // the left end of its baseline
	scale     geom.Point // the scale from the glyph's own coordinates
	combining bool       // an accent that combines with the character before it
}

func (c *cell) width() float64 { return float64(c.glyph.Advance * c.scale.X) }

type layout struct {
	*String
	cells []cell
}

func (l *layout) vertical() bool {
	return l.Track == nil && (l.Path == cgm.PathUp || l.Path == cgm.PathDown)
}

func (l *layout) backward() bool { return l.Track == nil && l.Path == cgm.PathLeft }

// body returns how far a cell reaches above and below its baseline.
func (l *layout) body(c *cell) (top, bottom float64) {
	face := l.Pieces[c.piece].Face
	return float64(face.Top * c.scale.Y), float64(face.Bottom * c.scale.Y)
}

// Layout returns one setting for each piece.
func (s *String) Layout() []Setting {
	l := layout{String: s}
	l.placeCharacters()
	settings := make([]Setting, len(s.Pieces))
	if len(l.cells) == 0 {
		return settings
	}
	if s.Box != nil {
		l.restrict()
	}
	place := l.placement()
	glyphs := make([]scene.Glyph, len(l.cells))
	first := 0
	for i := range l.cells {
		c := &l.cells[i]
		plane := place(c)
		glyphToPlane := geom.Matrix{X: geom.Pt(c.scale.X, 0), Y: geom.Pt(0, c.scale.Y), T: c.origin}
		glyphs[i] = scene.Glyph{Glyph: c.glyph, Matrix: glyphToPlane.Then(plane)}
		if c.piece != l.cells[first].piece {
			first = i
		}
		settings[c.piece].Glyphs = glyphs[first : i+1 : i+1]
		l.decorate(&settings[c.piece], i, plane)
	}
	return settings
}

// placeCharacters places the characters one after another along the text path (6.7.3.2).
func (l *layout) placeCharacters() {
	n := 0
	for i := range l.Pieces {
		n += len(l.Pieces[i].Runes)
	}
	l.cells = make([]cell, 0, n)
	aspect := l.Base.Len() / l.Up.Len()
	pen := 0.0
	for i := range l.Pieces {
		p := &l.Pieces[i]
		gap := float64(p.Spacing * p.Height)
		if !l.vertical() {
			gap = float64(gap * aspect)
		}
		for _, r := range p.Runes {
			c := cell{glyph: p.Face.Glyph(r), piece: i, scale: geom.Pt(p.Height*p.Expansion*aspect, p.Height)}
			if n := len(l.cells); n > 0 && c.glyph.Advance == 0 {
				base := &l.cells[n-1]
				c.combining, c.origin = true, base.origin.Add(geom.Pt(base.width(), 0))
				l.cells = append(l.cells, c)
				continue
			}
			top, bottom := l.body(&c)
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
			l.cells = append(l.cells, c)
		}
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
