package layout

import (
	"math"
	"slices"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/raster"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/scene"
)

// A clipRegion is an area of the image.
type clipRegion struct {
	*raster.Clip // nil for the whole image
	// bounds encloses both the exact box and the box rounded to whole pixels, as it is without anti-aliasing.
	bounds geom.Rect
}

// A clipping is all that clips one item.
type clipping struct {
	// forShape has every boundary. Locus clipping cuts the path before it is stroked, so forLocus leaves
	// out the clip rectangles and the protection regions.
	forShape, forLocus *clipRegion
	// These are parallelograms. The first list has the extent and the clip rectangles, and
	// the second has those clip rectangles that cross the image.
	clipRects, visibleClipRects [][]geom.Point
	regions                     []*protectionRegion
}

// maskOnly returns a clipping that masks ink in every mode, and has no rectangles to cut paths against.
func maskOnly(region *clipRegion) *clipping { return &clipping{forShape: region, forLocus: region} }

// regionCount returns the number of regions, all of which are copied when one is added.
func (c *clipRegion) regionCount() int {
	if c.Clip == nil {
		return 0
	}
	return len(c.Regions)
}

func (c *clipRegion) box() geom.Rect {
	if c.Clip == nil {
		return c.bounds
	}
	return c.Box
}

func (c *clipRegion) intersectBox(box geom.Rect) *clipRegion {
	nearestPixel := func(p geom.Point) geom.Point { return geom.Pt(math.Floor(p.X+0.5), math.Floor(p.Y+0.5)) }
	n := &clipRegion{Clip: &raster.Clip{Box: c.box().Intersect(box)}}
	n.bounds = n.Box
	if !n.Box.Empty() {
		n.bounds = n.Box.Union(geom.Rect{Min: nearestPixel(n.Box.Min), Max: nearestPixel(n.Box.Max)})
	}
	if c.Clip != nil {
		n.Regions = slices.Clip(c.Regions)
	}
	return n
}

// intersect returns the part of c inside a parallelogram, which is c itself if none is cut off.
func (c *clipRegion) intersect(corners []geom.Point) *clipRegion {
	const slack = 1e-6 // pixels
	upright := func(v geom.Point) bool { return math.Abs(v.X) < slack || math.Abs(v.Y) < slack }
	var path geom.Path
	path.Polygon(corners...)
	switch {
	case !scene.Sanitize(path):
		return c
	case !upright(corners[1].Sub(corners[0])) || !upright(corners[2].Sub(corners[1])):
		return c.intersectPath(path, false)
	case path.Hull().Grow(slack).Contains(c.box()):
		return c
	}
	return c.intersectBox(path.Hull())
}

// intersectPath returns the part of c inside a path, or for a shield outside it. It keeps the path.
func (c *clipRegion) intersectPath(path geom.Path, shield bool) *clipRegion {
	box := c.box()
	if !shield {
		hull := path.Hull()
		box = geom.Rect{
			Min: geom.Pt(math.Floor(hull.Min.X), math.Floor(hull.Min.Y)),
			Max: geom.Pt(math.Ceil(hull.Max.X), math.Ceil(hull.Max.Y)),
		}
	}
	n := c.intersectBox(box)
	n.Regions = append(n.Regions, raster.Region{Path: path, Shield: shield})
	return n
}

// clipping returns a clip of the scene in pixels.
func (p *placer) clipping(clip *scene.Clip) *clipping {
	var pending []*scene.Clip
	for ; clip != nil && p.clips[clip] == nil; clip = clip.Outer {
		pending = append(pending, clip)
	}
	c := p.outer
	if clip != nil {
		c = p.clips[clip]
	}
	for _, boundary := range slices.Backward(pending) {
		// Adding a boundary copies its path and these lists, so their memory is counted, in points.
		if !p.Expand(float64(len(boundary.Path)+2*(len(c.clipRects)/4+len(c.visibleClipRects)+c.forShape.regionCount()))) || !p.Hold(clippingBytes) {
			break
		}
		if !p.options.Overflow || p.depth > 0 || !p.scene.IsExtent(boundary) {
			c = c.with(boundary, boundary.ToPage.Then(p.fromList))
		}
		put(&p.clips, boundary, c)
	}
	return c
}

// with returns the clipping that has one more boundary.
func (c clipping) with(boundary *scene.Clip, toPixels geom.Matrix) *clipping {
	corners := scene.Corners(boundary.Rect, toPixels)
	//exhaustive:enforce
	switch boundary.Kind {
	case scene.ClipViewport, scene.ClipExtent:
		c.cutBoth(corners)
		if boundary.Kind == scene.ClipExtent {
			c.clipRects = append(slices.Clip(c.clipRects), corners)
		}
	case scene.ClipRectangle:
		c.clipRects = append(slices.Clip(c.clipRects), corners)
		if smaller := c.forShape.intersect(corners); smaller != c.forShape {
			c.forShape, c.visibleClipRects = smaller, append(slices.Clip(c.visibleClipRects), corners)
		}
	case scene.ClipRegion, scene.ClipShield:
		if path := scene.AppendMapped(nil, boundary.Path, toPixels); scene.Sanitize(path) {
			region, hull := raster.Region{Path: path, Shield: boundary.Kind == scene.ClipShield}, path.Hull()
			if !region.Shield && isUprightBox(path, hull) {
				c.forShape = c.forShape.intersectBox(hull)
			} else {
				c.forShape = c.forShape.intersectPath(path, region.Shield)
			}
			c.regions = append(slices.Clip(c.regions), &protectionRegion{Region: region, hull: hull.Grow(onBoundary)})
		}
	case scene.ClipSymbol:
		// Inside a symbol, the outer clips mask ink whatever the clipping mode.
		return maskOnly(c.forShape)
	}
	return &c
}

// isUprightBox reports whether a path is one round of its own hull.
func isUprightBox(path geom.Path, hull geom.Rect) bool {
	if len(path) != 5 || path[0].Point != path[4].Point || path[0].X == path[2].X || path[1].Point == path[3].Point {
		return false
	}
	for i, n := range path[1:] {
		atCorner := (n.X == hull.Min.X || n.X == hull.Max.X) && (n.Y == hull.Min.Y || n.Y == hull.Max.Y)
		if n.Verb != geom.To || !atCorner || (n.X == path[i].X) == (n.Y == path[i].Y) {
			return false
		}
	}
	return true
}

// cutBoth cuts both regions to a parallelogram that applies in every clipping mode.
func (c *clipping) cutBoth(corners []geom.Point) {
	if c.forShape == c.forLocus {
		c.forShape = c.forShape.intersect(corners)
		c.forLocus = c.forShape
	} else {
		c.forShape, c.forLocus = c.forShape.intersect(corners), c.forLocus.intersect(corners)
	}
}

// region returns what cuts the ink of a primitive in a clipping mode.
func (c *clipping) region(mode cgm.ClipMode) *clipRegion {
	if mode == cgm.ClipLocus {
		return c.forLocus
	}
	return c.forShape
}
