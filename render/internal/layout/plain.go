package layout

import (
	"math"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/raster"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/scene"
)

// This file is the fast path for solid fills and thin solid lines, which are most of a large drawing.
// Nothing about such an item depends on its shape, except its bounds.

// A plainLook is what all such items of one look in the scene share.
type plainLook struct {
	look   *Look     // of those that lie well inside their clip box
	margin float64   // how far their bounds lie from their shapes
	uncut  geom.Rect // where a shape needs neither locus clipping nor its coordinates pulled in
}

// plainLookOf returns nil if the items of a look are not plain. Its placement must be the one in hand.
func (p *placer) plainLookOf(of *scene.Look) *plainLook {
	const mostLooks = 1024
	if of.Kind > scene.HollowItem || of.Spline != nil || of.Paint != nil || p.depth > 0 {
		return nil
	}
	plain, known := p.plainLooks[of]
	if !known {
		if len(p.plainLooks) == mostLooks {
			clear(p.plainLooks)
		}
		plain = p.newPlainLook(of)
		put(&p.plainLooks, of, plain)
	}
	return plain
}

func (p *placer) newPlainLook(of *scene.Look) *plainLook {
	look := Look{Structure: p.structure, region: p.clip.forShape, list: p.list, ToPixels: p.toPixels}
	margin, uncut := 0.0, geom.Rect{}.Grow(scene.Farthest)
	if of.NonZero && of.Kind == scene.FillItem {
		look.Rule = raster.NonZero
	}
	if s := of.Style; of.Kind != scene.FillItem {
		if s.Dashes != nil || s.Ornament != scene.NoOrnament {
			return nil
		}
		if of.Kind == scene.LineItem {
			look.Pen, look.region = p.linePen(s), p.clip.region(s.ClipMode)
		} else {
			look.Pen = p.penOf(penKey{style: s, width: p.plainWidth()})
		}
		if p.pen.butt != nil || p.pen.reach == 0 {
			return nil
		}
		look.Kind, margin = Stroke, p.pen.reach+1
		if of.Kind == scene.HollowItem || s.ClipMode != cgm.ClipShape {
			if len(p.clip.regions) > 0 || p.clip.forShape.regionCount() > 0 {
				return nil
			}
			if len(p.clip.clipRects) > 0 {
				uncut = p.clip.forShape.box().Grow(onBoundary / 2)
			}
		}
	}
	if look.region.regionCount() > 0 {
		look.Clip = look.region.Clip
	}
	return &plainLook{p.share(&look), margin, uncut}
}

// addPlain adds the item in hand, and reports true, unless its shape needs more care.
func (p *placer) addPlain(it *scene.Item, plain *plainLook) bool {
	hull, ok := mappedHull(it.Shape, &plain.look.ToPixels)
	if !ok || !plain.uncut.Contains(hull) {
		return false
	}
	bounds, clip := hull.Grow(plain.margin), plain.look.region
	if clip.bounds.Contains(bounds.Grow(clipMargin)) {
		if it.Colour.A != 0 && p.structure.admit(bounds) {
			p.push(plain.look, it.Colour, p.index, bounds)
		}
		return true
	}
	look := *plain.look
	if shown, ok := p.cut(&look, it.Colour, bounds, clip); ok {
		p.push(p.share(&look), it.Colour, p.index, shown)
	}
	if p.countsOutside && !p.extent.Contains(hull) {
		p.At = it.Source()
		p.countOutside(it)
	}
	return true
}

// mappedHull returns the hull of the image of a shape. It may report false instead, and does so if the shape
// has a point that ends no line or curve. If a number of the shape is not finite, neither is the hull.
func mappedHull(s scene.Shape, m *geom.Matrix) (hull geom.Rect, ok bool) {
	// The builtin min has no branch to mispredict, and passes NaN on. The maxima are negated to use it too.
	left, top, right, bottom := math.MaxFloat64, math.MaxFloat64, math.MaxFloat64, math.MaxFloat64
	points := s.Points()
	for _, point := range points {
		at := apply(m, geom.Point(point))
		left, top, right, bottom = min(left, at.X), min(top, at.Y), min(right, -at.X), min(bottom, -at.Y)
	}
	switch n := len(points); {
	case n == 0:
		path, weights := s.Path(), 0.0
		for i := range path {
			at := apply(m, path[i].Point)
			left, top, right, bottom = min(left, at.X), min(top, at.Y), min(right, -at.X), min(bottom, -at.Y)
			weights += path[i].Weight
		}
		ok = len(path) > 0 && weights <= scene.Farthest
	case s.Form() <= scene.Polygon:
		ok = true
	case s.Form() == scene.DisjointPolyline:
		ok = n%2 == 0
	case s.Form() == scene.ContinuousBezier:
		ok = n > 1 && n%3 == 1
	default:
		ok = n%4 == 0
	}
	return geom.Rect{Min: geom.Point{X: left, Y: top}, Max: geom.Point{X: -right, Y: -bottom}}, ok
}
