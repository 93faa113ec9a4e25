// Package cells turns cell arrays, patterns and tiles into grids of sRGB
// colours, cropped and reduced to what a picture needs.
//
// Rows are averaged as they are decoded, so memory follows the size of the
// result, which the caller must bound. The exceptions are JPEG and interlaced
// PNG, which are held at their full resolution.
package cells

import (
	"context"
	"image"
	"image/color"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/raster"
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

// Window selects cells, and the whole factors by which to average them. The
// result is ceil(Dx/ShrinkX) by ceil(Dy/ShrinkY), and a short last block is the
// average of the cells that it has.
type Window struct {
	Rect             image.Rectangle // cut down to the grid if it reaches outside
	ShrinkX, ShrinkY int
}

// FromArray converts a cell array or a pattern. Missing rows are transparent,
// as are those left when ctx is done.
func FromArray(ctx context.Context, c *cgm.Cells, p *Palette, w Window) *raster.Cells {
	s := newShrinker(w, c.Width, c.Height)
	if s.rect.Empty() {
		return &raster.Cells{}
	}
	f := newFormat(p, c.Components, 0, c.Max)
	for y := s.rect.Min.Y; y < min(s.rect.Max.Y, c.Rows()) && ctx.Err() == nil; y++ {
		f.convertValues(s.row(), c.Values[(y*c.Width+s.rect.Min.X)*c.Components:])
		s.addRow()
	}
	return s.finish()
}
