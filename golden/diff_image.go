package golden

import (
	"context"
	"image"
	"image/color"
)

// The palette of a difference: a colour for each pixelChange, that of the boxes, and
// two ramps for the faded picture.
const (
	boxColour   = uint8(darker) + 1
	shades      = 16
	plainRamp   = boxColour + 1
	ignoredRamp = plainRamp + shades
)

func diffPalette() color.Palette {
	p := make(color.Palette, ignoredRamp+shades)
	p[equal] = color.White
	p[antialiased] = color.RGBA{255, 200, 0, 255}
	p[lighter] = color.RGBA{230, 0, 0, 255}
	p[darker] = color.RGBA{0, 80, 255, 255}
	p[boxColour] = color.RGBA{255, 0, 200, 255}
	for i := range uint8(shades) {
		v := 180 + 5*i
		p[plainRamp+i] = color.RGBA{v, v, v, 255}
		p[ignoredRamp+i] = color.RGBA{v - 45, v - 15, v - 45, 255}
	}
	return p
}

// Image returns a picture of the difference, over a faded copy of the expected
// image. Pixels that became lighter, as lost ink does, are red, and those that
// became darker are blue. Ignored anti-aliasing is yellow, ignored boxes are
// green, and a magenta frame surrounds each region.
func (d *Difference) Image() *image.Paletted {
	out, _ := d.ImageContext(context.Background()) // Only the context can make it fail.
	return out
}

// ImageContext is like [Difference.Image], but returns the context's error as soon as that is done.
func (d *Difference) ImageContext(ctx context.Context) (*image.Paletted, error) {
	if err := spend(ctx, area(d.bounds), pictureWork); err != nil {
		return nil, err
	}
	out, whole := image.NewPaletted(d.bounds, diffPalette()), atOrigin(d.expectedImage)
	for strip := range strips(whole.Intersect(d.bounds), whole.Max.X) {
		background, err := rowsOf(ctx, d.expectedImage, strip)
		if err != nil {
			return nil, err
		}
		for y := strip.Min.Y; y < strip.Max.Y; y++ {
			for x := range strip.Max.X {
				out.Pix[y*out.Stride+x] = plainRamp + uint8(pixelAt(background, image.Pt(x, y)).luma()/16000)
			}
		}
	}
	for _, r := range d.tolerance.Ignore {
		recolour(out, r, func(old uint8) uint8 {
			if old < plainRamp || old >= ignoredRamp {
				return old
			}
			return old + shades
		})
	}
	// Frames grow with the picture, so that they show when it is seen small.
	width := max(1, max(d.bounds.Max.X, d.bounds.Max.Y)/300)
	for _, r := range d.Regions {
		outer := r.Inset(-3 * width).Intersect(d.bounds)
		inner := outer.Inset(width)
		for _, side := range [...]image.Rectangle{
			{outer.Min, image.Pt(outer.Max.X, inner.Min.Y)},
			{outer.Min, image.Pt(inner.Min.X, outer.Max.Y)},
			{image.Pt(outer.Min.X, inner.Max.Y), outer.Max},
			{image.Pt(inner.Max.X, outer.Min.Y), outer.Max},
		} {
			recolour(out, side, func(uint8) uint8 { return boxColour })
		}
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	for i, m := range d.changes {
		if m != equal {
			out.Pix[i] = uint8(m)
		}
	}
	return out, nil
}

func recolour(img *image.Paletted, r image.Rectangle, change func(uint8) uint8) {
	r = r.Intersect(img.Rect)
	for y := r.Min.Y; y < r.Max.Y; y++ {
		row := img.Pix[y*img.Stride:][r.Min.X:r.Max.X]
		for x, old := range row {
			row[x] = change(old)
		}
	}
}
