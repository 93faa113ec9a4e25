package cells

import (
	"bytes"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/render/internal/jpegtile"
	"github.com/cgmrender/cgmrender/render/internal/scene"
)

// ArrayWork estimates, in rough nanoseconds, what FromArray takes.
func ArrayWork(c *scene.Cells, w Window) float64 {
	const perArray = 4000
	perCell := 8.0
	if c.Array.Components > 1 {
		perCell += c.Palette.Work
	}
	return perArray + float64(Count(w.Rect)*perCell)
}

// TileWork estimates, in rough nanoseconds, what Cache.Cells takes at most.
func TileWork(c *scene.Cells, tile *scene.Tile, w Window) float64 {
	t := scene.TileOf(tile.Element)
	d, perCell := &decoder{data: t.Data, parameters: t.Parameters}, 1.0
	if t.Components > 1 {
		perCell = 4 + c.Palette.Work
	} else if t.Bits > 1 {
		perCell = 4
	}
	size, rows := float64(len(d.data)), float64(tile.Area.Max.Y)
	cells := float64(max(c.TileSize.X, t.RowPadding)) * rows
	// A damaged tile stops where its data do, so it is charged for no more than they can hold.
	switch t.Compression {
	case cgm.CompressionT6, cgm.CompressionT4OneDimensional, cgm.CompressionT4TwoDimensional:
		cells, rows = 0, min(rows, 8*size)
	case cgm.CompressionBitmap:
		cells = min(cells, 8*size)
	case cgm.CompressionLZW:
		cells = min(cells, 8*4096*size)
	case cgm.CompressionRunLength:
		if perCell == 1 {
			cells = 0
		}
	case cgm.CompressionPNG:
		if p := d.pngChunks(); p.readHeader() == nil {
			cells, perCell = min(float64(p.width)*float64(p.height), 8*1032*float64(p.size)), max(perCell, float64(min(p.components*p.depth, 8)))
		}
	case cgm.CompressionJPEG:
		if m, err := jpegtile.Open(d.data); err == nil {
			// Every scan passes over every block, however few bytes it has.
			scans := bytes.Count(d.data, []byte{0xff, 0xda})
			cells, perCell = min(float64(m.Width)*min(float64(m.Height), rows), 16*64*8*size), perCell+float64(20+scans)
		}
	default:
		cells = 0
	}
	const perTile, perByte = 4000, 20
	return perTile + float64(size*perByte) + float64(rows*float64(30+w.Rect.Dx()/w.ShrinkX/2)) + float64(cells*perCell) + w.Kept()
}
