package scene

import (
	"math"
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
	//exhaustive:enforce
	switch f {
	case Polyline, Polygon:
		// A single point becomes a line of no length, which is a dot (D.2.2.1).
		path = slices.Grow(path, len(points)+1)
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

// AppendMapped adds the image of one path to another.
func AppendMapped(path, more geom.Path, m geom.Matrix) geom.Path {
	path = append(path, more...)
	path[len(path)-len(more):].Transform(m)
	return path
}

// StartDirection returns the unit vector in which a subpath leaves its start, or zero if it has no length.
func StartDirection(sub geom.Path) geom.Point {
	for _, n := range sub {
		if n.Point != sub[0].Point {
			return n.Sub(sub[0].Point).Unit()
		}
	}
	return geom.Point{}
}

// EndDirection is the same for the direction in which it reaches its end.
func EndDirection(sub geom.Path) geom.Point {
	for _, n := range slices.Backward(sub) {
		if end := sub[len(sub)-1].Point; n.Point != end {
			return end.Sub(n.Point).Unit()
		}
	}
	return geom.Point{}
}

// Corners returns the image of a rectangle, corner by corner.
func Corners(r geom.Rect, m geom.Matrix) []geom.Point {
	return []geom.Point{m.Apply(r.Min), m.Apply(geom.Pt(r.Max.X, r.Min.Y)), m.Apply(r.Max), m.Apply(geom.Pt(r.Min.X, r.Max.Y))}
}

// Farthest is the largest coordinate that is worked with.
const Farthest = 1e15

// Sanitize pulls huge coordinates in, and reports whether all are finite numbers.
func Sanitize(path geom.Path) bool {
	for i := range path {
		n := &path[i]
		if math.Abs(n.X) <= Farthest && math.Abs(n.Y) <= Farthest && n.Weight <= Farthest {
			continue
		}
		longer := max(math.Abs(n.X), math.Abs(n.Y))
		if !(longer <= math.MaxFloat64 && n.Weight <= Farthest) {
			return false
		}
		n.Point = n.Mul(Farthest / longer)
	}
	return true
}

// Invert returns the inverse of a map, if both are of a size that can be worked with.
func Invert(m geom.Matrix) (geom.Matrix, bool) {
	inverse, ok := m.Invert()
	size := m.X.Len() + m.Y.Len() + m.T.Len()
	return inverse, ok && size <= math.MaxFloat64 && inverse.X.Len()+inverse.Y.Len()+inverse.T.Len() < 1e100
}

// MeanScale returns the factor by which a map scales the square root of an area.
func MeanScale(m geom.Matrix) float64 { return math.Sqrt(math.Abs(m.X.Cross(m.Y))) }

// Slab holds many short paths in few allocations.
type Slab struct {
	nodes geom.Path
	last  int       // where in nodes the last short path starts
	large geom.Path // the last long path, which has its own memory
}

// Keep returns a copy of a path, which must not be changed. The interior and the edge of an
// area mostly have equal paths, one after the other, and then share the copy.
func (s *Slab) Keep(path geom.Path) geom.Path {
	const firstSlab, largestSlab = 256, 4096
	switch {
	case len(path) == 0:
		return nil
	case slices.Equal(path, s.nodes[s.last:]):
	case slices.Equal(path, s.large):
		return s.large
	case len(path) > largestSlab/4:
		s.large = slices.Clone(path)
		return s.large
	default:
		if len(path) > cap(s.nodes)-len(s.nodes) {
			s.nodes = make(geom.Path, 0, max(min(2*cap(s.nodes), largestSlab), firstSlab, len(path)))
		}
		s.last = len(s.nodes)
		s.nodes = append(s.nodes, path...)
	}
	return slices.Clip(s.nodes[s.last:])
}
