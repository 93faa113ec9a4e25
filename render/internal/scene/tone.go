package scene

import (
	"image/color"

	"github.com/cgmrender/cgmrender/raster"
)

// Tone says how few colours a scene needs.
type Tone struct {
	Grey   bool // every pixel is a shade of grey
	Opaque bool
	// Bilevel is set if, without anti-aliasing, every pixel is black or white.
	Bilevel bool
}

func isGrey(c color.NRGBA) bool { return c.R == c.G && c.G == c.B }

func (t *Tone) allow(c color.NRGBA) {
	t.Grey = t.Grey && isGrey(c)
	t.Bilevel = t.Bilevel && t.Grey && c.A == 255 && (c.R == 0 || c.R == 255)
}

// Tone looks at every colour in the scene.
func (s *Scene) Tone() Tone { return s.tone(&shades{}) }

func (s *Scene) tone(seen *shades) Tone {
	t := Tone{Grey: true, Opaque: s.Background.A == 255, Bilevel: true}
	t.allow(s.Background)
	for i := 0; i < len(s.Items) && t.Grey; i++ {
		if it := &s.Items[i]; it.Plain() {
			t.allow(it.Colour)
		} else {
			t.Grey, t.Bilevel = seen.grey(it), false
		}
	}
	return t
}

// shades remembers the cells and tiles, which items share, that proved grey.
type shades struct {
	cells map[*raster.Cells]bool
	tiles map[*Scene]bool
}

func (s *shades) grey(it *Item) bool {
	if s.cells == nil {
		s.cells, s.tiles = map[*raster.Cells]bool{}, map[*Scene]bool{}
	}
	t := Tone{Grey: true}
	switch shader := it.Shader.(type) {
	case *raster.Gradient:
		for _, stop := range shader.Stops {
			t.allow(stop.Colour)
		}
	case *raster.Triangle:
		for _, w := range [...][2]float64{{0, 0}, {1, 0}, {0, 1}, {0.3, 0.3}} {
			t.allow(shader.Blend(w[0], w[1]))
		}
	case *raster.Texture:
		t.Grey = s.cells[shader.Cells] || greyCells(shader.Cells)
		s.cells[shader.Cells] = t.Grey
	default:
		t.Grey = s.tiles[it.Pattern.Tile] || it.Pattern.Tile.tone(s).Grey
		s.tiles[it.Pattern.Tile] = t.Grey
	}
	return t.Grey
}

func greyCells(c *raster.Cells) bool {
	for pix := c.Pix; !c.Grey && len(pix) >= 4; pix = pix[4:] {
		if pix[0] != pix[1] || pix[1] != pix[2] {
			return false
		}
	}
	return true
}
