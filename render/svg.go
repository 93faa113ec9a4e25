package render

import (
	"context"
	"errors"
	"io"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/render/internal/job"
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
	j := d.newJob(ctx, d.plan.Bounds().Max)
	picture, err := d.exactPicture(j)
	if err != nil {
		return err
	}
	return svg.Write(j, w, picture, svg.Options{Millimetres: d.millimetres, Text: options != nil && options.Text, Aliased: d.plan.Aliased})
}

// exactPicture lays the scene out for vector output, with none of the changes that suit pixels.
// Cells and fine hatches are averaged only in a thumbnail, or if keeping them would pass the limits.
func (d *Drawing) exactPicture(j *job.Job) (*layout.Picture, error) {
	options := d.layout
	if !d.thumbnail {
		options.Detail = layout.Exact
	}
	// The new layout may add as many points as the first one did, but the memory of both is held.
	j.Held, j.Kept = d.interpretation.held, d.held.Total()-d.interpretation.held.Total()
	fresh := *j
	picture, err := layout.Build(j, d.interpretation.scene, &options)
	if _, limited := errors.AsType[*cgm.LimitError](err); limited && !d.thumbnail {
		*j = fresh
		picture, err = layout.Build(j, d.interpretation.scene, &d.layout)
	}
	if err == nil && d.widensLines {
		picture.WidenThinLines(j, options.LineScale)
	}
	return picture, j.Result()
}
