package interp

import (
	"image/color"
	"math"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/scene"
)

// area draws a filled primitive whose whole boundary is its edge.
func (p *painter) area(shape *geometry) {
	p.interior(shape)
	if p.attrs.edgeVisible {
		p.strokeCached(shape, p.edgeStyle())
	}
}

// interior fills a shape (6.7.4.3).
func (p *painter) interior(shape *geometry) {
	if own := &p.attrs.fill; own.style == cgm.InteriorSolid && p.attrs.bundled == 0 && !p.hasNoArea(shape) {
		p.solidFill(shape, p.ink(&own.colour))
		return
	}
	fill := p.attrs.fillAspects(p.bundles.fill)
	if fill.style == cgm.InteriorEmpty {
		return
	}
	colour := p.ink(&fill.colour)
	switch {
	case fill.style == cgm.InteriorHollow || p.hasNoArea(shape):
		// An area of no size shows as a dot or a line (D.2.2.2).
		p.stroke(scene.HollowItem, shape, plainStyle(colour))
	case fill.style == cgm.InteriorSolid:
		p.solidFill(shape, colour)
	case fill.style == cgm.InteriorHatch:
		p.hatch(shape, fill.hatch, colour)
	case fill.style == cgm.InteriorPattern:
		p.pattern(shape, fill.pattern, colour)
	case fill.style == cgm.InteriorGeometricPattern:
		p.geometricPattern(shape, fill.pattern)
	case fill.style == cgm.InteriorInterpolated:
		p.gradient(shape)
	default:
		p.Warn(cgm.KindUnsupported, "interior style %d is not known, and is drawn hollow", fill.style)
		p.stroke(scene.HollowItem, shape, plainStyle(colour))
	}
}

// hasNoArea reports whether a shape is flat, or is made so by its transformation.
func (p *painter) hasNoArea(shape *geometry) bool {
	switch {
	case p.frame.toPage.X.Cross(p.frame.toPage.Y) == 0:
		return true
	case shape.Form() == scene.Polygon:
		return flatPolygon(shape.Points())
	}
	return flat(shape.Path())
}

// flat reports whether each subpath lies on a straight line.
func flat(path geom.Path) bool {
	var origin, direction geom.Point
	for i := range path {
		switch v := path[i].Sub(origin); {
		case path[i].Verb == geom.Move:
			origin, direction = path[i].Point, geom.Point{}
		case direction == geom.Point{}:
			direction = v
		case turns(direction, v):
			return false
		}
	}
	return true
}

// flatPolygon reports whether some corners lie on a straight line.
func flatPolygon(corners []cgm.Point) bool {
	var direction geom.Point
	for _, corner := range corners[1:] {
		if v := pt(corner).Sub(pt(corners[0])); direction == (geom.Point{}) {
			direction = v
		} else if turns(direction, v) {
			return false
		}
	}
	return true
}

func turns(direction, v geom.Point) bool {
	return math.Abs(direction.Cross(v)) > 1e-9*direction.Dot(direction)
}

// solidFill is fill for the commonest area, which mostly has the look of the one before.
func (p *painter) solidFill(shape *geometry, colour inkColour) {
	if colour.A == 0 {
		return
	}
	o, placement := p.out, p.placement()
	if l := o.lastSolid; l == nil || l.Placement != placement || l.InPageColour != colour.isPage {
		o.lastSolid = p.share(&scene.Look{Kind: scene.FillItem, InPageColour: colour.isPage, Placement: placement})
	}
	p.addItem(o.lastSolid, shape.Shape, colour.NRGBA)
}

func (p *painter) fill(shape *geometry, colour inkColour, paint *scene.Paint) {
	if colour.A != 0 {
		p.add(shape, colour, scene.Look{Kind: scene.FillItem, Paint: paint})
	}
}

// opacity is the colour of an item whose paint has colours of its own.
func (p *painter) opacity() inkColour { return inkColour{NRGBA: color.NRGBA{A: p.attrs.opacity}} }

// paint begins a paint whose geometry is given in a specification mode, from the fill reference point.
func (p *painter) paint(kind scene.PaintKind, mode cgm.SizeMode, geometry geom.Matrix) *scene.Paint {
	return &scene.Paint{Kind: kind, Matrix: geometry, Origin: p.attrs.fill.reference.Point, Unit: p.length(cgm.Size{Value: 1, Mode: mode}, nominalHatch())}
}
