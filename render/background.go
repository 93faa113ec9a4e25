package render

import (
	"image/color"

	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/scene"
)

// contrastingPage returns the background for a picture that states none. It is
// white, unless much of the ink is white too and lies on the bare page.
func contrastingPage(s *scene.Scene, thumbnail bool) color.NRGBA {
	const dark = 60
	light := 235
	if thumbnail {
		light = 215 // yellow, too, is lost when small
	}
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
