package interp

import (
	"math"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/scene"
)

// patternPaint begins a paint that maps the unit square to one repeat of a pattern, with y
// running down from the far end of the height vector, as rows do (7.7.33).
// The nominal size, in nominal widths, serves where the default size would show only a part of one repeat.
func (p *painter) patternPaint(kind scene.PaintKind, nominal geom.Point) *scene.Paint {
	size := &p.attrs.fill.patternSize
	mode, box := size.mode, size.sides[size.mode]
	extent := geom.RectOf(p.page.First, p.page.Second).Size()
	if mode == cgm.Absolute && !size.absoluteGiven && max(box.width.X, box.height.Y) > 1.5*max(extent.X, extent.Y) {
		p.Report(cgm.Note, cgm.KindUndefined, "no PATTERN SIZE is given, and the default is larger than the picture, so a nominal size is used")
		nominal = nominal.Mul(1 / nominalHatch().Value)
		mode, box.width, box.height = cgm.Scaled, geom.Pt(nominal.X, 0), geom.Pt(0, nominal.Y)
	}
	return p.paint(kind, mode, geom.Matrix{X: box.width, Y: box.height.Mul(-1), T: box.height})
}

func (p *painter) pattern(shape *geometry, index int, fillColour inkColour) {
	entry, defined := find(&p.tables, &p.tables.patterns, index)
	if !defined && index != 1 {
		// D.3.1 would draw pattern 1, which is solid by default, and a chart's series would all look alike.
		p.Warn(cgm.KindUndefined, "pattern %d is not defined, and is drawn with lines of our own", index)
		paint := p.standardHatchPaint()
		paint.Hatch = standInHatch(index)
		p.fill(shape, p.ink(&modalColour{}), nil)
		p.fill(shape, fillColour, paint)
		return
	}
	if entry == nil || entry.Array.Rows() == 0 {
		p.fill(shape, p.ink(&modalColour{index: 1}), nil)
		return
	}
	// A pattern has the colours of the table as it is now, and the transparent colour as it was at its definition (6.5.7).
	if palette := p.palette.snapshot(); entry.Palette != palette {
		entry = &scene.Cells{Array: entry.Array, Transparent: entry.Transparent, Palette: palette}
		p.tables.patterns[index] = entry
	}
	cells := geom.Pt(float64(entry.Array.Width), float64(entry.Array.Rows()))
	// A nominal repeat is about a hatch spacing wide, but its cells are no smaller than a line is wide.
	paint := p.patternPaint(scene.CellPatternPaint, cells.Mul(max(1, math.Round(nominalHatch().Value/max(cells.X, cells.Y)))))
	paint.Cells = entry
	p.fill(shape, p.opacity(), paint)
}

// A geometricEntry is an entry of the geometric pattern table.
type geometricEntry struct {
	*cgm.GeometricPatternDefinition
	// This was made from it last, at an edition of the tables.
	pattern *scene.Pattern
	edition int

	drawing bool // its segment is being drawn
}

func (p *painter) geometricPattern(shape *geometry, index int) {
	var s *segment
	entry, defined := find(&p.tables, &p.tables.geometric, index)
	if defined {
		p.tables.caching++
		s, defined = find(&p.tables, &p.segments.defined, entry.Segment)
		p.tables.caching--
	}
	if !defined {
		p.Warn(cgm.KindUndefined, "geometric pattern %d or its segment is not defined, so the interior is empty", index)
		return
	}
	if entry.drawing {
		p.Warn(cgm.KindInvalid, "geometric pattern %d is used within itself, so that interior is empty", index)
		return
	}
	span, paint := pt(entry.Second).Sub(pt(entry.First)), p.patternPaint(scene.GeometricPatternPaint, geom.Pt(2, 2).Mul(nominalHatch().Value))
	toSquare, extentOK := scene.Invert(geom.Matrix{X: geom.Pt(span.X, 0), Y: geom.Pt(0, -span.Y), T: geom.Pt(entry.First.X, entry.Second.Y)})
	if _, boxOK := scene.Invert(paint.Matrix); !extentOK || !boxOK {
		p.Warn(cgm.KindInvalid, "geometric pattern %d or its box has no area, so the interior is empty", index)
		return
	}
	if entry.pattern == nil || entry.edition != p.tables.edition {
		entry.drawing = true
		entry.pattern, entry.edition = p.drawPattern(s, toSquare), p.tables.edition
		entry.drawing = false
	}
	paint.Pattern = entry.pattern
	p.fill(shape, p.gapColour(), nil)
	p.fill(shape, p.opacity(), paint)
}

// drawPattern draws one repeat into a list of its own. Filters and clip inheritance have no effect there (7.4.19),
// so only clipping that the segment itself sets applies.
func (p *painter) drawPattern(s *segment, toSquare geom.Matrix) *scene.Pattern {
	outer := p.out
	p.out = &output{scene: outer.scene, inPattern: true}
	p.tables.caching++
	p.noteChange() // A cached style would hide which line type the pattern uses.
	p.drawSegment(s, &frame{toPage: toSquare, clipToPage: toSquare, ownClip: true, ignoredClip: &s.clipBefore, depth: p.frame.depth + 1})
	p.tables.caching--
	pattern := &scene.Pattern{Items: p.out.items}
	for _, it := range pattern.Items {
		points := itemPoints + it.Shape.Len()
		if it.Run != nil {
			points += 2 * len(it.Run.Glyphs)
		} else if it.Paint != nil {
			points += len(it.Paint.Stops)
			if it.Paint.Cells != nil {
				points += itemPoints * len(it.Paint.Cells.Tiles)
			}
		}
		pattern.Points += float64(points)
	}
	p.out = outer
	return pattern
}
