package bands

import (
	"encoding/binary"
	"image"
	"slices"

	"github.com/cgmrender/cgmrender/raster"
	"github.com/cgmrender/cgmrender/render/internal/layout"
)

// translucentRows returns the rows that must be drawn from back to front, because they hold all the items
// that let others show through. They are whole bands of the whole image. The two orders may round a pixel
// differently, so the choice never depends on the part that is drawn.
func translucentRows(p *layout.Picture) image.Rectangle {
	top, bottom, opaque := float32(p.Height), float32(-1), map[*raster.Cells]bool{}
	for i := range p.Items {
		if it := &p.Items[i]; (it.Paint != nil || it.Colour.A < 255) && !isOpaque(it, opaque) {
			top, bottom = min(top, it.Box.Top), max(bottom, it.Box.Bottom)
		}
	}
	if top > bottom {
		return image.Rectangle{}
	}
	// An item is drawn in every band that its box touches.
	rows, height := bandRows(p.Width), float64(p.Height)
	first, last := int(layout.Clamp(float64(top)-1, 0, height)), int(layout.Clamp(float64(bottom)+1, 0, height))
	return image.Rect(0, first/rows*rows, p.Width, (last/rows+1)*rows)
}

// isOpaque reports whether an item hides what lies behind it. The map has the answers for cells that items share.
func isOpaque(it *layout.Item, known map[*raster.Cells]bool) bool {
	if it.Colour.A < 255 {
		return false
	}
	//exhaustive:enforce
	switch paint := it.Paint; it.PaintKind() {
	case layout.Solid:
		return true
	case layout.FineHatch:
		return layout.Tint(it.Colour, paint.Hatch.Cover).A == 255
	case layout.Gradient:
		return !slices.ContainsFunc(paint.Gradient.Stops, func(s raster.Stop) bool { return s.Colour.A < 255 })
	case layout.Triangle:
		return paint.Triangle.Blend(0, 0).A&paint.Triangle.Blend(1, 0).A&paint.Triangle.Blend(0, 1).A == 255
	case layout.Cells, layout.CellPattern:
		opaque, seen := known[paint.Texture.Cells]
		if !seen {
			opaque = opaqueCells(paint.Texture.Cells)
			known[paint.Texture.Cells] = opaque
		}
		return opaque
	case layout.GeometricPattern: // Its tile is drawn on a transparent background.
	}
	return false
}

func opaqueCells(c *raster.Cells) bool {
	if c.Grey {
		return true
	}
	common, pix := ^uint64(0), c.Pix // the bits that every pair of cells has
	for ; len(pix) >= 16; pix = pix[16:] {
		common &= binary.LittleEndian.Uint64(pix) & binary.LittleEndian.Uint64(pix[8:])
	}
	alpha := uint8(common>>24) & uint8(common>>56)
	for i := 3; i < len(pix); i += 4 {
		alpha &= pix[i]
	}
	return alpha == 255
}
