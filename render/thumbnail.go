package render

import (
	"fmt"
	"slices"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/document"
	"github.com/cgmrender/cgmrender/render/internal/layout"
)

// thinnestLine is the least width, in pixels, of a thumbnail's lines before they are widened to suit their density.
const thinnestLine = 0.1

// widensLines reports whether the width of thin lines is left to the thumbnail.
func (t *task) widensLines() bool { return t.Thumbnail && t.MinLineWidth == 0 && !t.NoAntialias }

// isBlank reports whether nothing stands out from the page.
func (l *laidOut) isBlank() bool {
	return !slices.ContainsFunc(l.picture.Items, func(it layout.Item) bool { return it.Paint != nil || it.Colour != l.picture.Background })
}

// firstWithInk returns the first later picture that is not blank, or else the blank one that it is given.
// Plotting libraries often begin with a picture that only clears the screen.
func (f *File) firstWithInk(blank *task, blankLayout *laidOut) (*task, *laidOut) {
	trials := 16 // Each may take as long as the limits allow.
	for i := blank.number; i < f.Pictures() && trials > 0; i++ {
		if f.document.Pictures[i].Primitives == 0 && !slices.ContainsFunc(f.document.Pictures[i].Body, isCopy) {
			continue
		}
		trials--
		t, laid, err := f.layOutPicture(blank.ctx, blank.Options, i+1)
		if err != nil {
			break
		}
		if !laid.isBlank() {
			t.report(cgm.Note, cgm.KindMorePictures, fmt.Sprintf("picture %d is drawn, because it is the first that has ink", t.number))
			// Damage may be why the first picture is blank.
			t.log.Merge(&blank.picture.Diagnostics)
			return t, laid
		}
	}
	return blank, blankLayout
}

func isCopy(step document.Step) bool {
	_, is := step.Element.(*cgm.CopySegment)
	return is
}

// frameThumbnail lays a thumbnail out again if a part of its window would be easier to recognise than the whole.
func (t *task) frameThumbnail(laid *laidOut, whole geom.Rect) (*laidOut, error) {
	window, err := t.withoutWideMargins(laid, whole)
	if err != nil {
		return nil, err
	}
	if window = t.head(window); window == whole {
		return laid, nil
	}
	return t.layOut(window)
}

// withoutWideMargins returns a window round the ink, if that fills too little of the width or the height.
func (t *task) withoutWideMargins(laid *laidOut, window geom.Rect) (geom.Rect, error) {
	const enough, margin, fewPixels = 0.7, 0.04, 64
	ink := laid.picture.Ink(t.ctx)
	size := ink.Size()
	toPage, ok := laid.FromPage.Invert()
	switch {
	case t.Crop || ink.Empty() || !ok || size.X > enough*laid.content.X && size.Y > enough*laid.content.Y:
		return window, nil
	case max(size.X, size.Y) < fewPixels:
		return t.inkWindow(margin) // The pixels are too coarse to measure it by.
	}
	return toPage.Bounds(ink.Grow(margin * max(size.X, size.Y))).Intersect(window), nil
}

// head returns the top or the left end of a window on a very long page, which would otherwise be a sliver.
func (t *task) head(window geom.Rect) geom.Rect {
	const sliver = 12
	box := geom.Pt(1, 1)
	switch {
	case t.Width > 0 && t.Height > 0 && t.Rotate%180 == 0:
		box = geom.Pt(float64(t.Width), float64(t.Height))
	case t.Width > 0 && t.Height > 0:
		box = geom.Pt(float64(t.Height), float64(t.Width))
	case t.Width > 0 || t.Height > 0:
		return window // The caller has left the other side free.
	}
	isLong := func(length, width, boxLength, boxWidth float64) bool {
		return length > sliver*width && length*boxWidth > sliver*width*boxLength
	}
	switch size, page := window.Size(), t.page.Size; {
	case page.Y > sliver*page.X && isLong(size.Y, size.X, box.Y, box.X):
		window.Max.Y = window.Min.Y + size.X*box.Y/box.X
	case page.X > sliver*page.Y && isLong(size.X, size.Y, box.X, box.Y):
		window.Max.X = window.Min.X + size.Y*box.X/box.Y
	default:
		return window
	}
	t.report(cgm.Note, cgm.KindLongPicture, "the picture is very long, so its thumbnail shows only its head")
	return window
}
