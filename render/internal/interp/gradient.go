package interp

import (
	"image/color"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/raster"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/scene"
)

// gradient fills a path with the interpolated interior (6.7.4.3.2, 7.7.43).
func (p *painter) gradient(path geom.Path, clip *clipRegion) {
	e := p.attrs.fill.gradient
	if e == nil || len(e.Colours) == 0 {
		// The default runs from the background colour to the same.
		p.fillIn(path, p.ink(modalColour{}), clip)
		return
	}
	fromPixels, ok := invert(gradientAxes(e).Then(p.interiorPlane(e.Mode)))
	switch {
	case !ok || e.Style == cgm.InterpolationTriangular && len(e.Colours) < 3:
		p.warn("the interpolated interior is not valid, and is drawn in its first colour")
		p.fillIn(path, p.ink(colourOf(e.Colours[0])), clip)
	case e.Style == cgm.InterpolationTriangular:
		blend := p.palette.blender([3]cgm.Colour(e.Colours))
		p.out.blendWork = p.palette.work()
		p.shade(path, scene.Item{Shader: &raster.Triangle{FromPixels: fromPixels, Blend: blend}}, clip)
	default:
		shader := &raster.Gradient{FromPixels: fromPixels, Radial: e.Style == cgm.InterpolationElliptical, Stops: p.stops(e)}
		p.shade(path, scene.Item{Shader: shader}, clip)
	}
}

// gradientAxes maps the unit vectors to the reference geometry. It is zero if there is none.
func gradientAxes(e *cgm.InterpolatedInterior) geom.Matrix {
	switch {
	case e.Style == cgm.InterpolationParallel && len(e.Geometry) > 0:
		return geom.Matrix{X: pt(e.Geometry[0]), Y: pt(e.Geometry[0]).Perp()}
	case (e.Style == cgm.InterpolationElliptical || e.Style == cgm.InterpolationTriangular) && len(e.Geometry) > 1:
		return geom.Matrix{X: pt(e.Geometry[0]), Y: pt(e.Geometry[1])}
	}
	return geom.Matrix{}
}

// stops follows the file's colour model with extra stops where it is not linear in sRGB.
func (p *painter) stops(e *cgm.InterpolatedInterior) []raster.Stop {
	steps := 1
	if !p.palette.linear() {
		steps = 32
	}
	stops := []raster.Stop{{Colour: p.palette.resolve(colourOf(e.Colours[0]), color.NRGBA{})}}
	stages := min(len(e.Stages), len(e.Colours)-1)
	if !p.expand(float64(stages) * (float64(steps) + float64(float64(steps+3)*p.palette.work()/pointWork) + 4)) {
		return stops
	}
	for i := range stages {
		from, to := stops[len(stops)-1].At, e.Stages[i]
		if !(to > from && to < farthest) {
			to = from
		}
		blend := p.palette.blender([3]cgm.Colour{e.Colours[i], e.Colours[i+1], e.Colours[i]})
		for step := 1; step <= steps; step++ {
			t := float64(step) / float64(steps)
			stops = append(stops, raster.Stop{At: min(from+float64((to-from)*t), to), Colour: blend(t, 0)})
		}
	}
	return stops
}

// blender returns a function that mixes three colours in the file's model,
// given the weights of the second and the third.
func (p *palette) blender(colours [3]cgm.Colour) func(second, third float64) color.NRGBA {
	var corners, inSRGB [3][4]float64
	convert := p.space().NRGBA
	inModel := true
	for i, c := range colours {
		var known bool
		corners[i], known = p.components(c)
		inModel = inModel && known
		s := p.resolve(colourOf(c), color.NRGBA{})
		inSRGB[i] = [4]float64{float64(s.R), float64(s.G), float64(s.B), float64(s.A)}
	}
	if !inModel || p.linear() {
		corners = inSRGB
		convert = func(v [4]float64) color.NRGBA {
			level := func(x float64) uint8 { return uint8(min(max(x, 0), 255) + 0.5) }
			return color.NRGBA{level(v[0]), level(v[1]), level(v[2]), level(v[3])}
		}
	}
	return func(second, third float64) color.NRGBA {
		var v [4]float64
		for k, first := range corners[0] {
			v[k] = first + float64(second*(corners[1][k]-first)) + float64(third*(corners[2][k]-first))
		}
		return convert(v)
	}
}
