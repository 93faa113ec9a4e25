package raster

import (
	"image/color"
	"testing"

	"github.com/cgmrender/cgmrender/raster/geom"
)

// An item is drawn into each band that its bounds touch.
type item struct {
	path   geom.Path
	pen    *Pen // nil for a fill
	paint  Paint
	bounds geom.Rect
}

func benchmark(b *testing.B, size int, isGrey bool, items []item) {
	b.Helper()
	bands := make([][]*item, size/64)
	for i := range items {
		it := &items[i]
		it.bounds = it.path.Hull()
		if it.pen != nil {
			it.bounds = it.bounds.Grow(it.pen.Reach(it.path) + 1)
		}
		for band := max(0, floor(it.bounds.Min.Y/64)); band <= min(len(bands)-1, floor(it.bounds.Max.Y/64)); band++ {
			bands[band] = append(bands[band], it)
		}
	}
	var c Canvas
	for b.Loop() {
		for i, band := range bands {
			c.Reset(Layout{Width: size, Height: size, Grey: isGrey}, 64*i, 64*i+64, white)
			for _, it := range band {
				if it.pen != nil {
					c.Stroke(it.path, it.pen, it.paint.Colour, nil)
				} else {
					c.Fill(it.path, NonZero, it.paint, nil)
				}
			}
		}
	}
}

// lineArt returns 3,000 short lines and arcs, 1 to 10 pixels wide at size 2048.
func lineArt(size float64, pen Pen) (items []item) {
	d, scale := seededGenerator(1), size/2048
	for i := range 3000 {
		var path geom.Path
		at, from := d.point(100, 1950), geom.Direction(d.between(0, 360))
		if i%3 == 0 {
			frame := geom.Scale(40, d.between(10, 40)).Then(geom.Translate(at))
			path.MoveTo(frame.Apply(from))
			path.ArcTo(frame, from, from.Perp())
		} else {
			path.MoveTo(at)
			for range i % 3 {
				at = at.Add(from.Mul(d.between(5, 60))).Add(d.point(-9, 9))
				path.LineTo(at)
			}
		}
		path.Transform(geom.Scale(scale, scale))
		own := pen
		own.Width = d.between(1, 10) * scale
		items = append(items, item{path: path, pen: &own, paint: blackPaint})
	}
	return items
}

func BenchmarkLineArt(b *testing.B) {
	b.Run("2048", func(b *testing.B) { benchmark(b, 2048, true, lineArt(2048, Pen{})) })
	b.Run("256", func(b *testing.B) { benchmark(b, 256, true, lineArt(256, Pen{})) })
	b.Run("colour", func(b *testing.B) { benchmark(b, 2048, false, lineArt(2048, Pen{})) })
	b.Run("dashed", func(b *testing.B) { benchmark(b, 2048, true, lineArt(2048, Pen{Dashes: []float64{12, 12}})) })
	b.Run("butt", func(b *testing.B) { benchmark(b, 2048, true, lineArt(2048, Pen{Cap: ButtCap})) })
	b.Run("mitred", func(b *testing.B) {
		benchmark(b, 2048, true, lineArt(2048, Pen{Cap: ButtCap, Join: MitreJoin, MitreLimit: 10}))
	})
}

func BenchmarkLongPath(b *testing.B) {
	var path geom.Path
	path.MoveTo(geom.Pt(1024, 1024))
	for i := range 100000 {
		path.LineTo(geom.Direction(float64(i) / 5).Mul(float64(i) / 100).Add(path[0].Point))
	}
	b.Run("solid", func(b *testing.B) {
		benchmark(b, 2048, true, []item{{path: path, pen: &Pen{Width: 2}, paint: blackPaint}})
	})
	b.Run("dashed", func(b *testing.B) {
		benchmark(b, 2048, true, []item{{path: path, pen: &Pen{Width: 2, Dashes: []float64{9, 9}}, paint: blackPaint}})
	})
}

// BenchmarkGlyphs fills 3,000 rings of the size of a small letter.
func BenchmarkGlyphs(b *testing.B) {
	d, items := seededGenerator(1), make([]item, 3000)
	for i := range items {
		at := d.point(20, 2020)
		items[i].path.Ellipse(geom.Scale(7, 9).Then(geom.Translate(at)))
		items[i].path.Ellipse(geom.Scale(-5, 7.5).Then(geom.Translate(at)))
		items[i].paint = blackPaint
	}
	benchmark(b, 2048, true, items)
}

// BenchmarkMesh fills 5,000 abutting triangles of different colours.
func BenchmarkMesh(b *testing.B) {
	var items []item
	for i, path := range seededGenerator(1).mesh(50, 41) {
		items = append(items, item{path: path, paint: Paint{Colour: color.NRGBA{uint8(i), uint8(i / 20), 99, 255}}})
	}
	benchmark(b, 2048, false, items)
}

func BenchmarkPaint(b *testing.B) {
	d, turned := seededGenerator(2), geom.Matrix{X: geom.Pt(0.8, 0.6), Y: geom.Pt(-0.6, 0.8)}
	photo, scan := d.cells(300, 300, false), d.cells(5000, 5000, true)
	for _, c := range []struct {
		name   string
		isGrey bool
		paint  Paint
	}{
		{"enlarged", false, Paint{black, &Texture{photo, geom.Scale(0.14, 0.14), false}}},
		{"reduced grey", true, Paint{black, &Texture{scan, geom.Scale(2.44, 2.44), false}}},
		{"reduced colour", false, Paint{black, &Texture{photo, geom.Scale(1.4, 1.4), true}}},
		{"turned enlarged", false, Paint{black, &Texture{photo, turned.Then(geom.Scale(0.14, 0.14)), true}}},
		{"turned reduced", true, Paint{black, &Texture{scan, turned.Then(geom.Scale(2.44, 2.44)), true}}},
		{"gradient", false, Paint{black, &Gradient{turned, false, []Stop{{0, red}, {2000, blue}}}}},
		{"translucent", false, Paint{Colour: color.NRGBA{R: 200, A: 100}}},
	} {
		b.Run(c.name, func(b *testing.B) {
			benchmark(b, 2048, c.isGrey, []item{{path: rectangle(0, 0, 2048, 2048), paint: c.paint}})
		})
	}
}
