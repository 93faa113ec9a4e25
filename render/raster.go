package render

import (
	"context"
	"image"
	"io"

	"github.com/cgmrender/cgmrender/render/internal/bands"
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
