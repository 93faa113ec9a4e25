package scene

import (
	"math"
	"slices"

	"github.com/cgmrender/cgmrender/raster/geom"
)

// Apply is Matrix.Apply without the copy of the matrix, which is slow in a loop over points.
func Apply(m *geom.Matrix, p geom.Point) geom.Point {
	return geom.Point{X: float64(m.X.X*p.X) + float64(m.Y.X*p.Y) + m.T.X, Y: float64(m.X.Y*p.X) + float64(m.Y.Y*p.Y) + m.T.Y}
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
