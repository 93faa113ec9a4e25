package colour

type vector [3]float64

func (v vector) dot(w vector) float64 {
	return float64(v[0]*w[0]) + float64(v[1]*w[1]) + float64(v[2]*w[2])
}

func (v vector) cross(w vector) vector {
	return vector{
		float64(v[1]*w[2]) - float64(v[2]*w[1]),
		float64(v[2]*w[0]) - float64(v[0]*w[2]),
		float64(v[0]*w[1]) - float64(v[1]*w[0]),
	}
}

// addScaled returns v + k*w.
func (v vector) addScaled(w vector, k float64) vector {
	return vector{v[0] + float64(k*w[0]), v[1] + float64(k*w[1]), v[2] + float64(k*w[2])}
}

// matrix is three rows of three.
type matrix [9]float64

func diagonal(v vector) matrix { return matrix{0: v[0], 4: v[1], 8: v[2]} }

func (m matrix) row(i int) vector    { return vector{m[3*i], m[3*i+1], m[3*i+2]} }
func (m matrix) column(i int) vector { return vector{m[i], m[i+3], m[i+6]} }

func (m matrix) apply(v vector) vector {
	return vector{m.row(0).dot(v), m.row(1).dot(v), m.row(2).dot(v)}
}

// times returns the map that applies n first and m second.
func (m matrix) times(n matrix) (product matrix) {
	for i := range product {
		product[i] = m.row(i / 3).dot(n.column(i % 3))
	}
	return product
}

func (m matrix) determinant() float64 { return m.row(0).dot(m.row(1).cross(m.row(2))) }

// invertible reports whether m has an inverse.
func (m matrix) invertible() bool {
	d := m.determinant()
	return d != 0 && finite(d)
}

func (m matrix) inverse() (inverse matrix) {
	d := m.determinant()
	for i := range 3 {
		for j, cofactor := range m.column((i + 1) % 3).cross(m.column((i + 2) % 3)) {
			inverse[3*i+j] = cofactor / d
		}
	}
	return inverse
}
