package bands

import (
	"fmt"
	"image"
	"image/color"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/job"
	"github.com/cgmrender/cgmrender/render/internal/layout"
	"github.com/cgmrender/cgmrender/render/internal/scene"
)

const testWidth, testHeight = 300, 1000

func newJob(t *testing.T) *job.Job {
	return &job.Job{Context: t.Context(), Limits: job.Limits{Nesting: 8, Expansion: 1 << 24, Dashes: 1 << 24}}
}

// layOut returns the picture of some shapes that are given in pixels.
func layOut(t *testing.T, look scene.Look, shapes ...scene.Shape) *layout.Picture {
	t.Helper()
	look.Placement = &scene.Placement{ToPage: geom.Scale(1.0/testHeight, 1.0/testHeight)}
	s := &scene.Scene{Size: geom.Pt(0.3, 1), Extent: geom.Rect{Max: geom.Pt(0.3, 1)}}
	for _, shape := range shapes {
		s.Items = append(s.Items, scene.Item{Look: &look, Shape: shape, Colour: color.NRGBA{A: 255}})
	}
	p, err := layout.Build(newJob(t), s, &layout.Options{Background: color.NRGBA{255, 255, 255, 255}, Zoom: layout.Zoom{
		Width: testWidth, Height: testHeight, FromPage: geom.Scale(testHeight, testHeight), Side: testHeight, MinLineWidth: 0.1, LineScale: 1,
	}})
	if err != nil {
		t.Fatal(err)
	}
	Adapt(newJob(t), p)
	return p
}

// loop returns the points of a rough ring that is a little larger than the picture.
func loop(count int) (points []cgm.Point) {
	random := rand.New(rand.NewPCG(1, 2))
	for i := range count {
		along, radius := geom.Direction(360*float64(i)/float64(count)), 1+0.2*math.Sin(float64(i)/9)+0.02*random.Float64()
		points = append(points, cgm.Point{X: 150 + 130*radius*along.X, Y: 500 + 450*radius*along.Y})
	}
	return points
}

func longShapes() map[string]scene.Shape {
	points := loop(1000)
	var mixed geom.Path
	for i, size := 0, 0; i+size < len(points); i, size = i+size, (size*7+1)%101 {
		form := []scene.Form{scene.Polygon, scene.Polyline, scene.DisjointPolyline, scene.ContinuousBezier}[i%4]
		mixed = form.Append(mixed, points[i:i+size])
	}
	return map[string]scene.Shape{
		"polyline": scene.ShapeOfPoints(scene.Polyline, points), "polygon": scene.ShapeOfPoints(scene.Polygon, points),
		"disjoint": scene.ShapeOfPoints(scene.DisjointPolyline, points), "curve": scene.ShapeOfPoints(scene.ContinuousBezier, points),
		"mixed": scene.ShapeOfPath(mixed),
	}
}

func testLooks() map[string]scene.Look {
	line := func(width float64, s scene.Style) scene.Look {
		s.Size, s.ClipMode, s.MitreLimit = scene.Length{Value: width, Unit: scene.ItemUnit}, cgm.ClipShape, 100
		return scene.Look{Kind: scene.LineItem, Style: &s}
	}
	dashes := &scene.Dashes{Lengths: []float64{0.4, 0.1, 0.2, 0.3}, Cycle: scene.Length{Value: 11, Unit: scene.ItemUnit}}
	hatch := &scene.Hatch{Families: []scene.HatchFamily{{Direction: geom.Pt(1, 1), Cycle: 3, Lines: []scene.HatchLine{{}}}}}
	return map[string]scene.Look{
		"fill":      {},
		"hatch":     {Paint: &scene.Paint{Kind: scene.HatchPaint, Matrix: geom.Identity(), Unit: scene.Length{Value: 1}, Hatch: hatch}},
		"round":     line(1, scene.Style{}),
		"wide":      line(14, scene.Style{Cap: cgm.CapSquare, Join: cgm.JoinRound}),
		"bevel":     line(4, scene.Style{Cap: cgm.CapButt, Join: cgm.JoinBevel}),
		"mitre":     line(3, scene.Style{Cap: cgm.CapButt, Join: cgm.JoinMitre}),
		"hairmitre": line(0.5, scene.Style{Cap: cgm.CapButt, Join: cgm.JoinMitre}),
		"dashed":    line(2, scene.Style{Cap: cgm.CapRound, Dashes: dashes, Offset: 0.1}),
		"restart":   line(2, scene.Style{Cap: cgm.CapButt, Dashes: dashes, Continuation: cgm.ContinuationRestart}),
		"adaptive":  line(2, scene.Style{Cap: cgm.CapButt, Dashes: dashes, Continuation: cgm.ContinuationAdaptive}),
	}
}

func pixelsOf(t *testing.T, p *Plan, area image.Rectangle) *image.RGBA {
	t.Helper()
	img, err := p.RGBA(newJob(t), area)
	if err != nil {
		t.Fatal(err)
	}
	return img
}

// differences counts the pixels of a part that differ from those of the whole by more than some levels.
func differences(part, whole *image.RGBA, levels uint8) (count int) {
	for y := part.Rect.Min.Y; y < part.Rect.Max.Y; y++ {
		for x := part.Rect.Min.X; x < part.Rect.Max.X; x++ {
			if a, b := part.RGBAAt(x, y).R, whole.RGBAAt(x, y).R; max(a, b)-min(a, b) > levels {
				count++
			}
		}
	}
	return count
}

func TestLongPathsLookTheSameHoweverTheyAreCut(t *testing.T) {
	for shapeName, shape := range longShapes() {
		for lookName, look := range testLooks() {
			t.Run(fmt.Sprint(shapeName, " ", lookName), func(t *testing.T) {
				plan := preparedPlan(t, layOut(t, look, shape))
				if plan.long.partsOf(&plan.Picture.Items[0]) == nil {
					t.Fatal("the item is not long")
				}
				whole := pixelsOf(t, plan, plan.Bounds())
				for y := 0; y < testHeight; y += 37 {
					for x := 0; x < testWidth; x += 110 {
						tile := image.Rect(x, y, x+110, y+37).Intersect(plan.Bounds())
						if n := differences(pixelsOf(t, plan, tile), whole, 0); n > 0 {
							t.Errorf("%d pixels of tile %v differ from the whole", n, tile)
						}
					}
				}
				// Rounding may move the ends of dashes by a sample.
				levels := uint8(0)
				if lookName == "dashed" {
					levels = 16
				}
				plan.long = longPaths{}
				if n := differences(pixelsOf(t, plan, plan.Bounds()), whole, levels); n > 0 {
					t.Errorf("%d pixels differ from those of the undivided path", n)
				}
			})
		}
	}
}

func TestABandGetsFewOfTheNodesOfALongPath(t *testing.T) {
	const count = 50000
	band := geom.Rect{Min: geom.Pt(0, 500), Max: geom.Pt(testWidth, 501)}
	var points []cgm.Point
	for i := range count {
		points = append(points, cgm.Point{X: 150 + math.Sin(float64(i)), Y: float64(i) * testHeight / count})
	}
	for _, name := range []string{"fill", "round", "dashed", "restart", "bevel"} {
		plan := preparedPlan(t, layOut(t, testLooks()[name], scene.ShapeOfPoints(scene.Polyline, points)))
		var path geom.Path
		for _, part := range plan.long.partsOf(&plan.Picture.Items[0]) {
			path = part.appendNear(path, band, new(int64))
		}
		if len(path) == 0 || len(path) > count/40 {
			t.Errorf("%s: the band gets %d nodes", name, len(path))
		}
	}
}

func scatteredShapes() (shapes []scene.Shape) {
	random, points := rand.New(rand.NewPCG(3, 4)), loop(500)
	for i := range 300 {
		from := random.IntN(400)
		shapes = append(shapes, scene.ShapeOfPoints(scene.Form(i%4), points[from:from+4+random.IntN(1+i%2*55)]))
	}
	return shapes
}

func TestIndexFindsItemsInEitherOrder(t *testing.T) {
	p := layOut(t, testLooks()["round"], scatteredShapes()...)
	for _, area := range []image.Rectangle{image.Rect(0, 0, testWidth, testHeight), image.Rect(0, 70, testWidth, 300), image.Rect(200, 500, 290, 900)} {
		var want []*layout.Item
		view := layout.RectOf(area)
		for i := range p.Items {
			if p.Items[i].Box.Rect().Overlaps(view) {
				want = append(want, &p.Items[i])
			}
		}
		forwards, backwards := slices.Collect(newIndex(p).overlapping(view, backToFront, new(int64))), slices.Collect(newIndex(p).overlapping(view, frontToBack, new(int64)))
		slices.Reverse(backwards)
		if len(want) == 0 || !slices.Equal(forwards, want) || !slices.Equal(backwards, want) {
			t.Errorf("in %v there are %d items forwards and %d backwards, want %d", area, len(forwards), len(backwards), len(want))
		}
	}
}

func preparedPlan(t *testing.T, p *layout.Picture) *Plan {
	t.Helper()
	plan := NewPlan(p, Options{Workers: 1})
	if err := plan.prepare(newJob(t)); err != nil {
		t.Fatal(err)
	}
	return plan
}
