package raster_test

import (
	"fmt"
	"image/color"

	"github.com/cgmrender/cgmrender/raster"
	"github.com/cgmrender/cgmrender/raster/geom"
)

// A picture is drawn by making the same calls for each band.
func Example() {
	var square, line geom.Path
	square.Rectangle(geom.Pt(1, 0), geom.Pt(3.5, 2))
	line.MoveTo(geom.Pt(0, 3.5))
	line.LineTo(geom.Pt(6, 3.5))
	pen := raster.Pen{Width: 1, Cap: raster.ButtCap, DashCap: raster.ButtCap, Dashes: []float64{2, 1}}
	black, white := color.NRGBA{A: 255}, color.NRGBA{R: 255, G: 255, B: 255, A: 255}

	var canvas raster.Canvas
	for top := 0; top < 4; top += 2 {
		canvas.Reset(raster.Layout{Width: 6, Height: 4, Grey: true}, top, top+2, white)
		canvas.Fill(square, raster.EvenOdd, raster.Paint{Colour: black}, nil)
		canvas.Stroke(line, &pen, black, nil)
		fmt.Printf("%3d\n%3d\n", canvas.Row(top), canvas.Row(top+1))
	}
	// Output:
	// [255   0   0 128 255 255]
	// [255   0   0 128 255 255]
	// [255 255 255 255 255 255]
	// [  0   0 255   0   0 255]
}
