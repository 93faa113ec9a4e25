package bands

import (
	"image/color"

	"github.com/cgmrender/cgmrender/raster"
	"github.com/cgmrender/cgmrender/render/internal/layout"
)

// Tone says how few colours a picture needs.
type Tone struct {
	Grey   bool // every pixel is a shade of grey
	Opaque bool
	// Bilevel is set if, without anti-aliasing, every pixel is black or white.
	Bilevel bool
}

// BytesPerPixel returns the size of a pixel in the narrowest image that is held in memory.
func (t Tone) BytesPerPixel() float64 {
	if t.Grey && t.Opaque {
		return 1
	}
	return 4
}

func isGrey(c color.NRGBA) bool { return c.R == c.G && c.G == c.B }

func (t *Tone) allow(c color.NRGBA) {
	t.Grey = t.Grey && isGrey(c)
	t.Bilevel = t.Bilevel && t.Grey && c.A == 255 && (c.R == 0 || c.R == 255)
}

func toneOf(p *layout.Picture, known *greyPaints) Tone {
	t := Tone{Grey: true, Opaque: p.Background.A == 255, Bilevel: true}
	t.allow(p.Background)
	for i := 0; i < len(p.Items) && t.Grey; i++ {
		t.allowItem(&p.Items[i], known)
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
