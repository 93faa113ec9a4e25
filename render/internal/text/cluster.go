package text

import (
	"math"
	"strings"

	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/scene"
)

// setClusters fills in the settings of a shaped string. The cells of a piece need not be neighbours.
func (l *layout) setClusters(settings []Setting) {
	// A viewer orders the text of each piece by itself, so it can match only a string of one piece.
	plain := l.Track == nil && !l.vertical() && !l.backward()
	for i := range l.cells {
		c := &l.cells[i]
		plain = plain && c.piece == l.cells[0].piece && math.Abs(l.gapOnRight(i)) <= touching*c.scale.X
		plane, s := l.plane(c), &settings[c.piece]
		if s.Shaped == nil {
			s.Shaped = &scene.ShapedText{
				Text:        strings.ReplaceAll(string(l.Pieces[c.piece].Runes), "\u00AD", "-"),
				Shown:       strings.ReplaceAll(string(l.shaped.shown[c.piece]), "\u00AD", "-"),
				RightToLeft: l.shaped.rightToLeft, Start: c.cluster.Glyphs[0].Offset.Mul(-1),
			}
		}
		s.Shaped.Length += c.cluster.Advance
		toVDC := c.toPlane().Then(plane)
		for _, g := range c.cluster.Glyphs {
			m := toVDC
			m.T = toVDC.Apply(g.Offset)
			s.Glyphs = append(s.Glyphs, scene.Glyph{Glyph: g.Glyph, Matrix: m})
		}
		if joiner, gap := c.cluster.Joiner, l.gapOnRight(i); joiner != nil && gap > touching*c.scale.X {
			m := geom.Scale(gap/joiner.Advance, c.scale.Y)
			m.T = c.origin.Add(geom.Pt(c.width(), 0))
			s.Glyphs = append(s.Glyphs, scene.Glyph{Glyph: joiner, Matrix: m.Then(plane)})
		}
		l.decorate(s, i, plane)
	}
	settings[l.cells[0].piece].Shaped.Plain = plain
}

// touching is the widest gap between cells that is only an error of rounding, in cap heights.
const touching = 1e-6

// gapOnRight returns the space between a cell of a row and the one on its right, or 0 if there is none.
func (l *layout) gapOnRight(i int) float64 {
	right := i + 1
	if l.backward() {
		right = i - 1
	}
	if l.vertical() || right < 0 || right == len(l.cells) {
		return 0
	}
	return l.cells[right].origin.X - l.cells[i].origin.X - l.cells[i].width()
}
