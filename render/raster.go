package render

import (
	"context"
	"fmt"
	"image"
	"io"
	"math"

	"github.com/cgmrender/cgmrender/render/internal/jfif"
	"github.com/cgmrender/cgmrender/render/internal/job"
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
	j := d.newJob(ctx, r.Size())
	if !d.holdImage(j, r, 4) {
		return nil, j.Err
	}
	return d.plan.RGBA(j, r)
}

// holdImage reports whether a rectangle may be held in memory. That counts against
// the limits of the job too, if the file alone has chosen its size.
func (d *Drawing) holdImage(j *job.Job, r image.Rectangle, bytesPerPixel float64) bool {
	pixels := float64(r.Dx()) * float64(r.Dy())
	return j.UnderLimit("Pixels", d.maxBufferedPixels, pixels) && (d.allowance.sizeIsChosen || j.Hold(pixels*bytesPerPixel))
}

// narrowest draws the picture in grey if that loses nothing.
func (d *Drawing) narrowest(j *job.Job) (image.Image, error) {
	if !d.holdImage(j, d.plan.Bounds(), d.plan.Tone().BytesPerPixel()) {
		return nil, j.Err
	}
	return d.plan.Narrowest(j)
}

// WritePNG streams the picture as PNG, in the narrowest colour type that loses
// nothing, and with its resolution if it has one. It never holds the whole image.
func (d *Drawing) WritePNG(ctx context.Context, w io.Writer) error {
	return d.plan.WritePNG(d.newJob(ctx, d.plan.Bounds().Max), w, d.dpi)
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
	j := d.newJob(ctx, d.plan.Bounds().Max)
	img, err := d.narrowest(j)
	if err != nil {
		return err
	}
	if rgba, ok := img.(*image.RGBA); ok && !d.plan.Tone().Opaque {
		layOnWhite(rgba)
	}
	// The encoder takes about as long for each block of samples, and more for each byte that it writes.
	const sampleWork, byteWork = 5, 30
	width, height := d.Size()
	if !j.Spend(sampleWork * d.plan.Tone().BytesPerPixel() * float64(width) * float64(height)) {
		return j.Err
	}
	return jfif.Write(ctx, j.CountingWriter(w, byteWork), img, quality, d.dpi)
}

func layOnWhite(img *image.RGBA) {
	for p := img.Pix; len(p) >= 4; p = p[4:] {
		white := 255 - p[3] // the samples are premultiplied
		p[0], p[1], p[2], p[3] = p[0]+white, p[1]+white, p[2]+white, 255
	}
}

// WriteTIFF streams the picture as TIFF, with its resolution if it has one. The samples are the narrowest
// that lose nothing: one bit with Group 4 compression, or grey, RGB or RGBA with Deflate.
//
// A TIFF file begins with the sizes of its parts. If w is also an [io.WriterAt] and an [io.Seeker], as a
// file is, they are filled in last. Otherwise all but the first 16 MiB of the file are drawn twice.
func (d *Drawing) WriteTIFF(ctx context.Context, w io.Writer) error {
	return d.plan.WriteTIFF(d.newJob(ctx, d.plan.Bounds().Max), w, d.dpi)
}
