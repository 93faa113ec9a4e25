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
	f := flattener{dst, view, tolerance}
	for i := 0; i < len(p); i++ {
		switch n := &p[i]; n.Verb {
		case Conic:
			f.conic(p[i-1].Point, n.Point, p[i+1].Point, n.Weight, 0)
		case Cubic:
			f.cubic(p[i-1].Point, n.Point, p[i+1].Point, p[i+2].Point, 0)
			i++
		default:
			f.out = append(f.out, *n)
		}
	}
	return f.out
}

// A flattener emits the points strictly inside a curve.
type flattener struct {
	out       Path
	view      Rect
	tolerance float64
}

func (f *flattener) emit(p Point) {
	f.out.add(p, To).Smooth = true
}

func (f *flattener) conic(a, c, b Point, w float64, depth int) {
	if depth > maxDepth || !RectOf(a, b).Extend(c).Overlaps(f.view) {
		return
	}
	// The curve is farthest from its chord at its middle.
	bulge := c.Sub(a.Lerp(b, 0.5)).Mul(w / (1 + w))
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
	if depth > maxDepth || !RectOf(a, b).Extend(c).Extend(d).Overlaps(f.view) {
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
