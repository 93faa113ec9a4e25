package raster

import (
	"image/color"
	"math"

	"github.com/cgmrender/cgmrender/raster/geom"
)

// Paint is what a fill is made of.
type Paint struct {
	// Colour is the whole paint, or with a shader only its opacity.
	Colour color.NRGBA
	Shader Shader
}

// Shader gives each pixel a colour of its own. It is a *Gradient, a *Triangle
// or a *Texture.
type Shader interface {
	// shade fills dst with the colours of row y from column x.
	shade(c *Canvas, x, y int, dst []pixel)
}

// Stop is the colour of a gradient at a distance from its origin.
type Stop struct {
	At     float64
	Colour color.NRGBA
}

// Gradient blends between stops. The end colours extend outwards.
type Gradient struct {
	// FromPixels maps the picture to the gradient's plane, where the distance is
	// x, or for a radial gradient the distance from the origin.
	FromPixels geom.Matrix
	Radial     bool
	Stops      []Stop // at least one, in order
}

func centreOf(x, y int) geom.Point { return geom.Pt(float64(x)+0.5, float64(y)+0.5) }

func (g *Gradient) shade(c *Canvas, x, y int, dst []pixel) {
	origin := g.FromPixels.Apply(centreOf(0, y))
	next := 0 // the first stop beyond the distance
	var from, to, scale float64
	var a, b pixel
	passed := 0 // stops
	for i := range dst {
		p := origin.Add(g.FromPixels.X.Mul(float64(x + i)))
		d := p.X
		if g.Radial {
			d = p.Len()
		}
		if !(d >= from && d < to) {
			for next > 0 && !(d >= g.Stops[next-1].At) {
				next, passed = next-1, passed+1
			}
			for next < len(g.Stops) && d >= g.Stops[next].At {
				next, passed = next+1, passed+1
			}
			before, after := &g.Stops[max(next-1, 0)], &g.Stops[min(next, len(g.Stops)-1)]
			c.tally.work += gradientWork
			a, b = premultiply(before.Colour), premultiply(after.Colour)
			from, to, scale = before.At, after.At, 1/(after.At-before.At)
			if next == 0 {
				from = math.Inf(-1)
			} else if next == len(g.Stops) {
				to = math.Inf(1)
			}
		}
		dst[i] = a
		if share := (d - from) * scale; a != b && share <= 1 {
			dst[i] = mix(a, b, toByte(share))
		}
	}
	c.tally.count(passed, tapWork)
	c.tally.count(len(dst), gradientWork)
}

// toByte scales 0..1 to 0..255.
func toByte(v float64) uint8 { return uint8(float64(v*255) + 0.5) }

// Triangle blends three colours over a triangle. Outside it, each ray from the
// centroid keeps the colour at which it left.
type Triangle struct {
	// FromPixels maps the corners to (0,0), (1,0) and (0,1).
	FromPixels geom.Matrix
	// Blend gives the colour for the weights of the second and third corners.
	Blend func(second, third float64) color.NRGBA
}

func (t *Triangle) shade(c *Canvas, x, y int, dst []pixel) {
	const third = 1.0 / 3
	if !c.tally.count(len(dst), triangleWork) {
		return
	}
	for i := range dst {
		p := t.FromPixels.Apply(centreOf(x+i, y))
		if least := min(p.X, p.Y, 1-p.X-p.Y); least < 0 {
			p = geom.Pt(third, third).Lerp(p, third/(third-least))
		}
		dst[i] = premultiply(t.Blend(p.X, p.Y))
	}
}
