package hidden

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/cgmrender/cgmrender/cgm/internal/memory"
	"github.com/cgmrender/cgmrender/cgm/internal/space"
	"github.com/cgmrender/cgmrender/cgm/phigs/internal/budget"
)

func covers(polygon []space.Vec, p space.Vec) bool {
	inside := false
	for i, a := range polygon {
		b := polygon[(i+1)%len(polygon)]
		if (a.Y > p.Y) != (b.Y > p.Y) && p.X < a.X+(b.X-a.X)*(p.Y-a.Y)/(b.Y-a.Y) {
			inside = !inside
		}
	}
	return inside
}

// TestAgainstRays compares the order of painting at random points with the
// order in which a ray meets the triangles.
func TestAgainstRays(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	point := func() space.Vec { return space.V(random.Float64(), random.Float64(), random.Float64()).Mul(Size / 2) }
	for scene := range 20 {
		shapes := make([]Shape, 30)
		for i := range shapes {
			shapes[i].Parts = [][]space.Vec{{point(), point(), point()}}
			if scene%2 == 1 && i%3 == 0 {
				shapes[i].Kind = Translucent
			}
		}
		pieces := Resolve(shapes, budget.New(1<<24, memory.NewMeter(1<<30, nil)))
		for range 500 {
			p := point()
			var painted, met []int
			for _, piece := range pieces {
				if slices.ContainsFunc(piece.Parts, func(part []space.Vec) bool { return covers(part, p) }) {
					painted = append(painted, piece.Shape)
				}
			}
			depths := map[int]float64{}
			for i, s := range shapes {
				if v := s.Parts[0]; covers(v, p) {
					n := v[1].Sub(v[0]).Cross(v[2].Sub(v[0]))
					met, depths[i] = append(met, i), v[0].Sub(p).Dot(n)/n.Z
				}
			}
			slices.SortFunc(met, func(a, b int) int { return cmp.Compare(depths[a], depths[b]) })
			seen := func(order []int) []int {
				for i, shape := range slices.Backward(order) {
					if shapes[shape].Kind == Opaque {
						return order[i:]
					}
				}
				return order
			}
			if !slices.Equal(seen(painted), seen(met)) {
				t.Fatalf("scene %d at %v: painted %v, but a ray meets %v", scene, p, painted, met)
			}
		}
	}
}

func TestLinesAgainstASquare(t *testing.T) {
	// Two triangles, so that a line may run behind the edge that they share.
	square := Shape{Parts: [][]space.Vec{
		{{}, {X: 100}, {X: 100, Y: 100}}, {{}, {X: 100, Y: 100}, {Y: 100}},
	}}
	for name, c := range map[string]struct {
		from, to  space.Vec
		lineFirst bool
		want      []float64 // x at the ends of each run
	}{
		"behind":              {space.V(-50, 30, -9), space.V(150, 30, -9), false, []float64{-50, 0, 100, 150}},
		"behind the diagonal": {space.V(-50, -50, -9), space.V(150, 150, -9), false, []float64{-50, 0, 100, 150}},
		"before":              {space.V(-50, 30, 9), space.V(150, 30, 9), true, []float64{-50, 150}},
		"through":             {space.V(-50, 30, -30), space.V(150, 30, 10), false, []float64{-50, 0, 100, 150}},
		"piercing":            {space.V(-50, 30, -10), space.V(150, 30, 10), false, []float64{-50, 0, 50, 150}},
		"on it, later":        {space.V(-50, 30, 0), space.V(150, 30, 0), false, []float64{-50, 150}},
		"on it, earlier":      {space.V(-50, 30, 0), space.V(150, 30, 0), true, []float64{-50, 0, 100, 150}},
		"along its edge":      {space.V(0, 0, 0), space.V(100, 0, 0), true, []float64{0, 100}},
	} {
		shapes := []Shape{square, {Kind: Lines, Parts: [][]space.Vec{{c.from, c.to}}}}
		if c.lineFirst {
			slices.Reverse(shapes)
		}
		var got []float64
		for _, run := range Resolve(shapes, budget.New(1<<20, memory.NewMeter(1<<30, nil)))[1].Parts {
			got = append(got, math.Round(run[0].X), math.Round(run[len(run)-1].X))
		}
		if !slices.Equal(got, c.want) {
			t.Errorf("%s: got %v, want %v", name, got, c.want)
		}
	}
}

func TestTheLaterOfTwoInOnePlaneIsSeen(t *testing.T) {
	slope := func(low, high float64) Shape {
		return Shape{Parts: [][]space.Vec{{{X: low, Y: low, Z: low}, {X: high, Y: low, Z: high}, {X: low, Y: high, Z: low}}}}
	}
	for _, shapes := range [][]Shape{{slope(0, 100), slope(10, 40)}, {slope(10, 40), slope(0, 100)}} {
		top := -1
		for _, piece := range Resolve(shapes, budget.New(1<<20, memory.NewMeter(1<<30, nil))) {
			if slices.ContainsFunc(piece.Parts, func(part []space.Vec) bool { return covers(part, space.V(15, 15, 0)) }) {
				top = piece.Shape
			}
		}
		if top != 1 {
			t.Errorf("shape %d is on top", top)
		}
	}
}
