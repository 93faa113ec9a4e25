package layout

import (
	"math"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/raster/geom"
)

// A quickHull gathers the bounds of a few points with the builtin min, which has no branch to mispredict, and
// which passes NaN on. The maxima are negated, since max takes more instructions.
type quickHull struct{ left, top, negatedRight, negatedBottom float64 }

func hullOf(p geom.Point) quickHull { return quickHull{p.X, p.Y, -p.X, -p.Y} }

func (h quickHull) with(p geom.Point) quickHull { return h.union(hullOf(p)) }

func (h quickHull) union(g quickHull) quickHull {
	return quickHull{min(h.left, g.left), min(h.top, g.top), min(h.negatedRight, g.negatedRight), min(h.negatedBottom, g.negatedBottom)}
}

func (h quickHull) rect() geom.Rect {
	return geom.Rect{Min: geom.Point{X: h.left, Y: h.top}, Max: geom.Point{X: -h.negatedRight, Y: -h.negatedBottom}}
}

func noHull() quickHull {
	return quickHull{math.MaxFloat64, math.MaxFloat64, math.MaxFloat64, math.MaxFloat64}
}

// MappedBounds is a quicker Matrix.Bounds, for a rectangle that is not empty.
func MappedBounds(m *geom.Matrix, r geom.Rect) geom.Rect {
	// Each axis of the image is least at the corner that the signs of its two factors choose.
	term := func(factor, from, to float64) (least, most float64) {
		if factor < 0 {
			from, to = to, from
		}
		return float64(factor * from), float64(factor * to)
	}
	xx0, xx1 := term(m.X.X, r.Min.X, r.Max.X)
	xy0, xy1 := term(m.X.Y, r.Min.X, r.Max.X)
	yx0, yx1 := term(m.Y.X, r.Min.Y, r.Max.Y)
	yy0, yy1 := term(m.Y.Y, r.Min.Y, r.Max.Y)
	return geom.Rect{Min: geom.Point{X: xx0 + yx0 + m.T.X, Y: xy0 + yy0 + m.T.Y}, Max: geom.Point{X: xx1 + yx1 + m.T.X, Y: xy1 + yy1 + m.T.Y}}
}

// HullOfPoints returns the bounds of a short list of points, which is not empty.
func HullOfPoints(points []cgm.Point) geom.Rect {
	h := hullOf(geom.Point(points[0]))
	for _, p := range points[1:] {
		h = h.with(geom.Point(p))
	}
	return h.rect()
}
