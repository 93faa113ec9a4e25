package scene

import (
	"slices"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/raster/geom"
)

// Spline is the part of a valid spline between two parameter values.
type Spline struct {
	geom.Spline
	From, To float64
}

// Form says what shape a list of points makes.
type Form uint8

// The forms, which are those of the elements of the same names.
const (
	Polyline Form = iota
	Polygon
	DisjointPolyline
	ContinuousBezier
	DiscontinuousBezier
)

// Append adds the shape of some points to a path. It leaves out any that end no line or curve.
func (f Form) Append(path geom.Path, points []cgm.Point) geom.Path {
	if len(points) == 0 {
		return path
	}
	path = slices.Grow(path, len(points)+1)
	//exhaustive:enforce
	switch f {
	case Polyline, Polygon:
		// A single point becomes a line of no length, which is a dot (D.2.2.1).
		path.MoveTo(geom.Point(points[0]))
		for _, p := range points[min(1, len(points)-1):] {
			path.LineTo(geom.Point(p))
		}
		if f == Polygon {
			path.Close()
		}
	case DisjointPolyline:
		for i := 1; i < len(points); i += 2 {
			path = Polyline.Append(path, points[i-1:i+1])
		}
	case ContinuousBezier, DiscontinuousBezier:
		for i := 0; i+3 < len(points); i += f.Stride() {
			// Separate curves that meet are one line, with a join between them.
			if i == 0 || f == DiscontinuousBezier && points[i] != points[i-1] {
				path.MoveTo(geom.Point(points[i]))
			}
			path.CubicTo(geom.Point(points[i+1]), geom.Point(points[i+2]), geom.Point(points[i+3]))
		}
	}
	return path
}

// Stride returns the number of points that each Bezier curve after the first takes.
func (f Form) Stride() int {
	if f == ContinuousBezier {
		return 3
	}
	return 4
}

// Shape is a list of points in a form, or a path. It is a small reference to memory that never changes, so it is
// passed by value, and equal values are the same shape. The zero value is empty.
type Shape struct {
	block *block
	count uint32
	first uint16 // a shape that is too long to share a block has its own
	form  Form
}

// A block holds the points of some shapes, or else their nodes.
type block struct {
	points []cgm.Point
	nodes  geom.Path
}

// ShapeOfPoints returns a shape that refers to points, which must not be changed afterwards.
func ShapeOfPoints(form Form, points []cgm.Point) Shape {
	if len(points) == 0 {
		return Shape{}
	}
	return Shape{block: &block{points: points}, count: uint32(len(points)), form: form}
}

// ShapeOfPath returns a shape that refers to a path, which must not be changed afterwards.
func ShapeOfPath(path geom.Path) Shape {
	if len(path) == 0 {
		return Shape{}
	}
	return Shape{block: &block{nodes: path}, count: uint32(len(path))}
}

// Len returns the number of points or nodes.
func (s Shape) Len() int { return int(s.count) }

// Form returns the form of the points.
func (s Shape) Form() Form { return s.form }

// Points returns the points, which must not be changed, or nil if the shape is a path.
func (s Shape) Points() []cgm.Point {
	if s.block == nil || s.block.points == nil {
		return nil
	}
	end := int(s.first) + int(s.count)
	return s.block.points[s.first:end:end]
}

// Path returns the path, which must not be changed, or nil if the shape is a list of points.
func (s Shape) Path() geom.Path {
	if s.block == nil || s.block.nodes == nil {
		return nil
	}
	end := int(s.first) + int(s.count)
	return s.block.nodes[s.first:end:end]
}

// Start returns the first point, or zero if there is none.
func (s Shape) Start() geom.Point {
	switch {
	case s.count == 0:
		return geom.Point{}
	case s.block.points != nil:
		return geom.Point(s.block.points[s.first])
	}
	return s.block.nodes[s.first].Point
}

// Hull returns the bounds of all points or nodes.
func (s Shape) Hull() geom.Rect {
	hull := s.Path().Hull()
	for _, p := range s.Points() {
		hull = hull.Extend(geom.Point(p))
	}
	return hull
}

// Append adds the shape to a path.
func (s Shape) Append(path geom.Path) geom.Path {
	return s.form.Append(append(path, s.Path()...), s.Points())
}

// AppendMapped adds the image of the shape to a path.
func (s Shape) AppendMapped(path geom.Path, m *geom.Matrix) geom.Path {
	before, points := len(path), s.Points()
	if len(points) < 2 || s.form > Polygon {
		path = s.Append(path)
		for i := before; i < len(path); i++ {
			path[i].Point = Apply(m, path[i].Point)
		}
		return path
	}
	path = slices.Grow(path, len(points)+1)[:before+len(points)]
	added := path[before:][:len(points)]
	for i, p := range points {
		// Setting the fields in place is quicker than copying a node.
		n := &added[i]
		n.Point, n.Weight, n.Verb, n.Smooth, n.Closes = Apply(m, geom.Point(p)), 0, geom.To, false, false
	}
	added[0].Verb = geom.Move
	if s.form == Polygon {
		if points[0] != points[len(points)-1] {
			path.LineTo(added[0].Point)
		}
		path[len(path)-1].Closes = true
	}
	return path
}
