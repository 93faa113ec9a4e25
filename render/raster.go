package render

import (
	"context"
	"fmt"
	"image"
	"io"
	"math"

	"github.com/cgmrender/cgmrender/render/internal/bands"
	"github.com/cgmrender/cgmrender/render/internal/jfif"
	"github.com/cgmrender/cgmrender/render/internal/tiff"
)

// Image draws the picture into a new image.
func (d *Drawing) Image(ctx context.Context) (*image.RGBA, error) {
	return bands.RGBA(ctx, d.scene, d.raster)
}

// WritePNG streams the picture as PNG, in the narrowest colour type that loses
// nothing, and with its resolution if it has one. It never holds the whole image.
func (d *Drawing) WritePNG(ctx context.Context, w io.Writer) error {
	return bands.WritePNG(ctx, w, d.scene, d.dpi, d.raster)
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
	img, err := bands.Narrowest(ctx, d.scene, d.raster)
	if err != nil {
		return err
	}
	if rgba, ok := img.(*image.RGBA); ok && d.scene.Background.A < 255 {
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
	img, err := bands.Narrowest(ctx, d.scene, d.raster)
	if err != nil {
		return err
	}
	return tiff.Write(ctx, w, img, tiff.Options{
		Bilevel: d.raster.Aliased && d.scene.Tone().Bilevel, Opaque: d.scene.Background.A == 255,
		DPI: d.dpi, Workers: d.raster.Workers,
	})
}
