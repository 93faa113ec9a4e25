package render

import (
	"context"
	"errors"
	"io"
	"slices"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/raster"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/interp"
	"github.com/cgmrender/cgmrender/render/internal/scene"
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
	s, err := d.layout.withAllCells(ctx, d.scene)
	if err != nil {
		return err
	}
	return svg.Write(ctx, w, s, svg.Options{
		Millimetres: d.layout.millimetres(), Text: options != nil && options.Text, Aliased: d.raster.Aliased,
	})
}

// A layout is what a drawing keeps in order to interpret its picture again.
type layout struct {
	task   task
	device interp.Device
}

func (t *task) layout(fitted *fit) *layout {
	options := *t.Options // the caller may go on to change its own
	l := &layout{task{Options: &options, picture: t.picture, page: t.page, resources: t.resources}, fitted.Device}
	l.task.resources.Layers, l.task.resources.HideLayers = slices.Clone(t.Layers), slices.Clone(t.HideLayers)
	return l
}

// millimetres returns the real size of the image, or zero if it is to be shown in pixels.
func (l *layout) millimetres() geom.Point {
	t, m := l.task, l.device.FromPage
	if t.sizedInPixels() {
		return geom.Point{}
	}
	pages := geom.Pt(float64(l.device.Width)/geom.Pt(m.X.X, m.Y.X).Len(), float64(l.device.Height)/geom.Pt(m.X.Y, m.Y.Y).Len())
	return pages.Mul(t.physicalSize())
}

// withAllCells returns the scene with no cells averaged away, so that it can be
// enlarged. If that would pass the limits, the scene stays as it is.
func (l *layout) withAllCells(ctx context.Context, s *scene.Scene) (*scene.Scene, error) {
	if l.task.Thumbnail || !slices.ContainsFunc(s.Items, mayBeAveraged) {
		return s, nil
	}
	t, device := l.task, l.device
	t.ctx, device.Detail = ctx, interp.FullDetail
	t.resources.Symbols = t.symbolLibraries()
	result, err := t.interpret(&device)
	if _, limited := errors.AsType[*cgm.LimitError](err); limited {
		return s, nil
	}
	if err != nil {
		return nil, err
	}
	result.Scene.Background = s.Background
	return result.Scene, nil
}

// mayBeAveraged reports whether an item has cells that are smaller than a pixel.
func mayBeAveraged(it scene.Item) bool {
	t, ok := it.Shader.(*raster.Texture)
	if !ok {
		return false
	}
	_, cells := t.FromPixels.Stretch()
	return cells >= 1
}
