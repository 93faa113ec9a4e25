package render

import (
	"slices"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/layout"
)

// reportSurprises says why a picture may show less than its file holds, or may not look as expected.
func (t *task) reportSurprises(laid *laidOut) {
	s := t.interpretation.scene
	if t.darkened {
		t.report(cgm.Note, cgm.KindDarkPage, "its ink is light and it states no background, so the page is dark")
	}
	visibility := layout.VisibilityOn(laid.job, t.layout.Background, s, t.layout.Hidden)
	//exhaustive:enforce
	switch visibility {
	case layout.AllVisible:
	case layout.SomeInvisible:
		t.report(cgm.Note, cgm.KindInvisibleInk, "some of its lines have the colour of the page")
	case layout.MuchInvisible:
		t.report(cgm.Warning, cgm.KindInvisibleInk, "some of its lines or text have the colour of the page")
	case layout.AllInvisible:
		t.report(cgm.Warning, cgm.KindInvisibleInk, "all of its ink has the colour of the page")
	}
	if t.Region != nil {
		return
	}
	switch outside := laid.picture.Outside; {
	case len(s.Items) == 0:
		if len(t.log.Entries) == 0 { // Otherwise a fault may be why.
			t.report(cgm.Note, cgm.KindBlank, "the picture is empty")
		}
	case outside >= float64(len(s.Items))/4 || outside > 0 && len(laid.picture.Items) == 0:
		t.report(cgm.Warning, cgm.KindOutsideExtent, "much of its ink lies outside its extent, and is cut off")
	case len(laid.picture.Items) == 0 && visibility == layout.AllVisible && !slices.Contains(t.layout.Hidden, true):
		t.report(cgm.Warning, cgm.KindBlank, "all of its ink is clipped away or transparent")
	default:
		if outside >= 0.5 {
			t.report(cgm.Note, cgm.KindOutsideExtent, "some of its ink lies outside its extent, and is cut off")
		}
		if !t.Crop && !t.Thumbnail && laid.inkSpansUnder(1.0/4) {
			t.report(cgm.Note, cgm.KindSmallDrawing, "the drawing fills only a small part of its extent")
		}
	}
}

// inkSpansUnder reports whether there is ink, and it spans no more than a share of the width and of the height.
func (l *laidOut) inkSpansUnder(share float64) bool {
	ink := geom.NoRect()
	for i := range l.picture.Items {
		ink = ink.Union(l.picture.Items[i].Box.Rect())
		if size := ink.Size(); size.X > share*l.content.X || size.Y > share*l.content.Y {
			return false
		}
	}
	return !ink.Empty()
}
