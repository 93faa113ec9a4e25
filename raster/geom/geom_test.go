package geom

import (
	"flag"
	"math"
	"os"
	"testing"

	"pgregory.net/rapid"
)

func TestMain(m *testing.M) {
	// Runs are repeatable. -rapid.seed=0 still picks a seed at random.
	if err := flag.Set("rapid.seed", "8632"); err != nil {
		panic(err)
	}
	os.Exit(m.Run())
}

func checkNear(t rapid.TB, what string, got, want Point, tolerance float64) {
	t.Helper()
	if !(got.Sub(want).Len() <= tolerance) {
		t.Errorf("%s is %v, want %v", what, got, want)
	}
}

func TestDirection(t *testing.T) {
	checkNear(t, "a quarter", Direction(90), Pt(0, 1), 0)
	checkNear(t, "a half back", Direction(-180), Pt(-1, 0), 0)
	for degrees := -720.0; degrees < 720; degrees += 7.3 {
		sin, cos := math.Sincos(degrees * math.Pi / 180)
		checkNear(t, "direction", Direction(degrees), Pt(cos, sin), 1e-14)
	}
	for _, degrees := range []float64{1e300, -1e300, 1e17, math.Inf(1), math.NaN()} {
		if l := Direction(degrees).Len(); math.Abs(l-1) > 1e-14 {
			t.Errorf("at %g degrees the length is %g", degrees, l)
		}
	}
}

func TestMatrix(t *testing.T) {
	m := Scale(2, -3).Then(Matrix{Pt(0, 1), Pt(-1, 0), Pt(10, 20)})
	checkNear(t, "image", m.Apply(Pt(1, 1)), Pt(13, 22), 0)
	inverse, ok := m.Invert()
	checkNear(t, "original", inverse.Apply(Pt(13, 22)), Pt(1, 1), 1e-14)
	if _, flat := (Matrix{X: Pt(1, 2), Y: Pt(2, 4)}).Invert(); !ok || flat {
		t.Errorf("invertible: %t for a turn, %t for a flat map", ok, flat)
	}
	checkNear(t, "stretch", Pt(m.Stretch()), Pt(2, 3), 1e-15)
	if got, want := m.Bounds(Rect{Max: Pt(1, 1)}), RectOf(Pt(10, 20), Pt(13, 22)); got != want {
		t.Errorf("bounds are %v, want %v", got, want)
	}
}

func TestRectCut(t *testing.T) {
	r := RectOf(Pt(0, 0), Pt(10, 10))
	checkNear(t, "through", Pt(r.Cut(Pt(-10, 5), Pt(30, 5))), Pt(0.25, 0.5), 0)
	checkNear(t, "inside", Pt(r.Cut(Pt(9, 9), Pt(1, 2))), Pt(0, 1), 0)
	if from, to := r.Cut(Pt(-5, 4), Pt(4, -5)); from <= to {
		t.Errorf("a line past the corner is inside from %g to %g", from, to)
	}
}

func TestCloseAndCut(t *testing.T) {
	var p Path
	p.Polygon(Pt(0, 0), Pt(1, 0), Pt(0, 1), Pt(0, 0))
	p.Rectangle(Pt(2, 2), Pt(3, 4))
	first, rest := p.Cut()
	if len(first) != 4 || len(rest) != 5 || !first[3].Closes || !rest[4].Closes || rest[4].Point != Pt(2, 2) {
		t.Errorf("got %v and %v", first, rest)
	}
}
