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

// A cachedStyle lets the primitives between two changes of state share the work of resolving a style.
type cachedStyle struct {
	lineStyle
	attrs   *attributes
	changes int
}

// edgeStyle returns the style of edges, which lasts until the next call.
func (p *painter) edgeStyle() *lineStyle {
	c := &p.lastEdge
	if c.attrs != p.attrs || c.changes != p.changes {
		style, _ := p.styleOf(&p.attrs.edge, cgm.AspectEdgeType, p.bundles.edge)
		*c = cachedStyle{style, p.attrs, p.changes}
	}
	return &c.lineStyle
}

// styleOf also returns the line or edge type.
func (p *painter) styleOf(l *lineAttributes, firstAspect cgm.Aspect, table map[int]strokeBundle) (lineStyle, int) {
	b := p.attrs.strokeAspects(strokeBundle{l.kind, l.width.get(), l.colour}, firstAspect, table, l.bundle)
	s := lineStyle{colour: p.ink(b.colour), Style: scene.Style{
		Size: p.length(b.size, p.scaledWidth), Gaps: p.gapColour().NRGBA, ClipMode: l.clipMode,
		Dashes: p.dashes(b.kind), Ornament: ornamentOf(b.kind), Continuation: l.continuation,
		Cap: l.cap, DashCap: l.dashCap, Join: l.join,
	}}
	if b.size.Mode == cgm.Scaled && p.scaledWidth != nominalWidth() && b.size.Value > 1 {
		s.OverThinnest = p.length(cgm.Size{Value: b.size.Value - 1, Mode: cgm.Scaled}, p.scaledWidth)
	}
	if l.offset > 0 && l.offset < scene.Farthest {
		s.Offset = l.offset - math.Floor(l.offset)
	}
	if l.join <= cgm.JoinMitre && p.attrs.mitreLimit > 0 {
		s.MitreLimit = p.attrs.mitreLimit
	}
	return s, b.kind
}

// plainStyle is a solid line of the default width, as round a hollow area.
func plainStyle(colour inkColour) *lineStyle {
	return &lineStyle{scene.Style{Size: nominalWidth(), ClipMode: cgm.ClipShape}, colour}
}

// line draws a shape with the line attributes.
func (p *painter) line(shape *geometry) {
	c := &p.lastLine
	if c.attrs != p.attrs || c.changes != p.changes {
		style, kind := p.styleOf(&p.attrs.line, cgm.AspectLineType, p.bundles.line)
		style.JoinsLoops = kind == lineSolid
		*c = cachedStyle{style, p.attrs, p.changes}
	}
	p.stroke(scene.LineItem, shape, &c.lineStyle)
}

func (p *painter) stroke(kind scene.Kind, shape *geometry, s *lineStyle) {
	if s.colour.A != 0 || s.Gaps.A != 0 {
		p.add(shape, s.colour, scene.Look{Kind: kind, Style: p.out.styles.get(&s.Style, hashOf(&s.Style))})
	}
}
