package layout

import (
	"image/color"
	"slices"

	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/scene"
)

// PageColour returns the background of a picture, whichever part of it is shown. If none is
// stated it is white, unless much of the ink is white too and lies on the bare page.
func PageColour(s *scene.Scene, hidden []bool, thumbnail bool) color.NRGBA {
	if s.BackgroundStated {
		return s.Background
	}
	const dark = 60
	light := 235
	if thumbnail {
		light = 215 // Yellow, too, is lost in a small picture.
	}
	isLight := func(it *scene.Item) bool { return hasOneColour(it) && scene.Luma(it.Colour) >= light }
	// White areas are mostly there to hide what lies behind them, and are not missed unless there is nothing else.
	mayBeLost := false
	for i := 0; i < len(s.Items) && !mayBeLost; i++ {
		mayBeLost = isLight(&s.Items[i]) && (!coversArea(&s.Items[i]) || i == len(s.Items)-1)
	}
	if !mayBeLost && !slices.Contains(hidden, true) {
		return s.Background
	}
	lost, seen, anyDark, anyLight := 0, 0, false, false
	painted := geom.NoRect()
	for i := range s.Items {
		it := &s.Items[i]
		bounds := pageBounds(it).Intersect(geom.Rect{Max: s.Size})
		switch structure := it.Placement.Structure; {
		case bounds.Empty() || it.Colour.A == 0 || structure != nil && hidden[structure.Index]:
		case !isLight(it):
			seen++
			anyDark = anyDark || hasOneColour(it) && scene.Luma(it.Colour) < dark
			if coversArea(it) {
				painted = painted.Union(bounds)
			}
		case coversArea(it):
			anyLight = true
		case !painted.Overlaps(bounds):
			lost++
		}
	}
	switch {
	case seen == 0 && anyLight:
	case lost == 0 || !thumbnail && lost < seen || 8*lost < seen:
		return s.Background
	case anyDark:
		return color.NRGBA{128, 128, 128, 255}
	}
	return color.NRGBA{A: 255}
}

func isHatch(it *scene.Item) bool {
	return it.Kind == scene.FillItem && it.Paint != nil && it.Paint.Kind == scene.HatchPaint
}

func hasOneColour(it *scene.Item) bool { return it.Paint == nil || isHatch(it) }

func coversArea(it *scene.Item) bool {
	return it.Kind == scene.CellsItem || it.Kind == scene.FillItem && !isHatch(it)
}

// pageBounds holds the shape of an item, without the width of any line.
func pageBounds(it *scene.Item) geom.Rect {
	bounds := it.Path.Hull()
	for _, p := range it.Points {
		bounds = bounds.Extend(geom.Point(p))
	}
	switch it.Kind {
	case scene.TextItem:
		bounds = it.Run.Bounds()
	case scene.CellsItem:
		if it.Paint.Cells.Array != nil {
			bounds = unitSquare()
		}
		for _, t := range it.Paint.Cells.Tiles {
			bounds = bounds.Union(RectOf(t.Area.Add(t.Origin)))
		}
		bounds = it.Paint.Matrix.Bounds(bounds)
	}
	return it.Placement.ToPage.Bounds(bounds)
}
