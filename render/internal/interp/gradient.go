package interp

import (
	"image/color"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/job"
	"github.com/cgmrender/cgmrender/render/internal/scene"
)

// gradient fills a shape with the interpolated interior (6.7.4.3.2, 7.7.43).
func (p *painter) gradient(shape *geometry) {
	e := p.attrs.fill.gradient
	if e == nil || len(e.Colours) == 0 {
		// The default runs from the background colour to the same.
		p.fill(shape, p.ink(&modalColour{}), nil)
		return
	}
	paint := p.paint(scene.ParallelPaint, e.Mode, gradientAxes(e))
	switch _, ok := scene.Invert(paint.Matrix); {
	case !ok || e.Style == cgm.InterpolationTriangular && len(e.Colours) < 3:
		p.Warn(cgm.KindInvalid, "the interpolated interior is not valid, and is drawn in its first colour")
		p.fill(shape, p.ink(new(colourOf(e.Colours[0]))), nil)
		return
	case e.Style == cgm.InterpolationTriangular:
		paint.Kind, paint.Blend = scene.TrianglePaint, p.palette.blend([3]cgm.Colour(e.Colours))
	case e.Style == cgm.InterpolationElliptical:
		paint.Kind, paint.Stops = scene.EllipticalPaint, p.stops(e)
	default:
		paint.Stops = p.stops(e)
	}
	p.fill(shape, p.opacity(), paint)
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
func (p *painter) stops(e *cgm.InterpolatedInterior) []scene.Stop {
	steps := 1
	if !p.palette.linear() {
		steps = 32
	}
	stops := []scene.Stop{{Colour: p.palette.resolve(new(colourOf(e.Colours[0])), color.NRGBA{})}}
	stages := min(len(e.Stages), len(e.Colours)-1)
	if !p.Expand(float64(stages) * (float64(steps) + float64(float64(steps+3)*p.palette.work()/job.WorkOfPoint) + 4)) {
		return stops
	}
	for i := range stages {
		from, to := stops[len(stops)-1].At, e.Stages[i]
		if !(to > from && to < scene.Farthest) {
			to = from
		}
		blend := p.palette.blend([3]cgm.Colour{e.Colours[i], e.Colours[i+1], e.Colours[i]})
		for step := 1; step <= steps; step++ {
			t := float64(step) / float64(steps)
			stops = append(stops, scene.Stop{At: min(from+float64((to-from)*t), to), Colour: blend.At(t, 0)})
		}
	}
	return stops
}

// blend returns three colours to be mixed in the file's model.
func (p *palette) blend(colours [3]cgm.Colour) *scene.Blend {
	inModel, inSRGB := scene.Blend{Space: p.current().Space, Work: p.work()}, scene.Blend{}
	allKnown := true
	for i, c := range colours {
		var known bool
		inModel.Corners[i], known = p.components(c)
		allKnown = allKnown && known
		s := p.resolve(new(colourOf(c)), color.NRGBA{})
		inSRGB.Corners[i] = [4]float64{float64(s.R), float64(s.G), float64(s.B), float64(s.A)}
	}
	if allKnown && !p.linear() {
		return new(inModel)
	}
	return new(inSRGB)
}
