package pngstream

import (
	"bytes"
	"image"
	"image/color"
	"image/png"
	"io"
	"math/rand/v2"
	"testing"

	"github.com/cgmrender/cgmrender/raster"
	"github.com/cgmrender/cgmrender/raster/geom"
)

// A sample is a kind of picture that the compressor must do well on.
type sample struct {
	name        string
	grey, alpha bool
	percent     int // the most that it may take of the bytes of image/png
	draw        func(c *raster.Canvas, r *rand.Rand, size float64)
}

func samples() []sample {
	return []sample{
		{"lines", true, false, 70, drawLines},
		{"lines-rgb", false, false, 110, drawLines},
		{"lines-alpha", true, true, 100, drawLines},
		{"wires", false, false, 80, drawWires},
		{"hatch", true, false, 100, drawHatch},
		{"hatch-rgb", false, false, 140, drawHatch},
		{"fills", false, false, 90, drawFills},
		{"fills-alpha", false, true, 110, drawFills},
		{"gradient", false, false, 140, drawGradient},
		{"gradient-grey", true, false, 110, drawGradient},
		{"cells", false, false, 130, drawCells},
		{"photograph", false, false, 110, drawPhotograph},
	}
}

func randomPoint(r *rand.Rand, size float64) geom.Point {
	return geom.Pt(r.Float64(), r.Float64()).Mul(size)
}

func randomColour(r *rand.Rand) color.NRGBA {
	return color.NRGBA{uint8(r.Uint32()), uint8(r.Uint32()), uint8(r.Uint32()), 255}
}

func page(size float64) (p geom.Path) {
	p.Rectangle(geom.Point{}, geom.Pt(size, size))
	return p
}

func drawLines(c *raster.Canvas, r *rand.Rand, size float64) {
	for range int(size / 8) {
		var p geom.Path
		at := randomPoint(r, size)
		p.MoveTo(at)
		p.CubicTo(at.Add(randomPoint(r, 100)), at.Add(randomPoint(r, 300)), at.Sub(randomPoint(r, 200)))
		c.Stroke(p, &raster.Pen{Width: 1.5 + 2*r.Float64()}, color.NRGBA{A: 255}, nil)
	}
}

// drawWires draws thin lines in a few inks, which turn at right angles and end in rings.
func drawWires(c *raster.Canvas, r *rand.Rand, size float64) {
	inks := []color.NRGBA{randomColour(r), randomColour(r), randomColour(r), {A: 255}}
	for i := range int(size / 4) {
		var p geom.Path
		from, to := randomPoint(r, size), randomPoint(r, size)
		p.Circle(from, 5)
		p.MoveTo(from)
		p.LineTo(geom.Pt(from.X, to.Y))
		p.LineTo(to)
		c.Stroke(p, &raster.Pen{Width: 1.3}, inks[i%len(inks)], nil)
	}
}

func drawHatch(c *raster.Canvas, _ *rand.Rand, size float64) {
	var p geom.Path
	for x := -size; x < size; x += 23.37 {
		p.MoveTo(geom.Pt(x, 0))
		p.LineTo(geom.Pt(x+size*0.7, size))
	}
	c.Stroke(p, &raster.Pen{Width: 1.5}, color.NRGBA{B: 160, A: 255}, nil)
}

func drawFills(c *raster.Canvas, r *rand.Rand, size float64) {
	for range 60 {
		var p geom.Path
		p.Circle(randomPoint(r, size), r.Float64()*size/8)
		p.Polygon(randomPoint(r, size), randomPoint(r, size), randomPoint(r, size))
		c.Fill(p, raster.EvenOdd, raster.Paint{Colour: randomColour(r)}, nil)
	}
}

func shade(c *raster.Canvas, size float64, s raster.Shader) {
	c.Fill(page(size), raster.EvenOdd, raster.Paint{Colour: color.NRGBA{A: 255}, Shader: s}, nil)
}

func drawGradient(c *raster.Canvas, r *rand.Rand, size float64) {
	stops := []raster.Stop{{At: 0, Colour: randomColour(r)}, {At: 0.5, Colour: randomColour(r)}, {At: 1.2, Colour: randomColour(r)}}
	shade(c, size, &raster.Gradient{FromPixels: geom.Scale(1/size, 1/size), Radial: true, Stops: stops})
}

func drawCells(c *raster.Canvas, r *rand.Rand, size float64) {
	cells := &raster.Cells{Width: 100, Height: 100}
	for range cells.Width * cells.Height {
		v := randomColour(r)
		cells.Pix = append(cells.Pix, v.R, v.G, v.B, v.A)
	}
	shade(c, size, &raster.Texture{Cells: cells, FromPixels: geom.Scale(100/size, 100/size)})
}

func drawPhotograph(c *raster.Canvas, r *rand.Rand, size float64) {
	drawGradient(c, r, size)
	for y := c.Bounds().Min.Y; y < c.Bounds().Max.Y; y++ {
		grain := rand.New(rand.NewPCG(uint64(y), 2))
		for i, row := 0, c.Row(y); i < len(row); i++ {
			if i%4 != 3 {
				row[i] -= uint8(grain.IntN(4) + grain.IntN(4))
			}
		}
	}
}

func (s sample) picture(width, height int) picture {
	p := picture{Header: Header{Width: width, Height: height, Grey: s.grey, Alpha: s.alpha}}
	background := color.NRGBA{255, 255, 255, 255}
	if s.alpha {
		background = color.NRGBA{}
	}
	rows := 128 << 10 / width
	for top := 0; top < height; top += rows {
		c := new(raster.Canvas)
		c.Reset(raster.Layout{Width: width, Height: height, Grey: p.oneByte()}, top, min(top+rows, height), background)
		s.draw(c, rand.New(rand.NewPCG(1, 2)), float64(width))
		p.bands = append(p.bands, c)
	}
	return p
}

// standardEncoder returns a function that encodes the picture, held as RGBA,
// with image/png, and gives the size of the file.
func (p picture) standardEncoder(tb testing.TB) func() int {
	img := image.NewRGBA(image.Rect(0, 0, p.Width, p.Height))
	for _, c := range p.bands {
		for y := c.Bounds().Min.Y; y < c.Bounds().Max.Y; y++ {
			for x := range p.Width {
				img.Set(x, y, p.straightPixel(c.Row(y), x))
			}
		}
	}
	return func() int {
		var out bytes.Buffer
		if err := png.Encode(&out, img); err != nil {
			tb.Fatal(err)
		}
		return out.Len()
	}
}

func TestSizeRelativeToImagePNG(t *testing.T) {
	for _, s := range samples() {
		p := s.picture(1024, 160)
		file := p.encode(t, new(Band))
		p.check(t, file)
		if standard := p.standardEncoder(t)(); 100*len(file) > s.percent*standard {
			t.Errorf("%s: %d bytes, over %d%% of %d", s.name, len(file), s.percent, standard)
		}
	}
}

func BenchmarkEncode(b *testing.B) {
	for _, s := range samples() {
		b.Run(s.name, func(b *testing.B) {
			p := s.picture(2048, 1448)
			b.Run("pngstream", func(b *testing.B) {
				var band Band
				size := len(p.encode(b, &band))
				for b.Loop() {
					if err := p.write(io.Discard, &band); err != nil {
						b.Fatal(err)
					}
				}
				b.ReportMetric(float64(size), "bytes")
			})
			b.Run("image-png", func(b *testing.B) {
				encode, size := p.standardEncoder(b), 0
				for b.Loop() {
					size = encode()
				}
				b.ReportMetric(float64(size), "bytes")
			})
		})
	}
}
