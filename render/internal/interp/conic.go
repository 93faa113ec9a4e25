package interp

import (
	"math"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/raster/geom"
)

// circleFrame maps the unit circle to a circle. A turn of -1 reverses it.
func circleFrame(centre cgm.Point, radius, turn float64) geom.Matrix {
	radius = math.Abs(radius)
	return geom.Matrix{X: geom.Pt(radius, 0), Y: geom.Pt(0, radius*turn), T: pt(centre)}
}

// conicFrame maps the unit vectors to two conjugate radii (6.6.7.2).
func conicFrame(centre, first, second cgm.Point) geom.Matrix {
	return geom.Matrix{X: pt(first).Sub(pt(centre)), Y: pt(second).Sub(pt(centre)), T: pt(centre)}
}

// unmap returns the direction that a frame turns into a ray, at no particular length.
func unmap(frame geom.Matrix, ray geom.Point) geom.Point {
	p := geom.Pt(ray.Cross(frame.Y), frame.X.Cross(ray))
	if frame.X.Cross(frame.Y) < 0 {
		return p.Mul(-1)
	}
	return p
}

// arc adds the part of an ellipse between two rays, from the frame's first axis
// towards its second. Coincident rays give the whole of it (D.4.5.6).
func arc(path *geom.Path, frame geom.Matrix, start, end geom.Point) {
	from, to := unmap(frame, start).Unit(), unmap(frame, end).Unit()
	if from == (geom.Point{}) {
		from = geom.Pt(1, 0)
	}
	if to == (geom.Point{}) || start.Cross(end) == 0 && start.Dot(end) > 0 || frame.X.Cross(frame.Y) == 0 {
		to = from
	}
	path.MoveTo(frame.Apply(from))
	path.ArcTo(frame, from, to)
}

func closeArc(path *geom.Path, centre geom.Point, closure cgm.Closure) {
	if closure == cgm.Pie {
		path.LineTo(centre)
	}
	path.Close()
}

// threePointArc adds an arc, and returns its centre if it is curved.
// The degenerate cases are those of D.4.5.4.
func threePointArc(path *geom.Path, start, middle, end geom.Point) (centre geom.Point, curved bool) {
	u, v := middle.Sub(start), end.Sub(start)
	turn := u.Cross(v)
	const flat = 1e-9
	switch {
	case start == end && start != middle:
		centre, turn = start.Lerp(middle, 0.5), 1
	case math.Abs(turn) > flat*u.Len()*v.Len():
		centre = start.Add(u.Mul(v.Dot(v)).Sub(v.Mul(u.Dot(u))).Perp().Mul(0.5 / turn))
	case u.Dot(end.Sub(middle)) >= 0:
		path.MoveTo(start)
		path.LineTo(end)
		return centre, false
	default:
		// The circle is infinite, and the arc is the rest of the line.
		outward := v.Mul(1e6)
		path.MoveTo(start)
		path.LineTo(start.Sub(outward))
		path.MoveTo(end.Add(outward))
		path.LineTo(end)
		return centre, false
	}
	first := len(*path)
	frame := circleFrame(cgm.Point(centre), start.Sub(centre).Len(), math.Copysign(1, turn))
	arc(path, frame, start.Sub(centre), end.Sub(centre))
	(*path)[first].Point, (*path)[len(*path)-1].Point = start, end
	return centre, true
}

// hyperbola adds the part of a hyperbola between two rays, if they meet one branch (6.6.8).
func hyperbola(path *geom.Path, frame geom.Matrix, start, end geom.Point) bool {
	var ends [2]geom.Point
	for i, ray := range [...]geom.Point{start, end} {
		d := unmap(frame, ray).Unit()
		square := float64(d.X*d.X) - float64(d.Y*d.Y)
		if !(square > 0) {
			return false
		}
		ends[i] = d.Mul(1 / math.Sqrt(square))
	}
	if (ends[0].X < 0) != (ends[1].X < 0) {
		return false
	}
	path.MoveTo(frame.Apply(ends[0]))
	path.HyperbolaTo(frame, ends[0], ends[1])
	return true
}
