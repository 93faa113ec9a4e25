package geom

import "math"

// Matrix is an affine map. It takes the origin to T, and the unit vectors
// along x and y to X and Y.
type Matrix struct{ X, Y, T Point }

// Identity returns the map that moves nothing.
func Identity() Matrix { return Scale(1, 1) }

// Scale returns the map that stretches the two axes.
func Scale(x, y float64) Matrix { return Matrix{X: Point{x, 0}, Y: Point{0, y}} }

// Translate returns the map that shifts by t.
func Translate(t Point) Matrix { return Matrix{Point{1, 0}, Point{0, 1}, t} }

// Apply maps a position.
func (m Matrix) Apply(p Point) Point {
	return Point{
		float64(m.X.X*p.X) + float64(m.Y.X*p.Y) + m.T.X,
		float64(m.X.Y*p.X) + float64(m.Y.Y*p.Y) + m.T.Y,
	}
}

// Vector maps a difference of positions, which a shift does not change.
func (m Matrix) Vector(p Point) Point {
	return Point{float64(m.X.X*p.X) + float64(m.Y.X*p.Y), float64(m.X.Y*p.X) + float64(m.Y.Y*p.Y)}
}

// Then returns the map that applies m first and n second.
func (m Matrix) Then(n Matrix) Matrix { return Matrix{n.Vector(m.X), n.Vector(m.Y), n.Apply(m.T)} }

// Invert returns the inverse map, and false when m flattens the plane.
func (m Matrix) Invert() (Matrix, bool) {
	det := m.X.Cross(m.Y)
	inverse := Matrix{X: Point{m.Y.Y / det, -m.X.Y / det}, Y: Point{-m.Y.X / det, m.X.X / det}}
	inverse.T = inverse.Vector(m.T).Mul(-1)
	size := inverse.X.Dot(inverse.X) + inverse.Y.Dot(inverse.Y) + inverse.T.Dot(inverse.T)
	return inverse, size <= math.MaxFloat64
}

// Stretch returns the least and the greatest factor by which m scales a length.
func (m Matrix) Stretch() (least, most float64) {
	a := Point{m.X.X + m.Y.Y, m.X.Y - m.Y.X}.Len()
	b := Point{m.X.X - m.Y.Y, m.X.Y + m.Y.X}.Len()
	return float64(math.Abs(a-b) / 2), float64((a + b) / 2)
}

// Bounds returns the least rectangle that holds the image of r.
func (m Matrix) Bounds(r Rect) Rect {
	if r.Empty() {
		return r
	}
	return RectOf(m.Apply(r.Min), m.Apply(r.Max)).
		Extend(m.Apply(Point{r.Min.X, r.Max.Y})).Extend(m.Apply(Point{r.Max.X, r.Min.Y}))
}
