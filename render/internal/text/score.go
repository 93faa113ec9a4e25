package text

import (
	"math/bits"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/raster/geom"
)

// Scores is a set of the marks that run along text (7.7.41).
type Scores uint8

// With returns the set with one score, from 1 to 4, turned on or off.
func (s Scores) With(t cgm.ScoreType, on bool) Scores {
	if on {
		return s | 1<<t
	}
	return s &^ (1 << t)
}

func (s Scores) has(t cgm.ScoreType) bool { return s&(1<<t) != 0 }

// These are the dimensions of scores, in cap heights.
const (
	scoreThickness = 0.07
	scoreClearance = 0.16 // from the baseline, the capline or the side of a character
	kendotRadius   = 0.09
)

// Points returns the memory that one character of a piece may take, counted in points of a path.
func (p *Piece) Points() float64 {
	// A path may take twice the memory of its points while it grows.
	const glyph, rectangle, dot = 4, 2 * 5, 2 * 9
	points := glyph + rectangle*bits.OnesCount8(uint8(p.Scores.With(cgm.ScoreKendot, false)))
	if p.WantCells {
		points += rectangle
	}
	if p.Scores.has(cgm.ScoreKendot) {
		points += dot
	}
	return float64(points)
}

func (p *Piece) decorated() bool { return p.Scores != 0 || p.WantCells }

// decorate adds the body and the scores of cell i to its piece's setting.
func (l *layout) decorate(s *Setting, i int, plane geom.Matrix) {
	c := &l.cells[i]
	piece := &l.Pieces[c.piece]
	if !piece.decorated() {
		return
	}
	area := l.extendedBody(i)
	if piece.WantCells {
		addRectangle(&s.Cells, area, plane)
	}
	// Sides are named as seen along the text path, so right is under a row and left of a column going down.
	h := c.scale.Y
	clearance, halfThickness := float64(h*scoreClearance), float64(h*(scoreThickness/2))
	right, left := c.origin.Y-clearance, c.origin.Y+h+clearance
	if l.vertical() {
		width := l.columnWidth(c.piece)
		right, left = float64(width/2)+clearance, -float64(width/2)-clearance
		if l.Path == cgm.PathDown {
			right, left = left, right
		}
	} else if l.backward() {
		right, left = left, right
	}
	across := [...]float64{cgm.ScoreRight: right, cgm.ScoreLeft: left, cgm.ScoreThrough: float64((right + left) / 2)}
	for t := cgm.ScoreRight; t <= cgm.ScoreThrough; t++ {
		if !piece.Scores.has(t) {
			continue
		}
		bar := area
		if l.vertical() {
			bar.Min.X, bar.Max.X = across[t]-halfThickness, across[t]+halfThickness
		} else {
			bar.Min.Y, bar.Max.Y = across[t]-halfThickness, across[t]+halfThickness
		}
		addRectangle(&s.Scores, bar, plane)
	}
	if piece.Scores.has(cgm.ScoreKendot) && c.hasInk() {
		r := float64(h * kendotRadius)
		// Emphasis dots go above a row, and to the right of a column.
		centre := geom.Pt(c.origin.X+float64(c.width()/2), max(right, left)+r+r)
		if l.vertical() {
			centre = geom.Pt(centre.Y, c.origin.Y+float64(h/2))
		}
		s.Scores.Ellipse(geom.Matrix{X: geom.Pt(r, 0), Y: geom.Pt(0, r), T: centre}.Then(plane))
	}
}

// columnWidth returns a width that holds the ordinary characters of a piece, so that
// scores beside a column are straight.
func (l *layout) columnWidth(piece int) float64 {
	p := &l.Pieces[piece]
	return float64(p.Face.Glyph('M').Advance * p.Height * p.Expansion)
}

// sameDecoration reports whether the scores and the background of cell i continue into the next cell.
func (l *layout) sameDecoration(i int) bool {
	a, b := &l.Pieces[l.cells[i].piece], &l.Pieces[l.cells[i+1].piece]
	return a.Scores == b.Scores && a.WantCells == b.WantCells
}

// extendedBody returns the body of cell i, lengthened to meet the next one.
func (l *layout) extendedBody(i int) geom.Rect {
	rect := l.bodyRect(&l.cells[i])
	if i+1 == len(l.cells) || !l.sameDecoration(i) {
		return rect
	}
	next := l.bodyRect(&l.cells[i+1])
	if l.vertical() {
		rect.Min.Y, rect.Max.Y = min(rect.Min.Y, next.Max.Y), max(rect.Max.Y, next.Min.Y)
	} else {
		rect.Min.X, rect.Max.X = min(rect.Min.X, next.Max.X), max(rect.Max.X, next.Min.X)
	}
	return rect
}

func (l *layout) bodyRect(c *cell) geom.Rect {
	top, bottom := l.body(c)
	return geom.RectOf(c.origin.Sub(geom.Pt(0, bottom)), c.origin.Add(geom.Pt(c.width(), top)))
}

func addRectangle(path *geom.Path, r geom.Rect, m geom.Matrix) {
	start := len(*path)
	path.Rectangle(r.Min, r.Max)
	(*path)[start:].Transform(m)
}
