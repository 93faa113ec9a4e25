package golden

import (
	"context"
	"image"
	"image/color"
	"image/draw"
)

// A pixel is red, green, blue and alpha, premultiplied.
type pixel [4]uint8

func pixelAt(img *image.RGBA, at image.Point) pixel {
	return pixel(img.Pix[at.Y*img.Stride+4*at.X:])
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

// premultiplied returns img as RGBA with its corner at the origin, sharing its
// pixels if it can.
func premultiplied(ctx context.Context, img image.Image) *image.RGBA {
	r := img.Bounds()
	if r.Empty() {
		return new(image.RGBA)
	}
	if src, ok := img.(*image.RGBA); ok {
		return &image.RGBA{Pix: src.Pix, Stride: src.Stride, Rect: r.Sub(r.Min)}
	}
	out := image.NewRGBA(r.Sub(r.Min))
	switch src := img.(type) {
	case *image.NRGBA:
		for y := range rows(ctx, r.Dy()) {
			from, to := src.Pix[y*src.Stride:], out.Pix[y*out.Stride:]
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
			for x, index := range src.Pix[y*src.Stride:][:r.Dx()] {
				*(*pixel)(to[4*x:]) = palette[index]
			}
		}
	default:
		for y := range rows(ctx, r.Dy()) {
			draw.Draw(out, image.Rect(0, y, r.Dx(), y+1), img, r.Min.Add(image.Pt(0, y)), draw.Src)
		}
	}
	return out
}

// losslessForPNG returns the pixels that [Compare] sees in img, in a form that
// package png stores exactly. It is a grey image if possible, which makes a smaller file.
func losslessForPNG(img image.Image) image.Image {
	src := premultiplied(context.Background(), img)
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
