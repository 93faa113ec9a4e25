package raster

import (
	"math"
	"testing"

	"pgregory.net/rapid"

	"github.com/cgmrender/cgmrender/raster/geom"
)

func TestCapsulesAgreeWithTheStroker(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := newGenerator(t)
		path, pen := d.path(func() geom.Point { return d.point(-10, 110) }), d.pen()
		pen.Shape, pen.Width = nil, min(pen.Width, maxWidthRound)
		if d.oneIn(2) {
			path = polylinePath(d.between(0, 40), d.between(0, 100), d.between(60, 100), d.between(0, 100))
		}
		var s style
		s.set(&pen, path, minLineWidth)
		if !s.suitsCapsules(path) || len(path) > 2 && pen.Width <= maxWidthAnyStyle {
			pen.Cap, pen.DashCap, pen.Join = RoundCap, RoundCap, RoundJoin
		}
		if len(pen.Dashes) > 0 {
			pen.Width = max(pen.Width, 2) // smaller dots are enlarged on purpose, to stay visible
		}
		fast, general := stroked(path, pen), filled(pen.Outline(path, geom.Rect{Max: geom.Pt(100, 100)}), NonZero)
		// Where two capsules each cover half a pixel, the fast path takes it as half covered.
		var touched, total float64
		for i := range fast.pix {
			if fast.pix[i] != 255 || general.pix[i] != 255 {
				touched, total = touched+1, total+math.Abs(float64(fast.pix[i])-float64(general.pix[i]))
			}
		}
		// The fast path's round join is a whole disc, which may show past a nearby butt
		// end.
		discShows := s.hasCap(ButtCap) && hasCorner(path)
		if most, at := fast.maxDifference(general); most > 170 && !discShows || total > 20*touched+255 {
			t.Fatalf("pixel %d differs by %d, and the mean difference is %g with %+v", at, most, total/touched, pen)
		}
	})
}

func TestButtEndsOfCurvesStayFlat(t *testing.T) {
	var quarter geom.Path
	quarter.MoveTo(geom.Pt(60, 20))
	quarter.ArcTo(geom.Scale(40, 40).Then(geom.Translate(geom.Pt(20, 20))), geom.Pt(1, 0), geom.Pt(0, 1))
	pen := Pen{Width: maxWidthSquareEnds, Cap: ButtCap, Join: MitreJoin}
	if most, at := stroked(quarter, pen).maxDifference(filled(pen.Outline(quarter, geom.Everywhere()), NonZero)); most > 64 {
		t.Errorf("pixel %d differs by %d", at, most)
	}
}

func TestCapsuleRowsHoldAllTheirInk(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := newGenerator(t)
		a, b := d.point(-500, 100), d.point(0, 600)
		var c Canvas
		c.Reset(grey, 0, 100, white)
		pen := Pen{Width: d.between(1, maxWidthRound), Cap: Cap(d.IntN(3))}
		c.Stroke(polylinePath(a.X, a.Y, b.X, b.Y), &pen, black, nil)
		for _, k := range c.capsules.items {
			k.left, k.right, k.groups = 0, 0, 13
			params := capsuleParams{radius: float32(pen.Width / 2), gain: 1, bias: 0.5, maxCoverage: 1, scale: 255, stride: int64(c.stride)}
			coverCapsulesPortable([]capsule{k}, &params, c.coverage)
		}
		for i, share := range c.coverage {
			if i%c.stride < 100 && c.pix[i] != 255-share {
				t.Fatalf("pixel %d is %d, want %d", i, c.pix[i], 255-share)
			}
		}
	})
}
