package layout

import (
	"image/color"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/document"
	"github.com/cgmrender/cgmrender/render/internal/job"
	"github.com/cgmrender/cgmrender/render/internal/scene"
)

func TestQuickBoundsHoldTheExactOnes(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	point := func() geom.Point { return geom.Pt(random.NormFloat64(), random.NormFloat64()).Mul(1000) }
	for range 1000 {
		m, r := geom.Matrix{X: point(), Y: point(), T: point()}, geom.RectOf(point(), point())
		if got, want := MappedBounds(&m, r), m.Bounds(r); got != want {
			t.Fatalf("the image of %v has bounds %v, want %v", r, got, want)
		}
		if box := BoxAround(r).Rect(); !box.Contains(r) || !r.Grow(1e-3).Contains(box) {
			t.Fatalf("the box around %v is %v", r, box)
		}
	}
}

// layOutLines lays out thin lines whose widths alternate, on a page of 128 pixels that has a unit for each.
func layOutLines(t *testing.T, shapes ...scene.Shape) (*Picture, *job.Job) {
	t.Helper()
	placement := &scene.Placement{ToPage: geom.Scale(1.0/128, 1.0/128)}
	var looks [3]scene.Look
	for i := range looks {
		looks[i] = scene.Look{Kind: scene.LineItem, Placement: placement, Style: &scene.Style{Size: scene.Length{Value: float64(i) / 10}}}
	}
	s := &scene.Scene{Size: geom.Pt(1, 1), Extent: unitSquare()}
	step := &document.Step{Element: &cgm.Polyline{}}
	for i, shape := range shapes {
		s.Items = append(s.Items, scene.Item{Look: &looks[i%len(looks)], Shape: shape, Step: step, Colour: color.NRGBA{A: 255}})
	}
	j := &job.Job{Context: t.Context(), Limits: job.Limits{Expansion: 1 << 20}}
	p, err := Build(j, s, &Options{Zoom: Zoom{Width: 128, Height: 128, FromPage: geom.Scale(128, 128), Side: 128, MinLineWidth: 1, LineScale: 1}})
	if err != nil {
		t.Fatal(err)
	}
	return p, j
}

func TestPlainLinesShareTheirLooksAndTheScenesPoints(t *testing.T) {
	shape := scene.ShapeOfPoints(scene.Polyline, []cgm.Point{{X: 10, Y: 20}, {X: 30, Y: 15}})
	p, _ := layOutLines(t, slices.Repeat([]scene.Shape{shape}, 30)...)
	want := BoxAround(geom.Rect{Min: geom.Pt(10, 15), Max: geom.Pt(30, 20)}.Grow(1.5))
	for i := range 30 {
		if it := &p.Items[i]; it.Look != p.Items[i%3].Look || it.Shape() != shape || it.Box != want {
			t.Errorf("item %d has its own look or shape, or the box %v, want %v", i, it.Box, want)
		}
	}
}

func TestWildCoordinatesOfPlainLinesAreCaught(t *testing.T) {
	for _, count := range []int{3, 300} {
		for _, wild := range []float64{math.NaN(), math.Inf(1), math.Inf(-1), 1e300} {
			points := slices.Repeat([]cgm.Point{{X: 10, Y: 20}}, count)
			points[1].Y = wild
			for _, shape := range []scene.Shape{scene.ShapeOfPoints(scene.Polyline, points), scene.ShapeOfPath(scene.Polyline.Append(nil, points))} {
				p, j := layOutLines(t, shape)
				if wild == 1e300 {
					if len(p.Items) != 1 || p.Items[0].AppendPath(nil).Hull().Max.Y > 2*scene.Farthest {
						t.Errorf("one far point among %d was not pulled in", count)
					}
				} else if len(p.Items) != 0 || len(j.Log.Entries) != 1 {
					t.Errorf("%v among %d points gave %d items and %d diagnostics", wild, count, len(p.Items), len(j.Log.Entries))
				}
			}
		}
	}
}
