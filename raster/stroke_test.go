package raster

import (
	"fmt"
	"image/color"
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/cgmrender/cgmrender/raster/geom"
)

func TestCaps(t *testing.T) {
	for _, width := range []float64{4, 20, 34} {
		for style, ends := range map[Cap]float64{ButtCap: 0, SquareCap: 1, RoundCap: math.Pi / 4, TriangleCap: math.Sqrt(3) / 2} {
			got := 0.0 // the mean over several places in a pixel, since each is rounded to whole samples
			for shift := 0.0; shift < 1; shift += 0.125 {
				got += stroked(polylinePath(38+shift, 41, 62+shift, 59), Pen{Width: width, Cap: style}).area() / 8
			}
			checkNear(t, fmt.Sprint("cap ", style, " at width ", width), got, 30*width+ends*width*width, width/8)
		}
	}
}

func TestJoins(t *testing.T) {
	for style, corner := range map[Join]float64{MitreJoin: 100, BevelJoin: 50, RoundJoin: 25 * math.Pi} {
		pen := Pen{Width: 20, Cap: ButtCap, Join: style, MitreLimit: 10}
		checkNear(t, fmt.Sprint("join ", style), stroked(polylinePath(20, 20, 70, 20, 70, 70), pen).area(), 1900+corner, 1)
		checkNear(t, fmt.Sprint("closed join ", style), stroked(rectangle(20, 20, 70, 70), pen).area(), 3600+4*corner, 4)
	}
}

func TestMitreIsCutOffAtItsLimit(t *testing.T) {
	// The sine of half the angle is 1/5, so the mitre is 5 widths long: from 25
	// before the vertex to 25 after it. A bevel lies 1 after it.
	rise := 50 / math.Sqrt(24)
	path := polylinePath(0, 50-rise, 50, 50, 0, 50+rise)
	for limit, tip := range map[float64]float64{32767: 75, 5: 75, 4: 70, 3: 65, 1: 55, 0: 51} {
		pen := Pen{Width: 10, Cap: ButtCap, Join: MitreJoin, MitreLimit: limit}
		checkNear(t, fmt.Sprint("tip at limit ", limit), pen.Outline(path, geom.Everywhere()).Hull().Max.X, tip, 1e-9)
	}
}

func TestALineThatDoublesBackHasNoMitre(t *testing.T) {
	path, pen := polylinePath(20, 50, 60, 50, 30, 50), Pen{Width: 10, Cap: ButtCap, Join: MitreJoin, MitreLimit: 32767}
	checkNear(t, "ink", stroked(path, pen).area(), 400, 0)
	checkNear(t, "reach", pen.Reach(path), 5, 3)
}

func TestInkStaysWithinReach(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := newGenerator(t)
		path, pen := d.path(func() geom.Point { return d.point(0, 100) }), d.pen()
		outline := pen.Outline(path, geom.Rect{Max: geom.Pt(100, 100)}).Flatten(nil, geom.Everywhere(), 0.01)
		if got, bounds := outline.Hull(), path.Hull().Grow(pen.Reach(path)+0.5); !got.Empty() && !bounds.Contains(got) {
			t.Fatalf("ink covers %v, outside %v", got, bounds)
		}
	})
}

func TestPenWiderThanItsCircleLeavesNoHole(t *testing.T) {
	checkNear(t, "disc", stroked(circle(50, 50, 5), Pen{Width: 60, Join: BevelJoin}).area(), math.Pi*35*35, 10)
}

func TestEllipticalPen(t *testing.T) {
	shape := geom.Scale(3, 0.5)
	pen := Pen{Width: 8, Cap: ButtCap, Shape: &shape}
	checkNear(t, "horizontal line", stroked(polylinePath(20, 50, 80, 50), pen).area(), 60*4, 0)
	checkNear(t, "vertical line", stroked(polylinePath(50, 20, 50, 80), pen).area(), 60*24, 0)
	checkNear(t, "dot", stroked(polylinePath(50, 50, 50, 50), pen).area(), math.Pi*12*2, 2)
}

func TestDashes(t *testing.T) {
	straight, bent := polylinePath(0, 5, 24, 5), polylinePath(0, 5, 9, 5, 24, 5)
	for name, c := range map[string]struct {
		path geom.Path
		pen  Pen
		want string
	}{
		"plain":           {straight, Pen{Dashes: []float64{4, 2}}, "####..####..####..####...."},
		"four entries":    {straight, Pen{Dashes: []float64{4, 2, 1, 3}}, "####..#...####..#...####.."},
		"offset":          {straight, Pen{Dashes: []float64{4, 2}, Offset: 3}, "#..####..####..####..###.."},
		"offset of a gap": {straight, Pen{Dashes: []float64{4, 2}, Offset: 16}, "..####..####..####..####.."},
		"continue":        {bent, Pen{Dashes: []float64{4, 3}}, "####...####...####...###.."},
		"restart":         {bent, Pen{Dashes: []float64{4, 3}, Continuation: Restart}, "####...######...####...#.."},
		"adapt":           {straight, Pen{Dashes: []float64{3.3, 4.4}, Continuation: Adapt}, "###....###....###....###.."},
		"adapt at vertex": {polylinePath(0, 5, 7, 5, 20, 5), Pen{Dashes: []float64{2.2, 4.4}, Continuation: Adapt}, "##....##....##....##......"},
		"from far off":    {polylinePath(-6e9, 5, 24, 5), Pen{Dashes: []float64{4, 2}}, "####..####..####..####...."},
	} {
		c.pen.Width, c.pen.Cap, c.pen.DashCap = 2, ButtCap, ButtCap
		if got := stroked(c.path, c.pen).row(5, 0, 26); got != c.want {
			t.Errorf("%s:\n got %s\nwant %s", name, got, c.want)
		}
	}
}

func TestDashCapsDifferFromLineCaps(t *testing.T) {
	pen := Pen{Width: 4, Cap: SquareCap, DashCap: ButtCap, Dashes: []float64{4, 4}}
	if got, want := stroked(polylinePath(3, 5, 23, 5), pen).row(5, 0, 26), ".######....####....######."; got != want {
		t.Errorf("\n got %s\nwant %s", got, want)
	}
}

func TestADashOfNoLengthIsADot(t *testing.T) {
	for _, join := range []Join{RoundJoin, BevelJoin} {
		pen := Pen{Width: 8, Join: join, Dashes: []float64{0, 20}, Continuation: Adapt}
		checkNear(t, "five dots", stroked(polylinePath(10, 50, 50, 50, 90, 50), pen).area(), 5*16*math.Pi, 5)
	}
}

func TestDashesDoNotRestartInsideACurve(t *testing.T) {
	pen := Pen{Width: 3, Dashes: []float64{7, 9}}
	want := stroked(circle(50, 50, 40), pen)
	pen.Continuation = Restart
	if most, at := stroked(circle(50, 50, 40), pen).maxDifference(want); most != 0 {
		t.Errorf("pixel %d differs by %d", at, most)
	}
}

func TestThinLinesStayVisible(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := newGenerator(t)
		pen := d.pen()
		pen.Width, pen.Dashes = [...]float64{0, 1e-12, 0.01}[d.IntN(3)], nil
		a, b := d.point(5, 30), d.point(60, 95)
		path := [...]geom.Path{polylinePath(a.X, a.Y), polylinePath(a.X, a.Y, b.X, a.Y), polylinePath(a.X, a.Y, b.X, b.Y, a.X+9, a.Y)}[d.IntN(3)]
		p := drawn(Layout{100, 100, true, d.oneIn(2)}, func(c *Canvas) { c.Stroke(path, &pen, black, nil) })
		if darkest := slices.Min(p.pix); darkest > 255-16 || p.area() < pathLength(path)/8 {
			t.Fatalf("the darkest pixel is %d, and %g of line has %g of ink with %+v", darkest, pathLength(path), p.area(), pen)
		}
	})
	checkNear(t, "no width", stroked(polylinePath(10, 10, 70, 90), Pen{}).area(), 100, 2)
}

func TestTranslucentStrokeDoesNotDarkenItself(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := newGenerator(t)
		path, pen := d.path(func() geom.Point { return d.point(0, 100) }), d.pen()
		p := drawn(grey, func(c *Canvas) { c.Stroke(path, &pen, color.NRGBA{A: 100}, nil) })
		if darkest := slices.Min(p.pix); darkest < 155 {
			t.Fatalf("a pixel is %d", darkest)
		}
	})
}

func TestAnArcTighterThanItsPenSweepsBeyondItsCentre(t *testing.T) {
	// A quarter turn of radius 5 with a pen of radius 25 sweeps quarter discs of radius 30 and 20.
	var arc geom.Path
	arc.MoveTo(geom.Pt(55, 50))
	arc.ArcTo(geom.Scale(5, 5).Then(geom.Translate(geom.Pt(50, 50))), geom.Pt(1, 0), geom.Pt(0, 1))
	checkNear(t, "the ink", stroked(arc, Pen{Width: 50, Cap: ButtCap}).area(), math.Pi/4*(30*30+20*20), 10)
}

func TestArcsThatMeetLeaveNoWedge(t *testing.T) {
	for _, width := range []float64{8, 30} {
		got := drawn(grey, func(c *Canvas) {
			for _, side := range []float64{1, -1} {
				var half geom.Path
				half.MoveTo(geom.Pt(50+side*20, 50.5))
				half.ArcTo(geom.Scale(20, 20).Then(geom.Translate(geom.Pt(50, 50.5))), geom.Pt(side, 0), geom.Pt(-side, 0))
				c.Stroke(half, &Pen{Width: width, Cap: ButtCap}, black, nil)
			}
		})
		if row := got.row(50, 71-int(width/2), 69+int(width/2)); strings.Trim(row, "#") != "" {
			t.Errorf("width %g: the seam is %s", width, row)
		}
	}
}

func TestDashesKeepTheirPhaseOutsideThePicture(t *testing.T) {
	for _, radius := range []float64{300, 1e4, 1e5} {
		// The circle passes through the middle of the picture after half a turn, going right.
		var circle geom.Path
		circle.MoveTo(geom.Pt(50, 50+2*radius))
		m := geom.Scale(radius, radius).Then(geom.Translate(geom.Pt(50, 50+radius)))
		circle.ArcTo(m, geom.Pt(0, 1), geom.Pt(1, 0))
		got := stroked(circle, Pen{Width: 6, DashCap: ButtCap, Dashes: []float64{10, 10}})
		for x := 35; x < 65; x++ {
			phase := math.Mod(math.Pi*radius+float64(x)+0.5-50, 20)
			if ink := got.grey(x, 50) < 128; math.Abs(math.Mod(phase, 10)-5) < 4.5 && ink != (phase < 10) {
				t.Errorf("radius %g: column %d is at phase %.1f, and has ink: %v", radius, x, phase, ink)
			}
		}
	}
}

func TestDashesCanHaveAShapeOfTheirOwn(t *testing.T) {
	pen := Pen{Width: 2, Cap: ButtCap, DashCap: ButtCap, Dashes: []float64{2, 2}, DashShape: new(geom.Scale(3, 1))}
	if got, want := stroked(polylinePath(0, 5, 100, 5), pen).row(5, 0, 20), "######......######.."; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	if got, want := stroked(polylinePath(5, 0, 5, 100), pen), "....##.."; got.row(1, 0, 8) != want || got.grey(5, 2) != 255 || got.row(4, 0, 8) != want {
		t.Errorf("an upright line has the rows %s, %s and %s", got.row(1, 0, 8), got.row(2, 0, 8), got.row(4, 0, 8))
	}
}

func TestAnAliasedHairlineAlongTheBorderShowsWhateverItsCorners(t *testing.T) {
	for _, join := range []Join{RoundJoin, MitreJoin, BevelJoin} {
		p := drawn(Layout{Width: 100, Height: 100, Grey: true, Aliased: true}, func(c *Canvas) {
			c.Stroke(polylinePath(0, 0, 0, 90, 5, 60), &Pen{Join: join, MitreLimit: 10}, black, nil)
		})
		if got := p.row(30, 0, 3); got != "#.." {
			t.Errorf("with join %d, the row begins %q", join, got)
		}
	}
}
