package ggdraw

import (
	"image"
	"image/color"
	"math"

	"github.com/fogleman/gg"

	"github.com/cgmrender/cgmrender/raster"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/layout"
)

// An rgba is a premultiplied colour, from 0 to 255.
type rgba [4]float64

func premultiply(c color.NRGBA) rgba {
	a := float64(c.A) / 255
	return rgba{float64(c.R) * a, float64(c.G) * a, float64(c.B) * a, float64(c.A)}
}

// A shading gives the colour of the pixel whose centre is at a point of the device.
type shading func(geom.Point) rgba

// A pattern is a shading as a gg.Pattern. gg's own gradients and surface
// patterns cannot be turned or skewed.
type pattern struct {
	shade   shading
	opacity float64
	colour  color.RGBA // returned by address, which saves an allocation for each pixel
}

func (p *pattern) ColorAt(x, y int) color.Color {
	t := p.shade(geom.Pt(float64(x)+0.5, float64(y)+0.5))
	level := func(i int) uint8 { return uint8(t[i]*p.opacity + 0.5) }
	p.colour = color.RGBA{level(0), level(1), level(2), level(3)}
	return &p.colour
}

// setPaint makes an item's paint that of the context, which already has its colour.
func (p *painter) setPaint(dc *gg.Context, it *layout.Item) error {
	var shade shading
	steps := 0 // stops or cells, for each pixel
	//exhaustive:enforce
	switch paint := it.Paint; it.PaintKind() {
	case layout.Solid:
		return nil
	case layout.FineHatch:
		dc.SetColor(layout.Tint(it.Colour, paint.Hatch.Cover))
		return nil
	case layout.Gradient:
		shade, steps = gradient(paint.Gradient, p.toPicture.Then(paint.Gradient.FromPixels)), len(paint.Gradient.Stops)
	case layout.Triangle:
		shade = triangle(paint.Triangle, p.toPicture.Then(paint.Triangle.FromPixels))
	case layout.Cells, layout.CellPattern:
		shade, steps = texture(paint.Texture.Cells, p.toPicture.Then(paint.Texture.FromPixels), paint.Texture.Repeat)
	case layout.GeometricPattern:
		tile := paint.Pattern.Tile
		if p.tiles[tile] == nil {
			img := image.NewRGBA(image.Rect(0, 0, tile.Width, tile.Height))
			if err := draw(p.Job, gg.NewContextForRGBA(img), geom.Identity(), tile, p.tiles); err != nil {
				return err
			}
			p.tiles[tile] = &raster.Cells{Width: tile.Width, Height: tile.Height, Pix: img.Pix}
		}
		shade, steps = texture(p.tiles[tile], p.toPicture.Then(paint.Pattern.FromPixels), true)
	}
	p.pixelWork = shadeWork + it.Paint.BlendWork + float64(solidWork*steps)
	dc.SetFillStyle(&pattern{shade: shade, opacity: float64(it.Colour.A) / 255})
	return nil
}

func gradient(g *raster.Gradient, fromDevice geom.Matrix) shading {
	return func(at geom.Point) rgba {
		at = fromDevice.Apply(at)
		distance := at.X
		if g.Radial {
			distance = at.Len()
		}
		next := 0
		for next < len(g.Stops) && distance >= g.Stops[next].At {
			next++
		}
		before, after := g.Stops[max(next-1, 0)], g.Stops[min(next, len(g.Stops)-1)]
		t := premultiply(before.Colour)
		if after.At > before.At {
			share := (distance - before.At) / (after.At - before.At)
			for i, level := range premultiply(after.Colour) {
				t[i] += (level - t[i]) * share
			}
		}
		return t
	}
}

func triangle(t *raster.Triangle, fromDevice geom.Matrix) shading {
	return func(at geom.Point) rgba {
		const third = 1.0 / 3
		at = fromDevice.Apply(at)
		if least := min(at.X, at.Y, 1-at.X-at.Y); least < 0 {
			at = geom.Pt(third, third).Lerp(at, third/(third-least))
		}
		return premultiply(t.Blend(at.X, at.Y))
	}
}

// texture takes one sample of enlarged cells, and averages a grid of samples of smaller ones.
func texture(cells *raster.Cells, fromDevice geom.Matrix, repeat bool) (shade shading, samples int) {
	const maxSamples = 8 // along a side of a pixel
	n := 1
	if _, span := fromDevice.Stretch(); span > 0.5 {
		n = int(math.Ceil(min(2*span, maxSamples)))
	}
	var offsets []geom.Point
	for i := range n * n {
		offset := geom.Pt(float64(2*(i%n)+1-n), float64(2*(i/n)+1-n)).Mul(0.5 / float64(n))
		offsets = append(offsets, fromDevice.Vector(offset))
	}
	share := 1 / float64(len(offsets))
	return func(at geom.Point) rgba {
		at = fromDevice.Apply(at)
		var r, g, b, a int
		for _, offset := range offsets {
			i := cellAt(at.Y+offset.Y, cells.Height, repeat)*cells.Width + cellAt(at.X+offset.X, cells.Width, repeat)
			if cells.Grey {
				v := int(cells.Pix[i])
				r, g, b, a = r+v, g+v, b+v, a+255
			} else {
				c := cells.Pix[4*i:][:4]
				r, g, b, a = r+int(c[0]), g+int(c[1]), b+int(c[2]), a+int(c[3])
			}
		}
		return rgba{float64(r) * share, float64(g) * share, float64(b) * share, float64(a) * share}
	}, len(offsets)
}

func cellAt(u float64, cells int, repeat bool) int {
	n := float64(cells)
	if repeat {
		u -= math.Floor(u/n) * n
	}
	switch {
	case u >= n:
		return cells - 1
	case u > 0:
		return int(u)
	}
	return 0
}
