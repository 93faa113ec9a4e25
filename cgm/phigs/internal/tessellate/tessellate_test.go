package tessellate

import (
	"math"
	"testing"

	"github.com/cgmrender/cgmrender/cgm/internal/memory"
	"github.com/cgmrender/cgmrender/cgm/phigs/internal/archive"
	"github.com/cgmrender/cgmrender/cgm/phigs/internal/budget"
	"github.com/cgmrender/cgmrender/raster/geom"
)

func TestConvexKeepsTheArea(t *testing.T) {
	for name, c := range map[string]struct {
		loops [][]float64
		want  float64
	}{
		"an L":            {[][]float64{{0, 0, 2, 0, 2, 1, 1, 1, 1, 2, 0, 2}}, 3},
		"a bow tie":       {[][]float64{{0, 0, 2, 2, 2, 0, 0, 2}}, 2},
		"a hole":          {[][]float64{{0, 0, 4, 0, 4, 4, 0, 4}, {1, 1, 3, 1, 2, 3}}, 14},
		"crossed squares": {[][]float64{{0, 0, 2, 0, 2, 2, 0, 2}, {1, 1, 3, 1, 3, 3, 1, 3}}, 6},
		"twice around":    {[][]float64{{0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0, 1}}, 0},
	} {
		loops := make([][]Vertex, len(c.loops))
		for i, xy := range c.loops {
			for ; len(xy) > 0; xy = xy[2:] {
				loops[i] = append(loops[i], Vertex{Data: geom.Pt(xy[0], xy[1])})
			}
		}
		got := 0.0
		for _, part := range Convex(loops, func(v *Vertex) geom.Point { return v.Data }, budget.New(1<<20, memory.NewMeter(1<<30, nil))) {
			got += math.Abs(areaOf(part))
		}
		if math.Abs(got-c.want) > 1e-12 {
			t.Errorf("%s: got %v, want %v", name, got, c.want)
		}
	}
}

func curveOf(order int, knots []float64, size int, values ...float64) *archive.Curve {
	s := &archive.Spline{U: archive.Basis{Order: order, Knots: knots}, V: archive.Basis{Order: 1, Knots: []float64{0, 1}}, Size: size, Values: values}
	from, to := s.U.Range()
	return &archive.Curve{Shape: s, From: from, To: to}
}

func TestARationalQuarterCircle(t *testing.T) {
	const w = math.Sqrt2 / 2
	c := curveOf(3, []float64{0, 0, 0, 1, 1, 1}, 4, 1, 0, 0, 1, w, w, 0, w, 0, 1, 0, 1)
	points := Curve(c, Approximation{Deviation: 1e-3}, budget.New(1<<20, memory.NewMeter(1<<30, nil))).Points
	for i := 1; i < len(points); i++ {
		if radius, middle := points[i].Len(), points[i].Lerp(points[i-1], 0.5).Len(); math.Abs(radius-1) > 1e-12 || middle < 1-1e-3 {
			t.Errorf("point %d is at radius %v, and its chord at %v", i, radius, middle)
		}
	}
	if len(points) < 3 || points[0].X != 1 || points[len(points)-1].Y != 1 {
		t.Errorf("got %v", points)
	}
}

func TestTrimmingKeepsTheArea(t *testing.T) {
	// A flat 10 by 10 square, of which a triangle of parameters with area 0.26 is kept.
	side := archive.Basis{Order: 2, Knots: []float64{0, 0, 1, 1}}
	s := &archive.Surface{
		Shape: &archive.Spline{U: side, V: side, Size: 4, Values: []float64{0, 0, 0, 1, 10, 0, 0, 1, 0, 10, 0, 1, 10, 10, 0, 1}},
		Trims: [][]*archive.Curve{{curveOf(2, []float64{0, 0, 1, 2, 3, 3}, 3, 0.1, 0.25, 1, 0.9, 0.25, 1, 0.3, 0.9, 1, 0.1, 0.25, 1)}},
	}
	patch, got := Surface(s, [2]Approximation{{Steps: 7}, {Steps: 4}}, budget.New(1<<20, memory.NewMeter(1<<30, nil))), 0.0
	for _, f := range patch.Facets {
		for i, c := range f.Loops[0] {
			got += patch.Points[c.Vertex].Cross(patch.Points[f.Loops[0][(i+1)%len(f.Loops[0])].Vertex]).Z / 2
		}
	}
	if math.Abs(got-26) > 1e-9 {
		t.Errorf("got the area %v", got)
	}
}
