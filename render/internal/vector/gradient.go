package vector

import (
	"image/color"

	"github.com/cgmrender/cgmrender/raster"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/job"
	"github.com/cgmrender/cgmrender/render/internal/scene"
)

// asGradient returns a parallel gradient that looks the same over a path, or
// nil. A lit facet has one, since its corners differ only in brightness.
func asGradient(t *raster.Triangle, path geom.Path) *raster.Gradient {
	const slack, tolerance = 0.01, 2 // of the triangle, and levels
	for _, n := range path {
		if p := t.FromPixels.Apply(n.Point); min(p.X, p.Y, 1-p.X-p.Y) < -slack {
			return nil
		}
	}
	brightness := func(c color.NRGBA) float64 { return float64(int(c.R) + int(c.G) + int(c.B)) }
	corners := [...]color.NRGBA{t.Blend(0, 0), t.Blend(1, 0), t.Blend(0, 1)}
	dark, light := corners[0], corners[0]
	for _, c := range corners {
		if brightness(c) < brightness(dark) {
			dark = c
		}
		if brightness(c) > brightness(light) {
			light = c
		}
	}
	span := max(brightness(light)-brightness(dark), 1)
	share := func(i int) float64 { return (brightness(corners[i]) - brightness(dark)) / span }
	slope := geom.Pt(share(1)-share(0), share(2)-share(0))
	for _, p := range [...]geom.Point{{}, {X: 1}, {Y: 1}, {X: 0.3, Y: 0.3}} {
		parts := int(float64((share(0) + slope.Dot(p)) * 1024))
		got, want := blend(dark, light, 1024-parts, parts), t.Blend(p.X, p.Y)
		if want.A < 255 || scene.Distance(got, want) > tolerance {
			return nil
		}
	}
	m := t.FromPixels
	x := geom.Pt(slope.Dot(m.X), slope.Dot(m.Y))
	const steepest = 16 // viewers fail on the gradient of a sliver, which no one can see
	if x == (geom.Point{}) || !(x.Len() < steepest) {
		return &raster.Gradient{FromPixels: geom.Identity(), Stops: []raster.Stop{{Colour: t.Blend(0.3, 0.3)}}}
	}
	return &raster.Gradient{
		FromPixels: geom.Matrix{X: geom.Pt(x.X, -x.Y), Y: geom.Pt(x.Y, x.X), T: geom.Pt(slope.Dot(m.T)+share(0), -x.Cross(path[0].Point))},
		Stops:      []raster.Stop{{Colour: dark}, {At: 1, Colour: light}},
	}
}

// Stops returns a gradient's stops at shares of its length, and the map to pixels from a plane where that length is 1.
// Viewers do not weigh colours by their opacity as they blend, so more stops are put in where that changes.
func Stops(j *job.Job, g *raster.Gradient) (stops []raster.Stop, toPixels geom.Matrix) {
	const stopBytes = 4096 // One stop may become 17, and their text is copied.
	if !j.Fits(stopBytes * float64(len(g.Stops))) {
		return nil, toPixels
	}
	span := g.Stops[len(g.Stops)-1].At
	if !(span > 0) {
		span = 1
	}
	for i, to := range g.Stops {
		if from := g.Stops[max(i-1, 0)]; from.Colour.A != to.Colour.A {
			const steps = 16
			for step := range steps {
				at := from.At + float64((to.At-from.At)*float64(step)/steps)
				stops = append(stops, raster.Stop{At: at / span, Colour: blend(from.Colour, to.Colour, steps-step, step)})
			}
		}
		stops = append(stops, raster.Stop{At: to.At / span, Colour: to.Colour})
	}
	return stops, geom.Scale(span, span).Then(Inverse(g.FromPixels))
}

// blend mixes so many parts of two colours, each weighed by its opacity.
func blend(a, b color.NRGBA, partsA, partsB int) color.NRGBA {
	weightA, weightB := partsA*int(a.A), partsB*int(b.A)
	if weightA+weightB == 0 {
		return color.NRGBA{b.R, b.G, b.B, 0}
	}
	mix := func(x, y uint8) uint8 { return uint8((int(x)*weightA + int(y)*weightB) / (weightA + weightB)) }
	return color.NRGBA{mix(a.R, b.R), mix(a.G, b.G), mix(a.B, b.B), uint8((weightA + weightB) / (partsA + partsB))}
}
