package pdf

import (
	"image/color"
	"iter"
	"slices"
	"strings"

	"github.com/cgmrender/cgmrender/raster"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/layout"
	"github.com/cgmrender/cgmrender/render/internal/scene"
	"github.com/cgmrender/cgmrender/render/internal/vector"
)

// A shading is colours that vary over a plane (8.7.4).
type shading interface {
	colours() iter.Seq[color.NRGBA]
	// define adds the shading, with the components that a function gives for each of its colours.
	define(b *Builder, grey bool, componentsOf func(color.NRGBA) []uint8) ref
}

// shade paints an area with a shading. Opacity that varies takes a second one, as a soft mask (11.6.5.2).
func (c *content) shade(it *layout.Primitive, toPixels geom.Matrix, s shading) {
	grey, least, most := true, uint8(255), uint8(0)
	for colour := range s.colours() {
		grey, least, most = grey && isGrey(colour), min(least, colour.A), max(most, colour.A)
	}
	if c.Err != nil {
		return
	}
	alpha, mask := it.Colour.A, ""
	if least == most {
		alpha = scene.Faded(it.Colour, least).A
	} else {
		opacity := s.define(c.Builder, true, func(colour color.NRGBA) []uint8 { return []uint8{colour.A} })
		all := geom.Scale(c.steps, c.steps).Bounds(it.Path.Hull().Intersect(c.view.Frame).Grow(1))
		group := c.defineStream("/Subtype/Form/BBox["+rectangle(all)+"]/Group<</S/Transparency/CS/DeviceGray>>"+
			"/Resources<</Shading<<"+opacity.name()+" "+opacity.String()+">>>>", []byte(c.transform(toPixels)+opacity.name()+" sh"))
		mask = c.use("ExtGState", c.define("/SMask<</S/Luminosity/G "+group.String()+">>", nil)) + " gs\n"
	}
	c.setFillAlpha(alpha)
	c.do("q\n")
	c.area(it.Path, it.Rule, "W", " n\n")
	colours := s.define(c.Builder, grey, func(colour color.NRGBA) []uint8 { return components(colour, grey) })
	c.put(mask, c.transform(toPixels), c.use("Shading", colours), " sh Q\n")
}

// A gradient runs along x from 0 to 1, or out from the origin.
type gradient struct {
	stops    []raster.Stop
	isRadial bool
}

func (g *gradient) colours() iter.Seq[color.NRGBA] {
	return func(yield func(color.NRGBA) bool) {
		for i := 0; i < len(g.stops) && yield(g.stops[i].Colour); i++ {
		}
	}
}

func (g *gradient) define(b *Builder, grey bool, componentsOf func(color.NRGBA) []uint8) ref {
	// The function goes on a little beyond both ends, so that a step at an end has the right colour outside it.
	const beyond, closest = 1.0 / 4096, 1e-6
	start, geometry := -beyond, "/ShadingType 2/Coords["+precise(-beyond, 0, 1+beyond, 0)+"]"
	if g.isRadial {
		start, geometry = 0, "/ShadingType 3/Coords["+precise(0, 0, 0, 0, 0, 1+beyond)+"]"
	}
	var blends []string
	var bounds []float64
	from := raster.Stop{At: start, Colour: g.stops[0].Colour}
	for _, to := range append(slices.Clip(g.stops), raster.Stop{At: 1 + beyond, Colour: g.stops[len(g.stops)-1].Colour}) {
		if to.At = layout.Clamp(to.At, from.At, 1+beyond); to.At-from.At < closest {
			from.Colour = to.Colour
			continue
		}
		blends = append(blends, "<</FunctionType 2/Domain[0 1]/N 1/C0["+shares(componentsOf(from.Colour)...)+"]/C1["+shares(componentsOf(to.Colour)...)+"]>>")
		bounds, from = append(bounds, to.At), to
	}
	domain := "/Domain[" + precise(start, 1+beyond) + "]"
	return b.define(geometry+domain+"/ColorSpace"+colourSpace(grey)+"/Extend[true true]/Function<</FunctionType 3"+domain+
		"/Functions["+strings.Join(blends, "")+"]/Bounds["+precise(bounds[:len(bounds)-1]...)+"]/Encode["+strings.Repeat("0 1 ", len(blends))+"]>>", nil)
}

// A mesh is triangles with a colour at each corner, in the plane of a raster.Triangle.
type mesh struct {
	corners []meshCorner // three for each triangle
	reach   float64      // no coordinate is larger
}

type meshCorner struct {
	geom.Point
	colour color.NRGBA
}

// meshFor covers an area that has a triangular gradient. The triangle is divided if its blend is not linear
// in sRGB. Outside it, each ray from the centroid has one colour, which narrow wedges come close to.
func (c *content) meshFor(it *layout.Primitive) *mesh {
	const divisions, wedges, farthest = 16, 32, 1 << 14
	t, centroid := it.Paint.Triangle, geom.Pt(1.0/3, 1.0/3)
	corner := func(p geom.Point) meshCorner {
		c.Spend(vector.NodeWork + it.Paint.BlendWork)
		return meshCorner{p, t.Blend(p.X, p.Y)}
	}
	// Enlarging the triangle by this factor about its centroid makes it hold the area.
	factor := 1.0
	for _, n := range c.view.Area(c.Job, it.Path) {
		p := t.FromPixels.Apply(n.Point)
		factor = layout.Clamp(1-float64(3*min(p.X, p.Y, 1-p.X-p.Y)), factor, farthest)
	}
	m, parts := &mesh{reach: 2}, 1
	if !isLinear(t) {
		parts = divisions
	}
	at := func(x, y int) meshCorner {
		return corner(geom.Pt(float64(x)/float64(parts), float64(y)/float64(parts)))
	}
	for y := range parts {
		for x := range parts - y {
			m.corners = append(m.corners, at(x, y), at(x+1, y), at(x, y+1))
			if x+y+1 < parts {
				m.corners = append(m.corners, at(x+1, y), at(x+1, y+1), at(x, y+1))
			}
		}
	}
	if factor > 1.25 {
		parts = wedges
	}
	// A round factor lets areas share their mesh.
	outside := 1.25
	for outside < factor {
		outside, m.reach = float64(2*outside), 2*m.reach
	}
	beyond := func(c meshCorner) meshCorner { return meshCorner{centroid.Lerp(c.Point, outside), c.colour} }
	vertices := [...]geom.Point{{}, {X: 1}, {Y: 1}, {}}
	for i := range 3 * parts {
		from, to := vertices[i/parts], vertices[i/parts+1]
		a, b := corner(from.Lerp(to, float64(i%parts)/float64(parts))), corner(from.Lerp(to, float64(i%parts+1)/float64(parts)))
		m.corners = append(m.corners, a, b, beyond(a), b, beyond(b), beyond(a))
	}
	return m
}

// isLinear reports whether the middle of each side of a triangle has the mean of the colours at its ends.
func isLinear(t *raster.Triangle) bool {
	const tolerance = 2 // levels
	for _, side := range [...][2]geom.Point{{{}, {X: 1}}, {{X: 1}, {Y: 1}}, {{Y: 1}, {}}} {
		half := side[0].Lerp(side[1], 0.5)
		a, b, middle := t.Blend(side[0].X, side[0].Y), t.Blend(side[1].X, side[1].Y), t.Blend(half.X, half.Y)
		for _, levels := range [...][3]uint8{{a.R, b.R, middle.R}, {a.G, b.G, middle.G}, {a.B, b.B, middle.B}, {a.A, b.A, middle.A}} {
			if off := int(levels[0]) + int(levels[1]) - 2*int(levels[2]); max(off, -off) > 2*tolerance {
				return false
			}
		}
	}
	return true
}

func (m *mesh) colours() iter.Seq[color.NRGBA] {
	return func(yield func(color.NRGBA) bool) {
		for i := 0; i < len(m.corners) && yield(m.corners[i].colour); i++ {
		}
	}
}

func (m *mesh) define(b *Builder, grey bool, componentsOf func(color.NRGBA) []uint8) ref {
	const newTriangle, most = 0, 1<<24 - 1
	var data []byte
	for _, corner := range m.corners {
		data = append(data, newTriangle)
		for _, v := range [...]float64{corner.X, corner.Y} {
			steps := vector.Round((v+m.reach)/(2*m.reach), most)
			data = append(data, byte(steps>>16), byte(steps>>8), byte(steps))
		}
		data = append(data, componentsOf(corner.colour)...)
	}
	ranges := precise(-m.reach, m.reach, -m.reach, m.reach) + strings.Repeat(" 0 1", len(componentsOf(color.NRGBA{})))
	return b.defineStream("/ShadingType 4/ColorSpace"+colourSpace(grey)+"/BitsPerFlag 8/BitsPerCoordinate 24/BitsPerComponent 8/Decode["+ranges+"]", data)
}
