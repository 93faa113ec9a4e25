package raster

import (
	"image/color"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/cgmrender/cgmrender/raster/geom"
)

func shaded(layout Layout, s Shader) testImage {
	return drawn(layout, func(c *Canvas) { c.Fill(rectangle(0, 0, 100, 100), EvenOdd, Paint{black, s}, nil) })
}

func TestGradients(t *testing.T) {
	g := Gradient{FromPixels: geom.Translate(geom.Pt(-0.5, -0.5)), Stops: []Stop{{2, black}, {7, white}, {8, white}, {8, black}}}
	if got, want := shaded(grey, &g).pix[:10], []uint8{0, 0, 0, 51, 102, 153, 204, 255, 0, 0}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	g.Radial = true
	checkNear(t, "five from the centre", float64(shaded(grey, &g).grey(3, 4)), 153, 0)
}

func TestTriangleExtendsOutwards(t *testing.T) {
	p := shaded(rgba, &Triangle{geom.Translate(geom.Pt(-0.5, -0.5)).Then(geom.Scale(0.1, 0.1)), func(second, third float64) color.NRGBA {
		return color.NRGBA{R: uint8(100*second + 0.5), G: uint8(100*third + 0.5), A: 255}
	}})
	if in, out := p.colour(2, 3), p.colour(90, 90); in != [4]uint8{20, 30, 0, 255} || out != [4]uint8{50, 50, 0, 255} {
		t.Errorf("got %v inside and %v outside", in, out)
	}
}

func TestTextures(t *testing.T) {
	cells := &Cells{Width: 4, Height: 1, Grey: true, Pix: []uint8{0, 40, 80, 240}}
	for name, c := range map[string]struct {
		texture Texture
		want    []uint8
	}{
		"enlarged": {Texture{cells, geom.Scale(0.4, 1), false}, []uint8{0, 0, 40, 40, 40, 80, 80, 240, 240, 240, 240}},
		"repeated": {Texture{cells, geom.Identity(), true}, []uint8{0, 40, 80, 240, 0, 40}},
		"reduced":  {Texture{cells, geom.Scale(2, 1), true}, []uint8{20, 160, 20}},
		"by area":  {Texture{cells, geom.Scale(1.5, 1), false}, []uint8{13, 67}},
		"mirrored": {Texture{cells, geom.Scale(-1, 1), true}, []uint8{240, 80, 40, 0}},
		"tiny":     {Texture{cells, geom.Scale(1e6+0.3, 1), true}, []uint8{90, 90, 90}},
		"turned":   {Texture{cells, geom.Matrix{X: geom.Pt(0, 1), Y: geom.Pt(2, 0)}, false}, []uint8{20, 20, 20}},
	} {
		if got := shaded(grey, &c.texture).pix[:len(c.want)]; !slices.Equal(got, c.want) {
			t.Errorf("%s: got %v, want %v", name, got, c.want)
		}
	}
}

func TestSampledStripesAverageOut(t *testing.T) {
	cells := &Cells{Width: 64, Height: 1, Grey: true, Pix: slices.Repeat([]uint8{0, 255}, 32)}
	checkNear(t, "stripes", shaded(grey, &Texture{cells, geom.Scale(64, 1), true}).area(), 5000, 100)
}

// The kernels check no bounds, so they rely on this.
func TestTapsStayInTheGrid(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		a := axis{rapid.IntRange(1, 1000).Draw(t, "cells"), rapid.Float64Min(0).Draw(t, "reach"), rapid.Bool().Draw(t, "repeat")}
		taps, sum := a.taps(nil, rapid.Float64().Draw(t, "place")), int32(0)
		for _, tap := range taps {
			sum += tap.weight
			if tap.cell < 0 || int(tap.cell) >= a.cells {
				t.Fatalf("a tap is on cell %d", tap.cell)
			}
		}
		if sum != 256 || len(taps) > a.tapsPerPixel() {
			t.Fatalf("%d taps weigh %d", len(taps), sum)
		}
	})
}

// anyShader hides a texture from the fast path.
type anyShader struct{ Shader }

func TestAlignedTexturesEqualTheGeneralPath(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := newGenerator(t)
		point := func() geom.Point { return d.point(-50, 150) }
		layout, texture, path, clip := d.layout(), d.alignedTexture(), d.path(point), d.clip(point)
		with := func(s Shader) testImage {
			return drawBands(layout, 64, red, func(c *Canvas) { c.Fill(path, NonZero, Paint{black, s}, clip) })
		}
		if most, at := with(texture).maxDifference(with(anyShader{texture})); most != 0 {
			t.Fatalf("byte %d differs by %d", at, most)
		}
	})
}
