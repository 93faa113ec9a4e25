package geom

import (
	"errors"
	"math"
)

// Spline is a non-uniform B-spline, rational if it has weights.
type Spline struct {
	Order   int // the degree plus one
	Points  []Point
	Knots   []float64 // Order more than there are points, never decreasing
	Weights []float64 // one for each point, or none
	// Proceed, if set, is called before each curve is fitted. If it returns false,
	// the rest of the spline is left out.
	Proceed func() bool
}

// Check tells what is wrong with s, if anything.
func (s *Spline) Check() error {
	switch n := len(s.Points); {
	case s.Order < 1 || n < s.Order:
		return errors.New("fewer control points than its order")
	case len(s.Knots) != n+s.Order:
		return errors.New("the wrong number of knots")
	case s.Weights != nil && len(s.Weights) != n:
		return errors.New("the wrong number of weights")
	}
	for i := 1; i < len(s.Knots); i++ {
		if !(s.Knots[i] >= s.Knots[i-1]) {
			return errors.New("knots that decrease")
		}
	}
	for _, w := range s.Weights {
		if !(math.Abs(w) <= math.MaxFloat64) {
			return errors.New("a weight that is not finite")
		}
	}
	return nil
}

// Spline adds the part of s between two parameter values as a subpath of cubic
// curves. They are exact for a plain spline up to order 4, and otherwise within
// tolerance. Where negative weights take the curve through infinity, another subpath
// begins. s must pass Check.
func (p *Path) Spline(s *Spline, from, to, tolerance float64) {
	n := len(s.Points)
	from, to = max(from, s.Knots[s.Order-1]), min(to, s.Knots[n])
	f := fitter{Spline: s, path: p, tolerance: tolerance, deBoor: make([]homogeneous, s.Order)}
	start := len(*p)
	for f.span = s.Order - 1; f.span < n && !f.abandoned; f.span++ {
		t0, t1 := max(from, s.Knots[f.span]), min(to, s.Knots[f.span+1])
		if !(t0 < t1) && (t0 != t1 || from != to || len(*p) > start || s.Knots[f.span] == s.Knots[f.span+1]) {
			continue
		}
		a, b := f.at(t0), f.at(t1)
		if len(*p) == start {
			p.MoveTo(a.point)
		} else if (*p)[len(*p)-1].Sub(a.point).Len() > tolerance {
			p.LineTo(a.point) // a knot repeated Order times breaks the curve
		}
		f.fit(a, b, 0)
		// A knot repeated as often as the degree is a corner.
		(*p)[len(*p)-1].Smooth = s.Knots[f.span+1] != s.Knots[f.span+s.Order-1] || s.Order > 2 && t1 < s.Knots[f.span+1]
	}
	if len(*p) > start {
		(*p)[len(*p)-1].Smooth = false
	}
}

// homogeneous is a point in homogeneous coordinates.
type homogeneous struct {
	Point
	w float64
}

type sample struct {
	t               float64
	point, velocity Point
	negative        bool // the sign of the denominator
}

// A fitter covers one knot span with cubic curves.
type fitter struct {
	*Spline
	path      *Path
	span      int
	tolerance float64
	deBoor    []homogeneous
	abandoned bool
}

// at evaluates the span's curve and its derivative by de Boor's algorithm.
func (f *fitter) at(t float64) sample {
	degree := f.Order - 1
	first := f.span - degree
	for j := range f.deBoor {
		w := 1.0
		if f.Weights != nil {
			w = f.Weights[first+j]
		}
		f.deBoor[j] = homogeneous{f.Points[first+j].Mul(w), w}
	}
	var slope homogeneous
	for level := 1; level <= degree; level++ {
		for j := degree; j >= level; j-- {
			lo, hi := f.Knots[first+j], f.Knots[f.span+1+j-level]
			a, b, share := f.deBoor[j-1], f.deBoor[j], (t-lo)/(hi-lo)
			if level == degree {
				k := float64(degree) / (hi - lo)
				slope = homogeneous{b.Sub(a.Point).Mul(k), float64((b.w - a.w) * k)}
			}
			f.deBoor[j] = homogeneous{a.Lerp(b.Point, share), a.w + float64((b.w-a.w)*share)}
		}
	}
	h := f.deBoor[degree]
	if h.w == 0 {
		return sample{t: t, point: f.Points[f.span]}
	}
	point := h.Mul(1 / h.w)
	return sample{t, point, slope.Sub(point.Mul(slope.w)).Mul(1 / h.w), h.w < 0}
}

const maxFitDepth = 12

// fit adds the Hermite curve between a and b, or fits each half if that curve is
// out of tolerance.
func (f *fitter) fit(a, b sample, depth int) {
	f.abandoned = f.abandoned || f.Proceed != nil && !f.Proceed()
	if f.abandoned {
		return
	}
	dt := b.t - a.t
	c, d := a.point.Add(a.velocity.Mul(dt/3)), b.point.Sub(b.velocity.Mul(dt/3))
	if (f.Weights != nil || f.Order > 4) && depth < maxFitDepth {
		for _, u := range [...]float64{0.5, 0.2, 0.8} {
			cd := c.Lerp(d, u)
			on := a.point.Lerp(c, u).Lerp(cd, u).Lerp(cd.Lerp(d.Lerp(b.point, u), u), u)
			if deviation := on.Sub(f.at(a.t + float64(dt*u)).point).Len(); deviation > f.tolerance && !math.IsInf(deviation, 0) {
				middle := f.at(a.t + float64(dt/2))
				f.fit(a, middle, depth+1)
				f.fit(middle, b, depth+1)
				return
			}
		}
	}
	if a.negative != b.negative {
		f.path.MoveTo(b.point)
		f.path.LineTo(b.point)
		return
	}
	f.path.CubicTo(c, d, b.point)
	(*f.path)[len(*f.path)-1].Smooth = true
}
