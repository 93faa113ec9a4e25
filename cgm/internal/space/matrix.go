package space

// Matrix is a homogeneous transformation of column vectors, indexed by row and
// then column. Its last column holds the translation.
type Matrix [4][4]float64

// Identity returns the transformation that changes nothing.
func Identity() Matrix { return Matrix{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}} }

// Mul returns the product m × n, which applies n first.
func (m *Matrix) Mul(n *Matrix) Matrix {
	var p Matrix
	for i := range 4 {
		for j := range 4 {
			for k := range 4 {
				p[i][j] += float64(m[i][k] * n[k][j])
			}
		}
	}
	return p
}

func (m *Matrix) row(i int) Vec { return Vec{m[i][0], m[i][1], m[i][2]} }

// Affine reports whether m keeps parallel lines parallel.
func (m *Matrix) Affine() bool { return m.row(3) == Vec{} }

// Apply transforms a point.
func (m *Matrix) Apply(p Vec) Vec {
	w := m.row(3).Dot(p) + m[3][3]
	return Vec{(m.row(0).Dot(p) + m[0][3]) / w, (m.row(1).Dot(p) + m[1][3]) / w, (m.row(2).Dot(p) + m[2][3]) / w}
}

// Normal transforms the normal n of a surface at the point p, and returns it at
// length 1. It stays on the same side of the surface, even in a mirror.
func (m *Matrix) Normal(p, n Vec) Vec {
	// The rows of the derivative at p, but for the common factor 1/w.
	q, last := m.Apply(p), m.row(3)
	x, y, z := m.row(0).Sub(last.Mul(q.X)), m.row(1).Sub(last.Mul(q.Y)), m.row(2).Sub(last.Mul(q.Z))
	n = Vec{y.Cross(z).Dot(n), z.Cross(x).Dot(n), x.Cross(y).Dot(n)}.Unit()
	if (x.Dot(y.Cross(z)) < 0) != (last.Dot(p)+m[3][3] < 0) {
		return n.Mul(-1)
	}
	return n
}
