package raster

import (
	"fmt"
	"image/color"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/cgmrender/cgmrender/raster/geom"
)

func TestCapsulesAgreeWithTheStroker(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := newGenerator(t)
		path, pen := d.path(func() geom.Point { return d.point(-10, 110) }), d.pen()
		pen.Shape, pen.Width = nil, min(pen.Width, maxWidthCapsules)
		if d.oneIn(2) {
			path = polylinePath(d.between(0, 40), d.between(0, 100), d.between(60, 100), d.between(0, 100))
		}
		var s style
		s.set(&pen, path, false)
		if !s.suitsCapsules(path) || len(path) > 2 && pen.Width <= maxWidthAnyStyle {
			pen.Cap, pen.DashCap, pen.Join = RoundCap, RoundCap, RoundJoin
		}
		if len(pen.Dashes) > 0 {
			pen.Width = max(pen.Width, 2) // smaller dots are enlarged on purpose, to stay visible
		}
		fast, general := stroked(path, pen), filled(pen.Outline(path, geom.Rect{Max: geom.Pt(100, 100)}), NonZero)
		var touched, total float64
		for i := range fast.pix {
			if fast.pix[i] != 255 || general.pix[i] != 255 {
				touched, total = touched+1, total+math.Abs(float64(fast.pix[i])-float64(general.pix[i]))
			}
		}
		// The fast path's round join is a whole disc, which may show past a nearby butt
		// end.
		discShows := s.hasCap(ButtCap) && hasCorner(path)
		if most, at := fast.maxDifference(general); most > 128 && !discShows || total > 20*touched+255 {
			t.Fatalf("pixel %d differs by %d, and the mean difference is %g with %+v", at, most, total/touched, pen)
		}
	})
}

func TestButtEndsOfCurvesStayFlat(t *testing.T) {
	var quarter geom.Path
	quarter.MoveTo(geom.Pt(60, 20))
	quarter.ArcTo(geom.Scale(40, 40).Then(geom.Translate(geom.Pt(20, 20))), geom.Pt(1, 0), geom.Pt(0, 1))
	pen := Pen{Width: maxWidthCapsules, Cap: ButtCap, Join: MitreJoin}
	if most, at := stroked(quarter, pen).maxDifference(filled(pen.Outline(quarter, geom.Everywhere()), NonZero)); most > 64 {
		t.Errorf("pixel %d differs by %d", at, most)
	}
}

func TestCapsuleRowsHoldAllTheirInk(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := newGenerator(t)
		a, b := d.point(-500, 100), d.point(0, 600)
		var c, whole Canvas
		c.FrontToBack, whole.FrontToBack = true, true
		c.Reset(grey, 0, 100, white)
		whole.Reset(grey, 0, 100, white)
		pen := Pen{Width: d.between(0, maxWidthCapsules) / float64(1+d.IntN(4)), Cap: Cap(d.IntN(3))}
		c.Stroke(polylinePath(a.X, a.Y, b.X, b.Y), &pen, black, nil)
		for _, k := range c.capsules.items[:c.capsules.count] {
			k.start, k.step, k.width = int64(k.left)<<32, 0, 100
			whole.drawCapsulePortable(&k, false)
		}
		c.capsules.flush()
		if !slices.Equal(c.cover.planes, whole.cover.planes) {
			t.Fatal("some samples lie outside the rows of the capsule")
		}
	})
}

// parallelLines returns lines that lie one width apart, and together cover the middle of a picture.
func parallelLines(d generator, width float64) (lines []geom.Path) {
	along := geom.Direction([...]float64{0, 90, 45, d.between(0, 360)}[d.IntN(4)])
	for offset := d.between(-60, -59); offset < 60; offset += width {
		middle, half := geom.Pt(50, 50).Add(along.Perp().Mul(offset)), along.Mul(float64(70*(1-2*d.IntN(2))))
		a, b := middle.Sub(half), middle.Add(half)
		lines = append(lines, polylinePath(a.X, a.Y, b.X, b.Y))
	}
	return lines
}

func TestAbuttingStrokesLeaveNoCrack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := newGenerator(t)
		pen := Pen{Width: [...]float64{1, d.between(0.25, 2), d.between(2, 20)}[d.IntN(3)], Cap: Cap(d.IntN(4))}
		lines, asOne := parallelLines(d, pen.Width), d.oneIn(3)
		if asOne {
			lines = []geom.Path{slices.Concat(lines...)}
		}
		got := drawn(rgba, func(c *Canvas) {
			for i, line := range lines {
				c.Stroke(line, &pen, [...]color.NRGBA{black, blue}[i%2], nil)
			}
		})
		for i := range 50 * 50 {
			// Neither ink has any red, and the page does.
			if x, y := 25+i%50, 25+i/50; got.colour(x, y)[0] != 0 {
				t.Fatalf("pixel (%d, %d) is %v with %+v", x, y, got.colour(x, y), pen)
			}
		}
	})
}

func TestAStrokeDrawnAgainReplacesTheFirst(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := newGenerator(t)
		point := func() geom.Point { return d.point(-10, 110) }
		path, pen, clip, layout := d.path(point), d.pen(), d.clip(point), d.layout()
		last := [...]color.NRGBA{white, black, red}[d.IntN(3)]
		once := drawn(layout, func(c *Canvas) { c.Stroke(path, &pen, last, clip) })
		twice := drawn(layout, func(c *Canvas) {
			c.Stroke(path, &pen, black, clip)
			c.Stroke(path, &pen, last, clip)
		})
		if most, at := once.maxDifference(twice); most > 0 {
			t.Fatalf("byte %d differs by %d with %+v", at, most, pen)
		}
	})
}

func TestAStrokeAndAFillThatAbutLeaveNoCrack(t *testing.T) {
	got := drawn(grey, func(c *Canvas) {
		c.Fill(rectangle(10, 10, 90, 40.3), NonZero, blackPaint, nil)
		c.Stroke(polylinePath(0, 41.5, 100, 41.5), &Pen{Width: 2.4}, black, nil)
		c.Fill(rectangle(10, 42.7, 90, 90), NonZero, blackPaint, nil)
	})
	for y := 38; y < 45; y++ {
		if level := got.grey(50, y); level != 0 {
			t.Errorf("row %d is %d", y, level)
		}
	}
}

func TestAThinLineIsEquallyDarkAtEverySlope(t *testing.T) {
	for degrees := 0.0; degrees < 180; degrees += 1.0 / 3 {
		half := geom.Direction(degrees).Mul(40)
		a, b := geom.Pt(50.2, 50.3).Sub(half), geom.Pt(50.2, 50.3).Add(half)
		// Near a diagonal all the pixels lie alike, so the errors of the filter add up.
		tolerance := 2.0
		if math.Abs(math.Mod(degrees, 90)-45) < 1 {
			tolerance = 8
		}
		checkNear(t, fmt.Sprint("the ink at ", degrees), stroked(polylinePath(a.X, a.Y, b.X, b.Y), Pen{Width: 0.5, Cap: ButtCap}).area(), 40, tolerance)
	}
}
