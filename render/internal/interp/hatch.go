package interp

import (
	"cmp"
	"image/color"
	"math"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/scene"
)

// A hatchEntry is an entry of the hatch table.
type hatchEntry struct {
	*cgm.HatchStyleDefinition // nil for a standard hatch
	// This was made from it last, at an edition of the tables. It is nil if the definition is not valid.
	hatch   *scene.Hatch
	made    bool
	edition int
}

// A hatchFamily is a scene.HatchFamily whose line types are still to be looked up.
type hatchFamily struct {
	direction geom.Point
	cycle     float64
	lines     []hatchLine
}

type hatchLine struct {
	offset float64 // across the family, as a share of its cycle
	kind   int
}

// standardHatch returns the families of a standard or registered hatch, with
// cycles in nominal spacings. The registered ones are the usual section linings.
func standardHatch(index int) []hatchFamily {
	across, up, rising, falling := geom.Pt(1, 0), geom.Pt(0, 1), geom.Pt(1, 1), geom.Pt(-1, 1)
	const diagonal = math.Sqrt2 / 2
	const dashed, dotted, dashDot, stitched, chain = 2, 3, 4, 9, 10
	solid := []hatchLine{{0, lineSolid}}
	switch index {
	case 1:
		return []hatchFamily{{across, 1, solid}}
	case 2:
		return []hatchFamily{{up, 1, solid}}
	case 3, 7: // 7 is cast iron
		return []hatchFamily{{rising, diagonal, solid}}
	case 4:
		return []hatchFamily{{falling, diagonal, solid}}
	case 5:
		return []hatchFamily{{across, 1, solid}, {up, 1, solid}}
	case 6, 10: // 10 is white metal
		return []hatchFamily{{rising, diagonal, solid}, {falling, diagonal, solid}}
	case 8: // steel
		return []hatchFamily{{rising, 1.4, []hatchLine{{0, lineSolid}, {0.3, lineSolid}}}}
	case 9: // bronze
		return []hatchFamily{{rising, 1.4, []hatchLine{{0, lineSolid}, {0.5, stitched}}}}
	case 11: // aluminium
		return []hatchFamily{{rising, diagonal, solid}, {falling, 1.4, []hatchLine{{0, stitched}}}}
	case 12: // rubber
		return []hatchFamily{{rising, 1.8, []hatchLine{{0, lineSolid}, {0.2, lineSolid}, {0.4, lineSolid}}}}
	case 13: // cork
		return []hatchFamily{{rising, diagonal, []hatchLine{{0, stitched}}}}
	case 14: // thermal insulation
		return []hatchFamily{{across, 1, []hatchLine{{0, lineSolid}, {0.5, dashed}}}}
	case 15: // titanium
		return []hatchFamily{{rising, 2.1, []hatchLine{{0, lineSolid}, {1.0 / 3, lineSolid}, {2.0 / 3, dashDot}}}}
	case 16: // marble
		return []hatchFamily{{rising, diagonal, []hatchLine{{0, chain}}}}
	case 17: // earth
		group := []hatchLine{{0, stitched}, {0.15, stitched}, {0.3, stitched}}
		return []hatchFamily{{rising, 2, group}, {falling, 2, group}}
	case 18: // sand
		return []hatchFamily{{geom.Pt(3, 1), 1.1, []hatchLine{{0, dotted}}}, {geom.Pt(-1, 2), 1.7, []hatchLine{{0, dotted}}}}
	case 19: // repeating dot
		return []hatchFamily{{across, 0.625, []hatchLine{{0, dotted}}}}
	}
	return nil
}

// definedHatch returns the families of a definition, and the width of their lines (7.4.18).
func definedHatch(e *cgm.HatchStyleDefinition) (families []hatchFamily, width float64) {
	n, sum := min(len(e.Gaps), len(e.LineTypes)), 0.0
	lines := make([]hatchLine, n)
	for i := range lines {
		lines[i] = hatchLine{sum, e.LineTypes[i]}
		sum += math.Abs(float64(e.Gaps[i]))
	}
	cycle := math.Abs(e.Cycle)
	if sum == 0 || !(cycle > 0) || e.First == (cgm.Point{}) {
		return nil, 0
	}
	for i := range lines {
		lines[i].offset /= sum
	}
	families = []hatchFamily{{pt(e.First), cycle, lines}}
	if e.Cross {
		families = append(families, hatchFamily{pt(e.Second), cycle, lines})
	}
	return families, cycle / sum
}

// hatchOf returns the lines of an entry of the table, or nil.
func (in *interpreter) hatchOf(entry *hatchEntry, index int) *scene.Hatch {
	if entry.made && entry.edition == in.tables.edition {
		return entry.hatch
	}
	entry.hatch, entry.made, entry.edition = nil, true, in.tables.edition
	families, width := standardHatch(index), 0.0
	if e := entry.HatchStyleDefinition; e != nil && in.Expand(float64(len(e.Gaps))) {
		families, width = definedHatch(e)
	}
	for _, family := range families {
		lines := make([]scene.HatchLine, len(family.lines))
		for i, line := range family.lines {
			lines[i] = scene.HatchLine{Offset: line.offset, Dashes: in.dashes(line.kind)}
		}
		entry.hatch = cmp.Or(entry.hatch, &scene.Hatch{Width: width})
		entry.hatch.Families = append(entry.hatch.Families, scene.HatchFamily{Direction: family.direction, Cycle: family.cycle, Lines: lines})
	}
	return entry.hatch
}

func (p *painter) hatch(shape *outline, index int, colour color.NRGBA) {
	p.fill(shape, p.gapColour(), nil)
	if p.tables.hatches[index] == nil {
		put(&p.tables.hatches, index, &hatchEntry{})
	}
	entry := p.tables.hatches[index]
	lines := p.hatchOf(entry, index)
	var paint *scene.Paint
	if lines != nil && entry.HatchStyleDefinition != nil {
		paint = p.paint(scene.HatchPaint, entry.Mode, geom.Identity())
	} else {
		paint = p.standardHatchPaint()
	}
	if lines == nil {
		p.Warn(cgm.KindUndefined, "hatch %d is not defined, and is drawn as hatch 1", index)
		lines = p.hatchOf(&hatchEntry{}, 1)
	}
	paint.Hatch = lines
	p.fill(shape, colour, paint)
}

// standardHatchPaint puts the lines in the middle of squares that start at the
// reference point, or until there is one at the corner of the picture.
func (p *painter) standardHatchPaint() *scene.Paint {
	paint := p.paint(scene.HatchPaint, cgm.Scaled, geom.Translate(geom.Pt(0.5, 0.5)))
	if paint.Origin == p.page.defaultFirst {
		paint.Origin = p.page.First
	}
	// In absolute mode they follow the transformations of segments and copies (6.6.4.7).
	if toVDC, ok := scene.Invert(p.top.toPage); ok && p.attrs.fill.patternSize.mode == cgm.Absolute && p.frame.toPage != p.top.toPage {
		paint.Follow = toVDC
	}
	return paint
}
