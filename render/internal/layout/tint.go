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

// HasFineDashes reports whether a pen has dashes that pixels cannot tell apart.
func HasFineDashes(pen *raster.Pen) bool { return len(pen.Dashes) > 0 && DashCycle(pen) < FinestDashes }

// DashTint returns the colour of the solid line that stands for the fine dashes of a pen.
func DashTint(pen *raster.Pen, c color.NRGBA) color.NRGBA {
	if pen.DashCap != raster.ButtCap {
		return c
	}
	ink := 0.0
	for pair := range slices.Chunk(pen.Dashes, 2) {
		ink += pair[0]
	}
	return Tint(c, ink/DashCycle(pen))
}

// WithoutDashes returns a solid copy of a pen.
func WithoutDashes(pen raster.Pen) *raster.Pen {
	pen.Dashes = nil
	return &pen
}
