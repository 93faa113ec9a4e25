package interp

import (
	"math"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/raster/geom"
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

// appendLine adds the locus of a line element, in VDC, and reports whether it was one.
func (in *interpreter) appendLine(path geom.Path, element cgm.Element, tolerance float64) (geom.Path, bool) {
	switch e := element.(type) {
	case *cgm.Polyline:
		polyline(&path, e.Points)
	case *cgm.DisjointPolyline:
		if len(e.Points)%2 == 1 {
			in.note("its odd last point is dropped")
		}
		for i := 1; i < len(e.Points); i += 2 {
			polyline(&path, e.Points[i-1:i+1])
		}
	case *cgm.Polybezier:
		if !polybezier(&path, e.Points, e.Continuity != cgm.Discontinuous) {
			in.damage("its last curve lacks points, and is dropped")
		}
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
			in.damage("its rays do not meet one branch of the hyperbola, so it is not drawn")
		}
	case *cgm.ParabolicArc:
		path.MoveTo(pt(e.Start))
		path.ConicTo(pt(e.Intersection), pt(e.End), 1)
	case *cgm.NonUniformBSpline:
		in.spline(&path, geom.Spline{Order: e.Order, Knots: e.Knots}, e.Points, e.Start, e.End, tolerance)
	case *cgm.NonUniformRationalBSpline:
		in.spline(&path, geom.Spline{Order: e.Order, Knots: e.Knots, Weights: e.Weights}, e.Points, e.Start, e.End, tolerance)
	default:
		return path, false
	}
	return path, true
}

// appendArea adds the boundary of a filled element other than a polygon set, and
// reports whether it was one.
func appendArea(path geom.Path, element cgm.Element) (geom.Path, bool) {
	switch e := element.(type) {
	case *cgm.Polygon:
		if polyline(&path, e.Points); len(e.Points) > 0 {
			path.Close()
		}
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
	default:
		return path, false
	}
	return path, true
}

// polyline adds a subpath. A single point becomes a line of no length, which is a dot (D.2.2.1).
func polyline(path *geom.Path, points []cgm.Point) {
	if len(points) == 0 {
		return
	}
	path.MoveTo(pt(points[0]))
	for _, p := range points[min(1, len(points)-1):] {
		path.LineTo(pt(p))
	}
}

// polybezier adds the whole curves, and reports whether they use every point.
func polybezier(path *geom.Path, points []cgm.Point, continuous bool) bool {
	stride := 4
	if continuous {
		stride = 3
	}
	for i := 0; i+3 < len(points); i += stride {
		// Separate curves that meet are one line, with a join between them.
		if i == 0 || !continuous && points[i] != points[i-1] {
			path.MoveTo(pt(points[i]))
		}
		path.CubicTo(pt(points[i+1]), pt(points[i+2]), pt(points[i+3]))
	}
	return len(points) >= 4 && (len(points)-4)%stride == 0
}

func (in *interpreter) spline(path *geom.Path, s geom.Spline, points []cgm.Point, from, to, tolerance float64) {
	if !in.within("SplineOrder", in.options.Limits.SplineOrder, float64(s.Order)) {
		return
	}
	s.Points = make([]geom.Point, len(points))
	for i, p := range points {
		s.Points[i] = pt(p)
	}
	if err := s.Check(); err != nil {
		in.damage("it is not drawn: %v", err)
		return
	}
	// A spline larger than any image need not be fitted more finely than one that fills it.
	hull := geom.NoRect()
	for _, p := range s.Points {
		hull = hull.Extend(p)
	}
	size := hull.Size()
	// A curve has three points, and the work of fitting it grows with the square of the order.
	each := 3 + float64(float64(s.Order)*float64(s.Order)/4)
	s.Proceed = func() bool { return in.tick() && in.expand(each) }
	before := len(*path)
	if path.Spline(&s, from, to, max(tolerance, max(size.X, size.Y)*1e-9)); in.err != nil {
		*path = (*path)[:before]
	} else if len(*path) == before {
		in.damage("its start and end values enclose none of the curve, so it is not drawn")
	}
}

// compoundLine adds the members of a compound line as one subpath. Gaps between
// them are drawn straight (6.6.1.2).
func (in *interpreter) compoundLine(path geom.Path, o *object, tolerance float64) geom.Path {
	here := in.at
	for _, m := range o.members {
		in.at = m.Step
		path, _ = in.appendLine(path, m.Element, tolerance)
	}
	in.at = here
	joined := path[:min(1, len(path))]
	for _, n := range path[len(joined):] {
		if n.Verb == geom.Move {
			if gap := n.Sub(joined[len(joined)-1].Point); math.Abs(gap.X)+math.Abs(gap.Y) <= tolerance {
				continue
			}
			n.Verb = geom.To
		}
		joined = append(joined, n)
	}
	return joined
}
