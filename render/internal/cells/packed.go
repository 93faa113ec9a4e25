package cells

import (
	"image"
	"image/color"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/render/internal/job"
	"github.com/cgmrender/cgmrender/render/internal/scene"
)

// Bitmap is cells of two colours, with a bit for each. Each row begins at the top of a byte.
type Bitmap struct {
	Width, Height int
	Inks          [2]color.NRGBA
	Bits          []byte
}

// Row returns the bits of a row.
func (b *Bitmap) Row(y int) []byte {
	stride := ceilDiv(b.Width, 8)
	return b.Bits[y*stride:][:stride]
}

// IsOneBit reports whether BitmapOf can decode a tile.
func IsOneBit(tile cgm.Element) bool {
	t := scene.TileOf(tile)
	_, bitonal := tile.(*cgm.BitonalTile)
	return (bitonal || t.Components == 1 && t.Bits == 1) &&
		t.Compression > cgm.CompressionNullForeground && t.Compression != cgm.CompressionJPEG && t.Compression != cgm.CompressionPNG
}

// BitmapOf is FromTile for a rectangle that begins at the left side of a one-bit tile. It ends where any damage begins.
func BitmapOf(j *job.Job, c *scene.Cells, tile *scene.Tile, r image.Rectangle) (*Bitmap, error) {
	out := newShrinker(j, Window{r, 1, 1}, c.TileSize.X, r.Max.Y)
	size := out.rect.Size()
	out.bitmap = &Bitmap{Width: size.X, Bits: make([]byte, ceilDiv(size.X, 8)*size.Y)}
	err := decodeTile(tile.Element, c.TileSize.X, c.TileSize.Y, PaletteOf(j, c), out)
	if out.rows == 0 {
		return nil, err
	}
	out.bitmap.Height = out.rows
	for i, ink := range out.inks {
		out.bitmap.Inks[i] = color.NRGBAModel.Convert(color.RGBA{uint8(ink), uint8(ink >> 8), uint8(ink >> 16), uint8(ink >> 24)}).(color.NRGBA)
	}
	return out.bitmap, err
}
