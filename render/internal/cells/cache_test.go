package cells

import (
	"image"
	"image/color"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/colour"
	"github.com/cgmrender/cgmrender/render/internal/scene"
)

func TestTheCacheDecodesATileOnceIfItFits(t *testing.T) {
	const side = 32
	palette := &scene.Palette{Space: colour.New(colour.Definition{}), Background: color.NRGBA{255, 255, 255, 255}, Foreground: color.NRGBA{A: 255}}
	array := &scene.Cells{TileSize: image.Pt(side, side), Palette: palette}
	windows := []Window{{image.Rect(3, 5, 30, 20), 4, 3}, {image.Rect(1, 2, side, side), 1, 1}, {image.Rect(9, 9, 12, side), 1, 7}}
	for name, c := range map[string]struct {
		components, bits, rows int
		bytes                  int64
	}{
		"bitonal": {1, 1, side, 1 << 20}, "colour": {3, 8, side, 1 << 20},
		"bitonal, cut short": {1, 1, 15, 1 << 20}, "colour, cut short": {3, 8, 15, 1 << 20},
		"bitonal, too large": {1, 1, side, 500}, "colour, too large": {3, 8, side, 500},
	} {
		t.Run(name, func(t *testing.T) {
			original := cgm.Tile{Compression: cgm.CompressionBitmap, Components: c.components, Bits: c.bits}
			original.Data = make([]byte, c.rows*side*c.components*c.bits/8)
			_, _ = rand.NewChaCha8([32]byte{}).Read(original.Data) // It never fails.
			element := original
			element.Data = slices.Clone(original.Data)
			tile := &scene.Tile{Element: &element, Area: windows[1].Rect}
			cache := NewCache(&scene.Scene{TileCells: Count(tile.Area)}, c.bytes)
			for _, w := range windows {
				want, _ := FromTile(newJob(t.Context()), &original, side, side, PaletteOf(newJob(t.Context()), array), w)
				got, err := cache.Cells(newJob(t.Context()), array, tile, w)
				if (err != nil) != (c.rows < side) {
					t.Errorf("the error is %v", err)
				}
				expect(t, got, colours(want)...)
				if c.bytes > 500 {
					clear(element.Data) // Decoding it again would now give other cells.
				}
			}
			if kept := cache.tiles[cacheKey{tile.Element, palette, nil}]; c.bytes == 500 && (kept.edges != nil || kept.colours != nil) {
				t.Error("it is kept, although it is too large")
			}
		})
	}
}
