package raster

import (
	"image/color"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/cgmrender/cgmrender/raster/geom"
)

// Three colours and the background never have to be merged, so back to front is exact too.
func TestFrontToBackEqualsBackToFront(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := newGenerator(t)
		point := func() geom.Point { return d.point(-30, 130) }
		var steps []func(*Canvas)
		for i := range 3 {
			colour, pen, path, rule, clip, at := d.colour(), d.pen(), d.path(point), FillRule(d.IntN(2)), d.clip(point), point()
			colour.A = 255
			texture := d.alignedTexture()
			for cell := 3; cell < len(texture.Cells.Pix) && !texture.Cells.Grey; cell += 4 {
				texture.Cells.Pix[cell] = 255
			}
			texture.FromPixels.X.Y = float64(i % 2)
			steps = append(steps, [...]func(*Canvas){
				func(c *Canvas) { c.Stroke(path, &pen, colour, clip) },
				func(c *Canvas) { c.Fill(path, rule, Paint{Colour: colour}, clip) },
				func(c *Canvas) { c.Fill(path, rule, Paint{black, texture}, clip) },
				func(c *Canvas) { c.FillGlyph(path, geom.Scale(0.3, 0.3).Then(geom.Translate(at)), colour, clip) },
			}[d.IntN(4)])
		}
		layout, background := d.layout(), d.colour()
		want := drawBands(layout, 100, background, func(c *Canvas) {
			for _, step := range steps {
				step(c)
			}
		})
		c, got := Canvas{FrontToBack: true}, testImage{Layout: layout}
		c.Reset(layout, 0, 100, background)
		for _, step := range slices.Backward(steps) {
			step(&c)
		}
		for y := range 100 {
			got.pix = append(got.pix, c.Row(y)...)
		}
		if most, at := got.maxDifference(want); most != 0 {
			t.Fatalf("byte %d differs by %d", at, most)
		}
	})
}

func TestFrontToBackAveragesAnyNumberOfColours(t *testing.T) {
	p := drawn(grey, frontToBack(func(c *Canvas) {
		for i := range 16 {
			level := uint8(i * i)
			c.Fill(rectangle(0, 0, float64(i+1)/16, 1), EvenOdd, Paint{Colour: color.NRGBA{level, level, level, 255}}, nil)
		}
	}))
	checkNear(t, "the mean of the first 16 squares", float64(p.grey(0, 0)), 77.5, 0.5)
}

func TestNonZeroCountsManyWindings(t *testing.T) {
	for _, turns := range []int{1, 2, 16, 256} {
		path := slices.Repeat(rectangle(10, 10, 30.5, 20), turns)
		checkNear(t, "the area", filled(path, NonZero).area(), 205, 0.1)
		checkNear(t, "the area with a hole", filled(append(path, slices.Repeat(rectangle(20, 10, 10, 20), turns)...), NonZero).area(), 105, 0.1)
	}
}
