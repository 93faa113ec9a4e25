package bands

import (
	"encoding/binary"
	"image/color"
	"slices"

	"github.com/cgmrender/cgmrender/raster"
	"github.com/cgmrender/cgmrender/render/internal/layout"
)

// Tone says how few colours a picture needs.
type Tone struct {
	Grey   bool // every pixel is a shade of grey
	Opaque bool
	// Hiding is set if every item hides what lies behind it, so that they can be drawn from front to back.
	Hiding bool
	// Bilevel is set if, without anti-aliasing, every pixel is black or white.
	Bilevel bool
}

func isGrey(c color.NRGBA) bool { return c.R == c.G && c.G == c.B }

func (t *Tone) allow(c color.NRGBA) {
	t.Grey = t.Grey && isGrey(c)
	t.Bilevel = t.Bilevel && t.Grey && c.A == 255 && (c.R == 0 || c.R == 255)
}

func toneOf(p *layout.Picture, known *greyPaints) Tone {
	t := Tone{Grey: true, Opaque: p.Background.A == 255, Bilevel: true, Hiding: true}
	t.allow(p.Background)
	for i := 0; i < len(p.Items) && t.Grey; i++ {
		t.allowItem(&p.Items[i], known)
	}
	opaque := map[*raster.Cells]bool{}
	for i := 0; i < len(p.Items) && t.Hiding; i++ {
		t.Hiding = isOpaque(&p.Items[i], opaque)
	}
	return t
}

// greyPaints remembers the cells and tiles, which items share, that proved grey.
type greyPaints struct {
	cells map[*raster.Cells]bool
	tiles map[*layout.Picture]bool
}

func (t *Tone) allowItem(it *layout.Item, known *greyPaints) {
	//exhaustive:enforce
	switch paint := it.Paint; it.PaintKind() {
	case layout.Solid:
		t.allow(it.Colour)
		return
	case layout.FineHatch:
		t.allow(layout.Tint(it.Colour, paint.Hatch.Cover))
		return
	case layout.Gradient:
		for _, stop := range paint.Gradient.Stops {
			t.allow(stop.Colour)
		}
	case layout.Triangle:
		for _, w := range [...][2]float64{{0, 0}, {1, 0}, {0, 1}, {0.3, 0.3}} {
			t.allow(paint.Triangle.Blend(w[0], w[1]))
		}
	case layout.Cells, layout.CellPattern:
		t.Grey = known.cells[paint.Texture.Cells] || greyCells(paint.Texture.Cells)
		known.cells[paint.Texture.Cells] = t.Grey
	case layout.GeometricPattern:
		t.Grey = known.tiles[paint.Pattern.Tile] || toneOf(paint.Pattern.Tile, known).Grey
		known.tiles[paint.Pattern.Tile] = t.Grey
	}
	t.Bilevel = false
}

func greyCells(c *raster.Cells) bool {
	for pix := c.Pix; !c.Grey && len(pix) >= 4; pix = pix[4:] {
		if pix[0] != pix[1] || pix[1] != pix[2] {
			return false
		}
	}
	return true
}

// isOpaque reports whether an item hides what lies behind it. The map has the cells that are known to do so.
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
		known[paint.Texture.Cells] = known[paint.Texture.Cells] || opaqueCells(paint.Texture.Cells)
		return known[paint.Texture.Cells]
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
