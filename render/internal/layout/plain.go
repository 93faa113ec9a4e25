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
		p.Hold(lookBytes)
		plain = p.newPlainLook(of)
		put(&p.plainLooks, of, plain)
	}
	return plain
}

func (p *placer) newPlainLook(of *scene.Look) *plainLook {
	if m := &p.toPixels; (m.X.Y != 0 || m.Y.X != 0) && (m.X.X != 0 || m.Y.Y != 0) {
		return nil // The image of a shape's hull would be larger than the hull of its image.
	}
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
	hull, ok := wholeHull(it.Shape)
	hull = MappedBounds(&plain.look.ToPixels, hull)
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

// wholeHull returns the hull of a shape, unless that is empty or has a point that ends no line or curve.
// If a number of the shape is not finite, neither is the hull.
func wholeHull(s scene.Shape) (hull geom.Rect, ok bool) {
	const manyPoints = 64
	points := s.Points()
	switch n := len(points); {
	case n == 0:
		path, h, weights := s.Path(), noHull(), 0.0
		for i := range path {
			h, weights = h.with(path[i].Point), weights+path[i].Weight
		}
		return h.rect(), len(path) > 0 && weights <= scene.Farthest
	case s.Form() <= scene.Polygon:
		ok = true
	case s.Form() == scene.DisjointPolyline:
		ok = n%2 == 0
	case s.Form() == scene.ContinuousBezier:
		ok = n > 1 && n%3 == 1
	default:
		ok = n%4 == 0
	}
	if len(points) < manyPoints {
		return HullOfPoints(points), ok
	}
	// In a long list the branches of Extend are well predicted, but they pass NaN over.
	hull, sum := geom.NoRect(), 0.0
	for _, p := range points {
		hull, sum = hull.Extend(geom.Point(p)), sum+(p.X+p.Y)
	}
	return hull, ok && !math.IsNaN(sum)
}
