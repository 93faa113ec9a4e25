package geom

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"
)

// checkFlat fails if a curve, from t=0 to 1, is ever 0.1 or more from its
// flattened path.
func checkFlat(t rapid.TB, p Path, curve func(t float64) Point) {
	t.Helper()
	for i := 0.0; i <= 50; i++ {
		on, least := curve(i/50), math.Inf(1)
		flat := p.Flatten(nil, RectOf(on, on).Grow(1), Tolerance)
		for j := 1; j < len(flat); j++ {
			a, step := flat[j-1].Point, flat[j].Sub(flat[j-1].Point)
			share := min(max(on.Sub(a).Dot(step)/max(step.Dot(step), 1e-300), 0), 1)
			least = min(least, a.Add(step.Mul(share)).Sub(on).Len())
		}
		if !(least < 0.1) {
			t.Fatalf("at %g the curve is %g away", i/50, least)
		}
	}
}

// randomPoints returns a source of numbers, and one of points at a size from 1 to 1e9.
func randomPoints(t *rapid.T) (*rand.Rand, func() Point) {
	r := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
	size := math.Pow(10, 9*r.Float64()*r.Float64())
	return r, func() Point { return Pt(r.NormFloat64(), r.NormFloat64()).Mul(size) }
}

func TestArcsFlattenClosely(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r, point := randomPoints(t)
		frame, start, sweep := Matrix{point(), point(), point()}, 360*r.Float64(), 360*r.Float64()
		var p Path
		p.MoveTo(frame.Apply(Direction(start)))
		p.ArcTo(frame, Direction(start), Direction(start+sweep))
		checkFlat(t, p, func(t float64) Point { return frame.Apply(Direction(start + t*sweep)) })
	})
}

func TestHyperbolasFlattenClosely(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r, point := randomPoints(t)
		frame, from, to := Matrix{point(), point(), point()}, 2*r.NormFloat64(), 2*r.NormFloat64()
		at := func(t float64) Point { return Pt(math.Cosh(from+t*(to-from)), math.Sinh(from+t*(to-from))) }
		var p Path
		p.MoveTo(frame.Apply(at(0)))
		p.HyperbolaTo(frame, at(0), at(1))
		checkFlat(t, p, func(t float64) Point { return frame.Apply(at(t)) })
	})
}

func TestBeziersFlattenClosely(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		_, point := randomPoints(t)
		a, b, c, d := point(), point(), point(), point()
		quadratic := func(a, b, c Point, t float64) Point { return a.Lerp(b, t).Lerp(b.Lerp(c, t), t) }
		parabola, cubic := Path{{Point: a}}, Path{{Point: a}}
		parabola.ConicTo(b, c, 1)
		cubic.CubicTo(b, c, d)
		checkFlat(t, parabola, func(t float64) Point { return quadratic(a, b, c, t) })
		checkFlat(t, cubic, func(t float64) Point { return quadratic(a, b, c, t).Lerp(quadratic(b, c, d, t), t) })
	})
}

// basis is the B-spline basis function by its recursive definition.
func basis(knots []float64, order int, t float64) (sum float64) {
	if order == 1 {
		if knots[0] <= t && t < knots[1] {
			return 1
		}
		return 0
	}
	if span := knots[order-1] - knots[0]; span > 0 {
		sum += (t - knots[0]) / span * basis(knots, order-1, t)
	}
	if span := knots[order] - knots[1]; span > 0 {
		sum += (knots[order] - t) / span * basis(knots[1:], order-1, t)
	}
	return sum
}

func TestSplinesFlattenClosely(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r, point := randomPoints(t)
		s := Spline{Order: 2 + r.IntN(6)}
		for range s.Order + r.IntN(4) {
			s.Points, s.Weights = append(s.Points, point()), append(s.Weights, math.Exp(r.NormFloat64()))
		}
		for range s.Order + len(s.Points) {
			s.Knots = append(s.Knots, r.Float64())
		}
		slices.Sort(s.Knots)
		weights := s.Weights
		if r.IntN(2) == 0 {
			s.Weights, weights = nil, slices.Repeat([]float64{1}, len(weights))
		}
		from, to := s.Knots[s.Order-1], s.Knots[len(s.Points)]
		from += (to - from) * r.Float64() / 2
		var p Path
		p.Spline(&s, from, to, 0.02)
		checkFlat(t, p, func(t float64) (sum Point) {
			total := 0.0
			for i, control := range s.Points {
				w := weights[i] * basis(s.Knots[i:], s.Order, from+t*(to-from))
				sum, total = sum.Add(control.Mul(w)), total+w
			}
			return sum.Mul(1 / total)
		})
	})
}

func TestRationalSplineIsACircle(t *testing.T) {
	s := Spline{3, []Point{{1000, 0}, {1000, 1000}, {0, 1000}}, []float64{0, 0, 0, 1, 1, 1}, []float64{1, math.Sqrt2 / 2, 1}, nil}
	var p Path
	p.Spline(&s, 0, 1, 0.02)
	checkFlat(t, p, func(t float64) Point { return Direction(90 * t).Mul(1000) })
}

func TestSplineCheck(t *testing.T) {
	two, knots := make([]Point, 2), []float64{0, 0, 1, 1}
	for want, s := range map[string]Spline{
		"fewer control points than its order": {3, two, knots, nil, nil},
		"the wrong number of knots":           {2, two, knots[1:], nil, nil},
		"the wrong number of weights":         {2, two, knots, []float64{1}, nil},
		"knots that decrease":                 {2, two, []float64{0, 2, 1, 3}, nil, nil},
		"a weight that is not finite":         {2, two, knots, []float64{1, math.NaN()}, nil},
	} {
		if err := s.Check(); err == nil || err.Error() != want {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestNegativeWeights(t *testing.T) {
	// With a middle weight of -cos 60°, these controls give the other 240° of the unit circle.
	s := Spline{Order: 3, Points: []Point{Direction(-60), {2, 0}, Direction(60)}, Knots: []float64{0, 0, 0, 1, 1, 1}, Weights: []float64{1, -0.5, 1}}
	var arc Path
	arc.Spline(&s, 0, 1, 1e-4)
	flat := arc.Flatten(nil, Everywhere(), 1e-4)
	for _, n := range flat {
		if math.Abs(n.Len()-1) > 1e-3 {
			t.Fatalf("%v is not on the circle", n.Point)
		}
	}
	if got := flat.Hull(); s.Check() != nil || math.Abs(got.Min.X+1) > 1e-3 || math.Abs(got.Max.X-0.5) > 1e-3 {
		t.Errorf("the arc spans %v", got)
	}
	// This line runs from 0 out through infinity and back to 1, and must not cover what lies between.
	var rays Path
	rays.Spline(&Spline{Order: 2, Points: []Point{{0, 0}, {1, 0}}, Knots: []float64{0, 0, 1, 1}, Weights: []float64{1, -2}}, 0, 1, 1e-3)
	for sub, rest := rays.Cut(); len(sub) > 0; sub, rest = rest.Cut() {
		if from, to := sub[0].X, sub[len(sub)-1].X; min(from, to) < 0.5 && max(from, to) > 0.5 {
			t.Errorf("a subpath runs from %g to %g", from, to)
		}
	}
}

func TestFlattenMeasuredKeepsTheLengthOfHiddenCurves(t *testing.T) {
	var p Path
	p.Circle(Pt(0, 1000), 1000)
	p.CubicTo(Pt(2000, 1000), Pt(5000, 1000), Pt(3000, 1000))
	whole, measured := p.Flatten(nil, Everywhere(), 1e-4), p.FlattenMeasured(nil, Rect{Pt(-50, -50), Pt(50, 50)}, 1e-4)
	length := func(flat Path) (sum float64) {
		for i := 1; i < len(flat); i++ {
			sum += flat[i].Sub(flat[i-1].Point).Len() + flat[i].Weight
		}
		return sum
	}
	// The cubic has a cusp, which is the worst case for Simpson's rule.
	if len(measured) > len(whole)/10 || math.Abs(length(measured)-length(whole)) > 5 {
		t.Errorf("got %g in %d nodes, want %g", length(measured), len(measured), length(whole))
	}
}

func TestCurvesOutOfViewCostLittle(t *testing.T) {
	var p Path
	p.Circle(Pt(0, 1e15), 1e15)
	if n := len(p.Flatten(nil, Rect{Max: Pt(100, 100)}, Tolerance)); n > 200 {
		t.Errorf("the circle takes %d nodes", n)
	}
}

func BenchmarkFlatten(b *testing.B) {
	var p, flat Path
	p.Circle(Pt(0, 0), 100)
	for b.Loop() {
		flat = p.Flatten(flat[:0], Everywhere(), Tolerance)
	}
}
