package interp

import (
	"math"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/render/internal/scene"
)

// A lineStyle is the look of a line or an edge, with everything resolved.
type lineStyle struct {
	scene.Style
	colour inkColour
}

// A cachedStyle lets primitives share the work of resolving a style.
type cachedStyle struct {
	lineStyle
	stamp   stateStamp
	changes int
	// adjustable says that a new colour or width can be put in, without resolving the rest again.
	adjustable bool
	look       *scene.Look // that of the last item in this style, or nil

	width    cgm.Size // as the file gave it
	resolved int      // counts the times that all of the style has been resolved
	looks    *[64]lookOfWidth
}

// A lookOfWidth is the look that a cached style had at an earlier width.
type lookOfWidth struct {
	width    cgm.Size
	resolved int
	look     *scene.Look
}

func lookSlot(width cgm.Size) uint64 { return math.Float64bits(width.Value) * goldenRatio >> 58 }

func (p *painter) isCurrent(c *cachedStyle) bool {
	return c.changes == p.changes && c.stamp.attrs == p.attrs
}

// edgeStyle returns the style of edges, which lasts until the next call.
func (p *painter) edgeStyle() *cachedStyle {
	c := &p.lastEdge
	if !p.isCurrent(c) && !p.adjust(c, &p.attrs.edge) {
		p.resolveStyle(c, &p.attrs.edge, cgm.AspectEdgeType, p.bundles.edge)
	}
	return c
}

// adjust brings a style up to date if at most its colour and width have changed, and reports whether it has.
func (p *painter) adjust(c *cachedStyle, l *lineAttributes) bool {
	if !c.adjustable || c.stamp != p.stamp() {
		return false
	}
	c.changes, c.colour = p.changes, p.ink(&l.colour)
	if width := l.width.get(); width != c.width {
		if c.looks == nil {
			c.looks = new([64]lookOfWidth)
		}
		c.looks[lookSlot(c.width)] = lookOfWidth{c.width, c.resolved, c.look}
		c.width, c.look = width, nil
		if earlier := &c.looks[lookSlot(width)]; earlier.width == width && earlier.resolved == c.resolved {
			c.look = earlier.look
		}
		c.Size, c.OverThinnest = p.width(width)
	}
	return true
}

// width returns the Size and the OverThinnest of a style.
func (p *painter) width(width cgm.Size) (size, overThinnest scene.Length) {
	if width.Mode == cgm.Scaled && p.scaledWidth != nominalWidth() && width.Value > 1 {
		overThinnest = p.length(cgm.Size{Value: width.Value - 1, Mode: cgm.Scaled}, p.scaledWidth)
	}
	return p.length(width, p.scaledWidth), overThinnest
}

// resolveStyle fills a cached style in, and returns the line or edge type.
func (p *painter) resolveStyle(c *cachedStyle, l *lineAttributes, firstAspect cgm.Aspect, table map[int]strokeBundle) int {
	b := p.attrs.strokeAspects(strokeBundle{l.kind, l.width.get(), l.colour}, firstAspect, table, l.bundle)
	s := &c.lineStyle
	*s = lineStyle{colour: p.ink(&b.colour), Style: scene.Style{
		Gaps: p.gapColour().NRGBA, ClipMode: l.clipMode,
		Dashes: p.dashes(b.kind), Ornament: ornamentOf(b.kind), Continuation: l.continuation,
		Cap: l.cap, DashCap: l.dashCap, Join: l.join,
	}}
	s.Size, s.OverThinnest = p.width(b.size)
	if l.offset > 0 && l.offset < scene.Farthest {
		s.Offset = l.offset - math.Floor(l.offset)
	}
	if l.join <= cgm.JoinMitre && p.attrs.mitreLimit > 0 {
		s.MitreLimit = p.attrs.mitreLimit
	}
	c.stamp, c.changes, c.look = p.stamp(), p.changes, nil
	c.width, c.resolved = b.size, c.resolved+1
	// A type that is not defined is reported each time that it is resolved.
	c.adjustable = p.attrs.bundled == 0 && (b.kind == lineSolid || s.Dashes != nil)
	return b.kind
}

// plainStyle is a solid line of the default width, as round a hollow area.
func plainStyle(colour inkColour) *lineStyle {
	return &lineStyle{scene.Style{Size: nominalWidth(), ClipMode: cgm.ClipShape}, colour}
}

// line draws a shape with the line attributes.
func (p *painter) line(shape *geometry) {
	c := &p.lastLine
	if !p.isCurrent(c) && !p.adjust(c, &p.attrs.line) {
		c.JoinsLoops = p.resolveStyle(c, &p.attrs.line, cgm.AspectLineType, p.bundles.line) == lineSolid
	}
	p.strokeCached(shape, c)
}

// strokeCached adds a line or an edge, which mostly has the look of the one before.
func (p *painter) strokeCached(shape *geometry, c *cachedStyle) {
	if c.colour.A == 0 && c.Gaps.A == 0 {
		return
	}
	placement := p.placement()
	if l := c.look; l == nil || l.Placement != placement || l.Spline != shape.spline || l.InPageColour != c.colour.isPage {
		c.look = p.share(&scene.Look{
			Kind: scene.LineItem, InPageColour: c.colour.isPage, Spline: shape.spline, Style: p.shareStyle(&c.Style), Placement: placement,
		})
	}
	p.addItem(c.look, shape.Shape, c.colour.NRGBA)
}

func (p *painter) stroke(kind scene.Kind, shape *geometry, s *lineStyle) {
	if s.colour.A != 0 || s.Gaps.A != 0 {
		p.add(shape, s.colour, scene.Look{Kind: kind, Style: p.shareStyle(&s.Style)})
	}
}
