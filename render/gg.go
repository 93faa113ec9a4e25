package render

import (
	"context"
	"image"

	"github.com/fogleman/gg"

	"github.com/cgmrender/cgmrender/render/internal/ggdraw"
)

// DrawGG draws the picture, background included, into a gg context. It covers
// the rectangle from the origin to [Drawing.Size] under the context's matrix
// and clip, and leaves the context's state as it was.
//
// The pixels are gg's: they are always anti-aliased, abutting fills may show a
// seam, and they may differ a little between machines.
func (d *Drawing) DrawGG(ctx context.Context, dc *gg.Context) error {
	return ggdraw.Draw(d.newJob(ctx, image.Pt(dc.Width(), dc.Height())), dc, d.plan.Picture)
}
