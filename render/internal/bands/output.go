package bands

import (
	"image"
	"io"
	"sync"

	"github.com/cgmrender/cgmrender/raster"
	"github.com/cgmrender/cgmrender/render/internal/job"
	"github.com/cgmrender/cgmrender/render/internal/pngstream"
	"github.com/cgmrender/cgmrender/render/internal/tiff"
)

var pending = sync.Pool{New: func() any { return new(pngstream.Band) }} // any is sync.Pool's own type

// WritePNG streams the picture in the narrowest colour type that loses nothing.
// A dpi of 0 records no resolution.
func (p *Plan) WritePNG(j *job.Job, w io.Writer, dpi float64) error {
	tone := p.Tone()
	header := pngstream.Header{
		Width: p.Picture.Width, Height: p.Picture.Height, DPI: dpi,
		Grey: tone.Grey, Alpha: !tone.Opaque, Bilevel: p.isBilevel(),
	}
	if err := p.prepare(j); err != nil {
		return err
	}
	whole := p.newPass(j, p.Bounds())
	compressed := make([]*pngstream.Band, min(slots(p.Workers), whole.count))
	for i := range compressed {
		compressed[i] = pending.Get().(*pngstream.Band)
		defer pending.Put(compressed[i])
	}
	file := pngstream.NewWriter(w, header)
	err := whole.each(
		func(slot int, c *raster.Canvas) int64 { return compressed[slot].Compress(header, c) },
		func(slot int) error { return file.Write(compressed[slot]) })
	if err != nil {
		return err
	}
	return file.Close()
}

// WriteTIFF streams the picture in the narrowest samples that lose nothing, with a strip for each band.
func (p *Plan) WriteTIFF(j *job.Job, w io.Writer, dpi float64) error {
	tone, rows := p.Tone(), bandRows(p.Picture.Width)
	header := tiff.Header{
		Width: p.Picture.Width, Height: p.Picture.Height, StripRows: rows, DPI: dpi,
		Grey: tone.Grey && tone.Opaque, Alpha: !tone.Opaque, Bilevel: p.isBilevel(),
	}
	if err := p.prepare(j); err != nil {
		return err
	}
	strips := make([]tiff.Strip, slots(p.Workers))
	return tiff.Write(w, header, func(first int, deliver func([]byte) error) error {
		rest := p.Bounds()
		rest.Min.Y = first * rows
		return p.newPass(j, rest).each(
			func(slot int, c *raster.Canvas) int64 { return strips[slot].Compress(header, c) },
			func(slot int) error { return deliver(strips[slot].Bytes()) })
	})
}

// RGBA draws a rectangle that lies within the picture into a new image.
func (p *Plan) RGBA(j *job.Job, area image.Rectangle) (*image.RGBA, error) {
	img := image.NewRGBA(area)
	err := p.eachRow(j, area, func(y int, row []uint8) {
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
func (p *Plan) Narrowest(j *job.Job) (image.Image, error) {
	if p.Tone().BytesPerPixel() > 1 {
		return p.RGBA(j, p.Bounds())
	}
	img := image.NewGray(p.Bounds())
	return img, p.eachRow(j, p.Bounds(), func(y int, row []uint8) { copy(img.Pix[y*img.Stride:], row) })
}

// eachRow gives use every row of an area, in no order. A row has one byte for each pixel, or four.
func (p *Plan) eachRow(j *job.Job, area image.Rectangle, use func(y int, row []uint8)) error {
	if err := p.prepare(j); err != nil {
		return err
	}
	take := func(_ int, c *raster.Canvas) int64 {
		const pixelWork = 2 // Most of it is the first use of the image's memory.
		for y := c.Bounds().Min.Y; y < c.Bounds().Max.Y; y++ {
			use(y, c.Row(y))
		}
		return pixelWork * int64(c.Bounds().Dx()) * int64(c.Bounds().Dy())
	}
	// No band may have rows of both orders.
	translucent := p.translucentRows()
	for _, bottom := range [...]int{translucent.Min.Y, translucent.Max.Y, area.Max.Y} {
		rows := area
		rows.Max.Y = min(max(bottom, area.Min.Y), area.Max.Y)
		if area.Min.Y = rows.Max.Y; rows.Empty() {
			continue
		}
		if err := p.newPass(j, rows).each(take, func(int) error { return nil }); err != nil {
			return err
		}
	}
	return j.Result()
}
