package render

import (
	"image/color"

	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/interp"
	"github.com/cgmrender/cgmrender/render/internal/scene"
)

// thinnestLine is the least width, in pixels, to which a thumbnail's lines are thinned.
const thinnestLine = 0.25

// thumbnail crops wide margins, and gives thin lines a weight that suits their number.
func (t *task) thumbnail(v *view, result *interp.Result) (*view, *interp.Result, error) {
	const enough, margin = 0.7, 0.04
	if s := result.Scene; !t.Crop && t.Region == nil && len(s.Items) > 0 && !fills(s, enough) {
		window, err := t.inkWindow(margin)
		if err == nil {
			v, err = t.view(window)
		}
		if err == nil {
			result, err = t.interpret(&v.Device)
		}
		if err != nil {
			return nil, nil, err
		}
	}
	if v.MinLineWidth == thinnestLine {
		weighLines(result.Scene)
	}
	return v, result, nil
}

// weighLines widens thin lines until they would cover a fair share of the drawing.
func weighLines(s *scene.Scene) {
	const share, widest = 0.12, 0.9
	length, ink := 0.0, geom.NoRect()
	for i := range s.Items {
		it := &s.Items[i]
		if ink = ink.Union(it.Bounds); it.Pen == nil {
			continue
		}
		most := it.Bounds.Size().Len()
		for k := 1; k < len(it.Path); k++ {
			if it.Path[k].Verb != geom.Move {
				length += min(it.Path[k].Sub(it.Path[k-1].Point).Len(), most)
			}
		}
	}
	if ink.Empty() {
		return
	}
	width := min(share*ink.Size().X*ink.Size().Y/max(length, 1), widest)
	for i := range s.Items {
		if it := &s.Items[i]; it.Pen != nil {
			it.Pen.Width = max(it.Pen.Width, width)
		}
	}
}

// contrastingPage returns the background for a picture that states none. It is
// white, unless much of the ink is white too and lies on the bare page.
func contrastingPage(s *scene.Scene, thumbnail bool) color.NRGBA {
	const light, dark = 235, 60
	lost, seen, anyDark := 0, 0, false
	painted := geom.NoRect()
	for i := range s.Items {
		it := &s.Items[i]
		filled := it.Pen == nil && it.Run == nil
		switch luma := scene.Luma(it.Colour); {
		case !it.Plain() || luma < light:
			seen++
			anyDark = anyDark || it.Plain() && luma < dark
			if filled {
				painted = painted.Union(it.Bounds)
			}
		case !painted.Overlaps(it.Bounds) && (!filled || seen == 0 && i == len(s.Items)-1):
			// White areas are mostly there to hide what lies behind them, and are not missed.
			lost++
		}
	}
	switch {
	case lost == 0 || !thumbnail && lost < seen || 8*lost < seen:
		return s.Background
	case anyDark:
		return color.NRGBA{128, 128, 128, 255}
	}
	return color.NRGBA{A: 255}
}
