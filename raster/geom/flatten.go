package geom

import "math"

// Tolerance is the usual greatest distance, in pixels, between a curve and the
// lines that stand for it.
const Tolerance = 0.05

// Everywhere returns a view that culls nothing. In it, the number of lines in a
// flattened curve grows as the square root of its size.
func Everywhere() Rect { return Rect{NoRect().Max, NoRect().Min} }

const (
	// A curve that needs more lines than this is halved first, so that the
	// parts outside the view cost nothing.
	maxSteps = 16
	maxDepth = 64
)

// Flatten appends p to dst with every curve replaced by lines that stay within
// tolerance of it. Parts of curves that miss view become single lines, which
// miss it too.
func (p Path) Flatten(dst Path, view Rect, tolerance float64) Path {
	return Flattener{View: view, Tolerance: tolerance}.Append(dst, p)
}

// FlattenMeasured is Flatten for a caller that measures along the path. Where a line stands for a
// part of a curve that misses view, the Weight of its end is how much longer that part is.
func (p Path) FlattenMeasured(dst Path, view Rect, tolerance float64) Path {
	return Flattener{View: view, Tolerance: tolerance, Measures: true}.Append(dst, p)
}

// Flattener is the settings of [Path.Flatten] and [Path.FlattenMeasured], with a way to stop them.
type Flattener struct {
	View      Rect
	Tolerance float64
	Measures  bool
	// Proceed, unless it is nil, is given the length of the result whenever that has grown
	// by some thousands of nodes. If it returns false, the rest of the path is left out.
	Proceed func(nodes int) bool
}

// Append appends a path to dst with every curve replaced by lines.
func (o Flattener) Append(dst, p Path) Path {
	const askEvery = 4096
	f, asked := flattener{out: dst, view: o.View, tolerance: o.Tolerance, measures: o.Measures}, len(dst)
	for i := 0; i < len(p); i++ {
		switch n := &p[i]; n.Verb {
		case Conic:
			f.conic(p[i-1].Point, n.Point, p[i+1].Point, n.Weight, 0)
		case Cubic:
			f.cubic(p[i-1].Point, n.Point, p[i+1].Point, p[i+2].Point, 0)
			i++
		default:
			f.out = append(f.out, *n)
			f.out[len(f.out)-1].Weight, f.skipped = f.skipped, 0
			if o.Proceed != nil && len(f.out) > asked+askEvery {
				if asked = len(f.out); !o.Proceed(asked) {
					return f.out
				}
			}
		}
	}
	return f.out
}

// A flattener emits the points strictly inside a curve.
type flattener struct {
	out       Path
	view      Rect
	tolerance float64
	measures  bool
	skipped   float64 // the length that the next line lacks
}

func (f *flattener) emit(p Point) {
	n := f.out.add(p, To)
	n.Smooth, n.Weight, f.skipped = true, f.skipped, 0
}

// skip measures a curve that becomes one line. Its velocity is the quadratic Bezier curve
// with the given controls, over the squared denominator of a conic of weight w.
func (f *flattener) skip(chord Point, velocity [3]Point, w float64) {
	const steps = 32 // of Simpson's rule
	sum := 0.0
	for i := 0; i <= steps; i++ {
		t := float64(float64(i) / steps)
		first, middle, last := float64((1-t)*(1-t)), float64(2*t*(1-t)), float64(t*t)
		denominator := first + float64(w*middle) + last
		speed := velocity[0].Mul(first).Add(velocity[1].Mul(middle)).Add(velocity[2].Mul(last)).Len() / (denominator * denominator)
		if i > 0 && i < steps {
			speed = float64(speed * float64(2+2*(i%2)))
		}
		sum += speed
	}
	if extra := sum/(3*steps) - chord.Len(); extra > 0 && extra <= math.MaxFloat64 {
		f.skipped = extra
	}
}

// mayShow reports whether the bounds of a curve's nodes overlap the view. Finding
// those bounds first would take branches that are hard to predict.
func (f *flattener) mayShow(a, b, c, d Point) bool {
	v := &f.view
	return (a.X >= v.Min.X || b.X >= v.Min.X || c.X >= v.Min.X || d.X >= v.Min.X) &&
		(a.X <= v.Max.X || b.X <= v.Max.X || c.X <= v.Max.X || d.X <= v.Max.X) &&
		(a.Y >= v.Min.Y || b.Y >= v.Min.Y || c.Y >= v.Min.Y || d.Y >= v.Min.Y) &&
		(a.Y <= v.Max.Y || b.Y <= v.Max.Y || c.Y <= v.Max.Y || d.Y <= v.Max.Y)
}

func (f *flattener) conic(a, c, b Point, w float64, depth int) {
	if depth > maxDepth || !f.mayShow(a, c, c, b) {
		if f.measures {
			f.skip(b.Sub(a), [3]Point{c.Sub(a).Mul(2 * w), b.Sub(a), b.Sub(c).Mul(2 * w)}, w)
		}
		return
	}
	// The curve is farthest from its chord at its middle.
	toControl := c.Sub(a.Lerp(b, 0.5))
	if scaled, most := toControl.Mul(w), f.tolerance*(1+w); scaled.Dot(scaled) < most*most {
		return // Most curves of a small picture end here, without a division or a root.
	}
	bulge := toControl.Mul(w / (1 + w))
	steps := math.Ceil(math.Sqrt(bulge.Len() / f.tolerance))
	if !(steps > 1) || math.IsInf(steps, 0) {
		return
	}
	if steps > maxSteps || w < 0.7 || w > 1.2 {
		middle, share, half := a.Lerp(b, 0.5).Add(bulge), w/(1+w), math.Sqrt((1+w)/2)
		f.conic(a, a.Lerp(c, share), middle, half, depth+1)
		f.emit(middle)
		f.conic(middle, b.Lerp(c, share), b, half, depth+1)
		return
	}
	c, b = c.Sub(a), b.Sub(a)
	for i := 1.0; i < steps; i++ {
		j := steps - i
		wc, wb := float64(2*w*i*j), float64(i*i)
		f.emit(a.Add(c.Mul(wc).Add(b.Mul(wb)).Mul(1 / (float64(j*j) + wc + wb))))
	}
}

func (f *flattener) cubic(a, c, d, b Point, depth int) {
	if depth > maxDepth || !f.mayShow(a, c, d, b) {
		if f.measures {
			f.skip(b.Sub(a), [3]Point{c.Sub(a).Mul(3), d.Sub(c).Mul(3), b.Sub(d).Mul(3)}, 1)
		}
		return
	}
	// The number of equal steps comes from Wang's bound.
	bend1, bend2 := a.Sub(c).Add(d.Sub(c)), c.Sub(d).Add(b.Sub(d))
	steps := math.Ceil(math.Sqrt(0.75 * math.Sqrt(max(bend1.Dot(bend1), bend2.Dot(bend2))) / f.tolerance))
	if math.IsInf(steps, 0) {
		return
	}
	if steps > maxSteps {
		ac, cd, db := a.Lerp(c, 0.5), c.Lerp(d, 0.5), d.Lerp(b, 0.5)
		left, right := ac.Lerp(cd, 0.5), cd.Lerp(db, 0.5)
		middle := left.Lerp(right, 0.5)
		f.cubic(a, ac, left, middle, depth+1)
		f.emit(middle)
		f.cubic(middle, right, db, b, depth+1)
		return
	}
	k1, k2, k3 := c.Sub(a).Mul(3), bend1.Mul(3), bend2.Sub(bend1)
	for i := 1.0; i < steps; i++ {
		t := i / steps
		f.emit(k3.Mul(t).Add(k2).Mul(t).Add(k1).Mul(t).Add(a))
	}
}
