package text

import (
	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/raster/geom"
)

// restrictedLines returns the two lines of the extent whose distance is fitted to the height of the box.
func (l *layout) restrictedLines(e extent) (low, high float64) {
	switch v := l.Alignment.Vertical; l.restriction {
	case cgm.RestrictionBoxedAll, cgm.RestrictionIsotropicAll:
		return e.bottom, e.top
	case cgm.RestrictionBasic:
		// A box that stands on the baseline cannot hold descenders, but one aligned by the body can.
		if v == cgm.VerticalTop || v == cgm.VerticalBottom || v == cgm.VerticalContinuous {
			return e.bottom, e.top
		}
	}
	return e.base, e.cap
}

// restrict fits the string to its box (6.7.3.2).
func (l *layout) restrict() {
	e := l.extent()
	l.restriction = l.Box.Type
	// The box of a producer that measures capitals is never this much taller than they are.
	const generous = 4.0 / 3
	if l.Box.MayBeGenerous && l.Box.Height > generous*(e.cap-e.base) {
		// The capitals have room, so only the width can be too great.
		l.restriction = cgm.RestrictionBasic
		l.stretch(min(ratio(l.Box.Width, e.right-e.left), 1), 1)
		return
	}
	low, high := l.restrictedLines(e)
	x, y := ratio(l.Box.Width, e.right-e.left), ratio(l.Box.Height, high-low)
	switch l.restriction {
	case cgm.RestrictionBoxedCap, cgm.RestrictionBoxedAll:
		l.stretch(x, y)
	case cgm.RestrictionIsotropicCap, cgm.RestrictionIsotropicAll:
		l.stretch(min(x, y), min(x, y))
	case cgm.RestrictionJustified:
		fit, extra := x, geom.Pt(l.Box.Width-(e.right-e.left), 0)
		if l.vertical() {
			fit, extra = y, geom.Pt(0, l.Box.Height-(high-low))
		}
		// Space can be added freely, but little can be taken away before characters collide.
		if fit < 0.95 {
			l.stretch(fit, fit)
		} else {
			l.justify(extra)
		}
	default:
		y = min(y, 1)
		l.stretch(min(x, y), y)
	}
}

func ratio(want, have float64) float64 {
	if have > 0 {
		return want / have
	}
	return 1
}

func (l *layout) stretch(x, y float64) {
	m := geom.Scale(x, y)
	for i := range l.cells {
		c := &l.cells[i]
		c.origin, c.scale = m.Vector(c.origin), m.Vector(c.scale)
	}
}

// justify divides extra length equally among the gaps between characters.
func (l *layout) justify(extra geom.Point) {
	if l.backward() || l.vertical() && l.Path == cgm.PathDown {
		extra = extra.Mul(-1)
	}
	gaps := float64(len(l.cells) - 1)
	for i := 1; i < len(l.cells); i++ {
		c := &l.cells[i]
		c.origin = c.origin.Add(extra.Mul(float64(i) / gaps))
	}
}

// Diagonal returns two opposite corners of the restriction box, in VDC.
func (s *String) Diagonal() (from, to geom.Point) {
	l := layout{String: s}
	w, h := s.Box.Width, s.Box.Height
	anchor := l.alignedPoint(extent{right: w, half: h / 2, cap: h, top: h})
	axes := geom.Matrix{X: s.Base.Unit(), Y: s.Up.Unit(), T: s.Position}
	return axes.Apply(anchor.Mul(-1)), axes.Apply(geom.Pt(w, h).Sub(anchor))
}
