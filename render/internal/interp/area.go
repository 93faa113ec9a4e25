package interp

import (
	"image/color"
	"math"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/scene"
)

// area draws a filled primitive whose whole boundary, given in VDC, is its edge.
func (p *painter) area(path geom.Path) {
	p.out.scratch = path
	if !p.toPixels(path) {
		return
	}
	p.interior(path)
	if p.attrs.edgeVisible {
		style := p.edgeStyle()
		p.stroke(path, &style)
	}
}

// interior fills a path given in pixels (6.7.4.3).
func (p *painter) interior(path geom.Path) {
	fill := p.attrs.fillAspects(p.bundles.fill)
	if fill.style == cgm.InteriorEmpty {
		return
	}
	clip := p.clipping().shape
	bounds := path.Hull()
	if fill.style == cgm.InteriorHollow || flat(path) {
		// An area of no size shows as a dot or a line (D.2.2.2).
		p.hollow(path, p.ink(fill.colour))
		return
	}
	if !bounds.Overlaps(clip.bounds) {
		return
	}
	if p.out.Detail == NoDetail && fill.style != cgm.InteriorSolid {
		p.fillIn(path, standIn(), clip)
		return
	}
	switch fill.style {
	case cgm.InteriorSolid:
		p.out.add(scene.Item{Path: path, Colour: p.ink(fill.colour)}, bounds, clip)
	case cgm.InteriorHatch:
		p.hatch(path, fill.hatch, p.ink(fill.colour), clip)
	case cgm.InteriorPattern:
		p.pattern(path, fill.pattern, clip)
	case cgm.InteriorGeometricPattern:
		p.geometricPattern(path, fill.pattern, clip)
	case cgm.InteriorInterpolated:
		p.gradient(path, clip)
	default:
		p.warn("interior style %d is not known, and is drawn hollow", fill.style)
		p.hollow(path, p.ink(fill.colour))
	}
}

// standIn is the colour of whatever is left out for want of detail.
func standIn() color.NRGBA { return color.NRGBA{128, 129, 130, 255} }

// flat reports whether each subpath lies on a straight line.
func flat(path geom.Path) bool {
	var origin, direction geom.Point
	for i := range path {
		switch v := path[i].Sub(origin); {
		case path[i].Verb == geom.Move:
			origin, direction = path[i].Point, geom.Point{}
		case direction == geom.Point{}:
			direction = v
		case math.Abs(direction.Cross(v)) > 1e-9*direction.Dot(direction):
			return false
		}
	}
	return true
}

// hollow draws the boundary of an area, and also where a clip rectangle cuts it (6.6.4.6).
func (p *painter) hollow(path geom.Path, colour color.NRGBA) {
	style, clip := p.plainStyle(colour), p.clipping()
	p.strokeIn(path, &style, clip.shape)
	if len(clip.cuts) == 0 || !p.fence(len(path)) || clip.holdsAll(path) {
		return
	}
	var cuts geom.Path
	for _, fence := range clip.cuts {
		cuts.Polygon(fence...)
	}
	if sanitize(cuts) {
		p.strokeIn(p.locus(cuts, geom.Everywhere()), &style, clip.surface.inside(p.out.keep(path), false))
	}
}

func (p *painter) fillIn(path geom.Path, colour color.NRGBA, clip *clipRegion) {
	p.out.add(scene.Item{Path: path, Colour: colour}, path.Hull(), clip)
}

// shade fills a path with an item's shader or pattern.
func (p *painter) shade(path geom.Path, item scene.Item, clip *clipRegion) {
	item.Path, item.Colour = path, color.NRGBA{A: p.attrs.opacity}
	p.out.add(item, path.Hull(), clip)
}
