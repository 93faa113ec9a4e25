package raster

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/cgmrender/cgmrender/raster/geom"
)

// A glyph whose origin is on the lattice of samples needs no rounding.
func TestAMovedMaskEqualsTheScannedOutline(t *testing.T) {
	outline := polylinePath(-3.01, 0.02, 9.13, -20.07, 18.21, 2.04, 7.5, -6.1)
	for subRow := range 2 * sampleCount {
		for phase := range glyphPhases {
			m := geom.Translate(geom.Pt(float64(subRow*sampleStride)/sampleCount+float64(phase)/glyphPhases, 30+float64(subRow)/sampleCount))
			moved := slices.Clone(outline)
			moved.Transform(m)
			// An edge's place is rounded in each row, which can move a sample that lies on it.
			if most, at := drawn(grey, func(c *Canvas) { c.FillGlyph(outline, m, black, nil) }).maxDifference(filled(moved, NonZero)); most > 8 {
				t.Fatalf("at %v, pixel %d differs by %d", m.T, at, most)
			}
		}
	}
}

func centroid(p testImage) (centre geom.Point) {
	for i, v := range p.pix {
		centre = centre.Add(centreOf(i%p.Width, i/p.Width).Mul(float64(255-v) / 255))
	}
	return centre.Mul(1 / p.area())
}

func TestAGlyphKeepsItsPlaceAndItsArea(t *testing.T) {
	outline := circle(0.5, 0.5, 0.5)
	rapid.Check(t, func(t *rapid.T) {
		d := newGenerator(t)
		size := d.between(8, 85) // The larger ones are not cached.
		m := geom.Scale(size, size).Then(geom.Translate(d.point(1, 14)))
		p := drawn(grey, func(c *Canvas) { c.FillGlyph(outline, m, black, nil) })
		checkNear(t, "its distance from its place", centroid(p).Sub(m.Apply(geom.Pt(0.5, 0.5))).Len(), 0, 1.0/16)
		checkNear(t, "its area", p.area(), math.Pi*size*size/4, math.Pi*size*geom.Tolerance)
	})
}

func TestTheGlyphCacheIsBoundedAndChangesNothing(t *testing.T) {
	outline, c := circle(0, 0, 1), Canvas{FrontToBack: true}
	draw := func(size float64) []uint8 {
		c.Reset(grey, 50, 51, white)
		c.FillGlyph(outline, geom.Scale(size, 40).Then(geom.Translate(geom.Pt(50.3, 40.6))), black, nil)
		return slices.Clone(c.Row(50))
	}
	first := draw(20)
	for size := 20.0; size < 60; size += 0.05 {
		draw(size)
	}
	if n := len(c.glyphs.samples); n > maxCachedSamples+4*(maxGlyphReach+2)*(maxGlyphReach+2) {
		t.Errorf("the cache holds %d pixels", n)
	}
	if !slices.Equal(draw(20), first) {
		t.Error("the glyph has changed")
	}
}

func TestAGlyphIsTheSameHoweverItIsCutAndHoweverOftenItOccurs(t *testing.T) {
	outline := circle(0.5, -0.5, 0.5)
	rapid.Check(t, func(t *rapid.T) {
		d := newGenerator(t)
		size, x, places := d.between(3, 60), d.between(0, 40), make([]float64, 1+int(d.between(0, 8)))
		for i := range places {
			places[i] = math.Floor(d.between(0, 130))
		}
		draw := func(c *Canvas) {
			for _, y := range places {
				c.FillGlyph(outline, geom.Scale(size, size).Then(geom.Translate(geom.Pt(x, y+0.4))), black, nil)
			}
		}
		rows := 1 + int(d.between(0, 30))
		if most, at := drawBands(grey, rows, white, frontToBack(draw)).maxDifference(drawBands(grey, 100, white, frontToBack(draw))); most > 0 {
			t.Fatalf("in bands of %d rows, pixel %d differs by %d", rows, at, most)
		}
	})
}

func TestABandScansOnlyItsPartOfANewGlyph(t *testing.T) {
	var c Canvas
	c.Reset(grey, 50, 52, white)
	c.FillGlyph(circle(0, 0, 1), geom.Scale(40, 40).Then(geom.Translate(geom.Pt(50, 50))), black, nil)
	if n := len(c.glyphs.samples); n == 0 || n > 400 {
		t.Errorf("for two rows of a glyph 80 pixels wide, the cache holds %d pixels", n)
	}
}
