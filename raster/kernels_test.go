package raster

import (
	"bytes"
	"crypto/sha256"
	"fmt"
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
		var c Canvas
		c.Reset(d.layout(), 0, 100, white)
		pen := Pen{Width: d.between(0, maxWidthRound), Cap: Cap(d.IntN(3)), DashCap: Cap(d.IntN(3)), Dashes: []float64{20, 30}}
		c.Stroke(polylinePath(d.between(0, 100), d.between(0, 100), d.between(-300, 400), d.between(-300, 400)), &pen, black, nil)
		params := capsuleParams{float32(pen.Width / 2), [...]float32{1, 1 << 30}[d.IntN(2)], 0.5, d.Float32(), float32(d.IntN(256)), opaque(d.colour()), int64(c.stride)}
		capsules, coverage := c.capsules.items, bytes.Clone(c.coverage)
		coverCapsules(capsules, &params, c.coverage)
		coverCapsulesPortable(capsules, &params, coverage)
		if !bytes.Equal(c.coverage, coverage) {
			t.Fatal("the coverage differs")
		}
		for i := range c.pix {
			c.pix[i] = uint8(d.Uint32())
		}
		portable := surface{bytes.Clone(c.pix), c.depth}
		blendPortable(capsules, &params, coverage, portable)
		if c.layout.Grey {
			blendGrey(capsules, &params, c.coverage, c.pix)
		} else {
			blendColour(capsules, &params, c.coverage, c.pix)
		}
		if !bytes.Equal(c.pix, portable.pix) || !bytes.Equal(c.coverage, coverage) {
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
	if got, want := fmt.Sprintf("%x", sum.Sum(nil)[:8]), "162397e78217486a"; got != want {
		t.Errorf("the digest is %s, want %s", got, want)
	}
}
