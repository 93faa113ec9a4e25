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
func (t *task) widensLines() bool {
	return t.Thumbnail && t.MinLineWidth == 0 && !t.NoAntialias && t.Colour != Mono
}

// isBlank reports whether a picture has nothing but the colour of its page, or boxes that cover all of that.
func (l *laidOut) isBlank() bool {
	const boxNodes = 5
	page := l.FromPage.Bounds(l.window).Grow(-1)
	return !slices.ContainsFunc(l.picture.Items, func(it layout.Item) bool {
		clears := it.Kind == layout.Fill && it.Box.Rect().Contains(page) && it.Shape().Len() <= boxNodes && len(it.AppendPath(nil)) == boxNodes
		return it.Paint != nil || it.Colour != l.picture.Background && !clears
	})
}

// firstWithInk returns the first later picture that is not blank, or else the blank one that it is given.
// Plotting libraries often begin with a picture that only clears the screen.
func (f *File) firstWithInk(blank *task, blankLayout *laidOut) (*task, *laidOut) {
	defer blank.keep(blankLayout.job.Total() - float64(f.memory))()
	trials := 16
	for i := blank.number; i < f.Pictures() && trials > 0; i++ {
		if f.document.Pictures[i].Primitives == 0 && !slices.ContainsFunc(f.document.Pictures[i].Body, isCopy) {
			continue
		}
		trials--
		t, laid, err := f.layOutPicture(blank.call, blank.Options, i+1)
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

// thumbnailMargin is the room left round the ink, as a share of its size.
const thumbnailMargin = 0.04

// layOutThumbnail lays out the part of a window that is easiest to recognise.
func (t *task) layOutThumbnail(whole geom.Rect) (*laidOut, error) {
	head, isLong, err := t.head(whole)
	if err != nil {
		return nil, err
	}
	if isLong {
		t.report(cgm.Note, cgm.KindLongPicture, "the picture is very long, so its thumbnail shows only its head")
		return t.layOut(head)
	}
	laid, err := t.layOut(whole)
	if err != nil || t.Crop {
		return laid, err
	}
	window, err := t.withoutWideMargins(laid)
	if err != nil || window == whole {
		return laid, err
	}
	return t.layOut(window)
}

// withoutWideMargins returns a window round the ink, if that fills too little of the width or the height.
func (t *task) withoutWideMargins(laid *laidOut) (geom.Rect, error) {
	const enough, fewPixels = 0.7, 64
	ink := laid.picture.Ink(laid.job, laid.content.Mul(enough))
	size := ink.Size()
	toPage, ok := laid.FromPage.Invert()
	switch {
	case laid.job.Result() != nil:
		return laid.window, laid.job.Err
	case ink.Empty() || !ok || size.X > enough*laid.content.X && size.Y > enough*laid.content.Y:
		return laid.window, nil
	case max(size.X, size.Y) < fewPixels:
		defer t.keep(laid.job.Total() - t.interpretation.held.Total())()
		return t.inkWindow(thumbnailMargin) // The pixels are too coarse to measure it by.
	}
	return toPage.Bounds(ink.Grow(float64(thumbnailMargin * max(size.X, size.Y)))).Intersect(laid.window), nil
}

// head returns the top or the left end of the ink in a window, and reports whether the
// page and the ink are both so long that the whole would be a sliver.
func (t *task) head(whole geom.Rect) (window geom.Rect, isLong bool, err error) {
	const sliver = 12
	box := geom.Pt(1, 1)
	switch b := t.box(); {
	case b.width > 0 && b.height > 0 && t.Rotate%180 == 0:
		box = geom.Pt(b.width, b.height)
	case b.width > 0 && b.height > 0:
		box = geom.Pt(b.height, b.width)
	case b.width > 0 || b.height > 0:
		return whole, false, nil // The caller has left the other side free.
	}
	isSliver := func(size geom.Point) bool {
		longer := size.X*box.Y > sliver*size.Y*box.X && size.X > sliver*size.Y
		return longer || size.Y*box.X > sliver*size.X*box.Y && size.Y > sliver*size.X
	}
	if !isSliver(t.page.Size) {
		return whole, false, nil
	}
	ink, err := t.measureInk()
	if ink.Empty() {
		return whole, false, err
	}
	window = t.around(ink, 0)
	window = window.Grow(float64(thumbnailMargin * min(t.page.Size.X, t.page.Size.Y))).Intersect(whole)
	// The head has the whole width of the page, since the ink may be one straight line.
	if t.page.Size.Y > t.page.Size.X {
		window.Min.X, window.Max.X = whole.Min.X, whole.Max.X
		isLong = isSliver(window.Size())
		window.Max.Y = window.Min.Y + window.Size().X*box.Y/box.X
	} else {
		window.Min.Y, window.Max.Y = whole.Min.Y, whole.Max.Y
		isLong = isSliver(window.Size())
		window.Max.X = window.Min.X + window.Size().Y*box.X/box.Y
	}
	return window, isLong, err
}
