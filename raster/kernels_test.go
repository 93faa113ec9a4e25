package raster

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/cgmrender/cgmrender/raster/geom"
)

func TestSampleKernelEqualsPortable(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := newGenerator(t)
		for range 100 {
			step := (d.Int32N(1<<17) - 1<<16) >> d.IntN(18)
			x := d.Int32N(64)<<10 - step*d.Int32N(32) + d.Int32N(3) - 1
			if got, want := samplesRight(x, step), samplesRightPortable(x, step); got != want {
				t.Fatalf("from %d by %d: got %032b, want %032b", x, step, got, want)
			}
		}
	})
}

func TestCapsuleKernelsEqualPortable(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := newGenerator(t)
		var c, portable Canvas
		layout, background := d.layout(), premultiply(d.colour())
		for _, canvas := range []*Canvas{&c, &portable} {
			canvas.Reset(layout, 0, 100, white)
			canvas.paintSpan(0, len(canvas.top.samples), background)
		}
		clip := d.clip(func() geom.Point { return d.point(0, 100) })
		for range 3 {
			pen := Pen{Width: d.between(0, maxWidthCapsules), Cap: Cap(d.IntN(3)), DashCap: Cap(d.IntN(3)), Dashes: []float64{20, 30}}
			colour := d.colour()
			colour.A, c.capsules.items, c.capsules.cutItems = 255, nil, nil
			c.Stroke(polylinePath(d.between(0, 100), d.between(0, 100), d.between(-300, 400), d.between(-300, 400)), &pen, colour, clip)
			portable.useClip(clip)
			params := c.capsuleParams(colour)
			for _, k := range slices.Concat(c.capsules.items, c.capsules.cutItems) {
				portable.drawCapsulePortable(&k, &params)
			}
		}
		if !slices.Equal(c.top.samples, portable.top.samples) || !slices.Equal(c.top.pending, portable.top.pending) {
			t.Fatal("the samples differ")
		}
		words := len(c.top.samples) / 64
		blendTop(&c.top, &c.surface, 0, words)
		blendTopPortable(&portable.top, &portable.surface, 0, words)
		if !bytes.Equal(c.pix, portable.pix) || slices.Max(c.top.samples) != 0 || slices.Max(c.top.pending) != 0 {
			t.Fatal("the blend differs")
		}
	})
}

func TestRowKernelEqualsPortable(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := newGenerator(t)
		cells := d.cells(1+d.IntN(200), 20, true)
		rows := axis{20, d.between(0, 20), true}.taps(nil, d.between(0, 20))
		got, want := make([]uint8, cells.Width), make([]uint8, cells.Width)
		averageRows(got, cells.Pix, cells.Width, rows)
		averageRowsPortable(want, cells.Pix, cells.Width, rows)
		if !bytes.Equal(got, want) {
			t.Fatalf("got %v, want %v", got, want)
		}
	})
}

func TestColumnKernelEqualsPortable(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := newGenerator(t)
		cells := d.cells(20, 1, false)
		taps := axis{20, d.between(0, 20), true}.taps(nil, d.between(0, 20))
		taps = append(taps, taps...)
		taps[0].cell = 19
		got, want := make([]uint8, 8), make([]uint8, 8)
		averageColumns(got, cells.Pix, taps, len(taps)/2)
		averageColumnsPortable(want, cells.Pix, taps, len(taps)/2)
		if !bytes.Equal(got, want) {
			t.Fatalf("got %v, want %v", got, want)
		}
	})
}

// The digest checks that every processor and set of kernels gives the same
// bytes. It changes with any change to what is drawn.
func TestSameBytesEverywhere(t *testing.T) {
	sum := sha256.New()
	for seed := range uint64(60) {
		d := seededGenerator(seed)
		sum.Write(drawn(d.layout(), d.drawing(func() geom.Point { return d.point(-20, 120) })).pix)
	}
	if got, want := fmt.Sprintf("%x", sum.Sum(nil)[:8]), "026847a9236b59e5"; got != want {
		t.Errorf("the digest is %s, want %s", got, want)
	}
}
