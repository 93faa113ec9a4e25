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

	// Workspace may be nil.
	Workspace *Workspace

	shaped *shapedString // nil if each character is one glyph
}

// Workspace is memory that the layouts of many strings can use in turn.
type Workspace struct {
	cells    []cell
	settings []Setting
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
	// The axes map the string's plane to VDC, unless there is a track, along which that differs from cell to cell.
	axes       geom.Matrix
	alongTrack func(*cell) geom.Matrix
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
// The list lasts until the workspace is used again, but what its settings refer to is the caller's to keep.
func (s *String) Layout() []Setting {
	w := s.Workspace
	if w == nil {
		w = new(Workspace)
	}
	l := layout{String: s, cells: w.cells[:0]}
	l.makeCells()
	l.placeCells()
	settings := append(w.settings[:0], make([]Setting, len(s.Pieces))...)
	w.cells, w.settings = l.cells, settings
	if len(l.cells) == 0 {
		return settings
	}
	if s.Box != nil {
		l.restrict()
	}
	l.choosePlacement()
	if s.shaped != nil {
		l.setClusters(settings)
		return settings
	}
	glyphs, first := make([]scene.Glyph, len(l.cells)), 0
	for i := range s.Pieces {
		end := first + len(s.Pieces[i].Runes)
		if end > first {
			settings[i].Glyphs = glyphs[first:end:end]
			l.setGlyphs(&settings[i], first)
		}
		first = end
	}
	return settings
}

// setGlyphs fills in the glyphs of a piece, whose cells begin at an index.
func (l *layout) setGlyphs(s *Setting, first int) {
	cells := l.cells[first:][:len(s.Glyphs)]
	if piece := &l.Pieces[cells[0].piece]; l.alongTrack != nil || piece.decorated() {
		for i := range cells {
			plane := l.plane(&cells[i])
			s.Glyphs[i] = scene.Glyph{Glyph: cells[i].glyph, Matrix: cells[i].toPlane().Then(plane)}
			l.decorate(s, first+i, plane)
		}
		return
	}
	// The cells of a piece have one scale, so on a straight path their matrices differ only in the origin.
	m := cells[0].toPlane().Then(l.axes)
	x, y, t := l.axes.X, l.axes.Y, l.axes.T
	for i := range cells {
		g, origin := &s.Glyphs[i], cells[i].origin
		g.Glyph, g.Matrix.X, g.Matrix.Y = cells[i].glyph, m.X, m.Y
		g.Matrix.T = x.Mul(origin.X).Add(y.Mul(origin.Y)).Add(t)
	}
}

func (l *layout) makeCells() {
	if l.shaped != nil {
		l.cells = append(l.cells, l.shaped.cells...)
		return
	}
	for i := range l.Pieces {
		p, before := &l.Pieces[i], len(l.cells)
		l.cells = slices.Grow(l.cells, len(p.Runes))[:before+len(p.Runes)]
		for k, r := range p.Runes {
			c := &l.cells[before+k]
			c.glyph, c.cluster, c.piece = p.Face.Glyph(r), nil, i
		}
	}
}

// placeCells places the cells one after another along the text path (6.7.3.2).
func (l *layout) placeCells() {
	aspect, vertical, backward := l.Base.Len()/l.Up.Len(), l.vertical(), l.backward()
	pen := 0.0
	for i := range l.cells {
		c := &l.cells[i]
		p := &l.Pieces[c.piece]
		c.scale = geom.Pt(p.Height*p.Expansion*aspect, p.Height)
		size, gap := c.width(), float64(p.Spacing*p.Height)
		switch {
		case vertical:
			top, bottom := l.body(c)
			c.origin, size = geom.Pt(-size/2, -pen-top), top+bottom
			if l.Path == cgm.PathUp {
				c.origin.Y = pen + bottom
			}
		case backward:
			c.origin, gap = geom.Pt(-pen-size, 0), float64(gap*aspect)
		default:
			c.origin, gap = geom.Pt(pen, 0), float64(gap*aspect)
		}
		pen += size + gap
	}
}

// choosePlacement settles the map from the string's plane to VDC.
func (l *layout) choosePlacement() {
	l.axes = geom.Matrix{X: l.Base.Unit(), Y: l.Up.Unit()}
	if l.Track != nil {
		l.alongTrack = l.placeOnTrack(l.axes)
	} else {
		l.axes.T = l.Position.Sub(l.axes.Vector(l.anchor(l.extent())))
	}
}

// plane returns that map at a cell.
func (l *layout) plane(c *cell) geom.Matrix {
	if l.alongTrack != nil {
		return l.alongTrack(c)
	}
	return l.axes
}
