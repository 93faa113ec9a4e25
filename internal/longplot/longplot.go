// Package longplot draws a long plot smaller where its true scale is too large to use.
package longplot

import (
	"context"
	"fmt"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/render"
)

// Render lays a picture out for a use that cannot take every size. If the file alone has made a long
// plot too large for that, it gets the size of an abstract picture, and a warning that gives the reason.
func Render(ctx context.Context, file *render.File, options *render.Options, fits func(width, height int) bool, use string) (*render.Drawing, error) {
	const plotShape, abstractSize = 8, 1600
	drawing, err := file.Render(ctx, options)
	o := *options
	isSized := o.Width+o.Height+o.Size > 0 || o.WidthMM+o.HeightMM+o.SizeMM+o.DPI > 0 || o.Paper != nil || o.Split
	if err != nil || isSized || fits(drawing.Size()) {
		return drawing, err
	}
	width, height := drawing.Size()
	if max(width, height) < plotShape*min(width, height) {
		return drawing, nil
	}
	o.Size = abstractSize
	if drawing, err = file.Render(ctx, &o); err == nil {
		message := fmt.Sprintf("at true scale it has %dx%d pixels, too many for %s, so it is drawn smaller", width, height, use)
		warning := cgm.Diagnostic{Level: cgm.Warning, Kind: cgm.KindImplausibleSize, Message: message}
		drawing.Diagnostics = append(drawing.Diagnostics, render.Diagnostic{Diagnostic: warning, Count: 1})
	}
	return drawing, err
}
