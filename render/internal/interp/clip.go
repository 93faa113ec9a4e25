package interp

import (
	"math"
	"slices"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/raster"
	"github.com/cgmrender/cgmrender/raster/geom"
)

// clipAttributes is the part of the state that clips.
type clipAttributes struct {
	rectangle geom.Rect
	// Until a rectangle is given, the picture's extent serves. The default of
	// clause 8 would cut most pictures with real VDC down to the unit square.
	given bool
	on    bool
	// regions are those in force. The list is replaced at each change, so that
	// its address stands for its content.
	regions *[]protectionRegion
	defined *regionDefinition // the latest
}

type regionDefinition struct {
	protectionRegion
	earlier *regionDefinition
}

type protectionRegion struct {
	index     int
	outline   geom.Path // in VDC
	indicator cgm.Protection
}

// A clipRegion is an area of the image.
type clipRegion struct {
	*raster.Clip           // nil for the whole image
	bounds       geom.Rect // inside the image

	nodes   int     // in the paths of its regions
	rowWork float64 // to follow them across one row
}

// A clipping is all that clips one object.
type clipping struct {
	shape   *clipRegion    // everything
	surface *clipRegion    // everything but the clip rectangles, for locus clipping
	fences  [][]geom.Point // the clip rectangles and the extent, as parallelograms in pixels
	cuts    [][]geom.Point // those of them that cross the image
}

func (o *output) unclipped() *clipRegion { return &clipRegion{bounds: o.scene.Frame()} }

// count returns the number of regions, all of which are copied when one is added.
func (c *clipRegion) count() int {
	if c.Clip == nil {
		return 0
	}
	return len(c.Regions)
}

func (c *clipRegion) narrowed(bounds geom.Rect) *clipRegion {
	n := &clipRegion{Clip: &raster.Clip{}, bounds: c.bounds.Intersect(bounds), nodes: c.nodes, rowWork: c.rowWork}
	if n.Box = n.bounds; c.Clip != nil {
		n.Regions = slices.Clip(c.Regions)
	}
	return n
}

// within returns the part of c inside a parallelogram.
func (c *clipRegion) within(quad []geom.Point) *clipRegion {
	var path geom.Path
	path.Polygon(quad...)
	if !sanitize(path) {
		return c
	}
	if side := quad[1].Sub(quad[0]); !upright(side) || !upright(quad[2].Sub(quad[1])) {
		return c.inside(path, false)
	}
	box := path.Hull()
	box = geom.Rect{Min: nearestPixel(box.Min), Max: nearestPixel(box.Max)}
	if box.Contains(c.bounds) {
		return c
	}
	return c.narrowed(box)
}

func upright(v geom.Point) bool { return math.Abs(v.X) < 1e-6 || math.Abs(v.Y) < 1e-6 }

func nearestPixel(p geom.Point) geom.Point {
	return geom.Pt(math.Floor(p.X+0.5), math.Floor(p.Y+0.5))
}

// inside returns the part of c inside a path, or for a shield outside it. It keeps the path.
func (c *clipRegion) inside(path geom.Path, shield bool) *clipRegion {
	bounds := c.bounds
	if !shield {
		hull := path.Hull()
		bounds = geom.Rect{
			Min: geom.Pt(math.Floor(hull.Min.X), math.Floor(hull.Min.Y)),
			Max: geom.Pt(math.Ceil(hull.Max.X), math.Ceil(hull.Max.Y)),
		}
	}
	n := c.narrowed(bounds)
	n.Regions = append(n.Regions, raster.Region{Path: path, Shield: shield})
	if n.nodes += len(path); !n.bounds.Empty() {
		length, _ := measure(path, &n.bounds)
		n.rowWork += length * edgeWork / (n.bounds.Size().Y + 1)
	}
	return n
}

// clipping returns what clips the object (6.5.2, 6.5.4, 6.10.5).
func (p *painter) clipping() *clipping {
	f, a := p.frame, &p.attrs.clip
	if !f.ownClip {
		return &f.outer
	}
	if f.clipping.shape != nil && f.clippingFor == *a {
		return &f.clipping
	}
	c := f.outer
	if a.on && f.depth == 0 {
		extent := corners(geom.RectOf(p.page.First, p.page.Second), f.clipToPixels)
		c.narrow(func(r *clipRegion) *clipRegion { return r.within(extent) })
		c.fences = append(slices.Clip(c.fences), extent)
	}
	if a.regions != nil {
		for _, region := range *a.regions {
			if !p.expand(float64(len(region.outline) + 8 + 2*c.shape.count())) {
				break
			}
			path := slices.Clone(region.outline)
			if path.Transform(f.toPixels); sanitize(path) {
				c.narrow(func(r *clipRegion) *clipRegion { return r.inside(path, region.indicator == cgm.ProtectionShield) })
			}
		}
	}
	if a.on && a.given {
		fence := corners(a.rectangle, f.clipToPixels)
		p.expand(float64(2 * (len(c.fences)/4 + len(c.cuts) + c.shape.count())))
		c.fences = append(slices.Clip(c.fences), fence)
		if narrowed := c.shape.within(fence); narrowed != c.shape {
			c.shape, c.cuts = narrowed, append(slices.Clip(c.cuts), fence)
		}
	}
	f.clipping, f.clippingFor = c, *a
	return &f.clipping
}

// narrow applies a cut that holds whatever the clipping mode.
func (c *clipping) narrow(cut func(*clipRegion) *clipRegion) {
	same := c.shape == c.surface
	if c.shape = cut(c.shape); same {
		c.surface = c.shape
	} else {
		c.surface = cut(c.surface)
	}
}

// region returns what cuts the ink of a primitive in a clipping mode.
func (c *clipping) region(mode cgm.ClipMode) *clipRegion {
	if mode == cgm.ClipLocus {
		return c.surface
	}
	return c.shape
}

// cut returns the shares of the way from a to b between which that line is
// inside every clip rectangle. It misses them when from exceeds to.
func (c *clipping) cut(a, b geom.Point) (from, to float64) {
	// A locus that runs along the boundary is inside, whatever the rounding.
	const slack = 1e-6
	from, to = 0, 1
	for _, fence := range c.fences {
		turn := math.Copysign(1, fence[1].Sub(fence[0]).Cross(fence[2].Sub(fence[1])))
		for i, corner := range fence {
			side := fence[(i+1)%len(fence)].Sub(corner).Unit().Mul(turn)
			da, db := side.Cross(a.Sub(corner))+slack, side.Cross(b.Sub(corner))+slack
			switch {
			case da < 0 && db < 0:
				return 1, 0
			case da < 0:
				from = max(from, da/(da-db))
			case db < 0:
				to = min(to, da/(da-db))
			}
		}
	}
	return from, to
}

// fence counts the work of holding points against the clip rectangles that copies pile up.
func (p *painter) fence(points int) bool {
	const usual = 2 // the extent and one rectangle
	return p.expand(float64(points) * float64(max(len(p.clipping().fences)-usual, 0)))
}

func (c *clipping) holds(p geom.Point) bool {
	from, to := c.cut(p, p)
	return from <= to
}

func (c *clipping) holdsAll(path geom.Path) bool {
	for i := range path {
		if !c.holds(path[i].Point) {
			return false
		}
	}
	return true
}

// locus returns the parts of a path that lie inside the clip rectangles.
func (p *painter) locus(path geom.Path, view geom.Rect) geom.Path {
	c := p.clipping()
	if !p.fence(len(path)) || c.holdsAll(path) {
		return path
	}
	var kept geom.Path
	for rest := p.flatten(path, view, geom.Tolerance); len(rest) > 0; {
		var sub geom.Path
		sub, rest = rest.Cut()
		if !p.fence(3 * len(sub)) {
			return nil
		}
		if c.holdsAll(sub) {
			kept = append(kept, sub...)
			continue
		}
		if sub[len(sub)-1].Closes {
			sub = c.openOutside(sub)
		}
		drawing := false
		for i := 1; i < len(sub); i++ {
			a, b := sub[i-1].Point, sub[i].Point
			from, to := c.cut(a, b)
			if from <= to {
				if !drawing {
					kept.MoveTo(a.Lerp(b, from))
				}
				kept = append(kept, geom.Node{Point: a.Lerp(b, to), Verb: geom.To, Smooth: sub[i].Smooth && to == 1})
			}
			drawing = from <= to && to == 1
		}
	}
	return kept
}

// openOutside restarts a closed subpath at a point that is cut away, so that
// its first vertex keeps its join.
func (c *clipping) openOutside(sub geom.Path) geom.Path {
	i := slices.IndexFunc(sub, func(n geom.Node) bool { return !c.holds(n.Point) })
	return slices.Concat(sub[i:], sub[1:i+1])
}

// activate replaces the list of regions in force by one in which a region is changed.
func (in *interpreter) activate(region protectionRegion) {
	a := &in.edit().clip
	var list []protectionRegion
	if region.indicator == cgm.ProtectionClip || region.indicator == cgm.ProtectionShield {
		list = append(list, region)
	}
	if a.regions != nil && in.expand(float64(2*len(*a.regions))) {
		for _, other := range *a.regions {
			if other.index != region.index {
				list = append(list, other)
			}
		}
	}
	a.regions = &list
}

func (in *interpreter) defineRegion(index int, o *object) {
	p := painter{in, &in.top, o.attrs}
	region := protectionRegion{index: index, outline: slices.Clone(p.trace(o.members, false).area), indicator: cgm.ProtectionOff}
	in.activate(region)
	a := &in.edit().clip
	a.defined = &regionDefinition{region, a.defined}
}

func (in *interpreter) indicateRegion(e *cgm.ProtectionRegionIndicator) {
	d, passed := in.state.clip.defined, 0
	for ; d != nil && d.index != e.Index; d = d.earlier {
		passed++
	}
	in.expand(float64(passed / 16))
	region := protectionRegion{index: e.Index, indicator: e.Indicator}
	switch {
	case d != nil:
		region.outline = d.outline
	case e.Index == 1:
		region.outline.Rectangle(in.page.First, in.page.Second)
	default:
		in.warn("region %d is not defined", e.Index)
		return
	}
	in.activate(region)
}
