package raster

import (
	"image"
	"image/color"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/cgmrender/cgmrender/raster/geom"
)

func TestBandsDoNotChangeTheBytes(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := newGenerator(t)
		layout, spread := d.layout(), [...]float64{0, 30, 400}[d.IntN(3)]
		draw := d.drawing(func() geom.Point { return d.point(-spread, 100+spread) })
		rows := 1 + d.IntN(40)
		if d.oneIn(2) {
			draw = frontToBack(draw)
		}
		if most, at := drawBands(layout, 100, white, draw).maxDifference(drawBands(layout, rows, white, draw)); most != 0 {
			t.Fatalf("in bands of %d rows, byte %d differs by %d", rows, at, most)
		}
	})
}

func TestAPartHasTheBytesOfTheWhole(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := newGenerator(t)
		layout, spread := d.layout(), [...]float64{0, 30, 400}[d.IntN(3)]
		draw := d.drawing(func() geom.Point { return d.point(-spread, 100+spread) })
		var whole, part Canvas
		if d.oneIn(2) {
			draw = frontToBack(draw)
		}
		whole.Reset(layout, 0, layout.Height, white)
		draw(&whole)
		r := image.Rect(d.IntN(layout.Width), d.IntN(layout.Height), d.IntN(layout.Width), d.IntN(layout.Height))
		r.Max = r.Max.Add(image.Pt(1, 1))
		part.ResetPart(layout, r, white)
		draw(&part)
		for y := r.Min.Y; y < r.Max.Y; y++ {
			if got, want := part.Row(y), whole.Row(y)[r.Min.X*whole.depth:r.Max.X*whole.depth]; !slices.Equal(got, want) {
				t.Fatalf("row %d of %v is\n%v, want\n%v", y, r, got, want)
			}
		}
	})
}

func TestGreyIsTheRedOfRGBA(t *testing.T) {
	path, pen := circle(50, 50, 30.3), Pen{Width: 3}
	draw := func(c *Canvas) {
		c.Fill(path, EvenOdd, Paint{Colour: color.NRGBA{90, 90, 90, 200}}, nil)
		c.Stroke(path, &pen, color.NRGBA{30, 30, 30, 100}, nil)
	}
	g, full := drawn(grey, draw), drawn(rgba, draw)
	for i, v := range g.pix {
		if got := full.colour(i, 0); got != [4]uint8{v, v, v, 255} {
			t.Fatalf("pixel %d is %d in grey and %v in RGBA", i, v, got)
		}
	}
}

func TestTransparentBackgroundIsPremultiplied(t *testing.T) {
	p := drawBands(rgba, 64, color.NRGBA{R: 255}, func(c *Canvas) {
		c.Fill(rectangle(0, 0, 10.5, 10), EvenOdd, Paint{Colour: blue}, nil)
		c.Stroke(polylinePath(0, 20, 50, 20), &Pen{Width: 1}, blue, nil)
	})
	for at, want := range map[[2]int][4]uint8{{5, 5}: {0, 0, 255, 255}, {10, 5}: {0, 0, 128, 128}, {11, 5}: {}, {9, 20}: {0, 0, 128, 128}} {
		if got := p.colour(at[0], at[1]); got != want {
			t.Errorf("pixel %v is %v, want %v", at, got, want)
		}
	}
}

func TestAliasedHasNoGreys(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := newGenerator(t)
		path, pen := d.path(func() geom.Point { return d.point(0, 100) }), d.pen()
		p := drawn(Layout{100, 100, true, true}, func(c *Canvas) {
			c.Stroke(path, &pen, black, nil)
			c.Fill(path, EvenOdd, blackPaint, nil)
		})
		if i := slices.IndexFunc(p.pix, func(v uint8) bool { return v != 0 && v != 255 }); i >= 0 {
			t.Fatalf("pixel %d is %d", i, p.pix[i])
		}
	})
}

func TestDrawingAllocatesNothingOnceWarm(t *testing.T) {
	for seed := range uint64(30) {
		d := seededGenerator(seed)
		layout, draw := d.layout(), d.drawing(func() geom.Point { return d.point(-20, 120) })
		c := Canvas{FrontToBack: d.oneIn(2)}
		band := func() {
			c.Reset(layout, 20, 84, white)
			draw(&c)
			c.Stroke(geom.Path{{Point: geom.Pt(50, 50)}}, &Pen{}, black, nil)
		}
		band()
		if n := testing.AllocsPerRun(2, band); n != 0 {
			t.Errorf("drawing %d makes %g allocations", seed, n)
		}
	}
}

func TestHugeGeometry(t *testing.T) {
	const far = 1e15
	dashes := []float64{4, 4}
	for name, c := range map[string]struct {
		path geom.Path
		pen  Pen
		area float64
	}{
		"line":              {polylinePath(-far, 50, far, 50), Pen{Width: 2}, 200},
		"dashed line":       {polylinePath(-far, 50, far, 50), Pen{Width: 2, Cap: ButtCap, DashCap: ButtCap, Dashes: dashes}, 100},
		"outlined dashes":   {polylinePath(50, -far, 50, far, far, far), Pen{Width: 2, DashCap: ButtCap, Dashes: dashes}, 100},
		"circle through":    {circle(50, 50+1e12, 1e12), Pen{Width: 2}, 200},
		"circle around":     {circle(50, 50, far), Pen{Width: 40, Dashes: dashes}, 0},
		"huge pen":          {circle(50, 50, far/2), Pen{Width: 3 * far, Join: MitreJoin, Dashes: dashes}, 10000},
		"tiny dashes":       {polylinePath(-far, 50, far, 50), Pen{Width: 2, Dashes: []float64{1e-9, 1e-9}}, 200},
		"dashes of nothing": {polylinePath(-far, 50, far, 50), Pen{Width: 2, Dashes: []float64{0, 0}}, 200},
	} {
		nodes := 0 // of the outline, if the stroke is not drawn as capsules
		work := workOf(func(canvas *Canvas) {
			canvas.Stroke(c.path, &c.pen, black, nil)
			nodes = len(canvas.stroker.out)
		})
		if nodes > 30000 || nodes == 0 && work > 30000*capsuleWork {
			t.Errorf("%s takes %d nodes and %d units of work", name, nodes, work)
		}
		checkNear(t, name, stroked(c.path, c.pen).area(), c.area, 9)
	}
	checkNear(t, "huge triangle", filled(polylinePath(-far, 50, far, 50, 0, far), EvenOdd).area(), 5000, 0)
	checkNear(t, "huge disc", filled(circle(0, 0, far), NonZero).area(), 10000, 0)
}

func TestABandOutlinesOnlyItsPartOfAPath(t *testing.T) {
	path := polylinePath(0, 0)
	for y := 10.0; y < 100000; y += 10 {
		path.LineTo(geom.Pt(math.Mod(y, 20), y))
	}
	for _, dashes := range [][]float64{nil, {3, 3}} {
		var c Canvas
		c.Reset(Layout{Width: 20, Height: 100000, Grey: true}, 5000, 5064, white)
		c.Stroke(path, &Pen{Width: 4, Join: BevelJoin, Dashes: dashes}, black, nil)
		if n := len(c.stroker.out); n == 0 || n > 400 {
			t.Errorf("with dashes %v the outline has %d nodes", dashes, n)
		}
	}
}

// FuzzDraw mixes ordinary numbers with three that the fuzzer chooses freely.
func FuzzDraw(f *testing.F) {
	for i, v := range []float64{1e15, -1e15, 1e9, 3e5, 1e-300, 1e300, math.Inf(1), math.NaN()} {
		for j := range 6 {
			f.Add(uint64(6*i+j), v, [...]float64{0, v, 2000}[j%3], [...]float64{v, 0.6}[j/3])
		}
	}
	f.Fuzz(func(t *testing.T, seed uint64, coordinate, width, dash float64) {
		d := seededGenerator(seed)
		number := func() float64 {
			return [...]float64{coordinate, d.between(-1, 1) * coordinate, d.between(0, 40), 20}[d.IntN(4)]
		}
		point := func() geom.Point { return geom.Pt(number(), number()) }
		layout, draw, path, pen := d.layout(), d.drawing(point), d.path(point), d.pen()
		layout.Width, layout.Height = 40, 40
		pen.Width, pen.MitreLimit, pen.Offset = width, math.Abs(number()), number()
		if pen.Dashes != nil {
			pen.Dashes = []float64{dash, dash}
		}
		c := Canvas{FrontToBack: d.oneIn(2)}
		c.Reset(layout, 16, 24, white)
		draw(&c)
		c.Stroke(path, &pen, black, nil)
		c.FillGlyph(path, geom.Matrix{X: geom.Pt(0.5, 0), Y: geom.Pt(0, dash), T: point()}, black, nil)
		c.Reset(layout, 24, 32, white)
		if slices.Max(c.cover.planes[:cap(c.cover.planes)]) != 0 || slices.ContainsFunc(c.scanner.cells[:cap(c.scanner.cells)], func(cell uint32) bool { return cell != 0 }) {
			t.Error("samples are left for the next band")
		}
	})
}

func TestDoneCutsALongStrokeShort(t *testing.T) {
	var path geom.Path
	path.MoveTo(geom.Pt(5, 5))
	for i := range 10000 {
		path.LineTo(geom.Pt(float64(5+i%2*30), 5))
	}
	path.LineTo(geom.Pt(35, 30))
	done := make(chan struct{})
	c := Canvas{Done: done}
	for _, want := range []uint8{0, 255} {
		c.Reset(Layout{Width: 40, Height: 40, Grey: true}, 0, 40, white)
		c.Stroke(path, &Pen{Width: 4}, black, nil)
		if got := c.Row(20)[35]; got != want {
			t.Errorf("the last segment is %d, want %d", got, want)
		}
		if want == 0 {
			close(done)
		}
	}
}
