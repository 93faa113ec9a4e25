package layout

import (
	"image/color"
	"slices"

	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/job"
	"github.com/cgmrender/cgmrender/render/internal/scene"
)

// A toneChooser makes linework black or white, so that it stands out from what it lies on as it did in colour.
type toneChooser struct {
	*job.Job
	page  color.NRGBA
	areas []areaBeneath // some of the opaque ones so far, from back to front
	path  geom.Path
}

type areaBeneath struct {
	item   *Item
	colour color.NRGBA // before it was made grey
}

func black() color.NRGBA { return color.NRGBA{A: 255} }

func toneOfPage(page color.NRGBA) color.NRGBA {
	if page.A >= 128 && scene.Luma(page) < 128 {
		return black()
	}
	return white()
}

// choose takes the items in order. It leaves the colour of an area, unless that is the page's.
func (t *toneChooser) choose(it *Item) color.NRGBA {
	if it.Kind != Fill || it.isLinework || it.PaintKind() == FineHatch {
		return scene.Faded(t.linework(it), it.Colour.A)
	}
	if it.Colour.A == 255 && it.Paint == nil {
		t.remember(areaBeneath{it, it.Colour})
	} else if it.PaintKind() == Gradient {
		stops := it.Paint.Gradient.Stops
		t.remember(areaBeneath{it, stops[len(stops)/2].Colour})
	}
	if it.Colour == t.page {
		return toneOfPage(t.page)
	}
	return it.Colour
}

// remember keeps the latest areas, and the largest of the earlier ones. A label mostly follows its box.
func (t *toneChooser) remember(a areaBeneath) {
	const most, areaWork = 48, 4
	if t.areas = append(t.areas, a); len(t.areas) <= most || !t.Spend(areaWork*most) {
		return
	}
	size := func(i int) float64 { s := t.areas[i].item.Box.Rect().Size(); return s.X * s.Y }
	smallest := 0
	for i := range most / 2 {
		if size(i) < size(smallest) {
			smallest = i
		}
	}
	t.areas = slices.Delete(t.areas, smallest, smallest+1)
}

// linework returns the opaque tone of a line, a marker or text. It counts as lying on an area only if all of it does.
func (t *toneChooser) linework(it *Item) color.NRGBA {
	const areaWork, margin = 4, 2 // The box of an edge is larger than that of its area.
	onPage := t.toneOn(t.page, it.Colour)
	slack := float64(margin)
	if it.Kind == Stroke {
		slack += it.Pen.Width
	}
	t.Spend(float64(areaWork * len(t.areas)))
	box := it.Box.Rect()
	for _, a := range slices.Backward(t.areas) {
		if !a.item.Box.Rect().Grow(slack).Contains(box) {
			continue
		}
		// An outline lies half on the page. It takes the tone for the page, unless it only widens its area.
		isOutline := it.Kind == Stroke && box.Contains(a.item.Box.Rect())
		if tone := t.toneOn(a.colour, it.Colour); tone == onPage || isOutline && !looksTheSame(a.colour, it.Colour) {
			break
		} else if isOutline || t.covers(a.item, box.Min.Lerp(box.Max, 0.5)) {
			return tone
		}
	}
	return onPage
}

func looksTheSame(a, b color.NRGBA) bool { return scene.Distance(a, b) <= unseenLevels }

// toneOn returns the tone of some ink on a colour. Ink that does not show there stays as unseen.
func (t *toneChooser) toneOn(under, ink color.NRGBA) color.NRGBA {
	const dark, light = 64, 160
	if under == t.page {
		if looksTheSame(under, ink) && under.A > 0 || under.A < 128 && looksTheSame(white(), ink) {
			return toneOfPage(under)
		}
		under = toneOfPage(under)
	} else if looksTheSame(under, ink) {
		return color.NRGBA{under.R, under.G, under.B, 255}
	}
	luma := scene.Luma(under)
	if luma < light && scene.Luma(ink) > luma || luma < dark && !looksTheSame(black(), ink) || under == black() {
		return white()
	}
	return black()
}

// covers reports whether a point lies within the polygon of an area's nodes, by the even-odd rule.
func (t *toneChooser) covers(area *Item, p geom.Point) (inside bool) {
	const mostNodes, nodeWork = 1024, 16
	if area.Shape().Len() > mostNodes || !t.Spend(float64(nodeWork*area.Shape().Len())) {
		return false
	}
	t.path = area.AppendPath(t.path[:0])
	for ring, rest := t.path.Cut(); len(ring) > 0; ring, rest = rest.Cut() {
		for i := range ring {
			a, b := ring[i].Point, ring[(i+1)%len(ring)].Point
			if (a.Y <= p.Y) != (b.Y <= p.Y) && (b.Sub(a).Cross(p.Sub(a)) > 0) == (b.Y > a.Y) {
				inside = !inside
			}
		}
	}
	return inside
}
