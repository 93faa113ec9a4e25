package layout

import (
	"image/color"
	"slices"

	"github.com/cgmrender/cgmrender/raster"
	"github.com/cgmrender/cgmrender/render/internal/scene"
)

// A back end uses these where it cannot draw fine lines or dashes one by one.

// Tint returns the colour of lines that cover a share of each pixel. It is never so faint that they are lost.
func Tint(c color.NRGBA, share float64) color.NRGBA {
	if !(share < 1) {
		return c
	}
	return scene.Faded(c, uint8(float64(max(share, 0.25)*255)+0.5))
}

// TintFineDashes turns a stroke whose dashes pixels cannot tell apart into a fainter solid line.
func (it *Item) TintFineDashes() {
	cycle := DashCycle(it.Pen)
	if len(it.Pen.Dashes) == 0 || !(cycle < FinestDashes) {
		return
	}
	if it.Pen.DashCap == raster.ButtCap {
		ink := 0.0
		for pair := range slices.Chunk(it.Pen.Dashes, 2) {
			ink += pair[0]
		}
		it.Colour = Tint(it.Colour, ink/cycle)
	}
	it.Pen = new(*it.Pen)
	it.Pen.Dashes = nil
}
