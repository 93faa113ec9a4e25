package text

import (
	"math"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/raster/geom"
)

// An extent holds the lines of the text extent rectangle (6.7.3.2).
type extent struct{ left, right, top, cap, half, base, bottom float64 }

func (l *layout) extent() extent {
	const far = math.MaxFloat64
	e := extent{left: far, base: far, bottom: far, right: -far, top: -far, cap: -far}
	lowHalf, highHalf := far, -far
	for i := range l.cells {
		c := &l.cells[i]
		e.left, e.right = min(e.left, c.origin.X), max(e.right, c.origin.X+c.width())
		y := c.origin.Y
		if i > 0 && l.cells[i-1].piece == c.piece && l.cells[i-1].origin.Y == y {
			continue // It has the lines of the cell before it.
		}
		top, bottom := l.body(c)
		half := y + float64(c.scale.Y/2)
		e.top, e.cap = max(e.top, y+top), max(e.cap, y+c.scale.Y)
		e.base, e.bottom = min(e.base, y), min(e.bottom, y-bottom)
		lowHalf, highHalf = min(lowHalf, half), max(highHalf, half)
	}
	e.half = highHalf
	if l.vertical() {
		e.half = float64((lowHalf + highHalf) / 2)
	}
	return e
}

// anchor returns the point of the string's plane that is placed at the text position.
func (l *layout) anchor(e extent) geom.Point {
	if l.Box == nil {
		return l.alignedPoint(e)
	}
	// The box is aligned as the fitted text is (7.6.5), so each line of the extent keeps its meaning: the
	// bottomline of boxed-cap text lies below its box, and the baseline of boxed-all text inside it.
	low, high := l.restrictedLines(e)
	if l.restriction == cgm.RestrictionBoxedAll || l.restriction == cgm.RestrictionIsotropicAll {
		// The halfline is the font's to choose (6.7.3.2), and here it centres the box.
		e.half = float64((low + high) / 2)
	}
	// A continuous alignment beyond the sides also passes the part of the box that the text leaves empty.
	p := l.alignedPoint(e)
	excess := func(fraction float64) float64 { return fraction - min(max(fraction, 0), 1) }
	if a := &l.Alignment; a.Horizontal == cgm.HorizontalContinuous {
		p.X += float64(excess(a.ContinuousHorizontal) * (l.Box.Width - (e.right - e.left)))
	}
	if a := &l.Alignment; a.Vertical == cgm.VerticalContinuous {
		p.Y += float64(excess(a.ContinuousVertical) * (l.Box.Height - (high - low)))
	}
	return p
}

func (l *layout) alignedPoint(e extent) geom.Point {
	a := l.Alignment
	// Start from the normal alignment for the text path (7.7.18).
	fraction, y := 0.0, e.base
	switch {
	case l.backward():
		fraction = 1
	case l.vertical() && l.Path == cgm.PathDown:
		fraction, y = 0.5, e.top
	case l.vertical():
		fraction = 0.5
	}
	switch a.Horizontal {
	case cgm.HorizontalLeft:
		fraction = 0
	case cgm.HorizontalCentre:
		fraction = 0.5
	case cgm.HorizontalRight:
		fraction = 1
	case cgm.HorizontalContinuous:
		fraction = a.ContinuousHorizontal
	}
	switch a.Vertical {
	case cgm.VerticalTop:
		y = e.top
	case cgm.VerticalCap:
		y = e.cap
	case cgm.VerticalHalf:
		y = e.half
	case cgm.VerticalBase:
		y = e.base
	case cgm.VerticalBottom:
		y = e.bottom
	case cgm.VerticalContinuous:
		y = e.bottom + float64(a.ContinuousVertical*(e.top-e.bottom))
	}
	return geom.Pt(e.left+float64(fraction*(e.right-e.left)), y)
}
