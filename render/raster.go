package render

import (
	"context"
	"fmt"
	"image"
	"io"
	"math"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/render/internal/jfif"
	"github.com/cgmrender/cgmrender/render/internal/tiff"
)

// Image draws the picture into a new image.
func (d *Drawing) Image(ctx context.Context) (*image.RGBA, error) {
	return d.Tile(ctx, d.plan.Bounds())
}

// Tile draws a rectangle of the picture into a new image, whose pixels are exactly those that
// [Drawing.Image] has there. Its bounds are the part of r that lies within the picture, and may be
// empty. The cost follows what the rectangle holds, so with Limits.Pixels raised a picture can be
// far larger than could be drawn whole.
func (d *Drawing) Tile(ctx context.Context, r image.Rectangle) (*image.RGBA, error) {
	r = r.Intersect(d.plan.Bounds())
	if err := d.checkBuffered(ctx, r); err != nil {
		return nil, err
	}
	return d.plan.RGBA(ctx, r)
}

// checkWork returns an error if a rectangle would take too long to draw.
func (d *Drawing) checkWork(ctx context.Context, r image.Rectangle) error {
	if d.workChecked {
		return ctx.Err()
	}
	j := d.interpretation.newJob(ctx)
	j.AllowPixels(r.Dx(), r.Dy())
	d.plan.CountWork(j, r)
	return j.Result()
}

// checkBuffered is checkWork for a rectangle that must also fit in memory.
func (d *Drawing) checkBuffered(ctx context.Context, r image.Rectangle) error {
	if int64(r.Dx())*int64(r.Dy()) > d.maxBufferedPixels {
		return &cgm.LimitError{Position: d.interpretation.key.picture.Position, Limit: "Pixels", Max: d.maxBufferedPixels}
	}
	return d.checkWork(ctx, r)
}

// narrowest draws the picture in grey if that loses nothing.
func (d *Drawing) narrowest(ctx context.Context) (image.Image, error) {
	if err := d.checkBuffered(ctx, d.plan.Bounds()); err != nil {
		return nil, err
	}
	return d.plan.Narrowest(ctx)
}

// WritePNG streams the picture as PNG, in the narrowest colour type that loses
// nothing, and with its resolution if it has one. It never holds the whole image.
func (d *Drawing) WritePNG(ctx context.Context, w io.Writer) error {
	if err := d.checkWork(ctx, d.plan.Bounds()); err != nil {
		return err
	}
	return d.plan.WritePNG(ctx, w, d.dpi)
}

// WriteJPEG writes the picture as baseline JPEG, in grey if it has no colour,
// and with its resolution if it has one. Quality runs from 1 to 100, and 0
// means 90. A transparent background is laid on white. The whole image is held in memory.
func (d *Drawing) WriteJPEG(ctx context.Context, w io.Writer, quality int) error {
	if quality < 0 || quality > 100 {
		return fmt.Errorf("a JPEG quality of %d is not from 1 to 100", quality)
	}
	if quality == 0 {
		quality = 90
	}
	if side := max(d.Size()); side > math.MaxUint16 {
		return fmt.Errorf("a side of %d pixels is more than the %d that JPEG can hold", side, math.MaxUint16)
	}
	img, err := d.narrowest(ctx)
	if err != nil {
		return err
	}
	if rgba, ok := img.(*image.RGBA); ok && !d.plan.Tone().Opaque {
		layOnWhite(rgba)
	}
	return jfif.Write(ctx, w, img, quality, d.dpi)
}

func layOnWhite(img *image.RGBA) {
	for p := img.Pix; len(p) >= 4; p = p[4:] {
		white := 255 - p[3] // the samples are premultiplied
		p[0], p[1], p[2], p[3] = p[0]+white, p[1]+white, p[2]+white, 255
	}
}

// WriteTIFF writes the picture as TIFF with Deflate compression, and with its
// resolution if it has one. The samples are the narrowest that lose nothing:
// one bit, grey, RGB or RGBA. The whole image is held in memory.
func (d *Drawing) WriteTIFF(ctx context.Context, w io.Writer) error {
	img, err := d.narrowest(ctx)
	if err != nil {
		return err
	}
	return tiff.Write(ctx, w, img, tiff.Options{
		Bilevel: d.plan.Aliased && d.plan.Tone().Bilevel, Opaque: d.plan.Tone().Opaque,
		DPI: d.dpi, Workers: d.plan.Workers,
	})
}
