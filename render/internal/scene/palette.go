package scene

import (
	"image/color"

	"github.com/cgmrender/cgmrender/colour"
)

// Palette is the colour model and the colour table at some point of a picture.
type Palette struct {
	Space *colour.Space
	// Work is that of converting a direct colour. It is 0 if a blend of two colours is the
	// same in sRGB as in the file's model.
	Work  float64
	Table map[int][4]uint32
	// These are the colours of indexes 0 and 1, until the table has them.
	Background, Foreground color.NRGBA
}

// Components returns a direct colour as package colour takes it.
func Components(c [4]uint32) [4]float64 {
	return [4]float64{float64(c[0]), float64(c[1]), float64(c[2]), float64(c[3])}
}

// Indexed returns the colour of an index.
func (p *Palette) Indexed(i int) color.NRGBA {
	if entry, ok := p.Table[i]; ok {
		return p.Space.NRGBA(Components(entry))
	}
	switch {
	case i == 0:
		return p.Background
	case i < 2:
		return p.Foreground
	}
	// This is the table of the CALS profile, whose last eight entries repeat.
	return [...]color.NRGBA{
		{255, 0, 0, 255}, {0, 255, 0, 255}, {0, 0, 255, 255}, {255, 255, 0, 255},
		{255, 0, 255, 255}, {0, 255, 255, 255}, {0, 0, 0, 255}, {255, 255, 255, 255},
	}[(i-2)%8]
}

// Luma returns how light a colour looks, from 0 to 255.
func Luma(c color.NRGBA) int { return (299*int(c.R) + 587*int(c.G) + 114*int(c.B)) / 1000 }

// Distance returns the most by which the red, the green or the blue of two colours differs.
func Distance(a, b color.NRGBA) uint8 {
	apart := func(x, y uint8) uint8 { return max(x, y) - min(x, y) }
	return max(apart(a.R, b.R), apart(a.G, b.G), apart(a.B, b.B))
}

// Faded returns a colour with its opacity multiplied by another.
func Faded(c color.NRGBA, opacity uint8) color.NRGBA {
	c.A = uint8((int(c.A)*int(opacity) + 127) / 255)
	return c
}
