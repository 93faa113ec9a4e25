// Package geom holds the plane geometry that the rasterizer draws: points,
// affine maps, and paths of lines, conics and cubic Beziers.
//
// Results are the same on every machine. Go may fuse a product and a sum into
// one instruction unless the product is converted explicitly, so products that
// feed a sum are written float64(a*b), and nothing here calls the
// transcendental functions of package math.
package geom

import "math"

// Point is a position or a vector.
type Point struct{ X, Y float64 }

// Pt is short for Point{x, y}.
func Pt(x, y float64) Point { return Point{x, y} }

// Add returns p+q.
func (p Point) Add(q Point) Point { return Point{p.X + q.X, p.Y + q.Y} }

// Sub returns p-q.
func (p Point) Sub(q Point) Point { return Point{p.X - q.X, p.Y - q.Y} }

// Mul returns p scaled by k.
func (p Point) Mul(k float64) Point { return Point{float64(p.X * k), float64(p.Y * k)} }

// Dot returns the scalar product.
func (p Point) Dot(q Point) float64 { return float64(p.X*q.X) + float64(p.Y*q.Y) }

// Cross is positive when q lies on the +y side of p, taking p as +x.
func (p Point) Cross(q Point) float64 { return float64(p.X*q.Y) - float64(p.Y*q.X) }

// Len returns the length of the vector.
func (p Point) Len() float64 { return math.Sqrt(p.Dot(p)) }

// Perp returns p turned a quarter from +x towards +y.
func (p Point) Perp() Point { return Point{-p.Y, p.X} }

// Lerp returns the point a fraction t of the way from p to q.
func (p Point) Lerp(q Point, t float64) Point { return p.Add(q.Sub(p).Mul(t)) }

// Unit returns p at length 1, or the zero vector when p has no direction.
func (p Point) Unit() Point {
	if l := p.Len(); l > 0 && l <= math.MaxFloat64 {
		return Point{p.X / l, p.Y / l}
	}
	return Point{}
}

// Direction returns the unit vector at an angle in degrees from +x towards +y.
func Direction(degrees float64) Point {
	degrees = math.Mod(degrees, 360)
	quarters := math.Floor(degrees/90 + 0.5)
	x := float64((degrees - float64(quarters*90)) * (math.Pi / 180))
	// The Taylor series reach full precision within an eighth of a turn.
	sin, cos := 1.0, 1.0
	for n := 18.0; n > 0; n -= 2 {
		sin = 1 - sin*x*x/(n*(n+1))
		cos = 1 - cos*x*x/(n*(n-1))
	}
	p := Point{cos, float64(sin * x)}
	for turns := math.Mod(quarters, 4) + 4; turns > 0; turns-- {
		p = p.Perp()
	}
	return p
}

// Rect is an axis-aligned rectangle, its border included. It is empty when Min
// exceeds Max on either axis.
type Rect struct{ Min, Max Point }

// NoRect returns the empty rectangle that Extend and Union start from.
func NoRect() Rect {
	return Rect{Point{math.MaxFloat64, math.MaxFloat64}, Point{-math.MaxFloat64, -math.MaxFloat64}}
}

// RectOf returns the rectangle with opposite corners p and q.
func RectOf(p, q Point) Rect { return Rect{p, p}.Extend(q) }

// Empty reports whether r holds no point.
func (r Rect) Empty() bool { return !(r.Min.X <= r.Max.X && r.Min.Y <= r.Max.Y) }

// Size returns the width and height.
func (r Rect) Size() Point { return r.Max.Sub(r.Min) }

// Extend returns the least rectangle that holds r and p.
func (r Rect) Extend(p Point) Rect {
	if p.X < r.Min.X {
		r.Min.X = p.X
	}
	if p.X > r.Max.X {
		r.Max.X = p.X
	}
	if p.Y < r.Min.Y {
		r.Min.Y = p.Y
	}
	if p.Y > r.Max.Y {
		r.Max.Y = p.Y
	}
	return r
}

// Union returns the least rectangle that holds r and s.
func (r Rect) Union(s Rect) Rect {
	if s.Empty() {
		return r
	}
	return r.Extend(s.Min).Extend(s.Max)
}

// Intersect returns what r and s share.
func (r Rect) Intersect(s Rect) Rect {
	return Rect{Point{max(r.Min.X, s.Min.X), max(r.Min.Y, s.Min.Y)}, Point{min(r.Max.X, s.Max.X), min(r.Max.Y, s.Max.Y)}}
}

// Grow moves every side of r outwards by d.
func (r Rect) Grow(d float64) Rect {
	return Rect{Point{r.Min.X - d, r.Min.Y - d}, Point{r.Max.X + d, r.Max.Y + d}}
}

// Overlaps reports whether r and s share a point.
func (r Rect) Overlaps(s Rect) bool {
	return r.Min.X <= s.Max.X && s.Min.X <= r.Max.X && r.Min.Y <= s.Max.Y && s.Min.Y <= r.Max.Y
}

// Contains reports whether all of s lies in r.
func (r Rect) Contains(s Rect) bool {
	return r.Min.X <= s.Min.X && s.Max.X <= r.Max.X && r.Min.Y <= s.Min.Y && s.Max.Y <= r.Max.Y
}

// Cut returns the fractions of the way from a to b between which that line is in
// r. The line misses r when from exceeds to.
func (r Rect) Cut(a, b Point) (from, to float64) {
	from, to = cutAxis(0, 1, a.X, b.X, r.Min.X, r.Max.X)
	return cutAxis(from, to, a.Y, b.Y, r.Min.Y, r.Max.Y)
}

func cutAxis(from, to, a, b, lo, hi float64) (float64, float64) {
	switch {
	case a < b:
		return max(from, (lo-a)/(b-a)), min(to, (hi-a)/(b-a))
	case a > b:
		return max(from, (hi-a)/(b-a)), min(to, (lo-a)/(b-a))
	case a >= lo && a <= hi:
		return from, to
	}
	return 1, 0
}
