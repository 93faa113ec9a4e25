package raster

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"image"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/cgmrender/cgmrender/raster/geom"
)

// twinCanvases returns two canvases, one for the kernels and one for their portable twins.
func twinCanvases(d generator) (c, portable *Canvas) {
	c, portable = &Canvas{FrontToBack: true}, &Canvas{FrontToBack: true}
	layout, background := d.layout(), d.colour()
	layout.Width = 100 + 200*d.IntN(3)
	c.Reset(layout, 10, 90, background)
	portable.Reset(layout, 10, 90, background)
	return c, portable
}

func checkSameRows(t *rapid.T, c, portable *Canvas) {
	t.Helper()
	for y := c.band.Min.Y; y < c.band.Max.Y; y++ {
		from := portable.offset(0, y) / groupSize
		finishSpansPortable(&portable.cover, &portable.surface, []span{{from, from + portable.stride/groupSize}}, portable.background, false)
		if !bytes.Equal(c.Row(y), portable.Row(y)) {
			t.Fatalf("row %d is\n%v, want\n%v", y, c.Row(y), portable.Row(y))
		}
	}
	if slices.Max(c.cover.planes) != 0 || slices.Max(portable.cover.planes) != 0 {
		t.Fatal("the cover is not empty")
	}
}

func TestCapsuleKernelEqualsPortable(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := newGenerator(t)
		c, portable := twinCanvases(d)
		clip := d.clip(func() geom.Point { return d.point(0, 100) })
		if clip != nil {
			clip.Box = geom.Rect{Min: geom.Pt(3, 12), Max: geom.Pt(95, 87)} // A box that cuts pixels never meets the kernel.
		}
		for range 20 {
			pen := Pen{Width: d.between(0, maxWidthCapsules) / float64(1+d.IntN(8)), Cap: Cap(d.IntN(3)), DashCap: Cap(d.IntN(3)), Dashes: []float64{20, 30}[:2*d.IntN(2)]}
			a := d.point(0, 100)
			b := a.Add(d.point(-400, 400).Mul(1 / float64(int(1)<<d.IntN(10))))
			c.Stroke(polylinePath(a.X, a.Y, b.X, b.Y), &pen, d.colour(), clip)
			portable.begin(nil, clip)
			portable.drawCapsulesPortable(c.capsules.items[:c.capsules.count])
			c.capsules.flush()
		}
		checkSameRows(t, c, portable)
	})
}

func TestEdgeKernelEqualsPortable(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := newGenerator(t)
		path, rule := d.path(func() geom.Point { return d.point(-150, 250) }), FillRule(d.IntN(2))
		s, portable := scanner{tally: new(tally)}, scanner{tally: new(tally)}
		for _, each := range []*scanner{&s, &portable} {
			if each.load(path, image.Rect(5, 10, 90, 80), 2); each.area.Empty() {
				return
			}
			each.begin(each.area.Min.Y, each.area.Max.Y, each.area.Min.X, each.area.Max.X-1, rule)
		}
		s.crossings = slices.Grow(s.crossings, s.subRows)
		markSteep(&s.grid, s.steep)
		markSteepPortable(&portable.grid, portable.steep)
		if !slices.Equal(s.cells, portable.cells) || !slices.Equal(s.crossings, portable.crossings) {
			t.Fatal("the cells differ")
		}
	})
}

func TestFillKernelsEqualPortable(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := newGenerator(t)
		c, portable := twinCanvases(d)
		for range 6 {
			path, rule, colour := d.path(func() geom.Point { return d.point(-50, 550) }), FillRule(d.IntN(2)), d.colour()
			if d.oneIn(3) {
				path = rectangle(d.between(-9, 50), d.between(0, 100), d.between(50, 550), d.between(0, 100))
			}
			colour.A = 255
			c.Fill(path, rule, Paint{Colour: colour}, nil)
			s := &portable.scanner
			s.load(path, portable.band, 0)
			for range s.passes(rule) {
				for y := s.top; y < s.bottom; y++ {
					for _, r := range s.sweep(y) {
						for x := r.from; x < r.to; x++ {
							portable.cover.add(portable.offset(x, y), r.samples, opaque(colour).widen())
						}
					}
				}
			}
		}
		checkSameRows(t, c, portable)
	})
}

func TestFinishingKernelEqualsPortable(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := newGenerator(t)
		c, portable := twinCanvases(d)
		groups := len(c.pix) / c.depth / groupSize
		for range 300 {
			at, samples, colour := d.IntN(groups*groupSize), d.Uint32(), opaque(d.colour())
			c.cover.add(at, samples, colour.widen())
			portable.cover.add(at, samples, colour.widen())
			if from := d.IntN(groups); d.oneIn(5) {
				spans := []span{{from, min(from+1+d.IntN(100), groups)}}
				finishSpans(&c.cover, &c.surface, spans, colour, true)
				finishSpansPortable(&portable.cover, &portable.surface, spans, colour, true)
			}
		}
		checkSameRows(t, c, portable)
	})
}

func TestMaskKernelEqualsPortable(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := newGenerator(t)
		c, portable := twinCanvases(d)
		for range 5 {
			m := placedMask{width: 1 + d.IntN(30), rows: 1 + d.IntN(30), shift: d.Uint32N(sampleCount), toNextColumn: d.Uint32()}
			for range m.width*(m.rows+1) + 1 + groupSize {
				m.samples = append(m.samples, d.Uint32())
			}
			part, colour := image.Rect(0, 0, 1+d.IntN(m.width), m.rows).Add(image.Pt(d.IntN(70), 10+d.IntN(50))), opaque(d.colour())
			c.fillMask(&m, part, colour)
			portable.fillMaskPortable(&m, part, colour)
		}
		checkSameRows(t, c, portable)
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
		layout, draw := d.layout(), d.drawing(func() geom.Point { return d.point(-20, 120) })
		sum.Write(drawn(layout, draw).pix)
		sum.Write(drawn(layout, frontToBack(draw)).pix)
	}
	if got, want := fmt.Sprintf("%x", sum.Sum(nil)[:8]), "a26b01302a6d528c"; got != want {
		t.Errorf("the digest is %s, want %s", got, want)
	}
}
