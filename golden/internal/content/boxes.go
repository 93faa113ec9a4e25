package content

import (
	"image"
	"math"
	"slices"

	"github.com/cgmrender/cgmrender/raster/geom"
)

// mapBox maps a box of left, top, right and bottom. One that is all zeros is absent, and gives an empty one.
func mapBox(m geom.Matrix, box [4]float64) geom.Rect {
	if box == [4]float64{} {
		return geom.NoRect()
	}
	return m.Bounds(geom.RectOf(geom.Pt(box[0], box[1]), geom.Pt(box[2], box[3])))
}

func rectOf(r image.Rectangle) geom.Rect {
	return geom.Rect{Min: geom.Pt(float64(r.Min.X), float64(r.Min.Y)), Max: geom.Pt(float64(r.Max.X), float64(r.Max.Y))}
}

// WholePixels returns the pixels that a box touches. It is empty for a box that is empty or out of range.
func WholePixels(r geom.Rect) image.Rectangle {
	const farthest = 1 << 29
	if r.Empty() || !(geom.Rect{}).Grow(farthest).Contains(r) {
		return image.Rectangle{}
	}
	const sliver = 0.001 // The maps between the images leave errors of rounding.
	left, top := int(math.Floor(r.Min.X+sliver)), int(math.Floor(r.Min.Y+sliver))
	return image.Rect(left, top, max(int(math.Ceil(r.Max.X-sliver)), left+1), max(int(math.Ceil(r.Max.Y-sliver)), top+1))
}

// Area returns that of a box, which is 0 if it is empty.
func Area(r geom.Rect) float64 {
	if r.Empty() {
		return 0
	}
	return float64(r.Size().X * r.Size().Y)
}

// overlap returns the area that two boxes share, as a part of the area that they cover.
func overlap(a, b geom.Rect) float64 {
	shared := Area(a.Intersect(b))
	if shared == 0 {
		return 0
	}
	return shared / (Area(a) + Area(b) - shared)
}

// SameBox reports whether each side of one box is within a distance of that of the other.
func SameBox(a, b geom.Rect, distance float64) bool {
	if a.Empty() || b.Empty() {
		return a.Empty() == b.Empty()
	}
	return a.Grow(distance).Contains(b) && b.Grow(distance).Contains(a)
}

// inkSlack is how far, in pixels, the box of some ink may move with the zoom or the renderer alone.
const inkSlack = 2

// regionOf returns the number, from 1, of the region that shares the most with a box, or 0.
func (d *differ) regionOf(box geom.Rect) (number int) {
	most := 0.0
	for i, r := range d.Regions {
		if shared := Area(rectOf(r).Intersect(box.Grow(d.pixel))); shared > most {
			number, most = i+1, shared
		}
	}
	const regionWork = 10
	d.spend(regionWork * len(d.Regions))
	return number
}

// ignores reports whether a box lies within one that is not compared.
func (d *differ) ignores(box geom.Rect) bool {
	return slices.ContainsFunc(d.Ignore, func(r image.Rectangle) bool { return rectOf(r).Grow(inkSlack).Contains(box) })
}
