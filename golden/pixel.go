package golden

import (
	"context"
	"image"
	"image/color"
	"image/draw"
	"iter"

	"github.com/cgmrender/cgmrender/internal/lazyimage"
)

// A pixel is red, green, blue and alpha, premultiplied.
type pixel [4]uint8

func pixelAt(img *image.RGBA, at image.Point) pixel {
	return pixel(img.Pix[img.PixOffset(at.X, at.Y):])
}

// luma is the luma on a white page, from 0 to 255,000.
func (p pixel) luma() int {
	return 299*int(p[0]) + 587*int(p[1]) + 114*int(p[2]) + 1000*(255-int(p[3]))
}

// premultiply rounds to nearest, where package color truncates. That is needed for a translucent
// pixel to be unchanged after a round trip through a PNG file.
func premultiply(c color.NRGBA) pixel {
	scale := func(v uint8) uint8 { return uint8((uint(v)*uint(c.A) + 127) / 255) }
	return pixel{scale(c.R), scale(c.G), scale(c.B), c.A}
}

// stripPixels is about how many pixels of an image are converted or drawn at a time.
const stripPixels = 1 << 23

// strips cuts an area at the origin into rectangles of whole rows. The images that they are taken from are at most so wide.
func strips(area image.Rectangle, width int) iter.Seq[image.Rectangle] {
	return func(yield func(image.Rectangle) bool) {
		height := max(stripPixels/max(width, 1), 1)
		for top := 0; top < area.Max.Y && yield(image.Rect(0, top, area.Max.X, min(top+height, area.Max.Y))); top += height {
		}
	}
}

// atOrigin returns the bounds of an image with its corner at the origin.
func atOrigin(img image.Image) image.Rectangle {
	if r := img.Bounds(); !r.Empty() {
		return r.Sub(r.Min)
	}
	return image.Rectangle{}
}

// rowsOf returns the whole rows of an image that a strip lies in, with a margin of rows, and with the image's corner at the origin.
func rowsOf(ctx context.Context, img image.Image, strip image.Rectangle) (*image.RGBA, error) {
	const margin = 2 // isAntialiased looks at the neighbours of neighbours.
	part := atOrigin(img)
	part.Min.Y, part.Max.Y = max(strip.Min.Y-margin, 0), min(strip.Max.Y+margin, part.Max.Y)
	if lazy, ok := img.(*lazyimage.Image); ok {
		return lazy.Part(ctx, part)
	}
	return premultiplied(ctx, img, part), ctx.Err()
}

// premultiplied returns some whole rows of img as RGBA, with its corner at the origin. It shares the pixels if it can.
func premultiplied(ctx context.Context, img image.Image, part image.Rectangle) *image.RGBA {
	r := part.Add(img.Bounds().Min)
	if r.Empty() {
		return new(image.RGBA)
	}
	if src, ok := img.(*image.RGBA); ok {
		return &image.RGBA{Pix: src.Pix[part.Min.Y*src.Stride:], Stride: src.Stride, Rect: part}
	}
	out := image.NewRGBA(part)
	switch src := img.(type) {
	case *image.NRGBA:
		for y := range rows(ctx, r.Dy()) {
			from, to := src.Pix[(part.Min.Y+y)*src.Stride:], out.Pix[y*out.Stride:]
			for i := 0; i < out.Stride; i += 4 {
				*(*pixel)(to[i:]) = premultiply(color.NRGBA{from[i], from[i+1], from[i+2], from[i+3]})
			}
		}
	case *image.Paletted:
		var palette [256]pixel
		for i, c := range src.Palette[:min(len(src.Palette), len(palette))] {
			palette[i] = premultiply(color.NRGBAModel.Convert(c).(color.NRGBA))
		}
		for y := range rows(ctx, r.Dy()) {
			to := out.Pix[y*out.Stride:]
			for x, index := range src.Pix[(part.Min.Y+y)*src.Stride:][:r.Dx()] {
				*(*pixel)(to[4*x:]) = palette[index]
			}
		}
	default:
		for y := range rows(ctx, r.Dy()) {
			draw.Draw(out, image.Rect(0, y, r.Dx(), y+1).Add(part.Min), img, r.Min.Add(image.Pt(0, y)), draw.Src)
		}
	}
	return out
}

// losslessForPNG returns the pixels that [Compare] sees in img, in a form that
// package png stores exactly. It is a grey image if possible, which makes a smaller file.
func losslessForPNG(img image.Image) image.Image {
	src := premultiplied(context.Background(), img, atOrigin(img))
	grey, straight := image.NewGray(src.Rect), image.NewNRGBA(src.Rect)
	allGrey := true
	for y := range src.Rect.Max.Y {
		for x := range src.Rect.Max.X {
			p := pixelAt(src, image.Pt(x, y))
			allGrey = allGrey && p == pixel{p[0], p[0], p[0], 255}
			grey.SetGray(x, y, color.Gray{p[0]})
			if a := uint(p[3]); a > 0 {
				scale := func(v uint8) uint8 { return uint8(min((uint(v)*255+a/2)/a, 255)) }
				straight.SetNRGBA(x, y, color.NRGBA{scale(p[0]), scale(p[1]), scale(p[2]), p[3]})
			}
		}
	}
	if allGrey {
		return grey
	}
	return straight
}
