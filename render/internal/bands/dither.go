package bands

import (
	"image"

	"github.com/cgmrender/cgmrender/raster"
)

// bayerMatrix gives the order in which the pixels of a block turn white (B. E. Bayer, 1973).
var bayerMatrix = [8][8]uint8{
	{0, 32, 8, 40, 2, 34, 10, 42},
	{48, 16, 56, 24, 50, 18, 58, 26},
	{12, 44, 4, 36, 14, 46, 6, 38},
	{60, 28, 52, 20, 62, 30, 54, 22},
	{3, 35, 11, 43, 1, 33, 9, 41},
	{51, 19, 59, 27, 49, 17, 57, 25},
	{15, 47, 7, 39, 13, 45, 5, 37},
	{63, 31, 55, 23, 61, 29, 53, 21},
}

// dither makes each pixel of a grey band black or white, and returns the work. A pixel depends only on its
// own grey and its place, so the result does not depend on how the image is cut into bands.
func dither(c *raster.Canvas, origin image.Point) int64 {
	band := c.Bounds()
	for y := band.Min.Y; y < band.Max.Y; y++ {
		row, order := c.Row(y), &bayerMatrix[(y-origin.Y)&7]
		for x, grey := range row {
			row[x] = uint8((4*int(order[(band.Min.X+x-origin.X)&7]) + 1 - int(grey)) >> 8) // The sign fills the byte.
		}
	}
	return int64(band.Dx()) * int64(band.Dy())
}

// isBilevel reports whether every pixel is black or white.
func (p *Plan) isBilevel() bool { return p.Dithered || p.Aliased && p.Tone().Bilevel }
