package bands

import (
	"context"
	"image"
	"io"
	"sync"

	"github.com/cgmrender/cgmrender/raster"
	"github.com/cgmrender/cgmrender/render/internal/pngstream"
)

var pending = sync.Pool{New: func() any { return new(pngstream.Band) }} // any is sync.Pool's own type

// WritePNG streams the picture in the narrowest colour type that loses nothing.
// A dpi of 0 records no resolution.
func (p *Plan) WritePNG(ctx context.Context, w io.Writer, dpi float64) error {
	tone := p.Tone()
	header := pngstream.Header{
		Width: p.Picture.Width, Height: p.Picture.Height, DPI: dpi,
		Grey: tone.Grey, Alpha: !tone.Opaque, Bilevel: tone.Bilevel && p.Aliased,
	}
	whole, err := p.newPass(ctx, p.Bounds())
	if err != nil {
		return err
	}
	compressed := make([]*pngstream.Band, min(slots(p.Workers), whole.count))
	for i := range compressed {
		compressed[i] = pending.Get().(*pngstream.Band)
		defer pending.Put(compressed[i])
	}
	file := pngstream.NewWriter(w, header)
	err = whole.each(ctx,
		func(slot int, c *raster.Canvas) { compressed[slot].Compress(header, c) },
		func(slot int) error { return file.Write(compressed[slot]) })
	if err != nil {
		return err
	}
	return file.Close()
}

// RGBA draws a rectangle that lies within the picture into a new image.
func (p *Plan) RGBA(ctx context.Context, area image.Rectangle) (*image.RGBA, error) {
	img := image.NewRGBA(area)
	err := p.eachRow(ctx, area, func(y int, row []uint8) {
		out := img.Pix[img.PixOffset(area.Min.X, y):]
		if len(row) != area.Dx() {
			copy(out, row)
			return
		}
		for x, v := range row {
			*(*[4]uint8)(out[4*x:]) = [4]uint8{v, v, v, 255}
		}
	})
	if err != nil {
		return nil, err
	}
	return img, nil
}

// Narrowest draws the picture into a grey image if that loses nothing, and otherwise as RGBA does.
func (p *Plan) Narrowest(ctx context.Context) (image.Image, error) {
	if tone := p.Tone(); !tone.Grey || !tone.Opaque {
		return p.RGBA(ctx, p.Bounds())
	}
	img := image.NewGray(p.Bounds())
	return img, p.eachRow(ctx, p.Bounds(), func(y int, row []uint8) { copy(img.Pix[y*img.Stride:], row) })
}

// eachRow gives use every row of an area, in no order. A row has one byte for each pixel, or four.
func (p *Plan) eachRow(ctx context.Context, area image.Rectangle, use func(y int, row []uint8)) error {
	take := func(_ int, c *raster.Canvas) {
		for y := c.Bounds().Min.Y; y < c.Bounds().Max.Y; y++ {
			use(y, c.Row(y))
		}
	}
	// No band may have rows of both orders.
	translucent := p.translucentRows()
	for _, bottom := range [...]int{translucent.Min.Y, translucent.Max.Y, area.Max.Y} {
		rows := area
		rows.Max.Y = min(max(bottom, area.Min.Y), area.Max.Y)
		if area.Min.Y = rows.Max.Y; rows.Empty() {
			continue
		}
		part, err := p.newPass(ctx, rows)
		if err == nil {
			err = part.each(ctx, take, func(int) error { return nil })
		}
		if err != nil {
			return err
		}
	}
	return ctx.Err()
}
