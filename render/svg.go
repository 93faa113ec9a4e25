package render

import (
	"context"
	"io"

	"github.com/cgmrender/cgmrender/render/internal/svg"
)

// SVGOptions say how to write SVG.
type SVGOptions struct {
	// Text draws text with the viewer's fonts, fitted to the same extents.
	// Otherwise it is drawn as outlines, which look the same in every viewer.
	Text bool
}

// WriteSVG writes the picture as SVG, with its application structures as
// groups, tips and links. The options may be nil.
//
// One user unit is one pixel of [Drawing.Size]. A picture with a size in
// millimetres keeps it, unless a size in pixels was asked for. The SVG has no
// script and needs no other file.
func (d *Drawing) WriteSVG(ctx context.Context, w io.Writer, options *SVGOptions) error {
	j := d.newJob(ctx, d.plan.Bounds().Max)
	picture, err := d.exactPicture(j, d.layout)
	if err != nil {
		return err
	}
	return svg.Write(j, w, picture, svg.Options{Millimetres: d.millimetres, Text: options != nil && options.Text, Aliased: d.pixels.Aliased})
}
