package raster

import (
	"image/color"
	"testing"

	"github.com/cgmrender/cgmrender/raster/geom"
)

// workOf returns all that a meter hears of some drawing on a canvas of 100 by 100 pixels.
func workOf(draw func(*Canvas)) (work int64) {
	c := Canvas{Meter: func(more, _ int64) bool {
		work += more
		return true
	}}
	c.Reset(grey, 0, 100, white)
	draw(&c)
	c.ReportCost()
	return work
}

func zigzag(nodes int, curved bool) (path geom.Path) {
	path.MoveTo(geom.Pt(1, 1))
	for i := range nodes {
		to := geom.Pt(float64(i%97), float64(i%2*99))
		if curved {
			path.CubicTo(geom.Pt(-90, 50), geom.Pt(190, 50), to)
		} else {
			path.LineTo(to)
		}
	}
	return path
}

func TestAMeterStopsEveryKindOfShapeSoon(t *testing.T) {
	lines, curves := zigzag(200_000, false), zigzag(200_000, true)
	for name, draw := range map[string]func(*Canvas){
		"fill":         func(c *Canvas) { c.Fill(curves, NonZero, Paint{Colour: black}, nil) },
		"plain stroke": func(c *Canvas) { c.Stroke(curves, &Pen{Width: 2}, black, nil) },
		"wide stroke":  func(c *Canvas) { c.Stroke(curves, &Pen{Width: 30}, black, nil) },
		"dashes": func(c *Canvas) {
			c.Stroke(lines, &Pen{Width: 2, DashCap: TriangleCap, Dashes: []float64{1, 1}}, black, nil)
		},
		"dashed curves":  func(c *Canvas) { c.Stroke(curves, &Pen{Width: 1, Dashes: []float64{1, 1}}, black, nil) },
		"clipped by one": func(c *Canvas) { c.Stroke(lines[:2], &Pen{}, black, &Clip{rectOf(c.band), []Region{{Path: curves}}}) },
	} {
		const mostWork, mostBytes = 40_000_000, 8 << 20
		var work, bytes int64
		c := Canvas{Meter: func(w, b int64) bool {
			work, bytes = work+w, b
			return work < mostWork && b < mostBytes
		}}
		c.Reset(grey, 0, 100, white)
		draw(&c)
		if c.ReportCost() {
			t.Errorf("%s: it was finished, in %d units and %d bytes", name, work, bytes)
		}
		if held := 32*(cap(c.splitter.flat)+cap(c.stroker.out)) + 48*(cap(c.scanner.steep)+cap(c.scanner.shallow)); held > 2*mostBytes {
			t.Errorf("%s: %d bytes were taken", name, held)
		}
		c.Fill(rectangle(0, 0, 100, 100), EvenOdd, Paint{Colour: color.NRGBA{77, 77, 77, 255}}, nil)
		if c.Row(0)[99] == 77 {
			t.Errorf("%s: a later shape was drawn", name)
		}
	}
}

func TestTheWorkOfAGlyphDoesNotDependOnTheCache(t *testing.T) {
	outline := circle(0, 0, 9)
	draw := func(c *Canvas) { c.FillGlyph(outline, geom.Translate(geom.Pt(50, 50)), black, nil) }
	once := workOf(draw)
	twice := workOf(func(c *Canvas) {
		draw(c)
		c.ReportCost()
		c.Reset(grey, 0, 100, white)
		draw(c)
	})
	if once == 0 || twice != 2*once {
		t.Errorf("once takes %d units, and twice %d", once, twice)
	}
}

func TestHiddenPixelsAreNotShaded(t *testing.T) {
	shaded := 0
	paint := Paint{Colour: black, Shader: &Triangle{FromPixels: geom.Identity(), Blend: func(_, _ float64) color.NRGBA {
		shaded++
		return black
	}}}
	c := Canvas{FrontToBack: true}
	c.Reset(grey, 0, 100, white)
	c.Fill(rectangle(16, 0, 80, 100), EvenOdd, Paint{Colour: color.NRGBA{77, 77, 77, 255}}, nil)
	c.Fill(rectangle(0, 0, 100, 100), EvenOdd, paint, nil)
	if row := c.Row(50); shaded != 36*100 || row[15] != 0 || row[16] != 77 || row[79] != 77 || row[80] != 0 {
		t.Errorf("%d pixels were shaded, and a row is %v", shaded, row)
	}
}
