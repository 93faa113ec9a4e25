// Package cells turns cell arrays, patterns and tiles into grids of sRGB
// colours, cropped and reduced to what a picture needs.
//
// Rows are averaged as they are decoded, so memory follows the size of the
// result, which the caller must bound. The exceptions are JPEG and interlaced
// PNG, which are held at their full resolution, and what Cache keeps.
// The work is counted against a job as it is done, and ends when the job stops.
package cells

import (
	"image"
	"image/color"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/raster"
	"github.com/cgmrender/cgmrender/render/internal/job"
	"github.com/cgmrender/cgmrender/render/internal/scene"
)

// Palette gives cells their colours.
type Palette struct {
	// Index looks in the colour table. Entry 1 is also the foreground of a tile
	// of direct colours.
	Index func(i int) color.NRGBA
	// Background is that of a tile of direct colours (7.6.29).
	Background color.NRGBA
	// Direct converts components that can hold up to limit, which is 0 for the
	// metafile's own precision.
	Direct func(components [4]uint32, limit uint32) color.NRGBA
	// Plain says that 8-bit direct components are sRGB as they stand, with
	// alpha if there are four, so that Direct can be bypassed.
	Plain bool
	// Transparent is the colour, as the file specifies it, of the cells that
	// are not drawn, or nil.
	Transparent *cgm.Colour
}

// PaletteOf returns the palette of a cell array, a pattern or a tile array. It counts each
// conversion, and converts nothing once the job has stopped.
func PaletteOf(j *job.Job, c *scene.Cells) *Palette {
	const lookUpWork = 50
	own, work := c.Palette.Space, lookUpWork+c.Palette.Work
	local, localMax := own, uint32(0)
	return &Palette{
		Background: c.Palette.Background, Transparent: c.Transparent,
		Index: func(i int) color.NRGBA {
			if !j.Spend(work) {
				return color.NRGBA{}
			}
			return c.Palette.Indexed(i)
		},
		Direct: func(components [4]uint32, largest uint32) color.NRGBA {
			if !j.Spend(work) {
				return color.NRGBA{}
			}
			if largest != localMax {
				local, localMax = own, largest
				if largest != 0 {
					local = own.ForCells(float64(largest))
				}
			}
			return local.NRGBA(scene.Components(components))
		},
		Plain: c.Palette.Work == 0 && own.NRGBA([4]float64{1, 128, 254, 255}) == color.NRGBA{1, 128, 254, 255},
	}
}

// Window selects cells, and the whole factors by which to average them. The
// result is ceil(Dx/ShrinkX) by ceil(Dy/ShrinkY), and a short last block is the
// average of the cells that it has.
type Window struct {
	Rect             image.Rectangle // cut down to the grid if it reaches outside
	ShrinkX, ShrinkY int
}

// Count returns the number of cells in a rectangle.
func Count(r image.Rectangle) float64 { return float64(float64(r.Dx()) * float64(r.Dy())) }

// Kept returns about how many cells the result has.
func (w Window) Kept() float64 {
	return Count(image.Rect(0, 0, w.Rect.Dx()/w.ShrinkX, w.Rect.Dy()/w.ShrinkY))
}

// gridWork is the work of starting on an array or a tile, however small it is.
const gridWork = 4000

// FromArray converts a cell array or a pattern. Missing rows are transparent,
// as are those left when the job stops.
func FromArray(j *job.Job, c *cgm.Cells, p *Palette, w Window) *raster.Cells {
	s := newShrinker(j, w, c.Width, c.Height)
	if s.rect.Empty() || !j.Spend(gridWork) {
		return &raster.Cells{}
	}
	f := newFormat(p, c.Components, 0, c.Max)
	for y := s.rect.Min.Y; y < min(s.rect.Max.Y, c.Rows()) && j.Spend(float64(2*c.Components*s.rect.Dx())); y++ {
		f.convertValues(s.row(), c.Values[(y*c.Width+s.rect.Min.X)*c.Components:])
		s.addRow()
	}
	return s.finish()
}
