package vector

import (
	"math"

	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/layout"
)

// HatchSide is the width and the height of a HatchTile.
const HatchSide = 100

// HatchTile is a tile of a pattern that stands for some lines of a hatch. They have round ends.
type HatchTile struct {
	Lines      geom.Path
	Width      float64
	Dashes     []float64
	FromPixels geom.Matrix
}

// hatchTile returns the pattern for some lines of a hatch that is too fine to be written out. It has
// enough repeats to be some pixels large, because viewers draw a tile at the size that it shows.
func hatchTile(h *layout.Hatch, lines layout.HatchLines) *HatchTile {
	const tilePixels, mostRepeats = 16, 64
	repeats := func(pixels float64) float64 { return layout.Clamp(math.Ceil(tilePixels/pixels), 1, mostRepeats) }
	rows := min(repeats(h.ToPixels.Y.Len()), math.Ceil(mostRepeats/float64(len(lines.Ys))))
	length := rows * h.ToPixels.Y.Len() / h.ToPixels.X.Len()
	if lines.Cycle > 0 {
		length = float64(lines.Cycle * repeats(lines.Cycle*h.ToPixels.X.Len()))
	}
	toTile := geom.Scale(HatchSide/length, HatchSide/rows)
	tile := &HatchTile{Width: h.Width * toTile.Y.Y, FromPixels: Inverse(h.ToPixels).Then(toTile)}
	for row := -1.0; row <= rows; row++ {
		for _, y := range lines.Ys {
			tile.Lines.MoveTo(toTile.Apply(geom.Pt(0, row+y)))
			tile.Lines.LineTo(toTile.Apply(geom.Pt(length, row+y)))
		}
	}
	for _, dash := range lines.Dashes {
		tile.Dashes = append(tile.Dashes, dash*toTile.X.X)
	}
	return tile
}

// Repeats returns how many times to put a tile into a pattern, across and down. Some viewers drop one that is smaller than a pixel.
func Repeats(width, height int, fromPixels geom.Matrix) (across, down int) {
	d := layout.Density(fromPixels)
	repeats := func(density float64, side int) int {
		return int(layout.Clamp(math.Ceil(density/float64(side)-1e-6), 1, 1/layout.FinestRepeat))
	}
	return repeats(d.X, width), repeats(d.Y, height)
}
