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
	// bounds holds the area. It also holds the nearest whole pixels, to which a raster back end rounds the box.
	bounds geom.Rect
}

// A clipping is all that clips one item.
type clipping struct {
	shape   *clipRegion // every boundary
	surface *clipRegion // every boundary but the clip rectangles, for locus clipping
	// These are parallelograms. The first list has the extent and the clip rectangles, and
	// the second has those clip rectangles that cross the image.
	clipRects, visibleClipRects [][]geom.Point
}

func inkOnly(region *clipRegion) *clipping { return &clipping{shape: region, surface: region} }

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
		if !p.Expand(float64(len(boundary.Path) + 2*(len(c.clipRects)/4+len(c.visibleClipRects)+c.shape.regionCount()))) {
			break
		}
		c = c.with(boundary, boundary.ToPage.Then(p.fromList))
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
		c.cutInk(func(r *clipRegion) *clipRegion { return r.intersect(corners) })
		if boundary.Kind == scene.ClipExtent {
			c.clipRects = append(slices.Clip(c.clipRects), corners)
		}
	case scene.ClipRectangle:
		c.clipRects = append(slices.Clip(c.clipRects), corners)
		if smaller := c.shape.intersect(corners); smaller != c.shape {
			c.shape, c.visibleClipRects = smaller, append(slices.Clip(c.visibleClipRects), corners)
		}
	case scene.ClipRegion, scene.ClipShield:
		if path := scene.AppendMapped(nil, boundary.Path, toPixels); scene.Sanitize(path) {
			c.cutInk(func(r *clipRegion) *clipRegion { return r.intersectPath(path, boundary.Kind == scene.ClipShield) })
		}
	case scene.ClipSymbol:
		return inkOnly(c.shape)
	}
	return &c
}

// cutInk applies a boundary that holds whatever the clipping mode.
func (c *clipping) cutInk(cut func(*clipRegion) *clipRegion) {
	if c.shape == c.surface {
		c.shape = cut(c.shape)
		c.surface = c.shape
	} else {
		c.shape, c.surface = cut(c.shape), cut(c.surface)
	}
}

// region returns what cuts the ink of a primitive in a clipping mode.
func (c *clipping) region(mode cgm.ClipMode) *clipRegion {
	if mode == cgm.ClipLocus {
		return c.surface
	}
	return c.shape
}
