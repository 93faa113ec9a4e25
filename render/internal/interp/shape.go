package interp

import (
	"math"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/job"
	"github.com/cgmrender/cgmrender/render/internal/scene"
)

func isLine(element cgm.Element) bool {
	switch element.(type) {
	case *cgm.Polyline, *cgm.DisjointPolyline, *cgm.Polybezier, *cgm.CircularArc3Point,
		*cgm.CircularArcCentre, *cgm.CircularArcCentreReversed, *cgm.EllipticalArc, *cgm.HyperbolicArc,
		*cgm.ParabolicArc, *cgm.NonUniformBSpline, *cgm.NonUniformRationalBSpline:
		return true
	}
	return false
}

func isArea(element cgm.Element) bool {
	switch element.(type) {
	case *cgm.Polygon, *cgm.PolygonSet, *cgm.Rectangle, *cgm.Circle, *cgm.Ellipse,
		*cgm.CircularArc3PointClose, *cgm.CircularArcCentreClose, *cgm.EllipticalArcClose:
		return true
	}
	return false
}

func pt(p cgm.Point) geom.Point { return geom.Point(p) }

// pointList returns the points of an element that is a list of them, and reports whether it is one.
func (in *interpreter) pointList(element cgm.Element) (form scene.Form, points []cgm.Point, ok bool) {
	switch e := element.(type) {
	case *cgm.Polyline:
		return scene.Polyline, e.Points, true
	case *cgm.Polygon:
		return scene.Polygon, e.Points, true
	case *cgm.Polymarker:
		return scene.Polyline, e.Points, true
	case *cgm.DisjointPolyline:
		if len(e.Points)%2 == 1 {
			in.Report(cgm.Note, cgm.KindInvalid, "its odd last point is dropped")
		}
		return scene.DisjointPolyline, e.Points, true
	case *cgm.Polybezier:
		form = scene.ContinuousBezier
		if e.Continuity == cgm.Discontinuous {
			form = scene.DiscontinuousBezier
		}
		if len(e.Points) < 4 || (len(e.Points)-4)%form.Stride() != 0 {
			in.Report(cgm.Damage, cgm.KindInvalid, "its last curve lacks points, and is dropped")
		}
		return form, e.Points, true
	}
	return 0, nil, false
}

// splineOf returns the shape of a spline, and reports whether the element is one.
func (in *interpreter) splineOf(element cgm.Element) (shape geometry, ok bool) {
	switch e := element.(type) {
	case *cgm.NonUniformBSpline:
		return in.spline(geom.Spline{Order: e.Order, Knots: e.Knots}, e.Points, e.Start, e.End), true
	case *cgm.NonUniformRationalBSpline:
		return in.spline(geom.Spline{Order: e.Order, Knots: e.Knots, Weights: e.Weights}, e.Points, e.Start, e.End), true
	}
	return shape, false
}

// appendLocus adds the locus of a line, or the boundary of an area other than a polygon set. It is in VDC.
func (in *interpreter) appendLocus(path geom.Path, element cgm.Element, f *frame) geom.Path {
	if form, points, ok := in.pointList(element); ok {
		return form.Append(path, points)
	}
	if shape, _ := in.splineOf(element); shape.spline != nil {
		return in.FitSpline(path, shape.spline.Spline, shape.spline.From, shape.spline.To, f.inVDC(curveTolerance))
	}
	return in.appendCurve(path, element)
}

// appendCurve is appendLocus for the elements that are neither lists of points nor splines.
func (in *interpreter) appendCurve(path geom.Path, element cgm.Element) geom.Path {
	switch e := element.(type) {
	case *cgm.CircularArc3Point:
		threePointArc(&path, pt(e.Start), pt(e.Intermediate), pt(e.End))
	case *cgm.CircularArcCentre:
		arc(&path, circleFrame(e.Centre, e.Radius, 1), pt(e.Start), pt(e.End))
	case *cgm.CircularArcCentreReversed:
		arc(&path, circleFrame(e.Centre, e.Radius, -1), pt(e.Start), pt(e.End))
	case *cgm.EllipticalArc:
		arc(&path, conicFrame(e.Centre, e.First, e.Second), pt(e.Start), pt(e.End))
	case *cgm.HyperbolicArc:
		if !hyperbola(&path, conicFrame(e.Centre, e.Transverse, e.Conjugate), pt(e.Start), pt(e.End)) {
			in.Report(cgm.Damage, cgm.KindInvalid, "its rays do not meet one branch of the hyperbola, so it is not drawn")
		}
	case *cgm.ParabolicArc:
		path.MoveTo(pt(e.Start))
		path.ConicTo(pt(e.Intersection), pt(e.End), 1)
	case *cgm.Rectangle:
		path.Rectangle(pt(e.First), pt(e.Second))
	case *cgm.Circle:
		path.Ellipse(circleFrame(e.Centre, e.Radius, 1))
	case *cgm.Ellipse:
		path.Ellipse(conicFrame(e.Centre, e.First, e.Second))
	case *cgm.CircularArc3PointClose:
		if centre, curved := threePointArc(&path, pt(e.Start), pt(e.Intermediate), pt(e.End)); curved {
			closeArc(&path, centre, e.Closure)
		}
	case *cgm.CircularArcCentreClose:
		arc(&path, circleFrame(e.Centre, e.Radius, 1), pt(e.Start), pt(e.End))
		closeArc(&path, pt(e.Centre), e.Closure)
	case *cgm.EllipticalArcClose:
		arc(&path, conicFrame(e.Centre, e.First, e.Second), pt(e.Start), pt(e.End))
		closeArc(&path, pt(e.Centre), e.Closure)
	}
	return path
}

// spline returns the shape of a spline, which is empty if that is not valid.
func (in *interpreter) spline(s geom.Spline, points []cgm.Point, from, to float64) geometry {
	s.Points = make([]geom.Point, len(points))
	for i, p := range points {
		s.Points[i] = pt(p)
	}
	if !in.UnderLimit("SplineOrder", in.Limits.SplineOrder, float64(s.Order)) {
		return geometry{}
	}
	if err := s.Check(); err != nil {
		in.Report(cgm.Damage, cgm.KindInvalid, "it is not drawn: %v", err)
		return geometry{}
	}
	return geometry{Shape: scene.ShapeOfPoints(scene.Polyline, points), spline: &scene.Spline{Spline: s, From: from, To: to}}
}

// compoundLine adds the members of a compound line as one subpath. Gaps between
// them are drawn straight (6.6.1.2).
func (in *interpreter) compoundLine(path geom.Path, o *object, f *frame) geom.Path {
	here := in.At
	for _, m := range o.members {
		in.At = m.Source
		if points := pointCount(m.Element); !in.Spend(job.WorkOfPoint*points) || !in.Fits(3*job.PointBytes*(float64(len(path))+points)) {
			break
		}
		path = in.appendLocus(path, m.Element, f)
	}
	in.At = here
	joined := path[:min(1, len(path))]
	for _, n := range path[len(joined):] {
		if n.Verb == geom.Move {
			if gap := n.Sub(joined[len(joined)-1].Point); math.Abs(gap.X)+math.Abs(gap.Y) <= f.inVDC(joinTolerance) {
				continue
			}
			n.Verb = geom.To
		}
		joined = append(joined, n)
	}
	return joined
}
