package raster

import (
	"flag"
	"image/color"
	"math"
	"math/rand/v2"
	"os"
	"testing"

	"pgregory.net/rapid"

	"github.com/cgmrender/cgmrender/raster/geom"
)

func TestMain(m *testing.M) {
	seedProperties()
	os.Exit(m.Run())
}

// seedProperties makes runs repeatable. -rapid.seed=0 still picks a seed at random.
func seedProperties() {
	if err := flag.Set("rapid.seed", "8632"); err != nil {
		panic(err)
	}
}

var (
	black      = color.NRGBA{A: 255}
	white      = color.NRGBA{255, 255, 255, 255}
	red        = color.NRGBA{R: 255, A: 255}
	blue       = color.NRGBA{B: 255, A: 255}
	blackPaint = Paint{Colour: black}
	grey       = Layout{Width: 100, Height: 100, Grey: true}
	rgba       = Layout{Width: 100, Height: 100}
)

// testImage is the rows of all the bands.
type testImage struct {
	Layout
	pix []uint8
}

func drawBands(layout Layout, rows int, background color.NRGBA, draw func(*Canvas)) testImage {
	var c Canvas
	p := testImage{Layout: layout}
	for top := 0; top < layout.Height; top += rows {
		c.Reset(layout, top, min(top+rows, layout.Height), background)
		draw(&c)
		for y := top; y < c.Bounds().Max.Y; y++ {
			p.pix = append(p.pix, c.Row(y)...)
		}
	}
	return p
}

// frontToBack returns a drawing that begins its band again on white, from front to back.
func frontToBack(draw func(*Canvas)) func(*Canvas) {
	return func(c *Canvas) {
		c.FrontToBack = true
		c.ResetPart(c.layout, c.band, white)
		draw(c)
	}
}

func drawn(layout Layout, draw func(*Canvas)) testImage { return drawBands(layout, 64, white, draw) }

func filled(path geom.Path, rule FillRule) testImage {
	return drawn(grey, func(c *Canvas) { c.Fill(path, rule, blackPaint, nil) })
}

func stroked(path geom.Path, pen Pen) testImage {
	return drawn(grey, func(c *Canvas) { c.Stroke(path, &pen, black, nil) })
}

func (p testImage) grey(x, y int) uint8 { return p.pix[y*p.Width+x] }

func (p testImage) colour(x, y int) [4]uint8 { return [4]uint8(p.pix[4*(y*p.Width+x):]) }

// area returns the amount of black in a grey picture, in pixels.
func (p testImage) area() (sum float64) {
	for _, v := range p.pix {
		sum += float64(255-v) / 255
	}
	return sum
}

// row shows part of a row of a grey picture as text: black, white or between.
func (p testImage) row(y, from, to int) string {
	var text []byte
	for x := from; x < to; x++ {
		text = append(text, "#+."[(int(p.grey(x, y))+253)/254])
	}
	return string(text)
}

// maxDifference returns the greatest difference between two pictures, and its index.
func (p testImage) maxDifference(q testImage) (most, at int) {
	for i := range p.pix {
		if d := int(p.pix[i]) - int(q.pix[i]); max(d, -d) > most {
			most, at = max(d, -d), i
		}
	}
	return most, at
}

func checkNear(t rapid.TB, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s is %g, want %g within %g", what, got, want, tolerance)
	}
}

func polylinePath(xy ...float64) (p geom.Path) {
	p.MoveTo(geom.Pt(xy[0], xy[1]))
	for i := 2; i < len(xy); i += 2 {
		p.LineTo(geom.Pt(xy[i], xy[i+1]))
	}
	return p
}

func rectangle(x0, y0, x1, y1 float64) (p geom.Path) {
	p.Rectangle(geom.Pt(x0, y0), geom.Pt(x1, y1))
	return p
}

func circle(x, y, radius float64) (p geom.Path) {
	p.Circle(geom.Pt(x, y), radius)
	return p
}

// A generator makes random drawings. Its numbers are spread evenly, whereas
// rapid's own cluster near zero.
type generator struct{ *rand.Rand }

func seededGenerator(seed uint64) generator { return generator{rand.New(rand.NewPCG(seed, 0))} }

func newGenerator(t *rapid.T) generator { return seededGenerator(rapid.Uint64().Draw(t, "seed")) }

func (d generator) between(lo, hi float64) float64 { return lo + float64((hi-lo)*d.Float64()) }

func (d generator) oneIn(n int) bool { return d.IntN(n) == 0 }

// point returns a random point, which often lies on the half-pixel grid so that
// ties in rounding are tested.
func (d generator) point(lo, hi float64) geom.Point {
	p := geom.Pt(d.between(lo, hi), d.between(lo, hi))
	if d.oneIn(3) {
		return geom.Pt(math.Round(2*p.X)/2, math.Round(2*p.Y)/2)
	}
	return p
}

func (d generator) colour() color.NRGBA {
	return color.NRGBA{uint8(d.Uint32()), uint8(d.Uint32()), uint8(d.Uint32()), uint8(min(255, d.IntN(600)))}
}

func (d generator) path(point func() geom.Point) (p geom.Path) {
	for range 1 + d.IntN(2) {
		p.MoveTo(point())
		for range 1 + d.IntN(6) {
			switch d.IntN(5) {
			case 0:
				p.ConicTo(point(), point(), d.between(0.2, 3))
			case 1:
				p.CubicTo(point(), point(), point())
			default:
				p.LineTo(point())
			}
		}
		if d.oneIn(2) {
			p.Close()
		}
	}
	return p
}

func (d generator) pen() Pen {
	pen := Pen{Width: [...]float64{0, 0.4, 1, 3, d.between(0, 14), 36}[d.IntN(6)]}
	if !d.oneIn(3) {
		pen.Cap, pen.DashCap, pen.Join, pen.MitreLimit = Cap(d.IntN(4)), Cap(d.IntN(4)), Join(d.IntN(3)), d.between(0, 12)
	}
	if d.oneIn(2) {
		pen.Dashes = []float64{d.between(0, 9), d.between(1, 9), 0, 4}[:2+2*d.IntN(2)]
		pen.Offset, pen.Continuation = float64(d.IntN(20)), Continuation(d.IntN(3))
	}
	if d.oneIn(5) {
		pen.Shape = &geom.Matrix{X: geom.Pt(d.between(0.5, 2), 0.3), Y: geom.Pt(-0.4, d.between(0.2, 1))}
	}
	if d.oneIn(8) {
		pen.DashShape = &geom.Matrix{X: geom.Pt(d.between(0.5, 2), -0.3), Y: geom.Pt(0.2, d.between(0.5, 1))}
	}
	return pen
}

func (d generator) cells(width, height int, isGrey bool) *Cells {
	g := &Cells{Width: width, Height: height, Grey: isGrey}
	s, translucent := surface{depth: 4}, d.oneIn(3)
	if isGrey {
		s.depth = 1
	}
	s.pix = make([]uint8, width*height*s.depth)
	for i := range width * height {
		if c := d.colour(); translucent {
			s.store(i, premultiply(c))
		} else {
			s.store(i, opaque(c))
		}
	}
	g.Pix = s.pix
	return g
}

func (d generator) alignedTexture() *Texture {
	scale := func() float64 { return math.Ldexp(d.between(1, 2), d.IntN(8)-4) * float64(1-2*d.IntN(2)) }
	m := geom.Translate(d.point(-100, 0)).Then(geom.Scale(scale(), scale()))
	return &Texture{Cells: d.cells(1+d.IntN(90), 1+d.IntN(90), d.oneIn(2)), FromPixels: m, Repeat: d.oneIn(2)}
}

func (d generator) paint(point func() geom.Point) Paint {
	m, _ := geom.Matrix{X: point(), Y: point(), T: point()}.Invert()
	switch d.IntN(6) {
	case 0:
		return Paint{d.colour(), &Gradient{m, d.oneIn(2), []Stop{{0, d.colour()}, {0.3, d.colour()}, {0.3, d.colour()}, {1, d.colour()}}}}
	case 1:
		return Paint{d.colour(), &Texture{d.cells(7, 20, d.oneIn(2)), m.Then(geom.Scale(50, 50)), d.oneIn(2)}}
	case 2:
		return Paint{black, d.alignedTexture()}
	}
	return Paint{Colour: d.colour()}
}

func (d generator) clip(point func() geom.Point) *Clip {
	switch d.IntN(4) {
	case 0:
		return &Clip{Box: geom.RectOf(point(), point())}
	case 1:
		return &Clip{geom.Everywhere(), []Region{{d.path(point), false}, {d.path(point), true}}}
	}
	return nil
}

func (d generator) layout() Layout {
	return Layout{Width: 100, Height: 100, Grey: d.oneIn(2), Aliased: d.oneIn(5)}
}

// drawing returns a few fills and strokes of every kind.
func (d generator) drawing(point func() geom.Point) func(*Canvas) {
	var steps []func(*Canvas)
	for range 4 {
		path, clip := d.path(point), d.clip(point)
		if d.oneIn(6) {
			size := d.between(0.05, 0.7)
			m, colour := geom.Scale(size, size).Then(geom.Translate(point())), d.colour()
			steps = append(steps, func(c *Canvas) { c.FillGlyph(path, m, colour, clip) })
		} else if d.oneIn(3) {
			rule, paint := FillRule(d.IntN(2)), d.paint(point)
			steps = append(steps, func(c *Canvas) { c.Fill(path, rule, paint, clip) })
		} else {
			pen, colour := d.pen(), d.colour()
			steps = append(steps, func(c *Canvas) { c.Stroke(path, &pen, colour, clip) })
		}
	}
	return func(c *Canvas) {
		for _, step := range steps {
			step(c)
		}
	}
}
