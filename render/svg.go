package render

import (
	"context"
	"errors"
	"io"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/render/internal/layout"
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
	picture, err := d.exactPicture(ctx)
	if err != nil {
		return err
	}
	return svg.Write(ctx, w, picture, svg.Options{Millimetres: d.millimetres, Text: options != nil && options.Text, Aliased: d.plan.Aliased})
}

// exactPicture lays the scene out for vector output, with none of the changes that suit pixels.
// Cells and fine hatches are averaged only in a thumbnail, or if keeping them would pass the limits.
func (d *Drawing) exactPicture(ctx context.Context) (*layout.Picture, error) {
	options := d.layout
	if !d.thumbnail {
		options.Detail = layout.Exact
	}
	picture, err := layout.Build(d.interpretation.newJob(ctx), d.interpretation.scene, &options)
	if _, limited := errors.AsType[*cgm.LimitError](err); limited {
		picture, err = layout.Build(d.interpretation.newJob(ctx), d.interpretation.scene, &d.layout)
	}
	if err == nil && d.widensLines {
		picture.WidenThinLines(ctx, options.LineScale)
	}
	return picture, err
}
