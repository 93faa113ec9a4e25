package bands

import (
	"image"
	"image/color"
	"math/rand/v2"
	"testing"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/raster"
	"github.com/cgmrender/cgmrender/render/internal/scene"
)

func TestOnlyTheBandsOfTranslucentItemsAreDrawnFromBackToFront(t *testing.T) {
	// Thin triangles of many colours crowd the pixels, which the two orders then round differently.
	random := rand.New(rand.NewPCG(3, 4))
	var shapes []scene.Shape
	for range 2000 {
		x := 100 * random.Float64()
		shapes = append(shapes, scene.ShapeOfPoints(scene.Polygon, []cgm.Point{{X: x}, {X: x + 0.2}, {X: 100 * random.Float64(), Y: testHeight}}))
	}
	for range 2 {
		shapes = append(shapes, scene.ShapeOfPoints(scene.Polygon, []cgm.Point{{X: 200, Y: 500}, {X: 280, Y: 500}, {X: 240, Y: 600}}))
	}
	picture := layOut(t, scene.Look{Kind: scene.FillItem}, shapes...)
	for i := range picture.Items {
		picture.Items[i].Colour = color.NRGBA{uint8(random.Uint32()), uint8(random.Uint32()), 0, 255}
	}
	if rows := translucentRows(picture); !rows.Empty() {
		t.Errorf("an opaque picture has the translucent rows %v", rows)
	}
	picture.Items[2000].Colour, picture.Items[2001].Colour = color.NRGBA{R: 255, A: 255}, color.NRGBA{B: 255, A: 51}
	rows := bandRows(testWidth)
	if got, want := translucentRows(picture), image.Rect(0, rows, testWidth, 2*rows); got != want {
		t.Errorf("the translucent rows are %v, want %v", got, want)
	}
	plan := NewPlan(picture, Options{Workers: 2})
	whole := pixelsOf(t, plan, plan.Bounds())
	if got, want := whole.RGBAAt(240, 520), (color.RGBA{204, 0, 51, 255}); got != want {
		t.Errorf("a fifth of blue over red is %v, want %v", got, want)
	}
	for _, tile := range []image.Rectangle{image.Rect(10, rows-50, 90, rows+50), image.Rect(10, 5, 60, 990), image.Rect(0, 450, 99, 480)} {
		if n := differences(pixelsOf(t, plan, tile), whole, 0); n > 0 {
			t.Errorf("%d pixels of the tile %v differ from the whole", n, tile)
		}
	}
}

func TestOneClearCellMakesCellsTranslucent(t *testing.T) {
	const count = 7
	for translucent := range count + 1 {
		cells := &raster.Cells{Width: count, Height: 1, Pix: make([]uint8, 4*count)}
		for i := range count {
			cells.Pix[4*i+3] = 255
		}
		if translucent < count {
			cells.Pix[4*translucent+3] = 254
		}
		if got, want := opaqueCells(cells), translucent == count; got != want {
			t.Errorf("with cell %d translucent, opaque is %v", translucent, got)
		}
	}
}
