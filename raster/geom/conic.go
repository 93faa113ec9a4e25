package geom

import "math"

// ArcTo adds an elliptical arc that starts at the current point. The ellipse
// is the unit circle under frame. The arc runs from +x towards +y, between the
// unit vectors from and to, and goes all the way round if they are equal.
func (p *Path) ArcTo(frame Matrix, from, to Point) {
	fullTurn := from == to
	for range 3 {
		// An arc of a little over a quarter turn is one conic, which avoids a very short
		// second one.
		if cross := from.Cross(to); !fullTurn && cross >= 0 && from.Dot(to) > -0.01 {
			break
		}
		fullTurn = false
		p.shortArcTo(frame, from, from.Perp())
		(*p)[len(*p)-1].Smooth = true
		from = from.Perp()
	}
	p.shortArcTo(frame, from, to)
}

// shortArcTo adds an arc of well under half a turn as one conic, whose weight
// is the cosine of half the angle.
func (p *Path) shortArcTo(frame Matrix, from, to Point) {
	k := 1 + from.Dot(to)
	p.ConicTo(frame.Apply(from.Add(to).Mul(1/k)), frame.Apply(to), math.Sqrt(k/2))
}

// Ellipse adds the unit circle under frame as a closed subpath.
func (p *Path) Ellipse(frame Matrix) {
	start := Point{1, 0}
	p.MoveTo(frame.Apply(start))
	p.ArcTo(frame, start, start)
	last := &(*p)[len(*p)-1]
	last.Smooth, last.Closes = true, true
}

// Circle adds a circle as a closed subpath.
func (p *Path) Circle(centre Point, radius float64) {
	p.Ellipse(Matrix{Point{radius, 0}, Point{0, radius}, centre})
}

// HyperbolaTo adds a hyperbolic arc that starts at the current point. From and
// to lie on one branch of x²-y²=1, which frame maps to the hyperbola.
func (p *Path) HyperbolaTo(frame Matrix, from, to Point) {
	k := 1 + float64(from.X*to.X) - float64(from.Y*to.Y)
	p.ConicTo(frame.Apply(from.Add(to).Mul(1/k)), frame.Apply(to), math.Sqrt(k/2))
}
